/* A figure for each pair of two scalars' values, shown by shades. */
#ifndef SRC_REPORT_PAGE_HEAT_MAP_H
#define SRC_REPORT_PAGE_HEAT_MAP_H

#include "src/report/page/chart.h"

typedef struct {
    const char *title;
    const double *values; /* ascending */
    size_t count;
} HeatSide;

typedef struct {
    const char *title, *unit;
    HeatSide x, y;
    const double *cells; /* a row for each y; some may not be finite, but not all */
} HeatMap;

enum { HEAT_SHADES = 8 };

/* Each shade takes about as many cells, so that a few huge figures do not flatten the rest. */
typedef struct {
    ValueRange shades[HEAT_SHADES]; /* ascending */
    int count;
} HeatScale;

HeatScale heat_scale(const HeatMap *map);
/* Of a finite figure of that map. */
int heat_shade(const HeatScale *scale, double value);

typedef struct {
    char text[64];
} HeatLabel;

/* `0.12 to 0.5`. */
HeatLabel heat_label(const HeatMap *map, const HeatScale *scale, int shade);
/* Every how-manyth value to show, so that there are at most so many. */
size_t heat_stride(const HeatSide *side, size_t most);

#endif
