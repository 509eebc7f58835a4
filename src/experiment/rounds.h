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
    RunIds runs;      /* of this round: by combination, and then by run number */
    size_t taken;     /* of the round */
    int32_t begun;    /* this round too */
    int64_t expected; /* runs in all rounds, as far as can be told */
} Rounds;

Rounds rounds_new(const Plan *plan, Share share);
void rounds_free(Rounds *rounds);
/* If the round is all taken, starts the next, which is empty if the experiment is done. */
void rounds_advance(Rounds *rounds, const Results *so_far);

/* Which of `count` shares has the run that is number `turn`, from 0, of the whole experiment. */
int32_t rounds_share_number(const Plan *plan, int32_t count, RunId id, size_t turn);
/* NULL, or why a precision leaves some shares idle, which the caller frees. */
char *rounds_share_caution(const Plan *plan, Share share);

#endif
