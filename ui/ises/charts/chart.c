#include "ui/ises/charts/chart.h"

#include "src/report/page/digits.h"
#include "ui/ises/charts/axes.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>

enum { COLUMNS_PER_TICK = 7, MOST_TIME_STEPS = 12 };

static const Style VALUE_STYLE = STYLE_BLUE, MEAN_STYLE = STYLE_ORANGE;
static const Style TRANSIENT_STYLE = STYLE_GREEN, SUGGESTION_STYLE = STYLE_MAGENTA;

/* The mean over the time that a dot covers. Single readings would be a smear in a long run. */
static double value_between(const Series *series, double from, double to)
{
    double mean = series_mean(series, from, to);
    return isnan(mean) && series->clock <= 0 ? series->present.value : mean;
}

static double mean_start(const Chart *chart, double time)
{
    return fmax(time > chart->transient ? chart->transient : 0, series_start(&chart->series));
}

typedef struct {
    double *values, *means; /* one for each column of dots up to the clock */
    int count;
    int restart; /* the first column after the transient period */
} Curves;

static Curves trace_curves(const Chart *chart, double end, int dots)
{
    const Series *series = &chart->series;
    double width = end / dots;
    Curves curves = {.count = (int)fmin(fmax(ceil(series->clock / width), 1), dots),
                     .restart = (int)fmin(chart->transient / width, dots)};
    curves.values = memory_zeroed((size_t)curves.count, sizeof(double));
    curves.means = memory_zeroed((size_t)curves.count, sizeof(double));
    for (int x = 0; x < curves.count; x++) {
        double to = fmin((x + 1) * width, series->clock);
        curves.values[x] = value_between(series, x * width, to);
        curves.means[x] = series_mean(series, mean_start(chart, to), to);
    }
    return curves;
}

static void free_curves(Curves *curves)
{
    free(curves->values);
    free(curves->means);
}

static void draw_point(Surface field, Point dot, Style style)
{
    Point at = {dot.x / DOTS_ACROSS, dot.y / DOTS_DOWN};
    const CanvasCell *cell = surface_cell(field, at.x, at.y);
    if (field.canvas->ascii) {
        draw_glyph(field, at.x, at.y, style, style == MEAN_STYLE ? '=' : '*');
        return;
    }
    /* A cell has one colour, so the dots of another curve must go. */
    if (cell && cell->style != style)
        draw_glyph(field, at.x, at.y, style, ' ');
    draw_dot(field, dot, style);
}

static void draw_segment(Surface field, Point from, Point to, Style style)
{
    int steps = abs(to.y - from.y) > to.x - from.x ? abs(to.y - from.y) : to.x - from.x;
    for (int i = 0; i <= steps; i++) {
        double share = steps ? (double)i / steps : 0;
        draw_point(field,
                   (Point){from.x + (int)lround(share * (to.x - from.x)),
                           from.y + (int)lround(share * (to.y - from.y))},
                   style);
    }
}

static void draw_curve(const Axes *axes, const double *values, int first, int end, Style style)
{
    Surface field = surface_part(axes->panel, axes->field);
    Point last = {-1, -1};
    for (int x = first; x < end; x++) {
        if (!isfinite(values[x]))
            continue;
        double depth = 1 - axis_fraction(&axes->values, values[x]);
        Point dot = {x, (int)lround(depth * (field.height * DOTS_DOWN - 1))};
        draw_segment(field, last.x < 0 ? dot : last, dot, style);
        last = dot;
    }
}

static int column_of(const Axes *axes, double time, double end)
{
    return (int)fmin(time / end * axes->field.width, axes->field.width - 1);
}

static void draw_marks(const Axes *axes, const Chart *chart, double end)
{
    Rect field = axes->field;
    if (chart->has_cursor || (chart->transient > 0 && chart->transient <= end)) {
        Rect line = {field.x + column_of(axes, chart->transient, end), field.y, 1, field.height};
        draw_fill(axes->panel, line, TRANSIENT_STYLE, chart->has_cursor ? U'┃' : U'┊');
    }
    if (chart->suggestion <= end)
        draw_glyph(axes->panel, field.x + column_of(axes, chart->suggestion, end), field.y,
                   SUGGESTION_STYLE, U'▼');
}

static void draw_legend(Surface panel, const Chart *chart)
{
    const Series *series = &chart->series;
    bool ascii = panel.canvas->ascii;
    draw_heading(panel, 0, chart->title);
    int x = text_width(chart->title) + 3;
    x = axes_draw_key(panel, x, VALUE_STYLE, ascii ? "* now" : "⠊⠢ now",
                      digits_of_result(series->present.value).text);
    double start = mean_start(chart, series->clock);
    bool is_exact = !series->is_sampled && start == 0;
    const char *const mean_names[2][2] = {{"⠒⠒ mean ≈", "⠒⠒ mean"}, {"= mean ~", "= mean"}};
    x = axes_draw_key(panel, x, MEAN_STYLE, mean_names[ascii][is_exact],
                      digits_of_result(series_mean(series, start, series->clock)).text);
    Digits suggestion = digits_of_setting(chart->suggestion);
    if (!isnan(chart->suggestion) &&
        axes_draw_key(panel, x, SUGGESTION_STYLE, "▼ warm-up", suggestion.text) == x)
        axes_draw_key(panel, x, SUGGESTION_STYLE, "▼", suggestion.text);
}

static Axes draw_axes_for(Surface panel, const Chart *chart, double end)
{
    /* The field is a little narrower than the panel, so its dots average over a little more. */
    Curves curves = trace_curves(chart, end, panel.width * DOTS_ACROSS);
    double low = INFINITY, high = -INFINITY;
    for (int x = 0; x < curves.count; x++) {
        low = fmin(low, fmin(curves.values[x], curves.means[x]));
        high = fmax(high, fmax(curves.values[x], curves.means[x]));
    }
    free_curves(&curves);
    return axes_draw(panel, low < high / 2 || low == high ? fmin(low, 0) : low,
                     low == 0 && high == 0 ? 1 : high, "");
}

TimeScale chart_draw(Surface panel, const Chart *chart)
{
    if (panel.width < 1)
        return (TimeScale){0};
    draw_legend(panel, chart);
    double latest = fmax(chart->series.clock, chart->has_cursor ? chart->transient : 0);
    Axis times = axis_covering(0, latest > 0 ? latest : 1,
                               clamp(panel.width / COLUMNS_PER_TICK, 2, MOST_TIME_STEPS));
    Axes axes = draw_axes_for(panel, chart, times.high);
    if (!axes.field.width)
        return (TimeScale){0};

    Curves curves = trace_curves(chart, times.high, axes.field.width * DOTS_ACROSS);
    int restart = clamp(curves.restart, 0, curves.count);
    draw_curve(&axes, curves.values, 0, curves.count, VALUE_STYLE);
    draw_curve(&axes, curves.means, 0, restart, MEAN_STYLE);
    draw_curve(&axes, curves.means, restart, curves.count, MEAN_STYLE);
    free_curves(&curves);

    int widest = text_width(axis_label(&times, times.steps).text);
    int stride = axes.field.width / times.steps < widest * 3 / 2 + 2 ? 2 : 1;
    for (int tick = 0; tick <= times.steps; tick += stride)
        axes_draw_bottom_tick(&axes, column_of(&axes, axis_tick(&times, tick), times.high),
                              axis_label(&times, tick).text);
    draw_marks(&axes, chart, times.high);
    Rect field = {panel.origin.x + axes.field.x, panel.origin.y + axes.field.y, axes.field.width,
                  axes.field.height};
    return (TimeScale){field, times.high};
}
