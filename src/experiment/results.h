/* What an experiment found. */
#ifndef SRC_EXPERIMENT_RESULTS_H
#define SRC_EXPERIMENT_RESULTS_H

#include "lang/text/diagnostic.h"
#include "src/engine/measures.h"

/* From --set or --sweep. */
typedef struct {
    const char *name;
    double value;
} Parameter;

typedef struct {
    int32_t run, replication;
    Observation observation; /* without its cells */
} RunObservation;

/* `n` counts the values that are defined. A figure is NaN where they are too few. */
typedef struct {
    int64_t n;
    double mean, sd, half_width, min, max;
} Summary;

/* The model's plot items over a scenario's first run, at even steps from time 0. */
typedef struct {
    size_t count;
    double *times;
    double *values; /* a row of the model's `plot_count` for each time; NaN where undefined */
} PlotSeries;

typedef struct {
    const DataSet *data;
    const Parameter *parameters;
    size_t parameter_count;
    RunControl control; /* as its first run ended */
    /* Summaries take one value from each run, or from each observation if there is one run. */
    int32_t replications;
    VECTOR(RunObservation) observations; /* in the order of the runs */
    Summary *summaries;                  /* one for each slot of the layout */
    double *cells;                       /* the layout's histogram cells, over all observations */
    PlotSeries plot;                     /* empty unless asked for */
} Scenario;

typedef struct Results {
    const Model *model; /* borrowed */
    MeasureLayout *layout;
    uint64_t seed;
    double confidence;
    Scenario *scenarios;
    size_t scenario_count;
    Diagnostics warnings; /* the compiler's, then the runs'; a span may be NO_SPAN */
    Arena arena;
} Results;

void results_free(Results *results);

#endif
