#include "src/fitting/points.h"

#include <math.h>

/* A bunch weighs at most this share of all that lies between it and the nearer end. */
static const double BUNCH_SHARE = 0.1;

static int compare_points(const void *left, const void *right)
{
    double a = ((const FitPoint *)left)->value, b = ((const FitPoint *)right)->value;
    return (a > b) - (a < b);
}

void points_sort(PointList *list)
{
    if (!list->count)
        return;
    size_t ordered = 1;
    while (ordered < list->count && list->items[ordered - 1].value <= list->items[ordered].value)
        ordered++;
    if (ordered < list->count)
        qsort(list->items, list->count, sizeof *list->items, compare_points);
    size_t last = 0;
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i].value == list->items[last].value)
            list->items[last].weight += list->items[i].weight;
        else
            list->items[++last] = list->items[i];
    list->count = last + 1;
}

size_t points_up_to(Points points, double value)
{
    size_t low = 0, high = points.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (points_value(points, middle) <= value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double points_weight(Points points)
{
    double weight = 0;
    for (size_t i = 0; i < points.count; i++)
        weight += points.items[i].weight;
    return weight;
}

/* The mean of a power of the points' values. */
static double moment(Points points, int power)
{
    double sum = 0;
    for (size_t i = 0; i < points.count; i++) {
        /* Halves, since the difference of two finite numbers may overflow. */
        double value = 2 * ((points.items[i].value / 2 - points.origin / 2) / points.unit);
        double term = points.items[i].weight;
        for (int factor = 0; factor < power; factor++)
            term *= value;
        sum += term;
    }
    return sum / points_weight(points);
}

MeanSd points_mean_sd(Points points)
{
    double first = points.items[0].value, last = points.items[points.count - 1].value;
    /* A power of two scales with no error. */
    double unit = ldexp(0.5, ilogb(fmax(fmax(fabs(first), fabs(last)), 1e-300)));
    double mean = unit * moment(points_from(points, points.origin, unit), 1);
    double sd = unit * sqrt(moment(points_from(points, points.origin + mean, unit), 2));
    return (MeanSd){mean / points.unit, points.count > 1 ? sd / points.unit : 0};
}

/* Gauss's rule: two points with the bunch's weight, mean, variance and skewness. */
static void add_bunch(PointList *list, Points bunch)
{
    MeanSd found = points_mean_sd(bunch);
    if (bunch.count <= 2 || !(found.sd > 0)) {
        for (size_t i = 0; i < bunch.count; i++)
            VECTOR_PUSH(list, bunch.items[i]);
        return;
    }
    double lean = moment(points_from(bunch, found.mean, found.sd), 3) / 2;
    double reach = hypot(1, lean), weight = points_weight(bunch);
    for (int side = -1; side <= 1; side += 2) {
        double value = found.mean + found.sd * (lean + side * reach);
        VECTOR_PUSH(list, (FitPoint){fmin(fmax(value, points_least(bunch)), points_greatest(bunch)),
                                     weight * (1 - side * lean / reach) / 2});
    }
}

PointList points_condensed(Points points, double heaviest)
{
    PointList list = {0};
    double total = points_weight(points), before = 0;
    for (size_t first = 0, end; first < points.count; first = end) {
        double weight = points.items[first].weight;
        for (end = first + 1; end < points.count; end++) {
            double more = weight + points.items[end].weight;
            if (more > heaviest || more > BUNCH_SHARE * fmin(before, total - before - more))
                break;
            weight = more;
        }
        add_bunch(&list, (Points){points.items + first, end - first, 0, 1});
        before += weight;
    }
    return list;
}
