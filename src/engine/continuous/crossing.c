#include "src/engine/continuous/crossing.h"

#include <float.h>

enum { MOST_HALVINGS = 40, MOST_TRIES = 200, MOST_LOOKS = 20000 };

/* Shares of a piece's scale: what is only rounding, and what is too little to be a movement. */
static const double ROUNDING = 8 * DBL_EPSILON, TRIFLE = 1e-12;

typedef struct {
    Foresight foresight;
    const Followed *followed;
    CrossingSearch search;
    Piece *pieces;
    double *samples; /* for each piece, at each of a curve's points */
    double start;
    double inside; /* the latest time known to be before the crossing */
    int looks_left;
    Crossing found;
} Finder;

/* Of the piece that is furthest gone. */
typedef struct {
    double overshoot, scale;
} Position;

static Position look_at(Run *run, const Finder *finder, double time)
{
    run->now = time;
    following_value(run, finder->followed);
    Position furthest = {-INFINITY, 0};
    for (int32_t i = 0; i < finder->followed->piece_count; i++)
        if (piece_overshoot(&finder->pieces[i]) > furthest.overshoot)
            furthest = (Position){piece_overshoot(&finder->pieces[i]), finder->pieces[i].scale};
    return furthest;
}

static bool is_just_across(Position position)
{
    return position.overshoot > 0 && position.overshoot <= ROUNDING * position.scale;
}

/* By false position, with halving whenever that is slow. `high` is across, and `low` is not. */
static double close_in(Run *run, const Finder *finder, double low, double high, Position across)
{
    double known = finder->search.known;
    if (known > low && known <= high && look_at(run, finder, known).overshoot > 0 &&
        look_at(run, finder, known - 1e-9 * known).overshoot <= 0)
        return known;
    double before = look_at(run, finder, low).overshoot, after = across.overshoot, aim = 0;
    int streak = 0;
    for (int i = 0; i < MOST_TRIES && !is_just_across(across) && nextafter(low, high) < high; i++) {
        double share = abs(streak) > 3 ? 0.5 : (aim - before) / (after - before);
        double time = low + (high - low) * share;
        time = fmin(fmax(time, nextafter(low, high)), nextafter(high, low));
        Position position = look_at(run, finder, time);
        if (position.overshoot > 0) {
            before /= streak > 0 ? 2 : 1;
            streak = streak > 0 ? streak + 1 : 1;
            after = position.overshoot;
            across = position;
            high = time;
        } else {
            after /= streak < 0 ? 2 : 1;
            streak = streak < 0 ? streak - 1 : -1;
            before = position.overshoot;
            aim = DBL_EPSILON * position.scale;
            low = time;
        }
    }
    return high;
}

static void settle_on(Run *run, Finder *finder, double high, Position across)
{
    double time = close_in(run, finder, finder->inside, high, across);
    double decimal = time_within(run->grid, time, 0x1p-47 * time);
    if (decimal != time && decimal > finder->start && decimal <= finder->search.end &&
        look_at(run, finder, decimal).overshoot > 0)
        time = decimal;
    finder->found.time = time;
    if (time - finder->start < 1e-3 * time) {
        Position midway = look_at(run, finder, (finder->start + time) / 2);
        finder->found.is_brief = midway.overshoot >= -TRIFLE * midway.scale;
    }
}

/* Whether its values at the two ends tell all about each piece. */
static bool is_plain_between(Run *run, Finder *finder, double from, double to)
{
    int32_t count = finder->followed->piece_count;
    for (int point = 0; point < CURVE_POINTS; point++) {
        look_at(run, finder, point < CURVE_DEGREE ? from + (to - from) * CURVE_SHARES[point] : to);
        for (int32_t i = 0; i < count; i++)
            finder->samples[i * CURVE_POINTS + point] = finder->pieces[i].argument;
    }
    for (int32_t i = 0; i < count; i++) {
        const Piece *piece = &finder->pieces[i];
        Curve curve;
        curve_fit(&curve, from, to - from, &finder->samples[i * CURVE_POINTS]);
        double middle = curve.first + curve.terms[0], reach = curve_reach(&curve);
        double margin = fmin(middle - piece->low, piece->high - middle);
        bool fits = curve_error(&curve) <= 1e-4 * reach;
        if (reach > ROUNDING * piece->scale && margin <= reach * (fits ? 1.01 : 100) &&
            !(fits && curve_is_monotone(&curve)))
            return false;
    }
    return true;
}

/* Gives whether it has found one. */
static bool search_between(Run *run, Finder *finder, double from, double to, int halvings)
{
    double middle = from + (to - from) / 2;
    if (!is_plain_between(run, finder, from, to) && halvings < MOST_HALVINGS &&
        to - from > 1024 * DBL_EPSILON * to && finder->looks_left-- > 0)
        return search_between(run, finder, from, middle, halvings + 1) ||
               search_between(run, finder, middle, to, halvings + 1);
    Position position = look_at(run, finder, to);
    /* Just after a crossing, rounding could pass for the next. */
    if (position.overshoot <= 0)
        finder->inside = to;
    else if (to == finder->search.end || !is_just_across(position))
        settle_on(run, finder, to, position);
    return finder->found.time < INFINITY;
}

static void search_curves(Run *run, Foresight *foresight)
{
    Finder *finder = (Finder *)foresight;
    search_between(run, finder, finder->start, finder->search.end, 0);
}

/* How long the first piece takes to reach its edge. The further apart the two looks, the better. */
static double time_to_edge(Run *run, Finder *finder)
{
    int32_t count = finder->followed->piece_count;
    for (int32_t i = 0; i < count; i++)
        finder->samples[i] = finder->pieces[i].argument;
    double far = fmin(finder->search.end, 0x1p30 * (finder->start + 1)), least = INFINITY;
    look_at(run, finder, far);
    for (int32_t i = 0; i < count; i++) {
        const Piece *piece = &finder->pieces[i];
        double change = piece->argument - finder->samples[i];
        double room = (change > 0 ? piece->high : piece->low) - finder->samples[i];
        if (fabs(change) > ROUNDING * piece->scale && room / change < least)
            least = room / change;
    }
    return least * (far - finder->start);
}

static void search_lines(Run *run, Foresight *foresight)
{
    Finder *finder = (Finder *)foresight;
    double time = finder->start + time_to_edge(run, finder), end = finder->search.end;
    if (isinf(time))
        return;
    double step = DBL_EPSILON * time + DBL_MIN;
    for (int i = 0; i < MOST_TRIES && finder->inside < end; i++) {
        time = fmin(fmax(time, nextafter(finder->inside, end)), end);
        Position position = look_at(run, finder, time);
        if (position.overshoot > 0) {
            settle_on(run, finder, time, position);
            return;
        }
        finder->inside = time;
        time += step;
        step *= 0x1p8;
    }
}

Crossing crossing_find(Run *run, const Followed *followed, CrossingSearch search)
{
    if (!followed->piece_count || search.end <= run->now)
        return (Crossing){INFINITY, false};
    size_t bytes = (size_t)followed->piece_count * CURVE_POINTS * sizeof(double);
    Finder finder = {.foresight.look = search.is_straight ? search_lines : search_curves,
                     .followed = followed,
                     .search = search,
                     .pieces = run->noted_pieces->items + followed->first_piece,
                     .samples = region_take(&run->host.region, bytes),
                     .start = run->now,
                     .inside = run->now,
                     .looks_left = MOST_LOOKS,
                     .found.time = INFINITY};
    /* It halves its way towards an error, unless a crossing comes first. */
    while (!following_look_ahead(run, &finder.foresight)) {
        double end = fmin(finder.search.end, DBL_MAX), middle = run->now + (end - run->now) / 2;
        if (middle <= run->now || middle >= end) {
            finder.found.time = end;
            break;
        }
        finder.foresight.look = search_curves;
        finder.search.end = middle;
        finder.inside = run->now;
    }
    if (finder.search.end < search.end)
        finder.found.time = fmin(finder.found.time, finder.search.end);
    region_give(&run->host.region, finder.samples, bytes);
    return finder.found;
}
