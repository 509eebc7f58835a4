#include "tests/src/optimising/puzzles.h"
#include "tests/support/suite.h"

static const Puzzle *puzzle_named(const char *name)
{
    const Puzzle *puzzle = PUZZLES;
    while (strcmp(puzzle->name, name) != 0)
        puzzle++;
    return puzzle;
}

/* A search under noise may miss, so one seed in three is let off. */
TEST_ROWS(the_best_design_is_found_within_the_budget, PUZZLE_COUNT)
{
    const Puzzle *puzzle = &PUZZLES[row];
    int solved = 0;
    for (uint64_t seed = 1; seed <= 3 && solved < 2; seed++) {
        Solution solution = puzzle_solve(puzzle, puzzle->budget, seed, 0);
        ck_assert_int_le(solution.runs, puzzle->budget);
        ck_assert_int_eq(solution.runs, solution.decision.replications);
        ck_assert(!solution.broke_rule);
        solved += puzzle_is_solved(puzzle, &solution);
        decision_free(&solution.decision);
    }
    ck_assert_msg(solved == 2, "%s", puzzle->name);
}

TEST_ROWS(the_least_budgets_give_a_fresh_winner, PUZZLE_COUNT)
{
    const Puzzle *puzzle = &PUZZLES[row];
    for (int64_t more = 0; more < 100; more += 33) {
        int64_t budget = search_least_budget(puzzle->dimensions) + more;
        Solution solution = puzzle_solve(puzzle, budget, 1, 0);
        ck_assert_msg(solution.decision.values, "%s", puzzle->name);
        ck_assert(solution.decision.is_fresh);
        ck_assert_int_le(solution.runs, budget);
        ck_assert_int_eq(solution.runs, solution.decision.replications);
        decision_free(&solution.decision);
    }
}

TEST(a_stop_gives_the_best_so_far)
{
    for (int64_t stop_at = 2; stop_at < 1500; stop_at = 2 * stop_at + 1) {
        Solution solution = puzzle_solve(puzzle_named("five stations"), 3000, 1, stop_at);
        ck_assert(solution.decision.is_stopped);
        ck_assert_ptr_nonnull(solution.decision.values);
        ck_assert_int_eq(solution.runs, solution.decision.replications);
        ck_assert_uint_eq(solution.decision.neighbours.count, 0);
        decision_free(&solution.decision);
    }
}

TEST(it_stops_when_it_is_sure)
{
    Solution solution = puzzle_solve(puzzle_named("whole multiples"), 1000000, 1, 0);
    ck_assert(solution.decision.is_sure);
    ck_assert_int_lt(solution.runs, 20000);
    decision_free(&solution.decision);
}

TEST(overload_that_no_design_avoids_is_allowed)
{
    Solution always = puzzle_solve(puzzle_named("backlog by design"), 1000, 1, 0);
    Solution sometimes = puzzle_solve(puzzle_named("close call"), 1000, 1, 0);
    ck_assert(always.decision.allows_overload);
    ck_assert(!sometimes.decision.allows_overload);
    /* 8, 9 and 10 agents, for a load of 10. */
    ck_assert_int_eq(sometimes.decision.overloaded_designs, 3);
    ck_assert(sometimes.decision.is_exhaustive);
    decision_free(&always.decision);
    decision_free(&sometimes.decision);
}

/* The cheapest design fails in one replication of a hundred, and the next in none. */
static Play rare_failure(const double *x, const Luck *luck)
{
    return (Play){.outputs = {x[0]}, .fails = x[0] == 1 && luck && luck->replication == 100};
}

TEST(a_winner_that_fails_afresh_makes_way)
{
    Puzzle puzzle = {"rare failure", 1, 1, 5, .play = rare_failure};
    Solution solution = puzzle_solve(&puzzle, 2000, 1, 0);
    ck_assert_double_eq(solution.decision.values[0], 2);
    ck_assert_int_eq(solution.decision.failed_designs, 1);
    ck_assert_int_eq(solution.runs, solution.decision.replications);
    decision_free(&solution.decision);
}

static Play only_the_second_counts(const double *x, const Luck *luck)
{
    (void)luck;
    return (Play){.outputs = {fabs(x[1] - 7)}};
}

TEST(a_dimension_that_changes_nothing_is_found)
{
    Puzzle puzzle = {"idle", 3, 1, 40, .play = only_the_second_counts};
    Solution solution = puzzle_solve(&puzzle, 2000, 1, 0);
    const bool *is_idle = solution.decision.is_idle;
    ck_assert(is_idle[0] && !is_idle[1] && is_idle[2]);
    ck_assert_uint_eq(solution.decision.close.count, 0);
    decision_free(&solution.decision);
}

static Play never_runs(const double *x, const Luck *luck)
{
    (void)x, (void)luck;
    return (Play){.fails = true};
}

TEST(there_is_no_winner_if_every_design_fails)
{
    Puzzle puzzle = {"hopeless", 2, 0, 1, true, .play = never_runs};
    Solution solution = puzzle_solve(&puzzle, 500, 1, 0);
    ck_assert_ptr_null(solution.decision.values);
    ck_assert_int_eq(solution.decision.failed_designs, solution.decision.designs);
    decision_free(&solution.decision);
}
