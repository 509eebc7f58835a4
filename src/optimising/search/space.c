#include "src/optimising/search/space.h"

#include <math.h>

/* Real steps stop at this share of the value, or of a small part of the range if that is more. */
static const double FINEST_SHARE = 1e-4, SMALL_PART = 1e-2;
static const double GRAINS_IN_STEP = 20, ROUND_STEPS_IN_RANGE = 20;

double space_value(const Dimension *dimension, double coordinate)
{
    return dimension->values ? dimension->values[(size_t)coordinate] : coordinate;
}

void space_values(const Space *space, const double *place, double *values)
{
    for (size_t i = 0; i < space->count; i++)
        values[i] = space_value(&space->dimensions[i], place[i]);
}

double space_coordinate(const Dimension *dimension, double value)
{
    if (!dimension->values)
        return space_snap(dimension, value, 0);
    const double *values = dimension->values;
    size_t at = 0;
    while ((double)at < dimension->high && values[at + 1] <= value)
        at++;
    bool next_is_nearer =
        (double)at < dimension->high && values[at + 1] - value < value - values[at];
    return (double)(at + next_is_nearer);
}

double space_at_share(const Dimension *dimension, double share)
{
    double width = space_width(dimension);
    if (dimension->values)
        return fmin(floor(share * (width + 1)), width);
    return space_snap(dimension, dimension->low + share * width, width * SMALL_PART);
}

double space_snap(const Dimension *dimension, double coordinate, double step)
{
    if (dimension->values) {
        coordinate = round(coordinate);
    } else if (step > 0) {
        double power = floor(log10(step / GRAINS_IN_STEP)), scale = pow(10, fabs(power));
        double rounded =
            power < 0 ? round(coordinate * scale) / scale : round(coordinate / scale) * scale;
        bool is_inside = dimension->low < coordinate && coordinate < dimension->high;
        coordinate = is_inside && isfinite(rounded) ? rounded : coordinate;
    }
    /* Adding zero drops the sign of -0, so that equal places have equal bytes. */
    return fmax(fmin(coordinate, dimension->high), dimension->low) + 0.0;
}

double space_finest_step(const Dimension *dimension, double coordinate)
{
    if (dimension->values)
        return 1;
    double width = space_width(dimension);
    return FINEST_SHARE * fmax(fmin(fabs(coordinate), width), SMALL_PART * width);
}

double space_round_step(const Dimension *dimension, double coordinate)
{
    if (dimension->values)
        return 1;
    double width = space_width(dimension);
    double step =
        fmin(width, fmax(2 * fabs(coordinate), SMALL_PART * width)) / ROUND_STEPS_IN_RANGE;
    double power = pow(10, floor(log10(step)));
    return power * (step >= 5 * power ? 5 : step >= 2 * power ? 2 : 1);
}

double space_size(const Space *space)
{
    double size = 1;
    for (size_t i = 0; i < space->count; i++)
        size *= space->dimensions[i].values ? space->dimensions[i].high + 1 : INFINITY;
    return size;
}

bool space_is_real(const Space *space)
{
    for (size_t i = 0; i < space->count; i++)
        if (!space->dimensions[i].values)
            return true;
    return false;
}

bool space_next(const Space *space, double *place)
{
    for (size_t i = space->count; i-- > 0;) {
        if (++place[i] <= space->dimensions[i].high)
            return true;
        place[i] = 0;
    }
    return false;
}

double space_distance(const Space *space, const double *one, const double *other)
{
    double distance = 0;
    for (size_t i = 0; i < space->count; i++) {
        double apart = fabs(one[i] - other[i]), width = space_width(&space->dimensions[i]);
        if (apart > distance * width)
            distance = apart / width;
    }
    return distance;
}
