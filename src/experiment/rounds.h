/* The order of an experiment's runs: a first round, and then those that a precision adds. */
#ifndef SRC_EXPERIMENT_ROUNDS_H
#define SRC_EXPERIMENT_ROUNDS_H

#include "src/experiment/planning/plan.h"
#include "src/experiment/results.h"

/* Part `number`, from 1, of `count`. Runs are dealt out in turn; under a precision, whole scenarios
 * are, and compared ones all go to the first. */
typedef struct {
    int32_t number, count;
} Share;

typedef VECTOR(RunId) RunIds;

typedef struct {
    const Plan *plan;
    Share share;
    RunIds round;     /* by combination, and then by run number */
    size_t taken;     /* of the round */
    int32_t rounds;   /* this one too */
    int64_t expected; /* runs in all rounds, as far as can be told */
} Schedule;

Schedule schedule_new(const Plan *plan, Share share);
void schedule_free(Schedule *schedule);
/* If the round is all taken, starts the next, which is empty if the experiment is done. */
void schedule_advance(Schedule *schedule, const Results *so_far);

/* Which of `count` shares has the run that is number `turn`, from 0, of the whole experiment. */
int32_t schedule_share_number(const Plan *plan, int32_t count, RunId id, size_t turn);
/* NULL, or why a precision leaves some shares idle, which the caller frees. */
char *schedule_share_caution(const Plan *plan, Share share);

#endif
