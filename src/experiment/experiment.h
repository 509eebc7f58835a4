/*
 * All the runs of a plan, and what they add up to. Runs are taken in one fixed order, whether they
 * were done here on threads, in the environment or in a shard, so the results are always the same.
 * It prints nothing and has no globals: any one thread at a time may use an experiment.
 */
#ifndef SRC_EXPERIMENT_EXPERIMENT_H
#define SRC_EXPERIMENT_EXPERIMENT_H

#include "src/experiment/rounds.h"
#include "src/experiment/running/execution.h"
#include "src/experiment/running/record.h"
#include "src/experiment/running/units.h"

typedef struct Experiment Experiment;

/* The plan and the units are borrowed, and the caller commits the units. Without them what is
   written is dropped. `warnings`, the compiler's, are copied. Both may be NULL. */
Experiment *experiment_new(const Plan *plan, Units *units, const Diagnostics *warnings);
/* Accepts NULL. */
void experiment_free(Experiment *experiment);

/* Does the runs that are not yet taken. After a stop it may be called again. */
ExperimentStatus experiment_run(Experiment *experiment, const Execution *execution);

/* A copy of what there is so far, with summaries, comparisons and warnings; partial unless all runs
   are taken. `under_way`, or NULL, is a run that was not taken, to be counted in. After a failure
   the run-time error is the last of the warnings. It borrows only the model that the plan was made
   from. */
Results *experiment_results(const Experiment *experiment, const RunRecord *under_way);
/* The same without the copying. It frees the experiment. */
Results *experiment_finish(Experiment *experiment);

/* For runs that are driven elsewhere: */

/* Runs the pilots, if the plan is to find its transient period. experiment_run does so itself. */
ExperimentStatus experiment_prepare(Experiment *experiment, const Execution *execution);
/* The run to be taken next. False if there is none. */
bool experiment_next(const Experiment *experiment, RunId *next);
size_t experiment_taken(const Experiment *experiment);
/* The run whose turn that is, from 0: one that is taken, or else the next, even if it failed. */
bool experiment_find(const Experiment *experiment, size_t turn, RunId *id);
/* Of the next run, if a stop or a failure left it half done. */
uint64_t experiment_lines_written(const Experiment *experiment);
/* Forgets every run and any failure, but not what the pilots found. */
void experiment_begin_again(Experiment *experiment, Units *units);
/* As plan_setup, with the transient period that the pilots found. */
RunSetup experiment_run_setup(const Experiment *experiment, RunId id);
/* The next run, finished. The record stays the caller's. Lines that a stop left written are not
   written again. */
void experiment_take(Experiment *experiment, const RunRecord *record);

/* For whoever wants the records too: */

/* Embed it at the start of a struct to give it state. */
typedef struct RecordKeeper RecordKeeper;
struct RecordKeeper {
    void (*keep)(RecordKeeper *keeper, const RunRecord *record);
    bool keeps_lines; /* they stay in the record, and go to no file */
};

/* It is handed each record in its turn. */
void experiment_set_keeper(Experiment *experiment, RecordKeeper *keeper);
/* An experiment that does only its share of the runs. */
Experiment *experiment_new_share(const Plan *plan, Units *units, Share share);

#endif
