#include "src/report/content/view.h"

#include "src/report/content/columns.h"
#include "src/report/page/digits.h"

#include <math.h>

const Summary *view_slot(const ScenarioView *view, int32_t slot)
{
    static const Summary UNDEFINED = {0, NAN, NAN, NAN, NAN, NAN};
    return slot == NO_INDEX ? &UNDEFINED : &view->scenario->summaries[slot];
}

const Summary *view_summary(const ScenarioView *view, const Subject *subject, MeasureKind kind)
{
    return view_slot(view, measure_slot(subject, kind));
}

double view_mean(const ScenarioView *view, const Subject *subject, MeasureKind kind)
{
    return view_summary(view, subject, kind)->mean;
}

double view_share_down(const ScenarioView *view, const Subject *subject)
{
    double down = view_mean(view, subject, MEASURE_MEAN_DOWN);
    double busy = view_mean(view, subject, MEASURE_MEAN_BUSY);
    return down > 0 && busy > 0 ? view_mean(view, subject, MEASURE_UTILIZATION) * down / busy : 0;
}

bool view_is_state(const ScenarioView *view, const Subject *subject)
{
    return subject->kind == SUBJECT_TIME_BASED && view->model->variables[subject->index].is_state;
}

bool view_has_spread(const ScenarioView *view, const Subject *subject)
{
    const Summary *least = view_summary(view, subject, MEASURE_MIN),
                  *most = view_summary(view, subject, MEASURE_MAX);
    return least->mean < most->mean && !(least->min == 0 && most->max == 1);
}

static ValueRange observed_times(const Scenario *scenario)
{
    ValueRange times = chart_range_empty();
    for (size_t i = 0; i < scenario->observations.count; i++) {
        chart_range_take(&times, scenario->observations.items[i].observation.start);
        chart_range_take(&times, scenario->observations.items[i].observation.end);
    }
    return times;
}

ScenarioView view_of_scenario(Page *page, const Report *report, size_t index)
{
    const Results *results = report->results;
    ScenarioView view = {.page = page,
                         .results = results,
                         .scenario = &results->scenarios[index],
                         .model = results->scenarios[index].variant->model,
                         .layout = results->scenarios[index].variant->layout,
                         .is_full = report->is_full};
    view.observed = observed_times(view.scenario);
    double longest = 0, busiest = 0;
    for (int32_t i = 0; i < view.layout->subject_count; i++) {
        const Subject *subject = &view.layout->subjects[i];
        double wait = view_mean(&view, subject, MEASURE_MEAN_WAIT);
        /* A server that is down has no time to spare either. */
        double load =
            view_mean(&view, subject, MEASURE_UTILIZATION) + view_share_down(&view, subject);
        if (wait > longest) {
            longest = wait;
            view.longest_wait = subject;
        }
        if (load > busiest) {
            busiest = load;
            view.busiest = subject;
        }
    }
    return view;
}

const char *view_in_words(ScenarioView *view, int32_t slot)
{
    return columns_in_words(&view->arena, view_slot(view, slot),
                            columns_unit(view->model, view->layout, slot));
}

ChartClock view_clock(const Model *model)
{
    const Clock *clock = &model->clock;
    if (clock->unit == CLOCK_NONE)
        return (ChartClock){0};
    double day = SECONDS_IN_DAY / clock_unit_seconds(clock->unit);
    enum { A_MONDAY = 4 };
    int32_t weekday = ((clock->start.day - A_MONDAY) % DAYS_IN_WEEK + DAYS_IN_WEEK) % DAYS_IN_WEEK;
    return (ChartClock){day, day * (weekday + clock->start.seconds / SECONDS_IN_DAY)};
}

static double round_of_periods(const ScenarioView *view)
{
    return view->model->periods.width * view->layout->period_count;
}

ChartClock view_period_clock(const ScenarioView *view)
{
    ChartClock clock = view_clock(view->model);
    double days = round_of_periods(view) / clock.day;
    bool goes_round = view->model->periods.count && view->observed.high > round_of_periods(view);
    bool keeps_its_hours =
        fabs(days - 1) < 1e-9 || fabs(remainder(days, DAYS_IN_WEEK)) < 1e-9 * days;
    return !goes_round || keeps_its_hours ? clock : (ChartClock){0};
}

const char *view_period_name(ScenarioView *view, int32_t period)
{
    const Clock *clock = &view->model->clock;
    double width = view->model->periods.width, start = width * (period - 1), end = width * period;
    double day = view_period_clock(view).day, whole = round_of_periods(view);
    bool is_dated = clock->start.kind == MOMENT_DATED && whole > DAYS_IN_WEEK * day;
    if (day == 0 || (whole > DAYS_IN_WEEK * day && !is_dated))
        return arena_format(&view->arena, "%s to %s", digits_of_setting(start).text,
                            digits_of_setting(end).text);
    ClockMomentKind kind = is_dated ? MOMENT_DATED : whole > day ? MOMENT_OF_WEEK : MOMENT_OF_DAY;
    return arena_format(&view->arena, "%s to %s", clock_text(clock, start, kind).text,
                        clock_text(clock, end, width < day ? MOMENT_OF_DAY : kind).text);
}
