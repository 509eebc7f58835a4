#include "lang/model/measures.h"

#include <stdlib.h>

const MeasureInfo MEASURES[MEASURE_KINDS] = {
#define X(NAME, name, subjects, by_class, by_period, meaning) \
    {#name, meaning, subjects, by_class, by_period},
    MEASURE_ROWS(X)
#undef X
};

_Static_assert(MEASURE_KINDS < 64, "a subject's measures are the bits of one word");

static bool ends_transactions(const Node *node)
{
    for (int32_t i = 0; i < node->branch_count; i++)
        if (node->branches[i].destination.index == NODE_TERM)
            return true;
    return false;
}

bool measure_applies(const Model *model, SubjectKind subject, int32_t index, MeasureKind kind)
{
    return MEASURES[kind].subjects >> subject & 1U &&
           ((kind != MEASURE_ENDED && kind != MEASURE_MEAN_AGE) ||
            ends_transactions(&model->nodes[index]));
}

/* The three stretches of a subject's slots. */
typedef enum { IN_ALL, BY_PERIOD, BY_CLASS, STRETCHES } Stretch;

static uint64_t measures_in(const Subject *subject, Stretch stretch)
{
    uint64_t measures = subject->measures;
    for (int kind = 0; stretch != IN_ALL && kind < MEASURE_KINDS; kind++)
        if (stretch == BY_PERIOD ? !MEASURES[kind].by_period
                                 : !(MEASURES[kind].by_class >> subject->kind & 1U))
            measures &= ~(UINT64_C(1) << kind);
    return measures;
}

static int32_t slots_per_measure(const MeasureLayout *layout, Stretch stretch)
{
    return stretch == IN_ALL      ? 1
           : stretch == BY_PERIOD ? layout->period_count
                                  : layout->class_count;
}

static int64_t slots_in(const MeasureLayout *layout, const Subject *subject, Stretch stretch)
{
    int64_t each = slots_per_measure(layout, stretch);
    return each ? each * __builtin_popcountll(measures_in(subject, stretch)) : 0;
}

static Subject *add_subject(MeasureLayout *layout, const Model *model, const char *name,
                            SubjectKind kind, int32_t index)
{
    Subject *subject = &layout->subjects[layout->subject_count++];
    *subject = (Subject){.name = name, .kind = kind, .index = index, .first_cell = NO_INDEX};
    for (int measure = 0; measure < MEASURE_KINDS; measure++)
        if (measure_applies(model, kind, index, (MeasureKind)measure))
            subject->measures |= UINT64_C(1) << measure;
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
    int32_t count = model->node_count + model->resource_count + model->variable_count;
    layout->subjects = memory_zeroed((size_t)count, sizeof(Subject));
    for (int32_t i = 0; i < model->node_count; i++)
        add_subject(layout, model, model->nodes[i].name, OF_NODE[model->nodes[i].kind], i);
    for (int32_t i = 0; i < model->resource_count; i++)
        add_subject(layout, model, model->resources[i].name, SUBJECT_RESOURCE, i);
    for (int32_t i = 0; i < model->variable_count; i++) {
        const Variable *variable = &model->variables[i];
        Subject *subject =
            add_subject(layout, model, variable->name, OF_VARIABLE[variable->kind], i);
        if (variable->histogram.cells) {
            subject->first_cell = layout->cell_count;
            layout->cell_count += variable->histogram.cells + 2;
        }
    }
}

static void add_slots(MeasureLayout *layout, int32_t subject, Stretch stretch)
{
    int32_t each = slots_per_measure(layout, stretch);
    uint64_t measures = each ? measures_in(&layout->subjects[subject], stretch) : 0;
    for (; measures; measures &= measures - 1)
        for (int32_t i = 1; i <= each; i++)
            layout->slots[layout->slot_count++] =
                (Slot){subject, (MeasureKind)__builtin_ctzll(measures),
                       stretch == BY_PERIOD ? i : 0, stretch == BY_CLASS ? i : 0};
}

MeasureLayout *measure_layout_for_length(const Model *model, double length)
{
    double periods = clock_period_count(model->periods, length);
    if (periods > MAX_SPLIT_SLOTS)
        return NULL;
    MeasureLayout *layout = memory_zeroed(1, sizeof *layout);
    layout->period_count = (int32_t)periods;
    if (model->classes_count) {
        layout->class_count = model->classes->count;
        layout->class_names = model->classes->names;
    }
    add_subjects(layout, model);
    int64_t in_all = 0, split = 0;
    for (const Subject *each = layout->subjects; each < layout->subjects + layout->subject_count;
         each++) {
        in_all += slots_in(layout, each, IN_ALL);
        split += slots_in(layout, each, BY_PERIOD) + slots_in(layout, each, BY_CLASS);
    }
    if (split > MAX_SPLIT_SLOTS) {
        measure_layout_free(layout);
        return NULL;
    }
    layout->slots = memory_zeroed((size_t)(in_all + split), sizeof(Slot));
    for (int32_t subject = 0; subject < layout->subject_count; subject++) {
        layout->subjects[subject].first_slot = layout->slot_count;
        for (int stretch = 0; stretch < STRETCHES; stretch++)
            add_slots(layout, subject, (Stretch)stretch);
    }
    return layout;
}

MeasureLayout *measure_layout_new(const Model *model)
{
    return measure_layout_for_length(model, model->control.length);
}

void measure_layout_free(MeasureLayout *layout)
{
    if (!layout)
        return;
    free(layout->subjects);
    free(layout->slots);
    free(layout);
}

/* How many of the set come before that one, or NO_INDEX if it is not among them. */
static int32_t place_among(uint64_t measures, MeasureKind kind)
{
    uint64_t bit = UINT64_C(1) << kind;
    return measures & bit ? __builtin_popcountll(measures & (bit - 1)) : NO_INDEX;
}

int32_t measure_slot(const Subject *subject, MeasureKind kind)
{
    int32_t place = place_among(subject->measures, kind);
    return place == NO_INDEX ? NO_INDEX : subject->first_slot + place;
}

static int32_t split_slot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                          Stretch stretch, int32_t number)
{
    int32_t place = place_among(measures_in(subject, stretch), kind);
    int32_t each = slots_per_measure(layout, stretch), slot = subject->first_slot;
    if (place == NO_INDEX || number < 1 || number > each)
        return NO_INDEX;
    for (int before = 0; before < (int)stretch; before++)
        slot += (int32_t)slots_in(layout, subject, (Stretch)before);
    return slot + place * each + number - 1;
}

int32_t measure_period_slot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                            int32_t period)
{
    return split_slot(layout, subject, kind, BY_PERIOD, period);
}

int32_t measure_class_slot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                           int32_t class_number)
{
    return split_slot(layout, subject, kind, BY_CLASS, class_number);
}

bool measure_is_in_format_1(const MeasureLayout *layout, int32_t slot)
{
    static const unsigned LACKING[MEASURE_KINDS] = {[MEASURE_MEAN_LENGTH] = OF_FACILITIES,
                                                    [MEASURE_MEAN_PAUSED] = OF_FACILITIES,
                                                    [MEASURE_MEAN_DOWN] = OF_FACILITIES,
                                                    [MEASURE_FAILURES] = OF_FACILITIES,
                                                    [MEASURE_UTILIZATION] = OF_RESOURCES,
                                                    [MEASURE_MEAN_WAIT] = OF_RESOURCES,
                                                    [MEASURE_ENDED] = OF_NODES,
                                                    [MEASURE_MEAN_AGE] = OF_NODES};
    const Slot *at = &layout->slots[slot];
    return !at->period && !at->class_number &&
           !(LACKING[at->kind] >> layout->subjects[at->subject].kind & 1U);
}

char *measure_name(const MeasureLayout *layout, int32_t slot)
{
    const Slot *at = &layout->slots[slot];
    const char *subject = layout->subjects[at->subject].name, *measure = MEASURES[at->kind].name;
    if (at->period)
        return memory_format("%s.%s@%d", subject, measure, at->period);
    if (at->class_number)
        return memory_format("%s.%s[%s]", subject, measure,
                             layout->class_names[at->class_number - 1]);
    return memory_format("%s.%s", subject, measure);
}
