/* What the stages of a search share. */
#ifndef SRC_OPTIMISING_SEARCH_STATE_H
#define SRC_OPTIMISING_SEARCH_STATE_H

#include "src/optimising/search/merit.h"
#include "src/optimising/search/rules.h"

typedef struct {
    Problem *problem;
    Archive archive;
    RuleBook book;
    Yardstick yardstick;
    Stream random;
    Trial *leader; /* the best so far; NULL until something was run */
    VECTOR(Milestone) milestones;
} SearchState;

/* Makes it the leader, and tells whoever watches. */
void state_lead_with(SearchState *state, Trial *trial);
/* The same if it seems better than the leader, on no fewer replications. */
void state_consider(SearchState *state, Trial *trial);

#endif
