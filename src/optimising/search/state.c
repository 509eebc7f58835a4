#include "src/optimising/search/state.h"

void state_lead_with(SearchState *state, Trial *trial)
{
    state->leader = trial;
    Merit merit = merit_of(&state->yardstick, trial, trial);
    if (merit.grade == GRADE_USELESS)
        return;
    Milestone milestone = {state->archive.spent, archive_moments(trial, OUTPUT_OBJECTIVE).mean,
                           merit.grade == GRADE_FEASIBLE};
    VECTOR_PUSH(&state->milestones, milestone);
    if (state->problem->note_best)
        state->problem->note_best(state->problem, trial->values, milestone);
}

void state_consider(SearchState *state, Trial *trial)
{
    const Trial *leader = state->leader;
    const Yardstick *yardstick = &state->yardstick;
    if (!leader || leader == trial || leader->has_failed ||
        (trial->replications >= leader->replications &&
         merit_is_better(merit_of(yardstick, trial, trial), merit_of(yardstick, leader, trial))))
        state_lead_with(state, trial);
}
