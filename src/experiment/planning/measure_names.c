#include "src/experiment/planning/measure_names.h"

#include "lang/base/string_builder.h"
#include "lang/text/names.h"

#include <stdlib.h>
#include <string.h>

char *measure_full_name(const MeasureLayout *layout, int32_t slot)
{
    const Slot *named = &layout->slots[slot];
    return memory_format("%s.%s", layout->subjects[named->subject].name,
                         MEASURES[named->kind].name);
}

static const Subject *find_subject(const MeasureLayout *layout, const char *name, size_t length)
{
    char *wanted = name_fold(name, length);
    const Subject *found = NULL;
    for (int32_t i = 0; i < layout->subject_count && !found; i++) {
        char *folded = name_fold(layout->subjects[i].name, strlen(layout->subjects[i].name));
        found = strcmp(folded, wanted) == 0 ? &layout->subjects[i] : NULL;
        free(folded);
    }
    free(wanted);
    return found;
}

static const Subject *nearest_subject(const MeasureLayout *layout, const char *name, size_t length)
{
    char *wanted = memory_format("%.*s", (int)length, name);
    Suggestion suggestion = {.wanted = wanted};
    const Subject *nearest = NULL;
    for (int32_t i = 0; i < layout->subject_count; i++) {
        name_consider_suggestion(&suggestion, layout->subjects[i].name);
        if (suggestion.best == layout->subjects[i].name)
            nearest = &layout->subjects[i];
    }
    free(wanted);
    return nearest;
}

static int32_t find_slot(const Subject *subject, const char *measure)
{
    char *wanted = name_fold(measure, strlen(measure));
    int32_t slot = NO_INDEX;
    for (int kind = 0; kind < MEASURE_KINDS; kind++)
        if (strcmp(MEASURES[kind].name, wanted) == 0)
            slot = measure_slot(subject, (MeasureKind)kind);
    free(wanted);
    return slot;
}

/* A slip of the keys, or else a part of the name: `wait` for `mean_wait`. */
static const char *nearest_measure(const Subject *subject, const char *measure)
{
    char *wanted = name_fold(measure, strlen(measure));
    Suggestion suggestion = {.wanted = measure};
    const char *containing = NULL;
    for (int kind = 0; kind < MEASURE_KINDS; kind++) {
        if (measure_slot(subject, (MeasureKind)kind) == NO_INDEX)
            continue;
        name_consider_suggestion(&suggestion, MEASURES[kind].name);
        if (!containing && *wanted && strstr(MEASURES[kind].name, wanted))
            containing = MEASURES[kind].name;
    }
    free(wanted);
    return suggestion.best ? suggestion.best : containing;
}

static void add_advice(StringBuilder *text, const Subject *subject, const char *measure)
{
    const char *nearest = nearest_measure(subject, measure);
    if (nearest) {
        string_format(text, "; did you mean %s.%s?", subject->name, nearest);
        return;
    }
    const char *separator = "; did you mean one of ";
    for (int kind = 0; kind < MEASURE_KINDS; kind++) {
        if (measure_slot(subject, (MeasureKind)kind) == NO_INDEX)
            continue;
        string_format(text, "%s%s.%s", separator, subject->name, MEASURES[kind].name);
        separator = ", ";
    }
    string_add(text, "?");
}

/* For a name whose subject is unknown: the first that has such a measure. */
static const Subject *subject_with(const MeasureLayout *layout, const char *measure)
{
    for (int32_t i = 0; i < layout->subject_count; i++)
        if (nearest_measure(&layout->subjects[i], measure))
            return &layout->subjects[i];
    return NULL;
}

int32_t measure_find(const MeasureLayout *layout, const char *name, char **problem)
{
    const char *dot = strrchr(name, '.');
    size_t length = dot ? (size_t)(dot - name) : strlen(name);
    const char *measure = dot ? dot + 1 : "";
    const Subject *subject = find_subject(layout, name, length);
    int32_t slot = subject ? find_slot(subject, measure) : NO_INDEX;
    if (slot != NO_INDEX)
        return slot;

    if (!subject)
        subject = nearest_subject(layout, name, length);
    if (!subject) {
        measure = dot ? measure : name;
        subject = subject_with(layout, measure);
    }
    StringBuilder text = {0};
    string_format(&text, "the model has no measure '%s'", name);
    if (subject)
        add_advice(&text, subject, measure);
    else
        string_add(&text, "; a measure is written NAME.measure, as in LINE.mean_wait");
    *problem = string_take(&text);
    return NO_INDEX;
}

bool measure_is_level(const Model *model, const MeasureLayout *layout, int32_t slot)
{
    const Subject *subject = &layout->subjects[layout->slots[slot].subject];
    MeasureKind kind = layout->slots[slot].kind;
    if (kind == MEASURE_MEAN)
        return subject->kind != SUBJECT_OBSERVED ||
               model->variables[subject->index].observed != OBSERVE_ARRIVAL_TIME;
    return kind == MEASURE_MEAN_LENGTH || kind == MEASURE_MEAN_WAIT || kind == MEASURE_MEAN_BUSY ||
           kind == MEASURE_MEAN_LEVEL;
}
