#include "src/experiment/planning/measure_names.h"

#include "lang/base/string_builder.h"
#include "lang/text/names.h"
#include "src/experiment/planning/values.h"

#include <stdlib.h>
#include <string.h>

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

static int32_t find_whole(const MeasureLayout *layout, const char *name, char **problem)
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

static int32_t find_period(const MeasureLayout *layout, int32_t whole, const char *number,
                           char **problem)
{
    const Slot *slot = &layout->slots[whole];
    int64_t period = 0;
    bool exists = value_read_whole(number, 1, layout->period_count, &period);
    if (!layout->period_count)
        *problem = memory_format("there is no period %s, since the model has no $PERIODS", number);
    else if (!MEASURES[slot->kind].by_period)
        *problem = memory_format("%s is not kept by period", MEASURES[slot->kind].name);
    else if (!exists)
        *problem = memory_format("there is no period %s; they go from 1 to %d", number,
                                 layout->period_count);
    else
        return measure_period_slot(layout, &layout->subjects[slot->subject], slot->kind,
                                   (int32_t)period);
    return NO_INDEX;
}

static char *unknown_class(const MeasureLayout *layout, const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (int32_t i = 0; i < layout->class_count; i++)
        name_consider_suggestion(&suggestion, layout->class_names[i]);
    StringBuilder text = {0};
    string_format(&text, "there is no class %s", name);
    if (!layout->class_count)
        string_add(&text, ", since the model has no $CLASSES");
    else if (suggestion.best)
        string_format(&text, "; did you mean %s?", suggestion.best);
    for (int32_t i = 0; !suggestion.best && i < layout->class_count; i++)
        string_format(&text, "%s%s", i ? ", " : "; the report is split into ",
                      layout->class_names[i]);
    return string_take(&text);
}

static int32_t find_class(const MeasureLayout *layout, int32_t whole, const char *name,
                          char **problem)
{
    int32_t number = 0;
    while (number < layout->class_count && !value_is_same_name(layout->class_names[number], name))
        number++;
    if (number == layout->class_count) {
        *problem = unknown_class(layout, name);
        return NO_INDEX;
    }
    const Slot *slot = &layout->slots[whole];
    int32_t found =
        measure_class_slot(layout, &layout->subjects[slot->subject], slot->kind, number + 1);
    if (found == NO_INDEX)
        *problem = memory_format("%s.%s is not kept by class", layout->subjects[slot->subject].name,
                                 MEASURES[slot->kind].name);
    return found;
}

/* `part` is `@3` or `[URGENT]`, or meant to be. */
static int32_t find_part(const MeasureLayout *layout, int32_t whole, const char *part,
                         char **problem)
{
    if (strchr(part, '@') && strchr(part, '[')) {
        *problem =
            memory_format("a measure is kept by period or by class, but not by both at once");
        return NO_INDEX;
    }
    if (*part == '@')
        return find_period(layout, whole, part + 1, problem);
    size_t length = strcspn(part, "]");
    if (!part[length] || part[length + 1 + strspn(part + length + 1, " ")]) {
        *problem =
            memory_format("a class ends the measure, in brackets, as in LINE.mean_wait[URGENT]");
        return NO_INDEX;
    }
    char *name = memory_format("%.*s", (int)length - 1, part + 1);
    int32_t slot = find_class(layout, whole, name, problem);
    free(name);
    return slot;
}

int32_t measure_find(const MeasureLayout *layout, const char *name, char **problem)
{
    size_t length = strcspn(name, "@[");
    char *plain = memory_format("%.*s", (int)length, name), *cause = NULL;
    int32_t slot = find_whole(layout, plain, problem);
    free(plain);
    if (slot == NO_INDEX || !name[length])
        return slot;
    slot = find_part(layout, slot, name + length, &cause);
    if (cause)
        *problem = memory_format("the model has no measure '%s': %s", name, cause);
    free(cause);
    return slot;
}

bool measure_is_level(const Model *model, const MeasureLayout *layout, int32_t slot)
{
    const Subject *subject = &layout->subjects[layout->slots[slot].subject];
    MeasureKind kind = layout->slots[slot].kind;
    /* One series more could move the transient period that a released model was given. */
    if (!measure_is_in_format_1(layout, slot))
        return false;
    if (kind == MEASURE_MEAN)
        return subject->kind != SUBJECT_OBSERVED ||
               model->variables[subject->index].observed != OBSERVE_ARRIVAL_TIME;
    return kind == MEASURE_MEAN_LENGTH || kind == MEASURE_MEAN_WAIT || kind == MEASURE_MEAN_BUSY ||
           kind == MEASURE_MEAN_LEVEL;
}
