#include "src/fitting/columns/rates.h"

#include "src/fitting/columns/spelling.h"

#include <math.h>

enum { SECONDS_IN_HOUR = 3600 };

/* Periods must be numbered exactly. */
static const double MOST_PERIODS_AWAY = 1e15;

static bool is_near(double a, double b)
{
    return fabs(a - b) <= 1e-9 * fabs(b);
}

static bool choose_periods(ColumnReading *reading, ArrivalData *data)
{
    const ColumnsRequest *request = reading->request;
    double unit = clock_unit_seconds(reading->fits->unit), day = SECONDS_IN_DAY / unit;
    double cycle = request->cycle > 0 ? request->cycle : day;
    data->every = request->every > 0 ? request->every : SECONDS_IN_HOUR / unit;
    double periods = round(cycle / data->every);
    if (!is_near(periods * data->every, cycle))
        return reading_fail(
            reading,
            "periods of %.15g do not fill a cycle of %.15g %s: give an --every that "
            "divides --cycle",
            data->every, cycle, clock_unit_name(reading->fits->unit));
    if (periods > ARRIVALS_MAX_PERIODS)
        return reading_fail(reading, "--every and --cycle make %.15g periods, and the most is %d",
                            periods, ARRIVALS_MAX_PERIODS);
    data->periods = (size_t)periods;
    data->cycle_name = is_near(cycle, day)                  ? "day"
                       : is_near(cycle, DAYS_IN_WEEK * day) ? "week"
                                                            : "cycle";
    return true;
}

/* The one that is named, or else the only one of moments. */
static bool choose_column(ColumnReading *reading, DataColumn *column)
{
    const ColumnsRequest *request = reading->request;
    const DataSurvey *survey = &reading->survey;
    size_t found = request->column_count;
    if (found)
        *column = data_survey_column(survey, request->columns[0]);
    for (size_t i = 0; i < survey->count && !request->column_count; i++)
        if (survey->count == 1 || reading_is_of_moments(survey->columns[i].kind)) {
            column->name = survey->columns[i].name;
            found++;
        }
    column->use = COLUMN_OF_MOMENTS;
    return found == 1 ||
           reading_fail(reading, "--arrivals needs one --column of moments; %s has %s",
                        request->path, reading_list_columns(reading));
}

static bool check_rows(ColumnReading *reading, const DataValues *read, ArrivalData data)
{
    double total = 0;
    for (size_t row = 0; row < data.count; row++) {
        double count = data.counts ? data.counts[row] : 1;
        if (count < 0 || count > MOST_PERIODS_AWAY)
            return reading_fail(reading, "the column '%s' of %s holds %.15g, which is no count",
                                read->series[1].title, reading->request->path, count);
        if (fabs(data.moments[row]) > MOST_PERIODS_AWAY * data.every)
            return reading_fail(reading, "the column '%s' of %s holds %.15g, which is too far off",
                                read->series[0].title, reading->request->path, data.moments[row]);
        total += count;
    }
    return total > 0 || reading_fail(reading, "every count in %s is 0", reading->request->path);
}

/* Where the rates may not be what the user has in mind. */
static void warn_of_kind(ColumnReading *reading, const DataSeries *series, ArrivalData data)
{
    Arena *arena = &reading->fits->arena;
    const char *unit = clock_unit_name(reading->fits->unit);
    double day = SECONDS_IN_DAY / clock_unit_seconds(reading->fits->unit);
    size_t falls = 0, at_midnight = 0;
    for (size_t row = 0; row < data.count; row++) {
        falls += row && data.moments[row] < data.moments[row - 1];
        at_midnight += fabs(remainder(data.moments[row], day)) < 1e-9 * day;
    }
    if (series->kind == DATA_MOMENTS && at_midnight == data.count && data.every < day)
        reading_warn(reading, arena_format(arena,
                                           "the column '%s' has dates but no times, so all the "
                                           "arrivals fall at midnight",
                                           series->title));
    else if (series->kind == DATA_TIMES_OF_DAY || series->kind == DATA_TIMES_OF_WEEK)
        reading_warn(reading,
                     arena_format(arena,
                                  "the column '%s' has no dates, so all its arrivals are taken to "
                                  "be of one %s; if they are of several, divide the rates",
                                  series->title,
                                  series->kind == DATA_TIMES_OF_DAY ? "day" : "week"));
    else if (series->kind != DATA_MOMENTS && falls > data.count / 4)
        reading_warn(reading, arena_format(arena,
                                           "the column '%s' is taken for moments, in %s since the "
                                           "first midnight, though they are out of order; if they "
                                           "are gaps between arrivals, leave out --arrivals",
                                           series->title, unit));
}

static void add_arrivals(ColumnReading *reading, const DataSeries *series, ArrivalData data)
{
    ColumnFits *fits = reading->fits;
    double seconds = data.every * clock_unit_seconds(fits->unit);
    double days = seconds * (double)data.periods / SECONDS_IN_DAY;
    warn_of_kind(reading, series, data);
    fits->arrivals = ARENA_NEW(&fits->arena, ColumnArrivals, 1);
    *fits->arrivals = (ColumnArrivals){
        .column = arena_format(&fits->arena, "%s", series->title),
        .has_clock = (is_near(days, 1) || is_near(days, DAYS_IN_WEEK)) &&
                     is_near(round(seconds), seconds) && series->kind != DATA_NUMBERS,
        .rates = arrivals_by_period(data),
        .cycle_name = data.cycle_name,
        .name = "DEMAND",
    };
    fits->arrivals->schedule = spelling_of_schedule(&fits->arena, fits->arrivals, fits->unit);
}

bool rates_fit(ColumnReading *reading)
{
    const char *counts = reading->request->counts;
    ArrivalData data = {0};
    DataColumn columns[2] = {0};
    DataValues read = {0};
    if (counts)
        columns[1] = data_survey_column(&reading->survey, counts);
    if (!choose_periods(reading, &data) || !choose_column(reading, &columns[0]) ||
        !reading_values(reading, columns, counts ? 2 : 1, &read))
        return false;
    data.moments = read.series[0].values;
    data.counts = counts ? read.series[1].values : NULL;
    data.count = read.rows;
    bool is_sound = check_rows(reading, &read, data);
    if (is_sound)
        add_arrivals(reading, &read.series[0], data);
    data_values_free(&read);
    return is_sound;
}
