#include "tests/src/optimising/puzzles.h"

#include "lang/base/fingerprint.h"
#include "src/optimising/search/rules.h"

#include <gsl/gsl_cdf.h>

static double deviate(const Luck *luck, uint64_t key)
{
    Stream stream = stream_seeded(luck->seed, luck->replication, key);
    return gsl_cdf_ugaussian_Pinv(stream_uniform(&stream));
}

/* A standard normal. That share of its variance is common to all designs, and the rest changes with
   any of the values. */
static double noise(const Luck *luck, size_t source, const double *x, size_t count, double common)
{
    if (!luck)
        return 0;
    uint64_t own = fingerprint_add(source + 1, (const char *)x, count * sizeof *x);
    return sqrt(common) * deviate(luck, source) + sqrt(1 - common) * deviate(luck, own);
}

/* Skewed as waits are, with a mean of 1. */
static double factor(const Luck *luck, size_t source, const double *x, double spread)
{
    return luck ? exp(spread * noise(luck, source, x, 1, 0.85) - spread * spread / 2) : 1;
}

static double sum_of(const double *x, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += x[i];
    return sum;
}

static double erlang_c(double load, double servers)
{
    double blocked = 1;
    for (int k = 1; k <= servers; k++)
        blocked = load * blocked / (k + load * blocked);
    return blocked / (1 - load / servers * (1 - blocked));
}

/* Of a row of M/M/c stations with 10 arrivals in a unit of time. */
static double total_wait(const double *crew, size_t count, const Luck *luck, Play *play)
{
    static const double TIMES[] = {0.3, 0.5, 0.8, 1.1, 1.4, 0.65, 0.95};
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        double time = TIMES[i % COUNT_OF(TIMES)], load = 10 * time, spare = crew[i] - load;
        double wait = spare > 0 ? erlang_c(load, crew[i]) * time / spare : 5 - 100 * spare / load;
        play->overload += spare > 0 ? 0 : 1 - 50 * spare / load;
        total += wait * factor(luck, i, &crew[i], 0.35);
    }
    return total;
}

/* How far the share of calls answered in time falls short of 0.8. */
static double shortfall(double load, double agents, const Luck *luck, size_t source, double spread)
{
    double late = agents > load ? erlang_c(load, agents) * exp(-(agents - load) / 9) : 1;
    return late - 0.2 + spread * sqrt(late * (1.01 - late)) * noise(luck, source, &agents, 1, 0.85);
}

static Play close_call(const double *x, const Luck *luck)
{
    return (Play){.outputs = {x[0], shortfall(10, x[0], luck, 0, 0.06)}, .overload = x[0] <= 10};
}

static Play five_stations(const double *x, const Luck *luck)
{
    Play play = {.outputs = {sum_of(x, 5)}};
    play.outputs[1] = total_wait(x, 5, luck, &play) - 0.5;
    return play;
}

static Play thirty_stations(const double *x, const Luck *luck)
{
    Play play = {.outputs = {sum_of(x, 30)}};
    play.outputs[1] = total_wait(x, 30, luck, &play) - 3;
    return play;
}

static Play thirty_costs(const double *x, const Luck *luck)
{
    Play play = {0};
    play.outputs[0] = sum_of(x, 30) + 20 * total_wait(x, 30, luck, &play);
    return play;
}

static Play thirty_shares(const double *x, const Luck *luck)
{
    Play play = {0};
    play.outputs[0] = total_wait(x, 30, luck, &play);
    return play;
}

static double total_of_300(const double *x)
{
    return sum_of(x, 30) - 300;
}

static Play each_hour(const double *x, const Luck *luck)
{
    Play play = {.outputs = {sum_of(x, 24)}};
    for (size_t hour = 0; hour < 24; hour++)
        play.outputs[1 + hour] =
            shortfall(2 + (double)(hour * 7 % 24) / 2, x[hour], luck, hour, 0.2);
    return play;
}

/* Ten shifts start an hour apart, and last four hours and six in turn. */
static Play rota(const double *x, const Luck *luck)
{
    static const double LOADS[] = {2, 5, 11, 16, 19, 17, 14, 15, 18, 16, 12, 8, 5, 3};
    Play play = {0};
    double on_duty[COUNT_OF(LOADS) + 1] = {0};
    for (size_t shift = 0; shift < 10; shift++)
        for (size_t hour = shift; hour < shift + (shift % 2 ? 6 : 4); hour++) {
            on_duty[hour] += x[shift];
            play.outputs[0] += x[shift];
        }
    for (size_t hour = 0; hour < COUNT_OF(LOADS); hour++)
        play.outputs[1 + hour] = shortfall(LOADS[hour], on_duty[hour], luck, hour, 0.2);
    return play;
}

static double squares_from(const double *x, size_t count, double even, double odd)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += pow(x[i] - (i % 2 ? odd : even), 2);
    return sum;
}

static Play two_valleys(const double *x, const Luck *luck)
{
    double broad = 10 + squares_from(x, 2, 30, 35) / 200,
           deep = 8 + squares_from(x, 2, 85, 12) / 40;
    return (Play){.outputs = {fmin(broad, deep) + noise(luck, 0, x, 2, 0.5)}};
}

static Play two_valleys_of_five(const double *x, const Luck *luck)
{
    double broad = 10 + squares_from(x, 5, 3, 4) / 8, deep = 9 + squares_from(x, 5, 8, 2) / 4;
    return (Play){.outputs = {fmin(broad, deep) + noise(luck, 0, x, 5, 0.8) / 2}};
}

/* Of M/M/1 stations with one arrival in a unit of time, whose speeds cost 1, 2, 3 and so on. */
static Play speeds(const double *x, size_t count, const Luck *luck)
{
    Play play = {0};
    for (size_t i = 0; i < count; i++) {
        double inside = x[i] > 1.02 ? 1 / (x[i] - 1) : 50 + 500 * (1.02 - x[i]);
        play.overload += x[i] > 1 ? 0 : 1 + 30 * (1 - x[i]);
        play.outputs[0] += (double)(i + 1) * x[i];
        play.outputs[1] += inside * (1 + 0.1 * noise(luck, i, &x[i], 1, 0.999));
    }
    return play;
}

static Play priced_speeds(const double *x, const Luck *luck)
{
    Play play = speeds(x, 2, luck);
    play.outputs[0] += 4 * play.outputs[1];
    return play;
}

static Play two_limited_speeds(const double *x, const Luck *luck)
{
    Play play = speeds(x, 2, luck);
    play.outputs[1] -= 1;
    return play;
}

static Play eight_limited_speeds(const double *x, const Luck *luck)
{
    Play play = speeds(x, 8, luck);
    play.outputs[1] -= 6;
    return play;
}

static Play narrow_valley(const double *x, const Luck *luck)
{
    double sum = 0.1 * pow(sum_of(x, 4) - 26, 2);
    for (size_t i = 1; i < 4; i++)
        sum += 5 * pow(x[i] - x[i - 1] - 1, 2);
    return (Play){.outputs = {sum + noise(luck, 0, x, 4, 0.9)}};
}

static Play banana(const double *x, const Luck *luck)
{
    (void)luck;
    return (Play){.outputs = {100 * pow(x[1] - x[0] * x[0], 2) + pow(1 - x[0], 2)}};
}

static Play unshared_noise(const double *x, const Luck *luck)
{
    return (Play){.outputs = {squares_from(x, 3, 23, 61) / 400 + noise(luck, 0, x, 3, 0)}};
}

static Play bowl_of_twenty(const double *x, const Luck *luck)
{
    return (Play){.outputs = {squares_from(x, 20, 2.5, 7) / 4 + noise(luck, 0, x, 20, 0.75)}};
}

/* The best shares are as the roots of the weights. */
static Play mixture(const double *x, const Luck *luck)
{
    Play play = {0};
    for (size_t i = 0; i < 4; i++)
        play.outputs[0] +=
            pow((double)i + 1, 2) / x[i] * (1 + 0.1 * noise(luck, i, &x[i], 1, 0.99));
    return play;
}

static double total_of_1(const double *x)
{
    double gap = sum_of(x, 4) - 1;
    return fabs(gap) < 1e-12 ? 0 : gap;
}

static Play knapsack(const double *x, const Luck *luck)
{
    Play play = {0};
    for (size_t i = 0; i < 16; i++)
        play.outputs[0] -= x[i] * ((double)(4 + i * 7 % 13) + 3 * noise(luck, i, x, 16, 0.9));
    return play;
}

static double weight_over_40(const double *x)
{
    double weight = 0;
    for (size_t i = 0; i < 16; i++)
        weight += x[i] * (double)(3 + i * 5 % 11);
    return weight - 40;
}

/* Each value is a policy, in no order. */
static Play policies(const double *x, const Luck *luck)
{
    Play play = {.outputs = {noise(luck, 0, x, 5, 0.5)}};
    for (size_t i = 0; i < 5; i++)
        play.outputs[0] += fmod(x[i] * 3 + (double)i, 7) / 2;
    return play;
}

static Play edge_of_failure(const double *x, const Luck *luck)
{
    return (Play){.outputs = {x[0] + 2 * x[1] + pow(x[2] - 30, 2) / 20 + noise(luck, 0, x, 3, 0.9)},
                  .fails = x[0] < 12 || x[1] < 31};
}

static Play backlog_by_design(const double *x, const Luck *luck)
{
    return (Play){.outputs = {squares_from(x, 2, 40, 33) / 20 + noise(luck, 0, x, 2, 0.9)},
                  .overload = 1 + x[0] + x[1]};
}

static Play whole_multiples(const double *x, const Luck *luck)
{
    return (Play){.outputs = {squares_from(x, 3, 10, 30) / 10 + noise(luck, 0, x, 3, 0.9)}};
}

static double weighted_total(const double *x)
{
    return 2 * x[0] + 3 * x[1] + 5 * x[2] - 160;
}

const Puzzle PUZZLES[PUZZLE_COUNT] = {
    {"close call", 1, 8, 20, false, 20, 1000, 14, 0, .play = close_call, .limits = 1,
     .has_exact_objective = true},
    {"five stations", 5, 1, 25, false, 20, 3000, 54, 1, .play = five_stations, .limits = 1,
     .has_exact_objective = true},
    {"thirty stations", 30, 1, 25, false, 20, 10000, 310, 3, .play = thirty_stations, .limits = 1,
     .has_exact_objective = true},
    {"thirty costs", 30, 1, 25, false, 1, 10000, 361.7286, 2, .play = thirty_costs},
    {"thirty shares", 30, 1, 25, false, 10, 10000, 4.154283, 0.1, .play = thirty_shares,
     .rule = total_of_300, .relation = RELATION_EQUAL},
    {"each hour", 24, 1, 25, false, 20, 10000, 262, 3, .play = each_hour, .limits = 24,
     .has_exact_objective = true},
    {"rota", 10, 2, 12, false, 12, 9000, 230, 4, rota, .limits = 14, .has_exact_objective = true},
    {"two valleys", 2, 1, 100, false, 30, 3000, 8, 0.25, .play = two_valleys},
    {"two valleys of five", 5, 0, 10, true, 3, 5000, 9, 0.15, .play = two_valleys_of_five},
    {"priced speeds", 2, 0.5, 10, true, 5, 2000, 12.656854, 0.02, .play = priced_speeds},
    {"two limited speeds", 2, 0.5, 10, true, 5, 2000, 8.828427, 0.15, .play = two_limited_speeds,
     .limits = 1, .has_exact_objective = true},
    {"eight limited speeds", 8, 0.5, 10, true, 5, 8000, 80.314, 1, .play = eight_limited_speeds,
     .limits = 1, .has_exact_objective = true},
    {"narrow valley", 4, 0, 10, true, 1, 5000, 0, 0.1, .play = narrow_valley},
    {"banana", 2, -2, 2, true, -1, 1500, 0, 0.01, .play = banana, .is_certain = true},
    {"unshared noise", 3, 1, 100, false, 90, 4000, 0, 0.1, .play = unshared_noise},
    {"bowl of twenty", 20, 0, 10, true, 9, 20000, 0, 0.5, .play = bowl_of_twenty},
    {"mixture", 4, 0.01, 1, true, 0.5, 3000, 100, 0.3, .play = mixture, .rule = total_of_1,
     .relation = RELATION_EQUAL},
    {"knapsack", 16, 0, 1, false, 0, 5000, -92, 1, .play = knapsack, .rule = weight_over_40},
    {"policies", 5, 0, 6, false, 0, 3000, 0, 0, .play = policies},
    {"edge of failure", 3, 1, 40, false, 1, 2000, 74, 0.2, .play = edge_of_failure},
    {"backlog by design", 2, 1, 50, false, 1, 2000, 0, 0.1, .play = backlog_by_design},
    {"whole multiples", 3, 0, 50, false, 1, 2000, 0, 0, .play = whole_multiples,
     .rule = weighted_total, .relation = RELATION_EQUAL},
};

typedef struct {
    Problem problem;
    const Puzzle *puzzle;
    uint64_t seed;
    int64_t stop_at;
    Solution solution;
} Player;

static void work_out(Problem *problem, const double *values, double *figures)
{
    const Puzzle *puzzle = ((Player *)problem)->puzzle;
    figures[0] = puzzle->has_exact_objective ? puzzle->play(values, NULL).outputs[0] : NAN;
    if (puzzle->rule)
        figures[1] = puzzle->rule(values);
}

static bool replicate(Problem *problem, Purpose purpose, Order *orders, size_t count)
{
    Player *player = (Player *)problem;
    const Puzzle *puzzle = player->puzzle;
    size_t width = problem_output_count(problem);
    for (Order *order = orders; order < orders + count; order++) {
        if (puzzle->rule && problem_excess(puzzle->relation, puzzle->rule(order->values), 0) > 0)
            player->solution.broke_rule = true;
        for (int32_t i = 0; i < order->count; i++) {
            if (purpose == PURPOSE_SEARCH && player->stop_at &&
                player->solution.runs == player->stop_at)
                return false;
            Luck luck = {player->seed,
                         2 * (uint64_t)(order->first + i) + (purpose == PURPOSE_SEARCH)};
            Play play = puzzle->play(order->values, &luck);
            player->solution.runs++;
            order->has_failed |= play.fails;
            order->overload = play.overload;
            for (size_t k = 0; !order->has_failed && k < width; k++)
                order->outputs[(size_t)i * width + k] = play.outputs[k];
            order->done += !order->has_failed;
        }
    }
    return true;
}

Solution puzzle_solve(const Puzzle *puzzle, int64_t budget, uint64_t seed, int64_t stop_at)
{
    double values[128], start[PUZZLE_MOST], known[PUZZLE_MOST];
    Dimension dimensions[PUZZLE_MOST];
    Limit limits[PUZZLE_MOST] = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = puzzle->low + (double)i;
    for (size_t i = 0; i < puzzle->dimensions; i++) {
        dimensions[i] = puzzle->is_real ? (Dimension){NULL, puzzle->low, puzzle->high}
                                        : (Dimension){values, 0, puzzle->high - puzzle->low};
        start[i] = puzzle->start;
    }
    Player player = {.problem = {.space = {dimensions, puzzle->dimensions},
                                 .start = start,
                                 .rules = &puzzle->relation,
                                 .rule_count = puzzle->rule != NULL,
                                 .limits = limits,
                                 .limit_count = puzzle->limits,
                                 .has_exact_objective = puzzle->has_exact_objective,
                                 .is_random = !puzzle->is_certain,
                                 .work_out = work_out,
                                 .replicate = replicate},
                     .puzzle = puzzle,
                     .seed = seed,
                     .stop_at = stop_at};
    RuleBook book = rules_new(&player.problem, seed);
    if (rules_find_any(&book, known) == RULES_MET)
        player.solution.decision =
            search_run(&player.problem, known, (SearchTerms){budget, seed, 0.95});
    rules_free(&book);
    if (player.solution.decision.values)
        player.solution.truth = puzzle->play(player.solution.decision.values, NULL);
    return player.solution;
}

bool puzzle_is_solved(const Puzzle *puzzle, const Solution *solution)
{
    const Play *truth = &solution->truth;
    for (size_t i = 0; i < puzzle->limits; i++)
        if (truth->outputs[OUTPUT_FIRST_LIMIT + i] > 0)
            return false;
    return solution->decision.values && !truth->fails &&
           truth->outputs[OUTPUT_OBJECTIVE] <= puzzle->best + puzzle->tolerance + 1e-9;
}
