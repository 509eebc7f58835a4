#include "lang/text/display.h"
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
    DIGIT_WIDTH = 9,
    LETTER_WIDTH = 10, /* both as large as on a phone */
    INSET = 18,        /* keeps the outer points off the frame */
    VALUE_STEPS = 6,
    X_STEPS = 8,
};

enum { MOST_LARGE_DOTS = 40, LONGEST_ROW_LABEL = 24 };

typedef struct {
    FILE *out;
    ChartFrame frame;
    const char *x_unit; /* or NULL */
    double left, bottom, inset;
} Svg;

static double svg_x(const Svg *svg, double value)
{
    double start = svg->left + svg->inset;
    return start + chart_x_fraction(&svg->frame, value) * (RIGHT - svg->inset - start);
}

static double svg_y(const Svg *svg, double value)
{
    return BOTTOM - axis_fraction(&svg->frame.y, value) * (BOTTOM - TOP);
}

static double label_room(size_t length)
{
    return (double)(length * DIGIT_WIDTH + 12);
}

/* Opens the figure, and draws the upright scale. */
static Svg start_svg(FILE *out, const char *title, ChartFrame frame, const char *unit)
{
    Svg svg = {.out = out, .frame = frame, .bottom = BOTTOM};
    for (int tick = 0; tick <= svg.frame.y.steps; tick++) {
        size_t length = strlen(axis_label(&svg.frame.y, tick).text) + strlen(unit);
        svg.left = fmax(svg.left, label_room(length));
    }
    html_open_figure(out, title, WIDTH, svg.bottom + FOOT);
    for (int tick = 0; tick <= svg.frame.y.steps; tick++) {
        double y = svg_y(&svg, axis_tick(&svg.frame.y, tick));
        html_put_markup(out,
                        "<path class=\"%s\" d=\"M%.0f %.1fH%d\"/>"
                        "<text class=\"end\" x=\"%.0f\" y=\"%.1f\">%s%s</text>\n",
                        tick ? "grid" : "base", svg.left, y, RIGHT, svg.left - 6, y + 4,
                        axis_label(&svg.frame.y, tick).text, unit);
    }
    return svg;
}

static void put_x_tick(const Svg *svg, double value, const char *label)
{
    double x = svg_x(svg, value);
    html_put_markup(
        svg->out,
        "<path class=\"base\" d=\"M%.1f %.0fv4\"/><text x=\"%.1f\" y=\"%.0f\">%s%s</text>\n", x,
        svg->bottom, x, svg->bottom + 18, label, svg->x_unit ? svg->x_unit : "");
}

/* Of labels so long and so many, every how-manyth there is room for. */
static int label_stride(const Svg *svg, size_t length, int steps)
{
    return (int)ceil((double)((length + 1) * DIGIT_WIDTH) * steps / (RIGHT - svg->left));
}

static void put_x_axis(const Svg *svg)
{
    size_t longest = 0;
    for (int tick = 0; tick <= svg->frame.x.steps; tick++) {
        size_t length = strlen(chart_x_label(&svg->frame, tick).text);
        longest = length > longest ? length : longest;
    }
    int stride = label_stride(svg, longest, svg->frame.x.steps);
    for (int tick = 0; tick <= svg->frame.x.steps; tick += stride)
        put_x_tick(svg, axis_tick(&svg->frame.x, tick) - svg->frame.clock.start,
                   chart_x_label(&svg->frame, tick).text);
}

static void end_svg(const Svg *svg, const char *x_title)
{
    html_put_markup(svg->out, "<text x=\"%.0f\" y=\"%.0f\">", (svg->left + RIGHT) / 2,
                    svg->bottom + FOOT - 6);
    html_put_text(svg->out, x_title);
    html_put_markup(svg->out, "</text></svg>");
}

/* Cell i spans i to i + 1. The two open-ended ones are paler. */
static void put_bar(const Svg *svg, const HistogramFigure *figure, int32_t cell, double total)
{
    double amount = figure->amounts[cell], share = 100 * (amount / total);
    double left = svg_x(svg, cell), width = svg_x(svg, cell + 1) - left;
    double height = fmax(BOTTOM - svg_y(svg, share), 1);
    Arena arena = {0};
    html_put_markup(svg->out,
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
    Svg svg = start_svg(
        out, figure->title,
        (ChartFrame){.x = {0, cells, 1, cells},
                     .y = axis_covering(0, 100 * (totals.greatest / totals.total), VALUE_STEPS)},
        "%");
    size_t longest = 0;
    for (int32_t cell = 0; cell < cells; cell++) {
        size_t length = strlen(digits_of_setting(page_histogram_edge(figure->shape, cell)).text);
        longest = length > longest ? length : longest;
        if (figure->amounts[cell] > 0)
            put_bar(&svg, figure, cell, totals.total);
    }
    for (int32_t cell = 0; cell + 1 < cells; cell += label_stride(&svg, longest, cells))
        put_x_tick(&svg, cell + 1,
                   digits_of_setting(page_histogram_edge(figure->shape, cell)).text);
    end_svg(&svg, figure->of_time ? "share of the time, up to each right edge; pale: open-ended"
                                  : "share of the values, up to each right edge; pale: open-ended");
    html_put_markup(out, "</figure>\n");
}

static void put_tip(const Svg *svg, const char *label, double value, double half_width,
                    const char *unit)
{
    EstimateDigits digits = digits_of_estimate(value, half_width > 0 ? half_width : (double)NAN);
    html_put_markup(svg->out, "<title>");
    html_put_text(svg->out, label);
    html_put_markup(svg->out, ": %s%s", digits.mean.text, unit);
    if (*digits.half_width.text)
        html_put_markup(svg->out, " " HTML_PLUS_MINUS " %s%s", digits.half_width.text, unit);
    html_put_markup(svg->out, "</title>");
}

static void put_point_tip(const Svg *svg, const ChartPoint *point, const char *unit)
{
    if (point->label)
        put_tip(svg, point->label, point->y, (point->high - point->low) / 2, unit);
}

static bool is_drawn(const ChartPoint *point)
{
    return isfinite(point->x) && isfinite(point->y);
}

static void put_line(const Svg *svg, const ChartSeries *series)
{
    html_put_markup(svg->out, "<path class=\"line%s\" d=\"",
                    series->mark == CHART_GUIDE ? " guide" : "");
    for (size_t i = 0; i < series->count; i++) {
        const ChartPoint *point = &series->points[i];
        if (!is_drawn(point))
            continue;
        bool joined = i > 0 && is_drawn(point - 1);
        /* A line of no length shows a lone point as a dot. */
        html_put_markup(svg->out, "%c%.1f %.1f%s", joined ? 'L' : 'M', svg_x(svg, point->x),
                        svg_y(svg, point->y), joined ? "" : "h0");
        if (series->mark == CHART_STEPS)
            html_put_markup(svg->out, "H%.1f", svg_x(svg, point->x_end));
    }
    html_put_markup(svg->out, "\"/>\n");
}

static void put_band(const Svg *svg, const ChartSeries *series)
{
    const ChartPoint *end = series->points + series->count;
    for (const ChartPoint *first = series->points, *after; first < end; first = after + 1) {
        for (after = first; after < end && is_drawn(after) && chart_has_interval(after);)
            after++;
        if (after == first)
            continue;
        html_put_markup(svg->out, "<path class=\"band\" d=\"");
        for (const ChartPoint *point = first; point < after; point++)
            html_put_markup(svg->out, "%c%.1f %.1f", point == first ? 'M' : 'L',
                            svg_x(svg, point->x), svg_y(svg, point->high));
        for (const ChartPoint *point = after; point-- > first;)
            html_put_markup(svg->out, "L%.1f %.1f", svg_x(svg, point->x), svg_y(svg, point->low));
        html_put_markup(svg->out, "z\"/>\n");
        if (after == end)
            break;
    }
}

/* A bar, or the interval of a step. */
static void put_block(const Svg *svg, ChartMark mark, const ChartPoint *point, const char *unit)
{
    bool is_bar = mark == CHART_BARS;
    if (is_bar ? point->y == 0 : !chart_has_interval(point))
        return;
    double left = svg_x(svg, point->x), width = svg_x(svg, point->x_end) - left;
    double top = svg_y(svg, is_bar ? fmax(point->y, 0) : point->high);
    double foot = svg_y(svg, is_bar ? fmin(point->y, 0) : point->low);
    double gap = is_bar ? 0.04 * width : 0;
    html_put_markup(svg->out,
                    "<rect class=\"%s\" x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%.1f\">",
                    is_bar ? "bar" : "band", left + gap, top, fmax(width - 2 * gap, 0.5),
                    fmax(foot - top, 0.5));
    put_point_tip(svg, point, unit);
    html_put_markup(svg->out, "</rect>\n");
}

static void put_whisker(const Svg *svg, double x, const ChartPoint *point)
{
    if (chart_has_interval(point))
        html_put_markup(svg->out, "<path class=\"line\" d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\"/>",
                        svg_x(svg, x) - 4, svg_y(svg, point->high), svg_y(svg, point->low));
}

static void put_dot(const Svg *svg, const ChartSeries *series, const ChartPoint *point,
                    const char *unit)
{
    put_whisker(svg, point->x, point);
    html_put_markup(svg->out, "<circle class=\"dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"%s\">",
                    svg_x(svg, point->x), svg_y(svg, point->y),
                    series->count > MOST_LARGE_DOTS ? "2" : "3.5");
    put_point_tip(svg, point, unit);
    html_put_markup(svg->out, "</circle>\n");
}

static void put_series(const Svg *svg, const ChartSeries *series, const char *unit)
{
    ChartMark mark = series->mark;
    if (mark == CHART_LINE)
        put_band(svg, series);
    if (mark != CHART_POINTS && mark != CHART_BARS)
        put_line(svg, series);
    for (const ChartPoint *point = series->points; point < series->points + series->count;
         point++) {
        if (!is_drawn(point))
            continue;
        if (mark == CHART_BARS || mark == CHART_STEPS)
            put_block(svg, mark, point, unit);
        if (mark == CHART_BARS)
            put_whisker(svg, (point->x + point->x_end) / 2, point);
        if (mark == CHART_POINTS || mark == CHART_JOINED_POINTS)
            put_dot(svg, series, point, unit);
    }
}

/* Guides are grey, and use up no colour. */
static const char *colour_of(const Chart *chart, size_t series)
{
    static const char *const COLOURS[CHART_MOST_SERIES] = {"s0", "s1", "s2", "s3",
                                                           "s4", "s5", "s6", "s7"};
    size_t before = 0;
    for (size_t i = 0; i < series; i++)
        before += chart->series[i].mark != CHART_GUIDE;
    return chart->series[series].mark == CHART_GUIDE ? "faint"
                                                     : COLOURS[before % CHART_MOST_SERIES];
}

static void put_legend(FILE *out, const Chart *chart)
{
    bool is_open = false;
    for (size_t i = 0; i < chart->series_count; i++) {
        if (!chart->series[i].name)
            continue;
        html_put_markup(out, "%s<span class=\"%s\">&#9679; ", is_open ? "" : "<p class=\"legend\">",
                        colour_of(chart, i));
        html_put_text(out, chart->series[i].name);
        html_put_markup(out, "</span>");
        is_open = true;
    }
    if (is_open)
        html_put_markup(out, "</p>");
}

void html_draw_chart(FILE *out, const Chart *chart)
{
    const char *unit = chart->unit ? chart->unit : "";
    Arena arena = {0};
    const char *title = chart->y_title
                            ? arena_format(&arena, "%s (%s)", chart->title, chart->y_title)
                            : chart->title;
    Svg svg = start_svg(out, title, chart_frame(chart, X_STEPS, VALUE_STEPS), unit);
    for (size_t i = 0; i < chart->series_count; i++)
        if (chart->series[i].mark == CHART_POINTS || chart->series[i].mark == CHART_JOINED_POINTS)
            svg.inset = INSET;
    if (chart->transient > 0)
        html_put_markup(
            out, "<rect class=\"transient\" x=\"%.0f\" y=\"%d\" width=\"%.1f\" height=\"%d\"/>\n",
            svg.left, TOP, svg_x(&svg, chart->transient) - svg.left, BOTTOM - TOP);
    put_x_axis(&svg);
    for (size_t i = 0; i < chart->series_count; i++) {
        html_put_markup(out, "<g class=\"%s\">", colour_of(chart, i));
        put_series(&svg, &chart->series[i], unit);
        html_put_markup(out, "</g>\n");
    }
    end_svg(&svg, arena_format(&arena, "%s%s", chart->x_title ? chart->x_title : "",
                               chart->transient > 0 ? "; the transient period is shaded" : ""));
    put_legend(out, chart);
    html_put_markup(out, "</figure>\n");
    arena_free(&arena);
}

static void put_row(const Svg *svg, const RowChart *chart, const ChartRow *row, double y)
{
    char *label = page_shortened(row->label, LONGEST_ROW_LABEL);
    html_put_markup(svg->out, "<text class=\"end\" x=\"%.0f\" y=\"%.0f\">", svg->left - 6, y + 4);
    html_put_text(svg->out, label);
    html_put_markup(svg->out, "</text><path class=\"grid\" d=\"M%.0f %.0fH%d\"/>", svg->left, y,
                    RIGHT);
    free(label);
    if (!isfinite(row->value))
        return;
    double x = svg_x(svg, row->value), zero = svg_x(svg, 0);
    html_put_markup(svg->out, "<g class=\"%s\">", row->is_faint ? "faint" : "s0");
    put_tip(svg, row->label, row->value, (row->high - row->low) / 2,
            chart->unit ? chart->unit : "");
    if (chart->has_bars)
        html_put_markup(svg->out,
                        "<rect class=\"bar\" x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"14\"/>",
                        fmin(x, zero), y - 7, fabs(x - zero));
    if (row->low < row->high)
        html_put_markup(svg->out, "<path class=\"line\" d=\"M%.1f %.0fv8m0 -4H%.1fm0 -4v8\"/>",
                        svg_x(svg, row->low), y - 4, svg_x(svg, row->high));
    if (!chart->has_bars)
        html_put_markup(svg->out, "<circle class=\"dot\" cx=\"%.1f\" cy=\"%.0f\" r=\"3.5\"/>", x,
                        y);
    html_put_markup(svg->out, "</g>\n");
}

void html_draw_row_chart(FILE *out, const RowChart *chart)
{
    Svg svg = {.out = out,
               .frame.x = chart_row_axis(chart, VALUE_STEPS),
               .x_unit = chart->unit,
               .bottom = TOP + ROW_HEIGHT * (double)chart->count,
               .inset = chart->has_bars ? 0 : INSET};
    for (size_t i = 0; i < chart->count; i++)
        svg.left = fmax(svg.left, (double)display_width(chart->rows[i].label));
    svg.left = LETTER_WIDTH * (fmin(svg.left, LONGEST_ROW_LABEL) + 1);
    html_open_figure(out, chart->title, WIDTH, svg.bottom + FOOT);
    html_put_markup(out,
                    "<path class=\"base\" d=\"M%.0f %.0fH%d\"/><path class=\"base zero\" d=\"M%.1f "
                    "%dV%.0f\"/>\n",
                    svg.left, svg.bottom, RIGHT, svg_x(&svg, 0), TOP, svg.bottom);
    put_x_axis(&svg);
    for (size_t i = 0; i < chart->count; i++)
        put_row(&svg, chart, &chart->rows[i], TOP + ROW_HEIGHT * ((double)i + 0.5));
    end_svg(&svg, chart->x_title ? chart->x_title : "");
    html_put_markup(out, "</figure>\n");
}
