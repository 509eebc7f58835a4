#include "src/report/page/chart.h"

#include "lang/base/memory.h"

#include <math.h>
#include <stdio.h>

enum { MINUTES_A_DAY = 1440, DAYS_A_WEEK = 7 };

ValueRange chart_range_empty(void)
{
    return (ValueRange){INFINITY, -INFINITY};
}

void chart_range_take(ValueRange *range, double value)
{
    if (isfinite(value))
        *range = (ValueRange){fmin(range->low, value), fmax(range->high, value)};
}

typedef struct {
    ValueRange x, y;
    double least_y; /* intervals aside */
    bool is_whole;  /* every x is */
} Extent;

static void take_point(Extent *extent, ChartMark mark, const ChartPoint *point)
{
    chart_range_take(&extent->x, point->x);
    if (mark == CHART_STEPS || mark == CHART_BARS)
        chart_range_take(&extent->x, point->x_end);
    chart_range_take(&extent->y, point->y);
    if (mark == CHART_BARS)
        chart_range_take(&extent->y, 0);
    if (chart_has_interval(point)) {
        chart_range_take(&extent->y,
                         mark == CHART_STEPS && point->y >= 0 ? fmax(point->low, 0) : point->low);
        chart_range_take(&extent->y, point->high);
    }
    extent->least_y = fmin(extent->least_y, point->y);
    extent->is_whole &= point->x == floor(point->x);
}

/* An interval that dips a little below 0, of figures that never do, is not worth a scale. */
static double floor_of(ValueRange range, double least)
{
    return least >= 0 && range.low < 0 && -range.low < range.high / 20 ? 0 : range.low;
}

/* False if the times are too close or too far apart for times of the day to help. */
static bool cover_times(Axis *axis, ValueRange times, ChartClock clock, int most_steps)
{
    static const int MINUTES[] = {1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440, 2880};
    double minute = clock.day / MINUTES_A_DAY;
    if (!(clock.day > 0 && times.high - times.low >= 2 * minute))
        return false;
    for (size_t i = 0; i < COUNT_OF(MINUTES); i++) {
        if ((times.high - times.low) / (MINUTES[i] * minute) > most_steps + 1)
            continue;
        *axis =
            axis_with_step(times.low + clock.start, times.high + clock.start, MINUTES[i] * minute);
        if (axis->steps <= most_steps)
            return true;
    }
    return false;
}

/* There is no such thing as 2.5 tellers. */
static Axis cover_numbers(const Extent *extent, int most_steps)
{
    double span = extent->x.high - extent->x.low;
    if (extent->is_whole && span >= 1 && span <= most_steps && span == floor(span))
        return (Axis){extent->x.low, extent->x.high, 1, (int)span};
    return axis_covering(extent->x.low, extent->x.high, most_steps);
}

ChartFrame chart_frame(const Chart *chart, int x_steps, int y_steps)
{
    Extent extent = {chart_range_empty(), chart_range_empty(), INFINITY, true};
    for (size_t i = 0; i < chart->series_count; i++)
        for (size_t k = 0; k < chart->series[i].count; k++)
            take_point(&extent, chart->series[i].mark, &chart->series[i].points[k]);
    double low = floor_of(extent.y, extent.least_y);
    /* The scale starts at 0, unless that would flatten the picture. */
    if (low < extent.y.high / 2)
        low = fmin(low, 0);
    ChartFrame frame = {.y = axis_covering(low, extent.y.high, y_steps)};
    if (cover_times(&frame.x, extent.x, chart->clock, x_steps))
        frame.clock = chart->clock;
    else
        frame.x = cover_numbers(&extent, x_steps);
    return frame;
}

double chart_x_fraction(const ChartFrame *frame, double x)
{
    return axis_fraction(&frame->x, x + frame->clock.start);
}

TickLabel chart_x_label(const ChartFrame *frame, int tick)
{
    static const char *const DAYS[DAYS_A_WEEK] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    double day = frame->clock.day, week = DAYS_A_WEEK * MINUTES_A_DAY;
    if (day == 0)
        return axis_label(&frame->x, tick);
    double since_monday = round(axis_tick(&frame->x, tick) / day * MINUTES_A_DAY);
    int minutes = (int)(since_monday - week * floor(since_monday / week));
    const char *name = DAYS[minutes / MINUTES_A_DAY];
    minutes %= MINUTES_A_DAY;
    TickLabel label;
    bool spans_days = frame->x.high - frame->x.low > 1.5 * day;
    if (spans_days && minutes == 0)
        (void)snprintf(label.text, sizeof label.text, "%s", name);
    else
        (void)snprintf(label.text, sizeof label.text, "%02d:%02d",
                       minutes == 0 && tick == frame->x.steps ? 24 : minutes / 60, minutes % 60);
    return label;
}

Axis chart_row_axis(const RowChart *chart, int steps)
{
    ValueRange range = {0, chart->whole};
    double least = 0;
    for (const ChartRow *row = chart->rows; row < chart->rows + chart->count; row++) {
        chart_range_take(&range, row->value);
        least = fmin(least, row->value);
        if (row->low < row->high) {
            chart_range_take(&range, row->low);
            chart_range_take(&range, row->high);
        }
    }
    return axis_covering(chart->has_bars && least >= 0 ? 0 : range.low, range.high, steps);
}
