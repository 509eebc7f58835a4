/* The winner's fresh replications, scripted so that their figures can be worked out by hand. */
#include "tests/src/optimising/puzzles.h"
#include "tests/support/suite.h"

#include <math.h>

enum { FRESH = 200, LIMIT = OUTPUT_FIRST_LIMIT };

/* From tables: Student's t with 199 degrees of freedom, at 0.975. */
static const double T = 1.971957;

static const struct {
    double gap;
    Verdict verdict;
    bool is_feasible;
} CASES[] = {
    {-0.15, VERDICT_HOLDS, true},
    {-0.13, VERDICT_TOO_CLOSE, true},
    {0.13, VERDICT_TOO_CLOSE, false},
    {0.15, VERDICT_FAILS, false},
};

static double fresh_gap;

/* Design 1 is cheaper, but its gap is 3 higher. The search finds that design 2 just meets the
   limit. Afresh, its gap is in turn 1 above and 1 below the case's. */
static Play scripted(const double *x, const Luck *luck)
{
    bool is_fresh = luck && luck->replication % 2 == 0;
    double gap = is_fresh ? fresh_gap + (luck->replication % 4 ? 1 : -1) : -1.0 / 1024;
    return (Play){.outputs = {x[0], gap + (x[0] == 1 ? 3 : 0)}};
}

TEST_EACH(a_limit_is_judged_by_its_whole_interval, CASES)
{
    fresh_gap = CASES[row].gap;
    Puzzle puzzle = {"scripted", 1, 1, 2, .play = scripted, .limits = 1};
    Decision decision = puzzle_solve(&puzzle, 4000, 1, 0).decision;
    ck_assert_double_eq(decision.values[0], 2);
    ck_assert_int_eq(decision.outputs[LIMIT].n, FRESH);
    ck_assert_double_eq_tol(decision.outputs[LIMIT].mean, fresh_gap, 1e-12);
    double half_width = T / sqrt(FRESH - 1);
    ck_assert_double_eq_tol(decision.outputs[LIMIT].half_width, half_width, 1e-6);
    ck_assert_int_eq(decision.verdicts[0], CASES[row].verdict);
    ck_assert_int_eq(decision.is_feasible, CASES[row].is_feasible);

    /* The step to the neighbour has no noise, so its gap is just as doubtful as the winner's. */
    ck_assert_uint_eq(decision.neighbours.count, 1);
    ck_assert_double_eq_tol(decision.neighbours.items->gap.mean, fresh_gap + 3, 1e-12);
    ck_assert_double_eq_tol(decision.neighbours.items->gap.half_width, half_width, 1e-6);
    decision_free(&decision);
}
