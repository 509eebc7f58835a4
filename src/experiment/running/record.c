#include "src/experiment/running/record.h"

#include "src/engine/inspection/inspect.h"

#include <math.h>
#include <string.h>

enum { MAX_PLOT_POINTS = 1024 };
/* For a run of unknown length. The step doubles whenever the series is full. */
static const double FIRST_PLOT_STEP = 0x1p-20;

static const Variant *variant_of(const RunRecord *record, const Plan *plan)
{
    return plan_variant(plan, record->id.scenario);
}

static void drop_notices(RunRecord *record)
{
    for (size_t i = 0; i < record->notices.count; i++)
        free((char *)record->notices.items[i].message);
    VECTOR_FREE(&record->notices);
}

void record_free(RunRecord *record)
{
    drop_notices(record);
    VECTOR_FREE(&record->subintervals);
    VECTOR_FREE(&record->values);
    VECTOR_FREE(&record->answers);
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
    copy.answers = copy_of(&record->answers);
    copy.cells = copy_of(&record->cells);
    copy.history.lengths = copy_of(&record->history.lengths);
    copy.sizes = copy_of(&record->sizes);
    copy.plot_times = copy_of(&record->plot_times);
    copy.plot_values = copy_of(&record->plot_values);
    memset(&copy.subintervals, 0, sizeof copy.subintervals);
    memset(&copy.notices, 0, sizeof copy.notices);
    copy.written = (WrittenLines){.first_serial = record->written.first_serial};
    for (size_t i = 0; i < record->subintervals.count; i++)
        VECTOR_PUSH(&copy.subintervals, record->subintervals.items[i]);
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
    for (int32_t i = 0; i < variant_of(record, plan)->model->node_count; i++)
        VECTOR_PUSH(&record->sizes, inspect_node(run, i).size);
    for (int32_t i = 0; i < variant_of(record, plan)->model->resource_count; i++)
        VECTOR_PUSH(&record->sizes, inspect_resource(run, i).level);
}

void record_observe(RunRecord *record, const Plan *plan, const Observation *observation)
{
    const Variant *variant = variant_of(record, plan);
    VECTOR_PUSH(&record->subintervals,
                (Subinterval){observation->interval, observation->start, observation->end});
    values_append(&record->values, observation->values, (size_t)variant->layout->slot_count);
    values_append(&record->answers, observation->answers, (size_t)variant->model->question_count);
    if (!record->cells.count) {
        values_append(&record->cells, observation->cells, (size_t)variant->layout->cell_count);
        return;
    }
    for (size_t i = 0; i < record->cells.count; i++)
        record->cells.items[i] += observation->cells[i];
}

uint64_t record_lengths(RunRecord *record, const Plan *plan, const Run *run)
{
    return history_extend(&record->history, variant_of(record, plan), run);
}

double record_plot_due(const RunRecord *record, const Plan *plan)
{
    return variant_of(record, plan)->model->plot_count
               ? (double)record->plot_times.count * record->plot_step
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
    const Model *model = variant_of(record, plan)->model;
    VECTOR_PUSH(&record->plot_times, record_plot_due(record, plan));
    for (int32_t i = 0; i < model->plot_count; i++)
        VECTOR_PUSH(&record->plot_values, inspect_evaluate(run, &model->plots[i].value));
    if (record->plot_times.count == MAX_PLOT_POINTS)
        keep_every_other_point(record, (size_t)model->plot_count);
}

static bool have_arrivals_stopped(const Run *run)
{
    const Model *model = inspect_model(run);
    for (int32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].kind == NODE_SOURCE && !inspect_node(run, i).has_stopped)
            return false;
    return true;
}

void record_close(RunRecord *record, const Run *run)
{
    record->control = run_control(run);
    record->is_unfinished = run_status(run) != RUN_FINISHED;
    record->have_arrivals_stopped = have_arrivals_stopped(run);
    if (!record->is_unfinished)
        history_drop_draining(&record->history);
    drop_notices(record);
    size_t count = 0;
    const Notice *notices = run_notices(run, &count);
    add_notices(record, notices, count);
}

size_t record_line_length(const char *line)
{
    return (size_t)(strchr(line, '\n') - line) + 1;
}
