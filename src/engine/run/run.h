/*
 * One run of a model. A run owns all its state, so the same model and setup always give the same
 * run, however it is paused, read or watched.
 */
#ifndef SRC_ENGINE_RUN_RUN_H
#define SRC_ENGINE_RUN_RUN_H

#include "src/engine/state/run_status.h"

/* A Run may be started again and again, and keeps its memory. Both arguments are borrowed. */
Run *run_new(const Model *model, const MeasureLayout *layout);
void run_free(Run *run);

/* The first data set and the model's own control, as run and replication 1, with default limits. */
RunSetup run_default_setup(const Model *model);

/* Initial data, $PRE-RUN and initial contents. The first settling is left to what follows. */
RunStatus run_start(Run *run, const RunSetup *setup);
/* Answers the model's questions that are known at the start, and leaves the others NaN. It is
   false, with run_error, if the initial data fail. Nothing is run, and the run must be started
   afresh. */
bool run_answer_at_start(Run *run, const RunSetup *setup, double *answers);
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

#endif
