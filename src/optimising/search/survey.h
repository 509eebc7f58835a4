/* What the designs that were tried say of the winner's surroundings. */
#ifndef SRC_OPTIMISING_SEARCH_SURVEY_H
#define SRC_OPTIMISING_SEARCH_SURVEY_H

#include "src/optimising/search/decision.h"
#include "src/optimising/search/state.h"

/* Fills in the counts of designs; and if there is a winner, its rivals and the idle dimensions. */
void survey_take(const SearchState *state, double confidence, Decision *decision);

#endif
