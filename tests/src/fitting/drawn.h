/* Samples whose truth is known. */
#ifndef TESTS_SRC_FITTING_DRAWN_H
#define TESTS_SRC_FITTING_DRAWN_H

#include "src/fitting/fit.h"

enum { MOST_DRAWN = 100000 };

typedef struct {
    double values[MOST_DRAWN];
    bool is_censored[MOST_DRAWN];
    size_t count;
} Drawn;

/* Each gives the same sample, which the next call replaces. */
Drawn *drawn_at_random(const Fitted *truth, size_t count, uint64_t seed);
/* The middle of each n-th of the distribution, shuffled: a sample with no luck in it. */
Drawn *drawn_evenly(const Fitted *truth, size_t count);

/* By independent exponential times with that mean. */
void drawn_censor(Drawn *drawn, double mean, uint64_t seed);
void drawn_round(Drawn *drawn, double step);
FitData drawn_data(const Drawn *drawn);

#endif
