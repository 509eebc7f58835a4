#include "ui/ises/charts/time_plot.h"

#include "src/report/page/digits.h"
#include "ui/ises/charts/axes.h"
#include "ui/ises/charts/pen.h"
#include "ui/ises/charts/time_axis.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>

enum { COLUMNS_PER_TICK = 7, MOST_TIME_STEPS = 12 };

static const Style VALUE_STYLE = STYLE_BLUE, MEAN_STYLE = STYLE_MEAN;
static const Style TRANSIENT_STYLE = STYLE_GREEN, SUGGESTION_STYLE = STYLE_MAGENTA;

static double mean_start(const TimePlot *plot, double time)
{
    return fmax(time > plot->transient ? plot->transient : 0, series_start(&plot->series));
}

typedef struct {
    ReadingRange *values, *means; /* one for each column of dots up to the clock */
    int count;
    int restart; /* the first column after the transient period */
} Curves;

static Curves trace_curves(const TimePlot *plot, double end, int dots)
{
    const Series *series = &plot->series;
    double width = end / dots;
    Curves curves = {.count = (int)fmin(fmax(ceil(series->clock / width), 1), dots),
                     .restart = (int)fmin(plot->transient / width, dots)};
    curves.values = memory_zeroed((size_t)curves.count, sizeof(ReadingRange));
    curves.means = memory_zeroed((size_t)curves.count, sizeof(ReadingRange));
    for (int x = 0; x < curves.count; x++) {
        double to = fmin((x + 1) * width, series->clock);
        double mean = series_mean(series, mean_start(plot, to), to);
        curves.values[x] = series_range(series, x * width, to);
        curves.means[x] = (ReadingRange){mean, mean};
    }
    return curves;
}

static void free_curves(Curves *curves)
{
    free(curves->values);
    free(curves->means);
}

static bool covers(const Axes *axes, ReadingRange range, int y)
{
    return !isnan(range.low) && axes_dot_row(axes, range.high) < y &&
           y < axes_dot_row(axes, range.low);
}

/* The inside of a band is stippled, so that the mean shows through it even with no colour. */
static void draw_range(const Axes *axes, const Pen *pen, const ReadingRange *range, int x,
                       bool has_neighbours)
{
    int top = axes_dot_row(axes, range->high), bottom = axes_dot_row(axes, range->low);
    for (int y = top; y <= bottom; y++)
        if ((x + y) % 2 == 0 || y == top || y == bottom || !has_neighbours ||
            !covers(axes, range[-1], y) || !covers(axes, range[1], y))
            pen_line(pen, (Point){x, y}, (Point){x, y});
}

/* Each column from its least to its greatest, joined to the one before where they do not meet. */
static void draw_curve(const Axes *axes, const Pen *pen, const ReadingRange *ranges, int first,
                       int end)
{
    Point top = {-1, 0}, bottom = top;
    for (int x = first; x < end; x++) {
        if (isnan(ranges[x].low))
            continue;
        Point high = {x, axes_dot_row(axes, ranges[x].high)},
              low = {x, axes_dot_row(axes, ranges[x].low)};
        if (top.x >= 0 && low.y < top.y)
            pen_line(pen, top, low);
        else if (top.x >= 0)
            pen_line(pen, (Point){top.x, clamp(high.y, top.y, bottom.y)},
                     (Point){x, greatest(high.y, top.y)});
        draw_range(axes, pen, &ranges[x], x, x > first && x + 1 < end);
        top = high;
        bottom = low;
    }
}

static void draw_marks(const Axes *axes, const TimePlot *plot, double end)
{
    Rect field = axes->field;
    if (plot->has_cursor || (plot->transient > 0 && plot->transient <= end)) {
        Rect line = {field.x + time_axis_column(axes, plot->transient, end), field.y, 1,
                     field.height};
        draw_fill(axes->panel, line, TRANSIENT_STYLE, plot->has_cursor ? U'┃' : U'┊');
    }
    if (plot->suggestion <= end)
        draw_glyph(axes->panel, field.x + time_axis_column(axes, plot->suggestion, end), field.y,
                   SUGGESTION_STYLE, U'▼');
}

static void draw_legend(Surface panel, const TimePlot *plot)
{
    const Series *series = &plot->series;
    bool ascii = panel.canvas->ascii;
    draw_heading(panel, 0, plot->title);
    int x = text_width(plot->title) + 3;
    x = axes_draw_key(panel, x, VALUE_STYLE, ascii ? "* now" : "⠊⠢ now",
                      digits_of_result(series->present.value).text);
    double start = mean_start(plot, series->clock);
    bool is_exact = !series->is_sampled && start == 0;
    const char *const mean_names[2][2] = {{"⠒⠒ mean ≈", "⠒⠒ mean"}, {"= mean ~", "= mean"}};
    x = axes_draw_key(panel, x, MEAN_STYLE, mean_names[ascii][is_exact],
                      digits_of_result(series_mean(series, start, series->clock)).text);
    Digits suggestion = digits_of_setting(plot->suggestion);
    if (!isnan(plot->suggestion) &&
        axes_draw_key(panel, x, SUGGESTION_STYLE, "▼ warm-up", suggestion.text) == x)
        axes_draw_key(panel, x, SUGGESTION_STYLE, "▼", suggestion.text);
}

static Axes draw_axes_for(Surface panel, const TimePlot *plot)
{
    ReadingRange range = series_range(&plot->series, 0, plot->series.clock);
    double low = range.low, high = range.high;
    return axes_draw(panel, low < high / 2 || low == high ? fmin(low, 0) : low,
                     low == 0 && high == 0 ? 1 : high, "");
}

TimeScale time_plot_draw(Surface panel, const TimePlot *plot)
{
    if (panel.width < 1)
        return (TimeScale){0};
    draw_legend(panel, plot);
    double latest = fmax(plot->series.clock, plot->has_cursor ? plot->transient : 0);
    Axis times = time_axis_covering(plot->clock, latest,
                                    clamp(panel.width / COLUMNS_PER_TICK, 2, MOST_TIME_STEPS));
    Axes axes = draw_axes_for(panel, plot);
    if (!axes.field.width)
        return (TimeScale){0};

    Curves curves = trace_curves(plot, times.high, axes.field.width * DOTS_ACROSS);
    int restart = clamp(curves.restart, 0, curves.count);
    Surface inside = surface_part(panel, axes.field);
    Pen value_pen = {inside, VALUE_STYLE, '*'}, mean_pen = {inside, MEAN_STYLE, '='};
    draw_marks(&axes, plot, times.high);
    draw_curve(&axes, &value_pen, curves.values, 0, curves.count);
    draw_curve(&axes, &mean_pen, curves.means, 0, restart);
    draw_curve(&axes, &mean_pen, curves.means, restart, curves.count);
    free_curves(&curves);

    time_axis_draw_ticks(&axes, plot->clock, &times);
    if (plot->has_cursor)
        draw_marks(&axes, plot, times.high);
    Rect field = {panel.origin.x + axes.field.x, panel.origin.y + axes.field.y, axes.field.width,
                  axes.field.height};
    return (TimeScale){field, times.high};
}
