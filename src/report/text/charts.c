/* Charts in ASCII: a grid of characters, with its scales and a key. */
#include "lang/base/bounds.h"
#include "src/report/page/digits.h"
#include "src/report/text/drawing.h"

#include <math.h>
#include <string.h>

enum { ROWS = 12, COLUMNS = 60, Y_STEPS = 6, X_STEPS = 6, ROW_CHART_COLUMNS = 24 };

static const char RANGE_SIGN = '.';

typedef struct {
    ChartFrame frame;
    int rows, columns; /* the last of each: multiples of the axes' steps */
    char cells[ROWS + 1][COLUMNS + 2];
    bool has_intervals, has_ranges;
} Grid;

static int grid_row(const Grid *grid, double y)
{
    return (int)lround(axis_fraction(&grid->frame.y, y) * grid->rows);
}

static int grid_column(const Grid *grid, double x)
{
    return (int)lround(chart_x_fraction(&grid->frame, x) * grid->columns);
}

static char sign_of(const Chart *chart, size_t series)
{
    static const char SIGNS[CHART_MOST_SERIES + 1] = "*ox@%&=$";
    if (chart->series[series].mark == CHART_BARS)
        return '#';
    if (chart->series[series].mark == CHART_GUIDE)
        return '-';
    size_t before = 0;
    for (size_t i = 0; i < series; i++)
        before += chart->series[i].mark != CHART_BARS && chart->series[i].mark != CHART_GUIDE;
    return SIGNS[before % CHART_MOST_SERIES];
}

/* It stays behind whatever else is there. */
static void shade(Grid *grid, int column, double low, double high)
{
    for (int row = grid_row(grid, low); row <= grid_row(grid, high); row++)
        if (grid->cells[row][column] == ' ' || grid->cells[row][column] == '|')
            grid->cells[row][column] = RANGE_SIGN;
}

static void mark_point(Grid *grid, int column, const ChartPoint *point, char sign)
{
    if (chart_has_interval(point)) {
        shade(grid, column, point->low, point->high);
        grid->has_intervals = true;
    }
    grid->cells[grid_row(grid, point->y)][column] = sign;
}

static void mark_spans(Grid *grid, const ChartSeries *series, char sign)
{
    for (const ChartPoint *point = series->points; point < series->points + series->count;
         point++) {
        if (!isfinite(point->y) || (series->mark == CHART_BARS && point->y == 0))
            continue;
        int column = grid_column(grid, point->x), end = grid_column(grid, point->x_end);
        int base = grid_row(grid, 0), top = grid_row(grid, point->y);
        do {
            mark_point(grid, column, point, sign);
            for (int row = base; series->mark == CHART_BARS && row != top;
                 row += top > base ? 1 : -1)
                grid->cells[row][column] = sign;
        } while (++column < end);
    }
}

static void mark_between(Grid *grid, const ChartPoint *from, const ChartPoint *to, char sign)
{
    int first = grid_column(grid, from->x), last = grid_column(grid, to->x);
    for (int column = first + 1; column < last; column++) {
        double part = (double)(column - first) / (last - first), rest = 1 - part;
        ChartPoint point = {.y = rest * from->y + part * to->y,
                            .low = rest * from->low + part * to->low,
                            .high = rest * from->high + part * to->high};
        mark_point(grid, column, &point, sign);
    }
}

/* Where a column has many points, dots show their range and the sign their mean. */
static void mark_line(Grid *grid, const ChartSeries *series, char sign)
{
    const ChartPoint *end = series->points + series->count;
    for (const ChartPoint *point = series->points; point < end;) {
        if (point > series->points && isfinite(point[-1].y) && isfinite(point->y))
            mark_between(grid, point - 1, point, sign);
        int column = grid_column(grid, point->x);
        ChartPoint mean = {.low = point->low, .high = point->high};
        ValueRange range = chart_range_empty();
        double count = 0;
        for (; point < end && grid_column(grid, point->x) == column; point++) {
            if (!isfinite(point->y))
                continue;
            chart_range_take(&range, point->y);
            count++;
            mean.y += point->y / count - mean.y / count;
        }
        if (count == 0)
            continue;
        if (series->mark == CHART_LINE) {
            shade(grid, column, range.low, range.high);
            grid->has_ranges |= grid_row(grid, range.low) < grid_row(grid, range.high);
        }
        mark_point(grid, column, &mean, sign);
    }
}

static void mark_series(Grid *grid, const ChartSeries *series, char sign)
{
    switch (series->mark) {
    case CHART_LINE:
    case CHART_GUIDE:
        mark_line(grid, series, sign);
        break;
    case CHART_STEPS:
    case CHART_BARS:
        mark_spans(grid, series, sign);
        break;
    case CHART_POINTS:
    case CHART_JOINED_POINTS:
        for (size_t i = 0; i < series->count; i++)
            if (isfinite(series->points[i].x) && isfinite(series->points[i].y))
                mark_point(grid, grid_column(grid, series->points[i].x), &series->points[i], sign);
        break;
    }
}

static Grid make_grid(const Chart *chart)
{
    Grid grid = {.frame = chart_frame(chart, X_STEPS, Y_STEPS)};
    grid.rows = ROWS - ROWS % grid.frame.y.steps;
    grid.columns = COLUMNS - COLUMNS % grid.frame.x.steps;
    for (int row = 0; row <= grid.rows; row++) {
        memset(grid.cells[row], ' ', (size_t)grid.columns + 1);
        if (chart->transient > 0 && chart_x_fraction(&grid.frame, chart->transient) < 1)
            grid.cells[row][grid_column(&grid, chart->transient)] = '|';
    }
    for (size_t i = 0; i < chart->series_count; i++)
        mark_series(&grid, &chart->series[i], sign_of(chart, i));
    return grid;
}

static void draw_x_axis(Lines *lines, const Grid *grid, size_t origin)
{
    size_t step = (size_t)(grid->columns / grid->frame.x.steps);
    lines_fill(lines, ' ', origin - 1);
    for (int tick = 0; tick <= grid->frame.x.steps; tick++) {
        lines_fill(lines, tick ? '-' : ' ', origin + (size_t)tick * step);
        lines_add(lines, "+");
    }
    lines_end(lines);
    for (int tick = 0; tick <= grid->frame.x.steps; tick++) {
        TickLabel label = chart_x_label(&grid->frame, tick);
        size_t length = strlen(label.text), end = origin + (size_t)tick * step + length / 2 + 1;
        end = end < LINE_WIDTH ? end : LINE_WIDTH;
        if (tick == 0 || lines->column + length < end)
            lines_add_right(lines, label.text, end);
    }
    lines_end(lines);
}

static void draw_key(Lines *lines, const Chart *chart, const Grid *grid)
{
    StringBuilder key = {0};
    for (size_t i = 0; i < chart->series_count; i++)
        if (chart->series[i].name)
            string_format(&key, "%c %s   ", sign_of(chart, i), chart->series[i].name);
    if (key.length)
        lines_wrap(lines, key.text);
    key.length = 0;
    if (grid->has_ranges)
        string_add(&key, "Stars are means, and dots show the range. ");
    if (grid->has_intervals)
        string_add(&key, "Dots show the intervals. ");
    if (chart->transient > 0)
        string_add(&key, "Statistics start at the upright line.");
    if (key.length)
        lines_wrap(lines, key.text);
    string_free(&key);
}

void text_draw_chart(Lines *lines, const Chart *chart)
{
    Grid grid = make_grid(chart);
    const Axis *y = &grid.frame.y;
    const char *unit = chart->unit ? chart->unit : "";
    size_t margin = 0;
    for (int tick = 0; tick <= y->steps; tick++)
        margin = greatest_size(margin, strlen(axis_label(y, tick).text));
    if (chart->y_title)
        lines_wrap(lines, chart->y_title);
    for (int row = grid.rows, tick = y->steps; row >= 0; row--) {
        bool has_tick = row * y->steps == tick * grid.rows;
        if (has_tick) {
            lines_add_right(lines, axis_label(y, tick--).text, margin);
            lines_add(lines, unit);
        }
        lines_fill(lines, ' ', margin + strlen(unit));
        lines_add(lines, has_tick ? "+" : "|");
        lines_add(lines, grid.cells[row]);
        lines_end(lines);
    }
    size_t origin = margin + strlen(unit) + 1;
    draw_x_axis(lines, &grid, origin);
    if (chart->x_title) {
        size_t half = strlen(chart->x_title) / 2, middle = origin + (size_t)grid.columns / 2;
        lines_fill(lines, ' ', middle > half ? middle - half : 0);
        lines_wrap(lines, chart->x_title);
    }
    draw_key(lines, chart, &grid);
}

static void fill_between(char *cells, const Axis *axis, double from, double to, char sign)
{
    long first = lround(axis_fraction(axis, fmin(from, to)) * ROW_CHART_COLUMNS);
    long last = lround(axis_fraction(axis, fmax(from, to)) * ROW_CHART_COLUMNS);
    memset(cells + first, sign, (size_t)(last - first + 1));
}

static void add_row(ReportTable *table, const RowChart *chart, const Axis *axis,
                    const ChartRow *row)
{
    char cells[ROW_CHART_COLUMNS + 2] = {0};
    memset(cells, ' ', ROW_CHART_COLUMNS + 1);
    bool has_interval = row->low < row->high;
    if (has_interval)
        fill_between(cells, axis, row->low, row->high, RANGE_SIGN);
    if (isfinite(row->value) && chart->has_bars)
        fill_between(cells, axis, 0, row->value, '#');
    fill_between(cells, axis, 0, 0, '|');
    if (isfinite(row->value) && !chart->has_bars)
        fill_between(cells, axis, row->value, row->value, row->is_faint ? 'o' : '*');
    table_add_text(table, "%s", row->label);
    table_add_estimate(table, row->value, has_interval ? (row->high - row->low) / 2 : (double)NAN,
                       chart->unit ? chart->unit : "");
    table_add_text(table, "%s", cells);
}

void text_draw_row_chart(Lines *lines, const RowChart *chart)
{
    Axis axis = chart_row_axis(chart, X_STEPS);
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = ""});
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    for (size_t i = 0; i < chart->count; i++)
        add_row(&table, chart, &axis, &chart->rows[i]);
    text_draw_table(lines, &table);
    if (chart->x_title)
        lines_wrap(lines, chart->x_title);
    table_free(&table);
}
