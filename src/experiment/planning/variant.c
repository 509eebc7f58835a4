#include "src/experiment/planning/variant.h"

#include "src/files/number_text.h"

#include <math.h>
#include <string.h>

static RunControl choose_control(const Design *design, RunControl control)
{
    if (design->length >= 0)
        control.length = design->length;
    if (design->transient >= 0)
        control.transient = design->transient;
    if (design->intervals != NOT_GIVEN)
        control.intervals = (int32_t)design->intervals;
    if (design->seed != NOT_GIVEN)
        control.seed = (uint64_t)design->seed;
    return control;
}

/* NULL if there is none. */
static char *control_problem(const Design *design, const Model *model, RunControl control)
{
    if (control.transient > 0 && control.transient >= control.length)
        return memory_format("the transient period (%g) must be shorter than the run (%g)",
                             control.transient, control.length);
    if ((design->intervals > 1 || design->finds_transient) && isinf(control.length))
        return memory_format("%s needs a run length; give --length or $RUN-LENGTH",
                             design->finds_transient ? "--transient auto" : "--intervals");
    if (isinf(control.length) && isinf(clock_period_count(model->periods, control.length)))
        return memory_format("$PERIODS needs a run length or a number of periods; give --length, "
                             "$RUN-LENGTH or $PERIODS=%g;24:",
                             model->periods.width);
    return NULL;
}

static bool node_is_random(const Node *node)
{
    for (int32_t i = 0; i < node->branch_count; i++)
        if (node->branches[i].kind == BRANCH_PROBABILISTIC)
            return true;
    return node->output.kind == RULE_RAN || node->facility.input.kind == RULE_RAN ||
           node->queue.discipline.kind == DISCIPLINE_RAN || node->source.rate;
}

static bool is_random(const Model *model)
{
    for (int32_t i = 0; !model->program.draw_count && i < model->node_count; i++)
        if (node_is_random(&model->nodes[i]))
            return true;
    return model->program.draw_count > 0;
}

static bool can_hold_a_line(const Node *node)
{
    return node->kind == NODE_QUEUE || node->facility.is_shared ||
           (node->kind == NODE_FACILITY && node->resources.count && code_present(&node->size));
}

static bool is_inflow(const Node *node)
{
    if (node->kind != NODE_SOURCE)
        return false;
    return node->source.rate || node->source.replay ||
           (code_present(&node->time) && !(node->time.is_constant && node->time.constant <= 0));
}

static const int32_t *list_nodes(const Model *model, bool (*is_wanted)(const Node *), Arena *arena,
                                 size_t *count)
{
    int32_t *nodes = ARENA_NEW(arena, int32_t, (size_t)model->node_count);
    for (int32_t i = 0; i < model->node_count; i++)
        if (is_wanted(&model->nodes[i]))
            nodes[(*count)++] = i;
    return nodes;
}

int32_t variant_own_runs(const Variant *variant, int32_t data_set)
{
    const DataSet *data = &variant->model->data_sets[data_set];
    int32_t count = 0;
    for (int32_t i = 0; i < data->range_count; i++)
        count += data->runs[i].last - data->runs[i].first + 1;
    return count;
}

static void number_runs(Variant *variant, int64_t replications, Arena *arena)
{
    const Model *model = variant->model;
    int32_t *before = ARENA_NEW(arena, int32_t, (size_t)model->data_set_count + 1);
    before[0] = model->run_count;
    for (int32_t i = 0; i < model->data_set_count; i++) {
        int64_t added = replications - variant_own_runs(variant, i);
        int64_t last = before[i] + (added > 0 ? added : 0);
        /* The plan refuses so many. */
        before[i + 1] = last < INT32_MAX ? (int32_t)last : INT32_MAX;
    }
    variant->runs_before = before;
}

int32_t variant_run_number(const Variant *variant, int32_t data_set, int32_t replication)
{
    const DataSet *data = &variant->model->data_sets[data_set];
    const int32_t *before = variant->runs_before;
    int32_t rest = replication, sets = variant->model->data_set_count;
    for (int32_t i = 0; i < data->range_count; i++) {
        int32_t count = data->runs[i].last - data->runs[i].first + 1;
        if (rest <= count)
            return data->runs[i].first + rest - 1;
        rest -= count;
    }
    int32_t added = before[data_set + 1] - before[data_set];
    if (rest <= added)
        return before[data_set] + rest;
    /* How many a precision will add is not known, so the data sets take numbers in turn. */
    return before[sets] + (rest - added - 1) * sets + data_set + 1;
}

static int by_name(const void *first, const void *second)
{
    const Subject *a = *(const Subject *const *)first, *b = *(const Subject *const *)second;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strcmp(a->name, b->name);
}

static void sort_subjects(Variant *variant, Arena *arena)
{
    size_t count = (size_t)variant->layout->subject_count;
    const Subject **sorted = ARENA_NEW(arena, const Subject *, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &variant->layout->subjects[i];
    qsort(sorted, count, sizeof(const Subject *), by_name);
    variant->by_name = sorted;
}

Variant *variant_new(const Design *design, const Model *model, Arena *arena, char **problem)
{
    RunControl control = choose_control(design, model->control);
    char *objection = control_problem(design, model, control);
    MeasureLayout *layout = objection ? NULL : measure_layout_for_length(model, control.length);
    if (!layout) {
        *problem =
            objection
                ? objection
                : memory_format(
                      "%.0f periods give too many figures; the limit is %d. Use wider periods, or "
                      "let them go round, as in $PERIODS=60;24:",
                      clock_period_count(model->periods, control.length), MAX_SPLIT_SLOTS);
        return NULL;
    }
    Variant *variant = ARENA_NEW(arena, Variant, 1);
    *variant = (Variant){
        .model = model, .layout = layout, .control = control, .is_random = is_random(model)};
    variant->queues = list_nodes(model, can_hold_a_line, arena, &variant->queue_count);
    variant->inflows = list_nodes(model, is_inflow, arena, &variant->inflow_count);
    number_runs(variant, design->replications, arena);
    sort_subjects(variant, arena);
    return variant;
}

void variant_free(Variant *variant)
{
    measure_layout_free((MeasureLayout *)variant->layout);
}

int32_t variant_slot(const Variant *variant, VariantMeasure measure)
{
    if (measure.variant == variant)
        return measure.slot;
    const Slot *slot = &measure.variant->layout->slots[measure.slot];
    const Subject *wanted = &measure.variant->layout->subjects[slot->subject];
    const Subject *const *found =
        bsearch(&wanted, variant->by_name, (size_t)variant->layout->subject_count,
                sizeof(const Subject *), by_name);
    if (!found)
        return NO_INDEX;
    if (slot->period)
        return measure_period_slot(variant->layout, *found, slot->kind, slot->period);
    if (slot->class_number)
        return measure_class_slot(variant->layout, *found, slot->kind, slot->class_number);
    return measure_slot(*found, slot->kind);
}

void variant_add_parameters(StringBuilder *text, const Parameter *parameters, size_t count)
{
    for (size_t i = 0; i < count; i++)
        string_format(text, "%s %s=%s", i ? "," : "", parameters[i].name,
                      number_text(parameters[i].value).text);
}
