/* The model's tables, while they grow in its arena. */
#ifndef LANG_CHECK_STATE_DRAFT_H
#define LANG_CHECK_STATE_DRAFT_H

#include "lang/check/state/checker.h"
#include "lang/limits.h"

struct Draft {
    VECTOR(Node) nodes;
    VECTOR(Resource) resources;
    VECTOR(Variable) variables;
    VECTOR(Family) families;
    VECTOR(Scalar) scalars;
    VECTOR(Array) arrays;
    VECTOR(Unit) units;
    VECTOR(PlotItem) plots;
    VECTOR(StepSchedule) schedules;
    VECTOR(ContinuousState) states;
    VECTOR(InitialValue) state_values; /* which every data set ends with */
    VECTOR(Classes) classes;
    VECTOR(NamedScenario) scenarios;
    const char *attribute_names[MAX_ATTRIBUTES];
    size_t array_cells, listed_members, schedule_steps; /* so far, for their limits */
};

/* The schedule that is read from that cell, or NULL. */
StepSchedule *draft_schedule_in(const Checker *checker, Cell cell);
/* Gives the model the tables as they stand. */
void draft_hand_over(Checker *checker);

#endif
