/* Values in rising order, each with how many times it counts. */
#ifndef SRC_FITTING_POINTS_H
#define SRC_FITTING_POINTS_H

#include "lang/base/vector.h"

typedef struct {
    double value, weight;
} FitPoint;

typedef VECTOR(FitPoint) PointList;

/* Some points of a list, measured from an origin and in a unit. */
typedef struct {
    const FitPoint *items;
    size_t count;
    double origin, unit;
} Points;

typedef struct {
    double mean, sd;
} MeanSd;

static inline Points points_of(const PointList *list)
{
    return (Points){list->items, list->count, 0, 1};
}

static inline Points points_from(Points points, double origin, double unit)
{
    return (Points){points.items, points.count, origin, unit};
}

static inline double points_value(Points points, size_t index)
{
    return (points.items[index].value - points.origin) / points.unit;
}

static inline double points_least(Points points)
{
    return points_value(points, 0);
}

static inline double points_greatest(Points points)
{
    return points_value(points, points.count - 1);
}

/* Puts the list in order, and makes one point of those that are equal. */
void points_sort(PointList *list);
/* How many points are at or below a value. */
size_t points_up_to(Points points, double value);
double points_weight(Points points);
/* The sd divides by the whole weight. Neither overflows. */
MeanSd points_mean_sd(Points points);
/* A few hundred points, and two for each `heaviest` of weight, over which a smooth function has
   nearly the same sum. Those near either end stay as they are. */
PointList points_condensed(Points points, double heaviest);

#endif
