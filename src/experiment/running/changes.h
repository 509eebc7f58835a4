/* Changes by hand, kept so that whoever does a run again can make them at the same moments. */
#ifndef SRC_EXPERIMENT_RUNNING_CHANGES_H
#define SRC_EXPERIMENT_RUNNING_CHANGES_H

#include "lang/base/vector.h"
#include "src/experiment/planning/plan.h"

/* Made once the run had done so many events, and had got to that time. */
typedef struct {
    RunId run;
    uint64_t events;
    double clock;
    Alteration alteration;
} Change;

/* Those of one run are in order. */
typedef VECTOR(Change) Changes;

/* The one that follows the first `made` of that run, or NULL. `changes` may be NULL. */
const Change *changes_next(const Changes *changes, RunId run, size_t made);
/* Leaves that run only its first `kept`. */
void changes_cut(Changes *changes, RunId run, size_t kept);

/* The arguments of run_advance. */
typedef struct {
    double until;
    uint64_t events;
} Stretch;

/* As much of the stretch as does not pass the change, which may be NULL. */
Stretch change_limit(const Change *change, const Run *run, Stretch stretch);
/* `has_arrived` if the last advance ran out of events to do. The change may be NULL. */
bool change_is_due(const Change *change, const Run *run, bool has_arrived);

#endif
