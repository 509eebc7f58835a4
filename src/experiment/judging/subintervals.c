#include "src/experiment/judging/subintervals.h"

#include "src/experiment/judging/finding.h"

#include <math.h>

/* In a subinterval of so many cycles, a part of one more or less is lost in the noise. */
static const double MANY_CYCLES = 20;
static const double ROUNDING = 1e-9;

static bool step_may_change(const StepSchedule *schedule, int32_t index)
{
    const ScheduleStep *step = &schedule->steps[index];
    const ScheduleStep *last = &schedule->steps[schedule->step_count - 1], none = {0};
    const ScheduleStep *before = index ? step - 1 : schedule->cycle > 0 ? last : &none;
    return step != before && (step->value || before->value || step->constant != before->constant);
}

static bool changes_between(const StepSchedule *schedule, double start, double end)
{
    for (int32_t i = 0; i < schedule->step_count; i++) {
        double time = schedule->steps[i].time;
        if (schedule->cycle > 0 && time <= start)
            time += schedule->cycle * (floor((start - time) / schedule->cycle) + 1);
        if (time > start && time < end && step_may_change(schedule, i))
            return true;
    }
    return false;
}

static bool repeats_within(const StepSchedule *schedule, double width)
{
    double cycles = schedule->cycle > 0 ? width / schedule->cycle : NAN;
    return cycles >= MANY_CYCLES ||
           (cycles > 0.5 && fabs(cycles - round(cycles)) < ROUNDING * cycles);
}

const StepSchedule *subintervals_unlike(const Scenario *scenario)
{
    const Model *model = scenario->variant->model;
    RunControl control = scenario->control;
    if (control.intervals < 2 || !scenario->observations.count)
        return NULL;
    double width = (control.length - control.transient) / control.intervals;
    for (int32_t i = 0; i < model->schedule_count; i++)
        if (!repeats_within(&model->schedules[i], width) &&
            changes_between(&model->schedules[i], control.transient, control.length))
            return &model->schedules[i];
    return NULL;
}

static void explain(StringBuilder *text, const Scenario *scenario, const StepSchedule *schedule)
{
    string_format(text, "the schedule %s makes the subintervals unlike, so %s", schedule->name,
                  scenario->replications > 1
                      ? "a mean over them gives a quiet one the weight of a busy one"
                      : "a confidence interval made from them means nothing");
    string_add(text, "; for figures by the time of day use $PERIODS, and for intervals $RUNS");
    if (schedule->cycle > 0)
        string_format(text, " or subintervals of whole cycles of %.15g", schedule->cycle);
}

void subintervals_warn(Results *results)
{
    Finding finding = {0};
    Span span = NO_SPAN;
    for (size_t i = 0; i < results->scenario_count; i++) {
        const StepSchedule *schedule = subintervals_unlike(&results->scenarios[i]);
        if (schedule && finding_add(&finding, i)) {
            explain(&finding.text, &results->scenarios[i], schedule);
            span = schedule->span;
        }
    }
    finding_close(&finding, results, span);
}
