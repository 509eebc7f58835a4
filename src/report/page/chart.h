/* Charts, whatever the format. What is not finite is left out, and breaks a line. */
#ifndef SRC_REPORT_PAGE_CHART_H
#define SRC_REPORT_PAGE_CHART_H

#include "src/report/axis.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    CHART_LINE,          /* intervals make a band */
    CHART_STEPS,         /* level from each `x` to its `x_end`; intervals make a band */
    CHART_POINTS,        /* intervals are whiskers */
    CHART_JOINED_POINTS, /* the same, with a line through them */
    CHART_BARS,          /* up from 0, from each `x` to its `x_end` */
    CHART_GUIDE,         /* a faint line to judge the others by, such as a target */
} ChartMark;

typedef struct {
    double x, y;
    double x_end;      /* of a step or a bar */
    double low, high;  /* an interval, if `low` is less than `high` */
    const char *label; /* shown with its figures under the pointer; or NULL */
} ChartPoint;

typedef struct {
    const char *name; /* for the legend, or NULL */
    ChartMark mark;
    const ChartPoint *points; /* by x */
    size_t count;
} ChartSeries;

/* Makes x a time, and its ticks times of the day or week. */
typedef struct {
    double day;   /* its length in the units of x; 0 for an axis of plain numbers */
    double start; /* how long after Monday at midnight x is 0, in the same units */
} ChartClock;

/* So many can be told apart. */
enum { CHART_MOST_SERIES = 8 };

/* Only the title and the series are needed. */
typedef struct {
    const char *title, *x_title, *y_title;
    const char *unit;          /* after each figure of y, such as `%` */
    const ChartSeries *series; /* the later are drawn over the earlier */
    size_t series_count;
    ChartClock clock;
    double transient; /* if above 0, where statistics start */
} Chart;

typedef struct {
    const char *label;
    double value;
    double low, high; /* an interval, if `low` is less than `high` */
    bool is_faint;
} ChartRow;

/* Named figures, one below another, on one scale that takes in 0. */
typedef struct {
    const char *title;
    const char *x_title, *unit; /* either may be NULL */
    const ChartRow *rows;
    size_t count;
    double whole;  /* unless 0, the scale reaches this too */
    bool has_bars; /* from 0; else dots, against a line at 0 */
} RowChart;

/* The rest is for those who draw. */

/* The least and the greatest of the finite values that it has taken. */
typedef struct {
    double low, high;
} ValueRange;

ValueRange chart_range_empty(void);
void chart_range_take(ValueRange *range, double value);

typedef struct {
    Axis x, y; /* x counts from Monday at midnight if it has a clock */
    ChartClock clock;
} ChartFrame;

/* With at most so many steps on each axis. */
ChartFrame chart_frame(const Chart *chart, int x_steps, int y_steps);
/* From 0 at the left to 1 at the right. */
double chart_x_fraction(const ChartFrame *frame, double x);
TickLabel chart_x_label(const ChartFrame *frame, int tick);
Axis chart_row_axis(const RowChart *chart, int steps);

static inline bool chart_has_interval(const ChartPoint *point)
{
    return point->low < point->high;
}

#endif
