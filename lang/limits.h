/* The limits of a model's text. man/limits.md states them. */
#ifndef LANG_LIMITS_H
#define LANG_LIMITS_H

enum {
    MAX_EXPRESSION_DEPTH = 2000,
    MAX_ARRAY_CELLS = 10000000, /* in all arrays together */
    MAX_MEMBERS = 100000,
    MAX_DECLARED = 1000000, /* nodes, branches, variables or resources */
    MAX_INSTRUCTIONS = 10000000,
    MAX_ATTRIBUTES = 1000,
    MAX_HISTOGRAM_CELLS = 1000,
    MAX_RUNS = 1000000,
    MAX_OBSERVATIONS = 100000,
    MAX_CALL_DEPTH = 100,          /* of $FUNCTIONS and variables that use one another */
    MAX_SHARED_DATA = 10000000,    /* initial values, counted again in each further scenario */
    MAX_SCHEDULE_STEPS = 10000000, /* in all schedules together */
    MAX_CLASSES = 1000,            /* of one attribute */
    MAX_PERIODS = 100000,
    MAX_NAMED_SCENARIOS = 10000,
    MAX_FIXED_TERMS = 100000, /* of SUM and its kin, in numbers that are needed before the run */
    MAX_DIAGNOSTICS = 100,
};

#define USUAL_TOLERANCE 1e-7
#define FINEST_TOLERANCE 1e-13
#define COARSEST_TOLERANCE 1e-1

/* By which probabilities may miss 1. */
#define PROBABILITY_TOLERANCE 1e-6

#endif
