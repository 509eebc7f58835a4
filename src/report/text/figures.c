#include "src/report/axis.h"
#include "src/report/page/digits.h"
#include "src/report/text/drawing.h"

#include <math.h>
#include <string.h>

enum {
    SHORTEST_BAR = 10,
    LONGEST_BAR = 40,
    EMPTY_RUN = 3, /* so many empty cells in a row are shown as one */
    PLOT_ROWS = 12,
    PLOT_COLUMNS = 60,
    VALUE_STEPS = 6,
    TIME_STEPS = 6,
};

/* The last cell that shares a row with `first`. */
static int32_t last_of_row(const HistogramFigure *figure, int32_t first)
{
    int32_t end = first;
    while (end < figure->shape.cells + 2 && figure->amounts[end] == 0)
        end++;
    return end - first >= EMPTY_RUN ? end - 1 : first;
}

static ReportTable histogram_table(const HistogramFigure *figure, size_t longest_bar)
{
    static const char BAR[LONGEST_BAR + 1] = "########################################";
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "Value", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = figure->of_time ? "Time" : "Count"});
    table_add_column(&table, (TableColumn){.heading = "Share"});
    table_add_column(&table, (TableColumn){.heading = "So far"});
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    HistogramTotals totals = page_histogram_totals(figure);
    double so_far = 0;
    for (int32_t cell = 0, last; cell < figure->shape.cells + 2; cell = last + 1) {
        last = last_of_row(figure, cell);
        double amount = figure->amounts[cell];
        int bar = (int)lround(amount / totals.greatest * (double)longest_bar);
        so_far += amount;
        table_add_text(&table, "%s", page_histogram_range(&table.arena, figure, cell, last));
        table_add_text(&table, "%s", digits_of_result(amount).text);
        table_add_text(&table, "%.1f%%", 100 * (amount / totals.total));
        table_add_text(&table, "%.1f%%", 100 * (so_far / totals.total));
        table_add_text(&table, "%.*s%s", bar, BAR, !bar && amount > 0 && longest_bar ? "." : "");
    }
    return table;
}

void text_draw_histogram(Lines *lines, const HistogramFigure *figure)
{
    ReportTable table = histogram_table(figure, 0);
    size_t used = text_table_width(&table);
    table_free(&table);
    size_t room = used + SHORTEST_BAR > LINE_WIDTH ? LONGEST_BAR : LINE_WIDTH - used;
    table = histogram_table(figure, room < LONGEST_BAR ? room : LONGEST_BAR);
    text_draw_table(lines, &table);
    table_free(&table);
}

typedef struct {
    Axis time, value;
    int rows, columns; /* the last of each: multiples of the axes' steps */
    char cells[PLOT_ROWS + 1][PLOT_COLUMNS + 2];
} Chart;

static int chart_row(const Chart *chart, double value)
{
    return (int)lround(axis_fraction(&chart->value, value) * chart->rows);
}

static int chart_column(const Chart *chart, double time)
{
    return (int)lround(axis_fraction(&chart->time, time) * chart->columns);
}

/* Where a column has many points, dots show their range and a star their mean. */
static void mark_points(Chart *chart, const PlotFigure *figure)
{
    for (size_t i = 0; i < figure->count;) {
        int column = chart_column(chart, figure->times[i]);
        ValueRange range = page_range_empty();
        double mean = 0, count = 0;
        for (; i < figure->count && chart_column(chart, figure->times[i]) == column; i++) {
            if (!isfinite(figure->values[i]))
                continue;
            page_range_take(&range, figure->values[i]);
            count++;
            mean += figure->values[i] / count - mean / count;
        }
        if (count == 0)
            continue;
        for (int row = chart_row(chart, range.low); row <= chart_row(chart, range.high); row++)
            chart->cells[row][column] = '.';
        chart->cells[chart_row(chart, mean)][column] = '*';
    }
}

static Chart make_chart(const PlotFigure *figure)
{
    ValueRange values = page_plot_value_range(figure);
    Chart chart = {.time = axis_covering(0, figure->times[figure->count - 1], TIME_STEPS),
                   .value = axis_covering(values.low, values.high, VALUE_STEPS)};
    chart.rows = PLOT_ROWS - PLOT_ROWS % chart.value.steps;
    chart.columns = PLOT_COLUMNS - PLOT_COLUMNS % chart.time.steps;
    for (int row = 0; row <= chart.rows; row++) {
        memset(chart.cells[row], ' ', (size_t)chart.columns + 1);
        if (figure->transient > 0 && figure->transient <= chart.time.high)
            chart.cells[row][chart_column(&chart, figure->transient)] = '|';
    }
    mark_points(&chart, figure);
    return chart;
}

static void draw_time_axis(Lines *lines, const Chart *chart, size_t origin)
{
    size_t step = (size_t)(chart->columns / chart->time.steps);
    line_fill(lines, ' ', origin - 1);
    for (int tick = 0; tick <= chart->time.steps; tick++) {
        line_fill(lines, tick ? '-' : ' ', origin + (size_t)tick * step);
        line_add(lines, "+");
    }
    line_end(lines);
    for (int tick = 0; tick <= chart->time.steps; tick++) {
        TickLabel label = axis_label(&chart->time, tick);
        size_t end = origin + (size_t)tick * step + strlen(label.text) / 2 + 1;
        line_add_right(lines, label.text, end < LINE_WIDTH ? end : LINE_WIDTH);
    }
    line_end(lines);
    line_add_right(lines, "time", origin + (size_t)chart->columns / 2 + 3);
    line_end(lines);
}

void text_draw_plot(Lines *lines, const PlotFigure *figure)
{
    Chart chart = make_chart(figure);
    size_t margin = 0;
    for (int tick = 0; tick <= chart.value.steps; tick++) {
        size_t width = strlen(axis_label(&chart.value, tick).text);
        margin = width > margin ? width : margin;
    }
    for (int row = chart.rows, tick = chart.value.steps; row >= 0; row--) {
        bool has_tick = row * chart.value.steps == tick * chart.rows;
        line_add_right(lines, has_tick ? axis_label(&chart.value, tick--).text : "", margin);
        line_add(lines, has_tick ? "+" : "|");
        line_add(lines, chart.cells[row]);
        line_end(lines);
    }
    draw_time_axis(lines, &chart, margin + 1);
}
