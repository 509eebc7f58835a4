#include "lang/model/measures.h"

#include <stdlib.h>

enum {
    QUEUES = 1U << SUBJECT_QUEUE,
    FACILITIES = 1U << SUBJECT_FACILITY,
    AUXILIARIES = 1U << SUBJECT_AUXILIARY,
    NODES = 1U << SUBJECT_SOURCE | QUEUES | FACILITIES | AUXILIARIES,
    RESOURCES = 1U << SUBJECT_RESOURCE,
    OBSERVED = 1U << SUBJECT_OBSERVED,
    TIME_BASED = 1U << SUBJECT_TIME_BASED,
    RUN_END = 1U << SUBJECT_RUN_END,
};

const MeasureInfo MEASURES[MEASURE_KINDS] = {
    [MEASURE_ENTERED] = {"entered", "transactions that came in or were created", NODES},
    [MEASURE_LEFT] = {"left", "transactions that left in any way", NODES},
    [MEASURE_LOST] = {"lost", "transactions that had nowhere to go", NODES},
    [MEASURE_MEAN_LENGTH] = {"mean_length", "mean number held", QUEUES | AUXILIARIES},
    [MEASURE_MAX_LENGTH] = {"max_length", "greatest number held", QUEUES},
    [MEASURE_MEAN_BUSY] = {"mean_busy", "mean number in service", FACILITIES},
    [MEASURE_MEAN_BLOCKED] = {"mean_blocked", "mean number done but unable to leave", FACILITIES},
    [MEASURE_MEAN_STARVED] = {"mean_starved", "mean number waiting for resources", FACILITIES},
    [MEASURE_FINAL_LENGTH] = {"final_length", "number held at the end",
                              QUEUES | FACILITIES | AUXILIARIES},
    [MEASURE_UTILIZATION] = {"utilization", "share of the servers' time spent busy", FACILITIES},
    [MEASURE_RENEGED] = {"reneged", "transactions whose patience ran out", QUEUES},
    [MEASURE_MEAN_WAIT] = {"mean_wait", "mean wait of all that left", QUEUES},
    [MEASURE_MAX_WAIT] = {"max_wait", "longest wait of all that left", QUEUES},
    [MEASURE_MEAN_POSITIVE_WAIT] = {"mean_positive_wait", "mean wait of those that waited", QUEUES},
    [MEASURE_ZERO_WAIT_FRACTION] = {"zero_wait_fraction", "share that did not wait", QUEUES},
    [MEASURE_MEAN_LEVEL] = {"mean_level", "mean number of free units", RESOURCES},
    [MEASURE_MEAN_IN_USE] = {"mean_in_use", "mean number acquired and not yet back", RESOURCES},
    [MEASURE_PREEMPTIONS] = {"preemptions", "services interrupted", RESOURCES},
    [MEASURE_COUNT] = {"count", "values collected", OBSERVED},
    [MEASURE_MEAN] = {"mean", "mean", OBSERVED | TIME_BASED},
    [MEASURE_SD] = {"sd", "standard deviation", OBSERVED | TIME_BASED},
    [MEASURE_MIN] = {"min", "least value", OBSERVED | TIME_BASED},
    [MEASURE_MAX] = {"max", "greatest value", OBSERVED | TIME_BASED},
    [MEASURE_P50] = {"p50", "median", OBSERVED},
    [MEASURE_P90] = {"p90", "90th percentile", OBSERVED},
    [MEASURE_P95] = {"p95", "95th percentile", OBSERVED},
    [MEASURE_P99] = {"p99", "99th percentile", OBSERVED},
    [MEASURE_FINAL] = {"final", "value at the end", TIME_BASED},
    [MEASURE_VALUE] = {"value", "value at the end", RUN_END},
};

static bool has_measure(SubjectKind subject, int measure)
{
    return MEASURES[measure].subjects >> subject & 1U;
}

static Subject *add_subject(MeasureLayout *layout, const char *name, SubjectKind kind,
                            int32_t index)
{
    Subject *subject = &layout->subjects[layout->subject_count++];
    *subject = (Subject){name, kind, index, layout->slot_count, NO_INDEX};
    for (int measure = 0; measure < MEASURE_KINDS; measure++)
        layout->slot_count += has_measure(kind, measure);
    return subject;
}

static void add_subjects(MeasureLayout *layout, const Model *model)
{
    static const SubjectKind OF_NODE[] = {[NODE_SOURCE] = SUBJECT_SOURCE,
                                          [NODE_QUEUE] = SUBJECT_QUEUE,
                                          [NODE_FACILITY] = SUBJECT_FACILITY,
                                          [NODE_AUXILIARY] = SUBJECT_AUXILIARY};
    static const SubjectKind OF_VARIABLE[] = {[VARIABLE_OBSERVED] = SUBJECT_OBSERVED,
                                              [VARIABLE_TIME_BASED] = SUBJECT_TIME_BASED,
                                              [VARIABLE_RUN_END] = SUBJECT_RUN_END};
    for (int32_t i = 0; i < model->node_count; i++)
        add_subject(layout, model->nodes[i].name, OF_NODE[model->nodes[i].kind], i);
    for (int32_t i = 0; i < model->resource_count; i++)
        add_subject(layout, model->resources[i].name, SUBJECT_RESOURCE, i);
    for (int32_t i = 0; i < model->variable_count; i++) {
        const Variable *variable = &model->variables[i];
        Subject *subject = add_subject(layout, variable->name, OF_VARIABLE[variable->kind], i);
        if (variable->histogram.cells) {
            subject->first_cell = layout->cell_count;
            layout->cell_count += variable->histogram.cells + 2;
        }
    }
}

MeasureLayout *measure_layout_new(const Model *model)
{
    MeasureLayout *layout = memory_zeroed(1, sizeof *layout);
    int32_t subject_count = model->node_count + model->resource_count + model->variable_count;
    layout->subjects = memory_zeroed((size_t)subject_count, sizeof(Subject));
    add_subjects(layout, model);
    Slot *slot = layout->slots = memory_zeroed((size_t)layout->slot_count, sizeof(Slot));
    for (int32_t subject = 0; subject < subject_count; subject++)
        for (int measure = 0; measure < MEASURE_KINDS; measure++)
            if (has_measure(layout->subjects[subject].kind, measure))
                *slot++ = (Slot){subject, (MeasureKind)measure};
    return layout;
}

void measure_layout_free(MeasureLayout *layout)
{
    if (!layout)
        return;
    free(layout->subjects);
    free(layout->slots);
    free(layout);
}

int32_t measure_slot(const Subject *subject, MeasureKind kind)
{
    if (!has_measure(subject->kind, (int)kind))
        return NO_INDEX;
    int32_t slot = subject->first_slot;
    for (int measure = 0; measure < (int)kind; measure++)
        slot += has_measure(subject->kind, measure);
    return slot;
}
