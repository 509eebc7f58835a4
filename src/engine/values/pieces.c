#include "src/engine/values/pieces.h"

#include "lang/model/arithmetic.h"

#include <float.h>

static void note(Run *run, Piece piece)
{
    Pieces *pieces = run->pieces;
    if (pieces->count == pieces->capacity) {
        size_t bytes = (size_t)pieces->capacity * sizeof piece;
        pieces->capacity = 2 * pieces->capacity + 1;
        pieces->items = region_grow(&run->host.region, pieces->items, bytes,
                                    (size_t)pieces->capacity * sizeof piece);
    }
    /* One that is infinite, or too large to have pieces, never leaves its own. */
    if (!isfinite(piece.argument) || piece_overshoot(&piece) > 0)
        piece = (Piece){piece.at, piece.choice, -INFINITY, INFINITY, 0, 0};
    pieces->items[pieces->count++] = piece;
}

/* Gives the choice that is in force. */
static double follow(Run *run, Piece present)
{
    Pieces *pieces = run->pieces;
    if (pieces->mode == PIECES_NOTED) {
        note(run, present);
        return present.choice;
    }
    if (pieces->next == pieces->end || pieces->items[pieces->next].at != present.at)
        return present.choice;
    Piece *noted = &pieces->items[pieces->next++];
    if (isfinite(present.argument)) {
        noted->argument = present.argument;
        noted->scale = present.scale;
    }
    return pieces->mode == PIECES_KEPT ? noted->choice : present.choice;
}

static bool is_below(Run *run, const Instruction *at, double one, double other, bool or_equal)
{
    bool holds = or_equal ? one <= other : one < other;
    Piece piece = {at, holds, -INFINITY, INFINITY, one - other, fabs(one) + fabs(other)};
    if (holds)
        piece.high = or_equal ? 0 : -DBL_TRUE_MIN;
    else
        piece.low = or_equal ? DBL_TRUE_MIN : 0;
    return follow(run, piece) != 0;
}

bool pieces_compare(Run *run, const Instruction *at)
{
    return is_below(run, at, run->cells[at->b], run->cells[at->c], at->mode);
}

/* A whole number stands for those from `inward` nearer to 0, up to one further out than that. */
static double whole(Run *run, const Instruction *at, double x, double inward)
{
    double number = inward > 0 ? round(x) : trunc(x), outward = 1 - inward;
    double low = number > 0 ? number - inward : nextafter(number - outward, INFINITY);
    double high = number < 0 ? number + inward : nextafter(number + outward, -INFINITY);
    return follow(run, (Piece){at, number, low, high, x, fabs(x)});
}

static double magnitude(Run *run, const Instruction *at, double x)
{
    return is_below(run, at, x, 0, false) ? -x : x;
}

double pieces_math(Run *run, const Instruction *at)
{
    double x = run->cells[at->b], y = run->cells[at->c];
    MathFunction function = (MathFunction)at->d;
    if (function == MATH_MIN || function == MATH_MAX)
        return is_below(run, at, x, y, false) == (function == MATH_MIN) ? x : y;
    if (function == MATH_INT || function == MATH_NINT)
        return whole(run, at, x, function == MATH_NINT ? 0.5 : 0);
    if (function == MATH_ABS)
        return magnitude(run, at, x);
    if (function == MATH_SIGNUM)
        return is_below(run, at, x, 0, false) ? -1 : is_below(run, at, 0, x, false);
    if (function != MATH_WITH_SIGN)
        return arithmetic_apply(function, x, y);
    double size = magnitude(run, at, x);
    return is_below(run, at, y, 0, false) ? -size : size;
}

double pieces_mod(Run *run, const Instruction *at)
{
    double x = run->cells[at->b], y = run->cells[at->c];
    return y == 0 || isinf(y) ? math_mod(x, y) : x - y * whole(run, at, x / y, 0);
}

int32_t pieces_segment(Run *run, const Instruction *at, const Table *table, int32_t segment)
{
    double x = run->cells[at->c];
    double low = segment < 0 ? -INFINITY : table->x[segment];
    double high = segment + 1 < table->count ? table->x[segment + 1] : INFINITY;
    return (int32_t)follow(run, (Piece){at, segment, low, high, x, fabs(x)});
}
