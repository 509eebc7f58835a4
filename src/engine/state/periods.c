#include "src/engine/state/periods.h"

#include "src/engine/state/node_figures.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"

#include <string.h>

static double start_of(const Run *run, int64_t serial)
{
    return time_tidy(run->grid, (double)serial * run->model->periods.width);
}

/* From 0; NO_INDEX beyond the last, which only a run that has been lengthened can reach. */
static int32_t row_of(const Run *run, int64_t serial)
{
    int32_t count = run->layout->period_count;
    return run->model->periods.count || serial < count ? (int32_t)(serial % count) : NO_INDEX;
}

static Totals *closed_totals(const Run *run, int32_t row, int32_t subject)
{
    return &run->periods
                ->closed[(size_t)row * (size_t)run->layout->subject_count + (size_t)subject];
}

/* What is counted anyway, in this observation. */
static Totals counted(const Run *run, int32_t number)
{
    const Subject *subject = &run->layout->subjects[number];
    Totals totals = {0};
    if (subject->kind == SUBJECT_TIME_BASED) {
        Tally tally = variable_tally(run, &run->variables[subject->index]);
        return (Totals){.count = tally.weight, .sum = tally_total(&tally)};
    }
    if (subject->kind < SUBJECT_RESOURCE)
        totals = node_figures(run, &run->nodes[subject->index]).totals;
    else if (subject->kind == SUBJECT_RESOURCE)
        totals = resource_figures(run, &run->resources[subject->index]).totals;
    totals.reneged = totals.count = totals.sum = 0;
    return totals;
}

void periods_prepare(Run *run)
{
    const MeasureLayout *layout = run->layout;
    Region *region = &run->host.region;
    if (!layout->period_count)
        return;
    run->periods = REGION_NEW(region, PeriodState, 1);
    *run->periods = (PeriodState){
        .end = start_of(run, 1),
        .open = REGION_NEW(region, Totals, layout->subject_count),
        .closed = REGION_NEW(region, Totals,
                             (size_t)layout->period_count * (size_t)layout->subject_count),
        .spans = REGION_NEW(region, double, layout->period_count)};
}

static void open_next(Run *run)
{
    PeriodState *periods = run->periods;
    int32_t row = row_of(run, periods->serial);
    for (int32_t i = 0; i < run->layout->subject_count; i++) {
        Totals so_far = counted(run, i), *open = &periods->open[i];
        totals_add(open, &so_far, 1);
        if (row != NO_INDEX)
            totals_add(closed_totals(run, row, i), open, 1);
        *open = (Totals){0};
        totals_add(open, &so_far, -1);
    }
    if (row != NO_INDEX)
        periods->spans[row] += run->now - periods->open_since;
    periods->start = periods->open_since = run->now;
    periods->end = start_of(run, ++periods->serial + 1);
}

void periods_pass(Run *run, double time)
{
    if (periods_next_start(run) > time)
        return;
    if ((time - run->now) / run->model->periods.width > (double)run->setup.max_steps)
        run_fail(run, run->model->node_count ? run->model->nodes->span : NO_SPAN,
                 "the clock would pass over more than %lld periods at once, to reach %.10g: make "
                 "$PERIODS wider",
                 (long long)run->setup.max_steps, time);
    while (periods_next_start(run) <= time) {
        run->now = run->periods->end;
        open_next(run);
    }
}

void periods_clear(Run *run)
{
    PeriodState *periods = run->periods;
    if (!periods)
        return;
    size_t subjects = (size_t)run->layout->subject_count, count = (size_t)run->layout->period_count;
    memset(periods->open, 0, subjects * sizeof(Totals));
    memset(periods->closed, 0, count * subjects * sizeof(Totals));
    memset(periods->spans, 0, count * sizeof(double));
    periods->open_since = run->now;
}

Totals *periods_totals_at(const Run *run, int32_t subject, double moment)
{
    if (moment >= run->periods->start)
        return &run->periods->open[subject];
    int64_t serial = (int64_t)(moment / run->model->periods.width);
    serial += (start_of(run, serial + 1) <= moment) - (start_of(run, serial) > moment);
    int32_t row = row_of(run, serial);
    return row == NO_INDEX ? NULL : closed_totals(run, row, subject);
}

void periods_count(const Run *run, int32_t subject, double moment, double value)
{
    Totals *totals = periods_totals_at(run, subject, moment);
    if (totals) {
        totals->count++;
        totals->sum += value;
    }
}

/* The run's last instant counts in the period that ends there. */
static int32_t open_row(const Run *run)
{
    const PeriodState *periods = run->periods;
    return row_of(run, periods->serial -
                           (run->is_ending && periods->serial && run->now == periods->start));
}

Totals periods_totals(const Run *run, int32_t subject, int32_t period)
{
    Totals totals = *closed_totals(run, period - 1, subject);
    if (period - 1 == open_row(run)) {
        Totals open = counted(run, subject);
        totals_add(&open, &run->periods->open[subject], 1);
        totals_add(&totals, &open, 1);
    }
    return totals;
}

double periods_span(const Run *run, int32_t period)
{
    const PeriodState *periods = run->periods;
    return periods->spans[period - 1] +
           (period - 1 == open_row(run) ? run->now - periods->open_since : 0);
}
