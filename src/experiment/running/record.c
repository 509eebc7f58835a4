#include "src/experiment/running/record.h"

#include "src/engine/inspection/inspect.h"
#include "src/experiment/judging/growth.h"

#include <math.h>
#include <string.h>

enum { MOST_HISTORY_ROWS = 4 * TREND_POINTS, LEAST_HISTORY_STEP = 8, MAX_PLOT_POINTS = 1024 };
/* For a run of unknown length. The step doubles whenever the series is full. */
static const double FIRST_PLOT_STEP = 0x1p-20;

static void drop_notices(RunRecord *record)
{
    for (size_t i = 0; i < record->notices.count; i++)
        free((char *)record->notices.items[i].message);
    VECTOR_FREE(&record->notices);
}

void record_free(RunRecord *record)
{
    drop_notices(record);
    VECTOR_FREE(&record->periods);
    VECTOR_FREE(&record->values);
    VECTOR_FREE(&record->cells);
    VECTOR_FREE(&record->history.lengths);
    VECTOR_FREE(&record->written.units);
    string_free(&record->written.text);
    VECTOR_FREE(&record->sizes);
    VECTOR_FREE(&record->plot_times);
    VECTOR_FREE(&record->plot_values);
}

static Numbers copy_of(const Numbers *numbers)
{
    Numbers copy = {0};
    if (numbers->count)
        values_append(&copy, numbers->items, numbers->count);
    return copy;
}

static void add_notices(RunRecord *record, const Notice *notices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Notice copy = notices[i];
        copy.message = memory_format("%s", copy.message);
        VECTOR_PUSH(&record->notices, copy);
    }
}

RunRecord record_copy(const RunRecord *record)
{
    RunRecord copy = *record;
    copy.values = copy_of(&record->values);
    copy.cells = copy_of(&record->cells);
    copy.history.lengths = copy_of(&record->history.lengths);
    copy.sizes = copy_of(&record->sizes);
    copy.plot_times = copy_of(&record->plot_times);
    copy.plot_values = copy_of(&record->plot_values);
    memset(&copy.periods, 0, sizeof copy.periods);
    memset(&copy.notices, 0, sizeof copy.notices);
    copy.written = (WrittenLines){.first_serial = record->written.first_serial};
    for (size_t i = 0; i < record->periods.count; i++)
        VECTOR_PUSH(&copy.periods, record->periods.items[i]);
    add_notices(&copy, record->notices.items, record->notices.count);
    for (size_t i = 0; i < record->written.units.count; i++)
        VECTOR_PUSH(&copy.written.units, record->written.units.items[i]);
    if (record->written.text.length)
        string_add_bytes(&copy.written.text, record->written.text.text,
                         record->written.text.length);
    return copy;
}

void record_start(RunRecord *record, const Plan *plan, const Run *run)
{
    double step = 2 * run_control(run).length / MAX_PLOT_POINTS;
    record->plot_step = isnormal(step) ? step : FIRST_PLOT_STEP;
    record->sizes.count = record->plot_times.count = record->plot_values.count = 0;
    for (int32_t i = 0; i < plan->model->node_count; i++)
        VECTOR_PUSH(&record->sizes, inspect_node(run, i).size);
    for (int32_t i = 0; i < plan->model->resource_count; i++)
        VECTOR_PUSH(&record->sizes, inspect_resource(run, i).level);
}

void record_observe(RunRecord *record, const Plan *plan, const Observation *observation)
{
    VECTOR_PUSH(&record->periods,
                (ObservedPeriod){observation->interval, observation->start, observation->end});
    values_append(&record->values, observation->values, (size_t)plan->layout->slot_count);
    if (!record->cells.count) {
        values_append(&record->cells, observation->cells, (size_t)plan->layout->cell_count);
        return;
    }
    for (size_t i = 0; i < record->cells.count; i++)
        record->cells.items[i] += observation->cells[i];
}

static void keep_every_other_row(LengthHistory *history, size_t width)
{
    double *lengths = history->lengths.items;
    for (size_t row = 0; row < MOST_HISTORY_ROWS / 2; row++)
        memcpy(&lengths[row * width], &lengths[(2 * row + 1) * width], width * sizeof *lengths);
    history->lengths.count /= 2;
    history->step *= 2;
}

static void note_arrivals(LengthHistory *history, const Model *model, const Run *run)
{
    int64_t arrivals = 0;
    for (int32_t i = 0; i < model->node_count; i++)
        if (is_stream_of_arrivals(&model->nodes[i]))
            arrivals += inspect_node(run, i).entered;
    if (arrivals != history->arrivals)
        history->last_arrival = run_event_count(run);
    history->arrivals = arrivals;
}

static void drop_draining(LengthHistory *history)
{
    size_t rows = history->step ? history->last_arrival / history->step : 0;
    /* The last of these rows has begun to drain too. */
    if (rows > LEAST_HISTORY_ROWS && rows * history->width < history->lengths.count)
        history->lengths.count = (rows - 1) * history->width;
}

uint64_t record_lengths(RunRecord *record, const Plan *plan, const Run *run)
{
    LengthHistory *history = &record->history;
    size_t width = history->width = plan->queue_count;
    if (!width)
        return UINT64_MAX;
    /* A row then costs less than the events between two, however large the model. */
    if (!history->step)
        history->step = LEAST_HISTORY_STEP + 2 * width;
    uint64_t events = run_event_count(run);
    /* The debugger may have taken the run back, or have been in the middle of this very event. */
    size_t sure = events ? (events - 1) / history->step * width : 0;
    if (history->lengths.count > sure)
        history->lengths.count = sure;
    while (history->lengths.count < events / history->step * width) {
        note_arrivals(history, plan->model, run);
        for (size_t i = 0; i < width; i++)
            VECTOR_PUSH(&history->lengths, (double)inspect_node(run, plan->queues[i]).length);
        if (history->lengths.count == MOST_HISTORY_ROWS * width)
            keep_every_other_row(history, width);
    }
    return history->step - events % history->step;
}

double record_plot_due(const RunRecord *record, const Plan *plan)
{
    return plan->model->plot_count ? (double)record->plot_times.count * record->plot_step
                                   : INFINITY;
}

static void keep_every_other_point(RunRecord *record, size_t width)
{
    double *times = record->plot_times.items, *values = record->plot_values.items;
    record->plot_step *= 2;
    record->plot_times.count /= 2;
    record->plot_values.count /= 2;
    for (size_t i = 1; i < record->plot_times.count; i++) {
        times[i] = times[2 * i];
        memcpy(&values[i * width], &values[2 * i * width], width * sizeof *values);
    }
}

void record_plot(RunRecord *record, const Plan *plan, Run *run)
{
    const Model *model = plan->model;
    VECTOR_PUSH(&record->plot_times, record_plot_due(record, plan));
    for (int32_t i = 0; i < model->plot_count; i++)
        VECTOR_PUSH(&record->plot_values, inspect_evaluate(run, &model->plots[i].value));
    if (record->plot_times.count == MAX_PLOT_POINTS)
        keep_every_other_point(record, (size_t)model->plot_count);
}

void record_close(RunRecord *record, const Run *run)
{
    record->control = run_control(run);
    record->is_unfinished = run_status(run) != RUN_FINISHED;
    if (!record->is_unfinished)
        drop_draining(&record->history);
    drop_notices(record);
    size_t count = 0;
    const Notice *notices = run_notices(run, &count);
    add_notices(record, notices, count);
}

size_t record_line_length(const char *line)
{
    return (size_t)(strchr(line, '\n') - line) + 1;
}
