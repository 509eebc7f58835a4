/* One warning, for however many scenarios it concerns. */
#ifndef SRC_EXPERIMENT_JUDGING_FINDING_H
#define SRC_EXPERIMENT_JUDGING_FINDING_H

#include "src/experiment/results.h"

enum { MOST_SCENARIOS_NAMED = 8 };

/* A zeroed one concerns none. */
typedef struct {
    StringBuilder text; /* about the first, with no full stop */
    size_t count, scenarios[MOST_SCENARIOS_NAMED];
} Finding;

/* True for the first scenario, of which the caller then writes the text. */
bool finding_add(Finding *finding, size_t scenario);
/* Adds the warning, if there is one, and frees the finding. */
void finding_close(Finding *finding, Results *results, Span span);

#endif
