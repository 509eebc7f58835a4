#include "lang/check/sections/timing.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/trees.h"
#include "lang/check/sections/control.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/measures.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static const Tree *second_value(Checker *checker, const Statement *statement)
{
    const Tree *field = statement->fields->next;
    return field && field->body ? tree_only_item(checker, field) : NULL;
}

/* The entry's one value, or the first of two. */
static const Tree *first_value(Checker *checker, const Statement *statement)
{
    const Tree *first = statement->fields->body;
    control_require_one_entry(checker, statement, 2);
    if (first && first->next)
        check_fail_fixing(
            checker, first->next->span, (Fix){{first->span.end, first->next->span.start}, ";"},
            "fields are separated by `;`: the form is %s", SECTIONS[statement->section].usage);
    return tree_only_item(checker, statement->fields);
}

void timing_clock(Checker *checker, const void *subject)
{
    const Tree *unit = first_value(checker, subject), *start = second_value(checker, subject);
    Clock clock = {.unit = (ClockUnit)(CLOCK_SECONDS + lookup_term(checker, unit, TERM_CLOCK_UNITS,
                                                                   "a unit of time"))};
    const char *text = !start ? "00:00" : start->kind == TOKEN_STRING ? start->word : "";
    if ((!clock_read_moment(text, &clock.start) || clock.start.seconds >= SECONDS_IN_DAY) && start)
        check_fail(checker, start->span,
                   "the clock's start is written \"06:00\", \"Tue 06:00\" or \"2026-03-02 06:00\"");
    checker->model->clock = clock;
}

void timing_periods(Checker *checker, const void *subject)
{
    const Tree *width = first_value(checker, subject), *count = second_value(checker, subject);
    quoted_refuse_as_length(checker, width);
    Periods periods = {.width = constant_value(checker, width)};
    if (periods.width <= 0 || isinf(periods.width))
        check_fail(checker, width->span, "a period's width must be above 0, and not INF");
    periods.count =
        count ? constant_count(checker, count, 1, MAX_PERIODS, "the number of periods") : 0;
    checker->model->periods_span = (Span){width->span.start, (count ? count : width)->span.end};
    checker->model->periods = periods;
}

void timing_check_periods(Checker *checker)
{
    const Model *model = checker->model;
    const Statement *periods = checker->syntax->first_entries[SECTION_PERIODS];
    if (!periods && !model->classes_count)
        return;
    double length = checker_run_length(checker);
    if (periods && !model->periods.count && (isinf(length) || checker->usage->length_setting.end))
        check_fail(
            checker, periods->span,
            "these periods cover the run, whose length %s their number, as in $PERIODS=60;24",
            checker->usage->length_setting.end ? "RUN.LEN= changes: give"
                                               : "is not known: give $RUN-LENGTH, or");
    if (periods && clock_period_count(model->periods, length) > MAX_PERIODS)
        check_fail_at_limit(checker, periods->span, MAX_PERIODS, "periods");
    MeasureLayout *layout = measure_layout_for_length(model, length);
    if (!layout)
        check_fail_at_limit(
            checker, (periods ? periods : checker->syntax->first_entries[SECTION_CLASSES])->span,
            MAX_SPLIT_SLOTS, "measures by period and by class");
    measure_layout_free(layout);
}

void timing_warn_of_short_days(Checker *checker)
{
    const double hour = 3600, shortest = 5 * hour;
    const Model *model = checker->model;
    double unit = clock_unit_seconds(model->clock.unit), length = checker_run_length(checker);
    for (int32_t i = 0; model->clock.unit && isfinite(length) && length * unit > SECONDS_IN_DAY &&
                        i < model->schedule_count;
         i++) {
        const StepSchedule *schedule = &model->schedules[i];
        double cycle = round(schedule->cycle * unit), step = cycle / schedule->step_count;
        if (cycle >= shortest && cycle < SECONDS_IN_DAY && fmod(SECONDS_IN_DAY, cycle) != 0 &&
            fmod(hour, step) == 0)
            check_warn(
                checker, schedule->span,
                "%s starts again every %g hours, and so at another time each day; for a day's "
                "pattern give it %.0f values, with 0 for the hours when nothing happens",
                schedule->name, cycle / hour, SECONDS_IN_DAY / step);
    }
}
