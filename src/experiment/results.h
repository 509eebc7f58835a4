/* What an experiment found. */
#ifndef SRC_EXPERIMENT_RESULTS_H
#define SRC_EXPERIMENT_RESULTS_H

#include "src/experiment/planning/variant_set.h"
#include "src/stats/tally.h"

enum { TREND_POINTS = 16 };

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

/* What --transient auto found. */
typedef struct {
    int32_t pilots;   /* 0 if it was not asked for */
    double transient; /* that this scenario needs; its control has the one used */
    bool is_settled;
    int32_t slot;         /* of the measure that took longest, or NO_INDEX */
    double length_to_try; /* if the run is too short to tell what it needs; else 0 */
} WarmUp;

/* What came of a --precision. */
typedef struct {
    int32_t slot; /* the measure's number */
    double width; /* as asked for */
    bool is_relative, is_reached;
} PrecisionOutcome;

/* An interval that takes in the error of the data too. */
typedef struct {
    double low, high;
} UncertainInterval;

/* Its slots, cells, sizes and plots are those of its own variant. */
typedef struct {
    const char *name; /* from $SCENARIOS, or NULL */
    const Variant *variant;
    const DataSet *data;
    const Parameter *parameters; /* the named scenario's, then the design's */
    size_t parameter_count;
    RunControl control; /* as its first run ended */
    /* Summaries take one value from each run, or from each observation if there is one run. */
    int32_t replications;
    VECTOR(RunObservation) observations; /* in the order of the runs */
    /* NULL, or of every run for each slot. The later observations then have no values. */
    Tally *tallies;
    Summary *summaries;           /* one for each slot of the layout */
    UncertainInterval *uncertain; /* likewise, or NULL without --uncertainty */
    double *cells;                /* the layout's histogram cells, over all observations */
    PlotSeries plot;              /* empty unless asked for */
    /* As its first run began: each node's capacity or servers, then each resource's level. INFINITY
       is no limit. NULL if not known. */
    const double *sizes;
    /* For each queue, TREND_POINTS lengths from start to end, summed over `trend_runs`; or NULL. */
    double *trends;
    int32_t trend_runs;
    bool have_arrivals_stopped; /* every source had, when its first run ended */
    WarmUp warm_up;
    PrecisionOutcome *precisions;
    size_t precision_count;
} Scenario;

/* Between two scenarios, from the replications or subintervals that both have. */
typedef struct {
    size_t lower, higher; /* places in the ranking */
    Summary summary;      /* of the higher less the lower */
    bool is_real;         /* its interval leaves out 0 */
} Difference;

typedef struct {
    int32_t slot;          /* the measure's number */
    const size_t *ranking; /* scenarios where the measure is defined, the lowest mean first */
    size_t ranked;
    double confidence; /* of each interval, so that all hold together at that of the results */
    /* Every pair, or if there are many, those with a neighbour, the lowest or the highest. */
    VECTOR(Difference) differences;
} Comparison;

typedef struct Results {
    const Model *model;          /* the first scenario's */
    const MeasureLayout *layout; /* likewise */
    uint64_t seed;
    double confidence;
    Scenario *scenarios;
    size_t scenario_count;
    Diagnostics warnings;       /* the compiler's, then the runs'; a span may be NO_SPAN */
    VECTOR(const char *) notes; /* sentences about the data that are no warnings */
    Comparison *comparisons;
    size_t comparison_count;
    bool is_partial; /* it was stopped, so runs are missing or unfinished */
    bool is_altered; /* a run was changed in the debugger */
    int64_t runs_finished, runs_planned;
    VariantSet *variants; /* held; it borrows the model that the plan was made from */
    Arena arena;
} Results;

void results_free(Results *results);

/* Measures are numbered across all scenarios, starting with the slots of `layout`. */
int32_t results_measure_count(const Results *results);
/* As one of the scenarios that have it holds it. */
VariantMeasure results_measure(const Results *results, int32_t measure);
/* `LINE.mean_wait@3`. The caller frees it. */
char *results_measure_name(const Results *results, int32_t measure);
/* NO_INDEX if the scenario lacks it. */
int32_t results_slot(const Results *results, const Scenario *scenario, int32_t measure);
/* Of no values, if the scenario lacks it. */
const Summary *results_summary(const Results *results, const Scenario *scenario, int32_t measure);

/* ` TELLERS=3, RATE=0.5`. */
void results_add_parameters(StringBuilder *text, const Scenario *scenario);
/* `runs 6-10`. */
const char *results_data_set_label(Arena *arena, const DataSet *data);
/* `2: runs 6-10, TELLERS=3`, or `2: ONE MORE, TELLERS=4`. */
const char *results_scenario_label(Arena *arena, const Results *results, size_t index);

#endif
