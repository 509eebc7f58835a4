#include "src/report/axis.h"
#include "src/report/html/drawing.h"
#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum {
    WIDTH = 504,
    TOP = 12,
    BOTTOM = 208,
    FOOT = 42, /* for the level scale and its title */
    ROW_HEIGHT = 22,
    RIGHT = WIDTH - 24,
    DIGIT_WIDTH = 8,
    INSET = 18, /* keeps a sweep's outer points off the frame */
    VALUE_STEPS = 6,
    X_STEPS = 8,
};

typedef struct {
    FILE *out;
    Axis x, y;
    double left, bottom, inset;
} Chart;

static double chart_x(const Chart *chart, double value)
{
    double start = chart->left + chart->inset;
    return start + axis_fraction(&chart->x, value) * (RIGHT - chart->inset - start);
}

static double chart_y(const Chart *chart, double value)
{
    return BOTTOM - axis_fraction(&chart->y, value) * (BOTTOM - TOP);
}

static double label_room(size_t length)
{
    return (double)(length * DIGIT_WIDTH + 12);
}

static void take_interval(ValueRange *range, double mean, double half_width)
{
    page_range_take(range, mean);
    page_range_take(range, mean - half_width);
    page_range_take(range, mean + half_width);
}

static void open_figure(const Chart *chart, const char *title)
{
    html_put_markup(chart->out, "<figure><figcaption>");
    html_put_text(chart->out, title);
    html_put_markup(chart->out,
                    "</figcaption>\n<svg role=\"img\" viewBox=\"0 0 %d %.0f\" aria-label=\"", WIDTH,
                    chart->bottom + FOOT);
    html_put_text(chart->out, title);
    html_put_markup(chart->out, "\">\n");
}

/* Opens the figure, and draws the upright scale. */
static Chart start_chart(FILE *out, const char *title, ValueRange values, const char *unit)
{
    Chart chart = {
        .out = out, .y = axis_covering(values.low, values.high, VALUE_STEPS), .bottom = BOTTOM};
    for (int tick = 0; tick <= chart.y.steps; tick++) {
        size_t length = strlen(axis_label(&chart.y, tick).text) + strlen(unit);
        chart.left = fmax(chart.left, label_room(length));
    }
    open_figure(&chart, title);
    for (int tick = 0; tick <= chart.y.steps; tick++) {
        double y = chart_y(&chart, axis_tick(&chart.y, tick));
        html_put_markup(out,
                        "<path class=\"%s\" d=\"M%.0f %.1fH%d\"/>"
                        "<text class=\"end\" x=\"%.0f\" y=\"%.1f\">%s%s</text>\n",
                        tick ? "grid" : "base", chart.left, y, RIGHT, chart.left - 6, y + 4,
                        axis_label(&chart.y, tick).text, unit);
    }
    return chart;
}

static void put_x_tick(const Chart *chart, double value, const char *label)
{
    double x = chart_x(chart, value);
    html_put_markup(
        chart->out,
        "<path class=\"base\" d=\"M%.1f %.0fv4\"/><text x=\"%.1f\" y=\"%.0f\">%s</text>\n", x,
        chart->bottom, x, chart->bottom + 18, label);
}

/* Of labels so long and so many, every how-manyth there is room for. */
static int label_stride(const Chart *chart, size_t length, int steps)
{
    return (int)ceil((double)((length + 1) * DIGIT_WIDTH) * steps / (RIGHT - chart->left));
}

static void put_x_axis(const Chart *chart)
{
    size_t longest = 0;
    for (int tick = 0; tick <= chart->x.steps; tick++) {
        size_t length = strlen(axis_label(&chart->x, tick).text);
        longest = length > longest ? length : longest;
    }
    int stride = label_stride(chart, longest, chart->x.steps);
    for (int tick = 0; tick <= chart->x.steps; tick += stride)
        put_x_tick(chart, axis_tick(&chart->x, tick), axis_label(&chart->x, tick).text);
}

static void end_svg(const Chart *chart, const char *x_title)
{
    html_put_markup(chart->out, "<text x=\"%.0f\" y=\"%.0f\">", (chart->left + RIGHT) / 2,
                    chart->bottom + FOOT - 6);
    html_put_text(chart->out, x_title);
    html_put_markup(chart->out, "</text></svg>");
}

/* Cell i spans i to i + 1. The two open-ended ones are paler. */
static void put_bar(const Chart *chart, const HistogramFigure *figure, int32_t cell, double total)
{
    double amount = figure->amounts[cell], share = 100 * (amount / total);
    double left = chart_x(chart, cell), width = chart_x(chart, cell + 1) - left;
    double height = fmax(BOTTOM - chart_y(chart, share), 1);
    Arena arena = {0};
    html_put_markup(chart->out,
                    "<rect class=\"bar s0%s\" x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%.1f\">"
                    "<title>%s: %s (%.1f%%)</title></rect>\n",
                    cell == 0 || cell > figure->shape.cells ? " open" : "", left + 0.04 * width,
                    BOTTOM - height, fmax(0.92 * width, 0.5), height,
                    page_histogram_range(&arena, figure, cell, cell), digits_of_result(amount).text,
                    share);
    arena_free(&arena);
}

void html_draw_histogram(FILE *out, const HistogramFigure *figure)
{
    HistogramTotals totals = page_histogram_totals(figure);
    int32_t cells = figure->shape.cells + 2;
    Chart chart = start_chart(out, figure->title,
                              (ValueRange){0, 100 * (totals.greatest / totals.total)}, "%");
    chart.x = (Axis){0, cells, 1, cells};
    size_t longest = 0;
    for (int32_t cell = 0; cell < cells; cell++) {
        size_t length = strlen(digits_of_setting(page_histogram_edge(figure->shape, cell)).text);
        longest = length > longest ? length : longest;
        if (figure->amounts[cell] > 0)
            put_bar(&chart, figure, cell, totals.total);
    }
    for (int32_t cell = 0; cell + 1 < cells; cell += label_stride(&chart, longest, cells))
        put_x_tick(&chart, cell + 1,
                   digits_of_setting(page_histogram_edge(figure->shape, cell)).text);
    end_svg(&chart, figure->of_time
                        ? "share of the time, up to each right edge; pale bars are open-ended"
                        : "share of the values, up to each right edge; pale bars are open-ended");
    html_put_markup(out, "</figure>\n");
}

void html_draw_plot(FILE *out, const PlotFigure *figure)
{
    Chart chart = start_chart(out, figure->title, page_plot_value_range(figure), "");
    chart.x = axis_covering(0, figure->times[figure->count - 1], X_STEPS);
    if (figure->transient > 0)
        html_put_markup(
            out, "<rect class=\"transient\" x=\"%.0f\" y=\"%d\" width=\"%.1f\" height=\"%d\"/>\n",
            chart.left, TOP, chart_x(&chart, figure->transient) - chart.left, BOTTOM - TOP);
    put_x_axis(&chart);
    html_put_markup(out, "<path class=\"line s0\" d=\"");
    for (size_t i = 0; i < figure->count; i++) {
        if (!isfinite(figure->values[i]))
            continue;
        bool joined = i > 0 && isfinite(figure->values[i - 1]);
        /* A line of no length shows a lone point as a dot. */
        html_put_markup(out, "%c%.1f %.1f%s", joined ? 'L' : 'M', chart_x(&chart, figure->times[i]),
                        chart_y(&chart, figure->values[i]), joined ? "" : "h0");
    }
    html_put_markup(out, "\"/>\n");
    end_svg(&chart, figure->transient > 0 ? "time; the transient period is shaded" : "time");
    html_put_markup(out, "</figure>\n");
}

static void put_sweep_point(const Chart *chart, const SweepPoint *point, const SweepPoint *joined,
                            const char *unit)
{
    double x = chart_x(chart, point->x), y = chart_y(chart, point->mean);
    html_put_markup(chart->out, "<g class=\"s%zu\"><path class=\"line\" d=\"", point->series);
    if (joined)
        html_put_markup(chart->out, "M%.1f %.1fL%.1f %.1f", chart_x(chart, joined->x),
                        chart_y(chart, joined->mean), x, y);
    if (point->half_width > 0)
        html_put_markup(chart->out, "M%.1f %.1fh8m-4 0V%.1fm-4 0h8", x - 4,
                        chart_y(chart, point->mean + point->half_width),
                        chart_y(chart, point->mean - point->half_width));
    html_put_markup(chart->out,
                    "\"/><circle class=\"dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"><title>", x, y);
    html_put_text(chart->out, point->label);
    EstimateDigits digits = digits_of_estimate(point->mean, point->half_width);
    html_put_markup(chart->out, ": %s%s", digits.mean.text, unit);
    if (*digits.half_width.text)
        html_put_markup(chart->out, " " HTML_PLUS_MINUS " %s%s", digits.half_width.text, unit);
    html_put_markup(chart->out, "</title></circle></g>\n");
}

static void put_legend(FILE *out, const SweepFigure *figure)
{
    html_put_markup(out, "<p class=\"legend\">");
    for (size_t series = 0; series < figure->series_count; series++) {
        html_put_markup(out, "<span class=\"s%zu\">&#9679; ", series);
        html_put_text(out, figure->series_names[series]);
        html_put_markup(out, "</span>");
    }
    html_put_markup(out, "</p>");
}

void html_draw_sweep(FILE *out, const SweepFigure *figure)
{
    const SweepPoint *points = figure->points, *end = points + figure->point_count;
    ValueRange across = page_range_empty(), values = page_range_empty();
    bool whole_numbers = true;
    for (const SweepPoint *point = points; point < end; point++) {
        whole_numbers &= point->x == floor(point->x);
        page_range_take(&across, point->x);
        take_interval(&values, point->mean, point->half_width);
    }
    /* A bar that dips below 0 by less than a pixel or two is not worth a negative scale. */
    if (values.low < 0 && -values.low < values.high / 100)
        values.low = 0;
    Chart chart = start_chart(out, figure->title, page_range_from_zero(values), figure->unit);
    /* There is no such thing as 2.5 tellers. */
    double steps = whole_numbers ? fmin(across.high - across.low, X_STEPS) : X_STEPS;
    chart.x = steps == 1 ? (Axis){across.low, across.high, 1, 1}
                         : axis_covering(across.low, across.high, (int)steps);
    chart.inset = INSET;
    put_x_axis(&chart);
    for (const SweepPoint *point = points; point < end; point++) {
        bool joined = figure->is_continuous && point > points &&
                      point[-1].series == point->series && isfinite(point[-1].mean);
        if (isfinite(point->mean))
            put_sweep_point(&chart, point, joined ? point - 1 : NULL, figure->unit);
    }
    end_svg(&chart, figure->x_title);
    if (figure->series_count > 1)
        put_legend(out, figure);
    html_put_markup(out, "</figure>\n");
}

static void put_difference(const Chart *chart, const DifferenceBar *bar, double y)
{
    html_put_markup(chart->out, "<text class=\"end\" x=\"%.0f\" y=\"%.0f\">", chart->left - 6,
                    y + 4);
    html_put_text(chart->out, bar->label);
    html_put_markup(chart->out, "</text><path class=\"grid\" d=\"M%.0f %.0fH%d\"/>", chart->left, y,
                    RIGHT);
    if (!isfinite(bar->mean))
        return;
    html_put_markup(chart->out, "<g class=\"%s\">", bar->is_real ? "s0" : "unproven");
    if (bar->half_width > 0)
        html_put_markup(chart->out, "<path class=\"line\" d=\"M%.1f %.0fv8m0 -4H%.1fm0 -4v8\"/>",
                        chart_x(chart, bar->mean - bar->half_width), y - 4,
                        chart_x(chart, bar->mean + bar->half_width));
    html_put_markup(chart->out, "<circle class=\"dot\" cx=\"%.1f\" cy=\"%.0f\" r=\"3.5\"/></g>\n",
                    chart_x(chart, bar->mean), y);
}

void html_draw_differences(FILE *out, const DifferenceFigure *figure)
{
    Chart chart = {.out = out, .bottom = TOP + ROW_HEIGHT * (double)figure->count, .inset = INSET};
    ValueRange values = {0, 0};
    for (const DifferenceBar *bar = figure->bars; bar < figure->bars + figure->count; bar++) {
        take_interval(&values, bar->mean, bar->half_width);
        chart.left = fmax(chart.left, label_room(strlen(bar->label)));
    }
    chart.x = axis_covering(values.low, values.high, X_STEPS);
    open_figure(&chart, figure->title);
    html_put_markup(out,
                    "<path class=\"base\" d=\"M%.0f %.0fH%d\"/><path class=\"base zero\" d=\"M%.1f "
                    "%dV%.0f\"/>\n",
                    chart.left, chart.bottom, RIGHT, chart_x(&chart, 0), TOP, chart.bottom);
    put_x_axis(&chart);
    for (size_t i = 0; i < figure->count; i++)
        put_difference(&chart, &figure->bars[i], TOP + ROW_HEIGHT * ((double)i + 0.5));
    end_svg(&chart, "a difference is real, and drawn solid, if its bar leaves out 0");
    html_put_markup(out, "</figure>\n");
}
