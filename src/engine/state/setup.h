/* What a run is started with, and where its output goes. */
#ifndef SRC_ENGINE_STATE_SETUP_H
#define SRC_ENGINE_STATE_SETUP_H

#include "lang/model/measures.h"

typedef struct Run Run;

enum { DEFAULT_MAX_TRANSACTIONS = 20000000, DEFAULT_MAX_STEPS = 50000000 };

/* From --set or --sweep. */
typedef struct {
    Cell cell;
    double value;
} Override;

typedef struct {
    const char *text; /* or NULL for a number */
    double number;
} WrittenField;

/* Takes what a run puts out. Embed it at the start of a struct to give it state. */
typedef struct RunSink RunSink;
struct RunSink {
    void (*observe)(RunSink *sink, const Observation *observation);
    /* `unit` indexes the model's units; `serial` counts this run's lines, from 0. */
    void (*write)(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                  size_t count);
};

/* All that it points to is borrowed until the next start. */
typedef struct {
    const DataSet *data;
    RunControl control;
    int32_t run;         /* what RUN gives */
    int32_t replication; /* from 1; with the seed it fixes the streams */
    const Override *overrides;
    size_t override_count;
    const DataLaw *laws; /* one for each of the model's data inputs; NULL for the model's own */
    int64_t max_transactions, max_steps;
    RunSink *sink;          /* it and its members may be NULL */
    bool without_shortcuts; /* for tests: the rules of the language, done in the plainest way */
} RunSetup;

#endif
