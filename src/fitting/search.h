/* Roots and maxima, by GSL. Each search ends after a bounded number of steps. */
#ifndef SRC_FITTING_SEARCH_H
#define SRC_FITTING_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

enum { SEARCH_MAX_VARIABLES = 4 };

typedef double SearchCurve(double x, void *context);

/* The curve must change its sign between the two. */
double search_root(SearchCurve *curve, void *context, double low, double high);
/* The highest of the curve's peaks that lie strictly between the two; false if it has none. */
bool search_peak(SearchCurve *curve, void *context, double low, double high, double *peak);

typedef enum {
    SEARCH_FREE,     /* any number, in steps that are measured by `high - low` */
    SEARCH_POSITIVE, /* any number above 0 */
    SEARCH_FROM,     /* `low` or more */
    SEARCH_BETWEEN,  /* from `low` to `high`, which may be the same */
} SearchKind;

typedef struct {
    SearchKind kind;
    double low, high;
} SearchRange;

/* Gives -INFINITY or NaN where the values are out of the question. */
typedef double SearchSurface(const double *values, void *context);

/* Moves the values uphill to a maximum, and gives its height. */
double search_maximum(SearchSurface *surface, void *context, const SearchRange *ranges,
                      double *values, size_t count);

#endif
