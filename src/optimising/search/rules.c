#include "src/optimising/search/rules.h"

#include <string.h>

enum {
    RULES_KEY = 1,
    SECANT_STEPS = 8,
    PROJECTIONS = 12,
    KICKS = 6,
    SPARE_ROUNDS = 8,
    MOST_LISTED = 2000000,
    WORK_OF_FINDING = 20000, /* random places, times the dimensions squared */
    LEAST_RANDOM_PLACES = 10,
};
static const double PROBE_SHARE = 1e-3;
static const double UNDEFINED_BREACH = 1e100;

RuleBook rules_new(Problem *problem, uint64_t seed)
{
    RuleBook book = {.problem = problem, .random = stream_seeded(seed, 0, RULES_KEY)};
    book.values = ARENA_NEW(&book.arena, double, problem->space.count);
    book.slopes = ARENA_NEW(&book.arena, double, problem->space.count);
    book.kept = ARENA_NEW(&book.arena, double, problem->space.count);
    book.figures = ARENA_NEW(&book.arena, double, 1 + problem->rule_count);
    return book;
}

void rules_free(RuleBook *book)
{
    arena_free(&book->arena);
}

const double *rules_work_out(RuleBook *book, const double *place)
{
    Problem *problem = book->problem;
    space_values(&problem->space, place, book->values);
    problem->work_out(problem, book->values, book->figures);
    return book->figures;
}

typedef struct {
    double total; /* 0 if all hold */
    size_t worst;
    double gap; /* of the worst */
} Breach;

static Breach breach_at(RuleBook *book, const double *place)
{
    const double *gaps = rules_work_out(book, place) + 1;
    Breach breach = {0};
    double most = 0;
    for (size_t i = 0; i < book->problem->rule_count; i++) {
        double excess = problem_excess(book->problem->rules[i], gaps[i], 0);
        excess = isnan(gaps[i]) ? UNDEFINED_BREACH : fmin(fmax(excess, 0), UNDEFINED_BREACH);
        breach.total += excess;
        if (excess > most) {
            most = excess;
            breach.worst = i;
            breach.gap = gaps[i];
        }
    }
    return breach;
}

bool rules_hold(RuleBook *book, const double *place)
{
    return !book->problem->rule_count || breach_at(book, place).total == 0;
}

/* A coordinate a little way off. */
static double nudged(const Dimension *dimension, double coordinate)
{
    double step = dimension->values ? 1 : PROBE_SHARE * space_width(dimension);
    return space_snap(dimension, coordinate + (coordinate + step > dimension->high ? -step : step),
                      0);
}

typedef struct {
    size_t dimension;
    double coordinate, total;
} Remedy;

/* Gives the gap of that rule there. */
static double try_remedy(RuleBook *book, double *place, double coordinate, size_t rule,
                         Remedy *best)
{
    double before = place[best->dimension];
    place[best->dimension] = coordinate;
    double total = breach_at(book, place).total;
    place[best->dimension] = before;
    if (total < best->total)
        *best = (Remedy){best->dimension, coordinate, total};
    return book->figures[1 + rule];
}

/* Seeks the root of the worst gap along one dimension, by secants. */
static Remedy remedy_along(RuleBook *book, double *place, size_t index, Breach breach)
{
    const Dimension *dimension = &book->problem->space.dimensions[index];
    Remedy best = {index, place[index], breach.total};
    double x = place[index], gap = breach.gap, next = nudged(dimension, x);
    for (int step = 0; step < SECANT_STEPS && next != x && best.total > 0; step++) {
        double next_gap = try_remedy(book, place, next, breach.worst, &best);
        double root = next - next_gap * (next - x) / (next_gap - gap);
        if (!isfinite(root))
            return best;
        x = next;
        gap = next_gap;
        next = space_snap(dimension, root, 0);
    }
    /* The root may lie between two allowed values, or itself be ruled out. Where a short decimal
       will do, it is preferred. */
    double finest = space_finest_step(dimension, x);
    if (!dimension->values && best.total == 0) {
        Remedy shorter = {index, best.coordinate, FLT_MIN};
        try_remedy(book, place, space_snap(dimension, best.coordinate, finest), breach.worst,
                   &shorter);
        best.coordinate = shorter.coordinate;
    }
    for (int side = -1; side <= 1 && best.total > 0; side += 2)
        try_remedy(book, place, space_snap(dimension, x + side * finest, finest), breach.worst,
                   &best);
    return best;
}

static void kick(RuleBook *book, double *place, size_t held, int strength)
{
    const Space *space = &book->problem->space;
    size_t index = stream_bits(&book->random) % space->count;
    index = index == held ? (index + 1) % space->count : index;
    const Dimension *dimension = &space->dimensions[index];
    double step = dimension->values ? 1 : space_width(dimension) / (2 * KICKS);
    double change = step * ceil(strength * stream_uniform(&book->random));
    change = stream_bits(&book->random) % 2 ? change : -change;
    if (index != held)
        place[index] = space_snap(dimension, place[index] + change, step);
}

bool rules_mend(RuleBook *book, double *place, size_t held, size_t first)
{
    if (!book->problem->rule_count)
        return true;
    size_t count = book->problem->space.count, kicked = held;
    int kicks = 0;
    for (size_t round = 0; round < count + SPARE_ROUNDS; round++) {
        Breach breach = breach_at(book, place);
        if (breach.total == 0)
            return true;
        Remedy best = {.total = breach.total};
        for (size_t turn = 0; turn < count && best.total > 0; turn++) {
            size_t index = (first + turn) % count;
            if (index == held || index == kicked)
                continue;
            Remedy remedy = remedy_along(book, place, index, breach);
            best = remedy.total < best.total ? remedy : best;
        }
        kicked = held;
        if (best.total < breach.total) {
            place[best.dimension] = best.coordinate;
            continue;
        }
        /* No one coordinate helps, as with 2*A+3*B=20 when it is off by 1. */
        if (++kicks > KICKS)
            return false;
        memcpy(book->kept, place, count * sizeof *place);
        kick(book, place, held, kicks);
        for (size_t i = 0; i < count; i++)
            kicked = place[i] != book->kept[i] ? i : kicked;
    }
    return rules_hold(book, place);
}

/* One step of Newton's method on the worst gap, in which each coordinate moves in proportion to
   the room that it has. */
static void approach(RuleBook *book, double *place, Breach breach)
{
    const Space *space = &book->problem->space;
    double effect = 0;
    for (size_t i = 0; i < space->count; i++) {
        const Dimension *dimension = &space->dimensions[i];
        double before = place[i];
        place[i] = nudged(dimension, before);
        double slope =
            (rules_work_out(book, place)[1 + breach.worst] - breach.gap) / (place[i] - before);
        place[i] = before;
        bool counts = isfinite(slope) && slope != 0;
        double bound = slope * breach.gap > 0 ? dimension->low : dimension->high;
        book->slopes[i] = counts ? bound - before : 0;
        effect += counts ? slope * book->slopes[i] : 0;
    }
    double share = effect == 0 ? 0 : fmin(-breach.gap / effect, 1);
    for (size_t i = 0; i < space->count; i++) {
        const Dimension *dimension = &space->dimensions[i];
        double dither = dimension->values ? stream_uniform(&book->random) - 0.5 : 0;
        if (book->slopes[i] != 0)
            place[i] = space_snap(dimension, place[i] + share * book->slopes[i] + dither,
                                  PROBE_SHARE * space_width(dimension));
    }
}

bool rules_project(RuleBook *book, double *place)
{
    const Problem *problem = book->problem;
    size_t steps = problem->rule_count < PROJECTIONS ? problem->rule_count + 1 : PROJECTIONS;
    for (size_t step = 0; problem->rule_count && step < steps; step++) {
        Breach breach = breach_at(book, place);
        if (breach.total == 0)
            return true;
        approach(book, place, breach);
    }
    size_t count = problem->space.count;
    return rules_mend(book, place, count, stream_bits(&book->random) % count);
}

RuleVerdict rules_find_any(RuleBook *book, double *place)
{
    const Space *space = &book->problem->space;
    size_t tries = LEAST_RANDOM_PLACES + WORK_OF_FINDING / (space->count * space->count);
    for (size_t attempt = 0; attempt < tries; attempt++) {
        for (size_t i = 0; i < space->count; i++)
            place[i] = space_at_share(&space->dimensions[i], stream_uniform(&book->random));
        if (rules_project(book, place))
            return RULES_MET;
    }
    if (space_size(space) > MOST_LISTED)
        return RULES_NOT_FOUND_MET;
    memset(place, 0, space->count * sizeof *place);
    do {
        if (rules_hold(book, place))
            return RULES_MET;
    } while (space_next(space, place));
    return RULES_NEVER_MET;
}
