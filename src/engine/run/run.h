/*
 * One run of a model. A run owns all its state, so the same model and setup always give the same
 * run, however it is paused, read or watched.
 */
#ifndef SRC_ENGINE_RUN_RUN_H
#define SRC_ENGINE_RUN_RUN_H

#include "lang/model/measures.h"
#include "lang/text/diagnostic.h"
#include "src/files/data_file.h"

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
    const DataFile *const *inputs; /* one for each of the model's units; NULL if not read */
    int64_t max_transactions, max_steps;
    RunSink *sink;          /* it and its members may be NULL */
    bool without_shortcuts; /* for tests: the rules of the language, done in the plainest way */
} RunSetup;

typedef enum { RUN_PAUSED, RUN_FINISHED, RUN_FAILED } RunStatus;

/* A Run may be started again and again, and keeps its memory. Both arguments are borrowed. */
Run *run_new(const Model *model, const MeasureLayout *layout);
void run_free(Run *run);

/* The first data set and the model's own control, as run and replication 1, with default limits. */
RunSetup run_default_setup(const Model *model);

/* Initial data, $PRE-RUN and initial contents. The first settling is left to what follows. */
RunStatus run_start(Run *run, const RunSetup *setup);
/* Finishes any settling under way, then does at most `events` events, none later than `until`. If
   the next is later, the clock moves to `until`; an observation that ends just then stays open. */
RunStatus run_advance(Run *run, double until, uint64_t events);

/* These two take a run apart move by move. The first makes one move of the settling under way, and
   gives false if there was none left. The second is run_advance for one event, left unsettled. */
bool run_make_move(Run *run);
RunStatus run_begin_event(Run *run, double until);

typedef enum { ALTER_CELL, ALTER_SIZE, ALTER_LEVEL } AlterationKind;

/* A change by hand: of a cell, a node's capacity or servers, or a resource's level. */
typedef struct {
    AlterationKind kind;
    int32_t index;
    double value;
} Alteration;

/* The model settles before it and after it. */
RunStatus run_alter(Run *run, Alteration alteration);

RunStatus run_status(const Run *run);
double run_clock(const Run *run);
/* As it now stands, since RUN.LEN= can change the length. */
RunControl run_control(const Run *run);
uint64_t run_event_count(const Run *run);

/* After RUN_FAILED. The message names the clock, the run and the values. */
const Diagnostic *run_error(const Run *run);

typedef enum {
    NOTICE_NEGATIVE_TIME,
    NOTICE_NO_ROOM,       /* an assignment found its queue or facility full */
    NOTICE_MISSING_VALUE, /* a RUN.END variable could not be worked out */
    NOTICE_DEADLOCK,
    NOTICE_ENDED_EARLY, /* before the transient period or the last observation */
} NoticeKind;

/* A run's warning: one for each kind and place. The message leaves out the count and the run. */
typedef struct {
    NoticeKind kind;
    Span span;
    const char *message;
    uint64_t count;
} Notice;

/* Valid until the run next moves or starts. */
const Notice *run_notices(const Run *run, size_t *count);

#endif
