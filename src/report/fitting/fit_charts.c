#include "src/report/fitting/fit_charts.h"

#include "src/fitting/families/family.h"

#include <math.h>

enum { FINE_STEPS = 240, COARSE_STEPS = 50, MOST_COUNTS_MARKED = 40 };

/* A density that soars at its start is drawn only up to this many times the highest bar. */
static const double HIGHEST_CURVE = 1.5;

/* Half a rounding step below 0 would give the axis a whole tick there. */
static double left_edge(const Outline *outline)
{
    return outline->start < 0 && -outline->start < outline->width / 3 ? 0 : outline->start;
}

static ChartSeries curve_of(Arena *arena, const Outline *outline, const Fitted *fitted, double top,
                            size_t steps)
{
    double start = left_edge(outline);
    double span = outline->start + outline->width * (double)outline->densities.count - start;
    bool is_count = family_for(fitted)->support == SUPPORT_COUNTS;
    double step = is_count ? ceil(span / (double)steps) : span / (double)steps;
    ChartPoint *points = ARENA_NEW(arena, ChartPoint, steps + 1);
    size_t count = 0;
    for (double x = is_count ? fmax(ceil(start), 0) : start; count <= steps && x <= start + span;
         x += step) {
        double density = fitted_density(fitted, x);
        points[count++] = (ChartPoint){.x = x, .y = density <= HIGHEST_CURVE * top ? density : NAN};
    }
    return (ChartSeries){arena_format(arena, "%s", fitted_text(fitted).text),
                         is_count && count <= MOST_COUNTS_MARKED ? CHART_JOINED_POINTS : CHART_LINE,
                         points, count};
}

Chart fit_chart_of_density(Arena *arena, const Outline *outline, const Fitted *fitted, bool is_fine)
{
    size_t count = outline->densities.count;
    if (!count)
        return (Chart){0};
    ChartPoint *bars = ARENA_NEW(arena, ChartPoint, count);
    double top = 0;
    for (size_t i = 0; i < count; i++) {
        double x = outline->start + outline->width * (double)i;
        bars[i] = (ChartPoint){.x = i ? x : left_edge(outline),
                               .x_end = x + outline->width,
                               .y = outline->densities.items[i]};
        top = fmax(top, bars[i].y);
    }
    ChartSeries *series = ARENA_NEW(arena, ChartSeries, 2);
    series[0] = (ChartSeries){"data", CHART_BARS, bars, count};
    if (fitted)
        series[1] = curve_of(arena, outline, fitted, top, is_fine ? FINE_STEPS : COARSE_STEPS);
    const char *title = fitted ? "Histogram and fitted density" : "Histogram";
    if (outline->share_outside > 1e-9)
        title = arena_format(arena, "%s (%.2g%% lies further out)", title,
                             100 * outline->share_outside);
    return (Chart){.title = title,
                   .x_title = "value",

                   .series = series,
                   .series_count = fitted ? 2 : 1};
}

Chart fit_chart_of_quantiles(Arena *arena, const Outline *outline, const Fitted *fitted)
{
    size_t count = outline->quantiles.count;
    if (!count || !fitted)
        return (Chart){0};
    ChartPoint *points = ARENA_NEW(arena, ChartPoint, count),
               *line = ARENA_NEW(arena, ChartPoint, 2);
    for (size_t i = 0; i < count; i++) {
        OutlineQuantile quantile = outline->quantiles.items[i];
        points[i] = (ChartPoint){.x = fitted_quantile(fitted, quantile.share), .y = quantile.value};
    }
    line[0] = (ChartPoint){.x = points[0].x, .y = points[0].x};
    line[1] = (ChartPoint){.x = points[count - 1].x, .y = points[count - 1].x};
    ChartSeries *series = ARENA_NEW(arena, ChartSeries, 2);
    series[0] = (ChartSeries){"a perfect fit", CHART_GUIDE, line, 2};
    series[1] = (ChartSeries){"data", CHART_POINTS, points, count};
    return (Chart){.title = "Q-Q plot",
                   .x_title = arena_format(arena, "%s", fitted_text(fitted).text),
                   .y_title = "data",
                   .series = series,
                   .series_count = 2};
}

Chart fit_chart_of_rates(Arena *arena, const ColumnArrivals *arrivals, ClockUnit unit)
{
    const Arrivals *rates = &arrivals->rates;
    ChartPoint *points = ARENA_NEW(arena, ChartPoint, rates->period_count);
    for (size_t i = 0; i < rates->period_count; i++)
        points[i] = (ChartPoint){.x = rates->every * (double)i,
                                 .x_end = rates->every * (double)(i + 1),
                                 .y = rates->periods[i].rate,
                                 .low = rates->periods[i].low,
                                 .high = rates->periods[i].high};
    ChartSeries *series = ARENA_NEW(arena, ChartSeries, 1);
    *series = (ChartSeries){NULL, CHART_STEPS, points, rates->period_count};
    return (Chart){
        .title = "Rate of arrivals, with its 95% interval",
        .x_title = arrivals->has_clock ? NULL : clock_unit_name(unit),
        .series = series,
        .series_count = 1,
        .clock.day = arrivals->has_clock ? SECONDS_IN_DAY / clock_unit_seconds(unit) : 0,
    };
}
