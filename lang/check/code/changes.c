#include "lang/check/code/changes.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/model/arrays.h"

static int32_t join(int32_t one, int32_t other)
{
    if (one == other || other == CHANGED_NEVER)
        return one;
    if (one == CHANGED_NEVER || one == CHANGED_BEFORE_RUN)
        return other;
    return other == CHANGED_BEFORE_RUN ? one : CHANGED_IN_RUN;
}

int32_t changes_in_cells(const Changes *changes, const Code *code)
{
    int32_t change = CHANGED_NEVER;
    for (const Dependency *read = code->reads; read && read < code->reads + code->read_count;
         read++)
        if (read->kind == READS_CELL || read->kind == READS_ARRAY)
            change = join(
                change, (read->kind == READS_CELL ? changes->cells : changes->arrays)[read->index]);
    return change;
}

/* Gives each array the changes of its cells, and its cells those of the array. */
static void spread(const Checker *checker, const Changes *changes)
{
    for (size_t i = 0; i < checker->draft->arrays.count; i++) {
        const Array *array = &checker->draft->arrays.items[i];
        int32_t whole = changes->arrays[i];
        for (Cell cell = array->first; cell < array->first + array_size(array); cell++) {
            changes->cells[cell] = join(changes->cells[cell], whole);
            changes->arrays[i] = join(changes->arrays[i], changes->cells[cell]);
        }
    }
}

/* Initial values are worked out before any assignment, so only one another can make them vary. */
static void mark_varying_values(const Changes *changes, const DataSet *set)
{
    bool any_varies = false;
    for (const InitialValue *initial = set->values; initial < set->values + set->value_count;
         initial++) {
        const Code *code = &initial->value;
        bool varies = code->uses || changes_in_cells(changes, code) != CHANGED_NEVER;
        for (int32_t i = 0; any_varies && i < code->read_count; i++)
            varies |= code->reads[i].kind == READS_ARRAY;
        if (varies)
            changes->cells[initial->cell] = CHANGED_BEFORE_RUN;
        any_varies |= varies;
    }
}

static int32_t *unchanged(Checker *checker, size_t count)
{
    int32_t *changes = ARENA_NEW(checker->scratch, int32_t, count);
    for (size_t i = 0; i < count; i++)
        changes[i] = CHANGED_NEVER;
    return changes;
}

Changes changes_find(Checker *checker)
{
    Changes changes = {unchanged(checker, checker->emitter->cells.count),
                       unchanged(checker, checker->draft->arrays.count)};
    for (int32_t i = 0; i < checker->model->data_set_count; i++)
        mark_varying_values(&changes, &checker->model->data_sets[i]);
    for (size_t i = 0; i < checker->usage->changes.count; i++) {
        const Change *change = &checker->usage->changes.items[i];
        int32_t *known =
            change->cell == NO_CELL ? &changes.arrays[change->array] : &changes.cells[change->cell];
        *known = join(*known, change->node == NO_INDEX ? CHANGED_BEFORE_RUN : change->node);
    }
    for (size_t i = 0; i < checker->draft->schedules.count; i++)
        changes.cells[checker->draft->schedules.items[i].cell] = CHANGED_IN_RUN;
    for (size_t i = 0; i < checker->draft->states.count; i++)
        changes.cells[checker->draft->states.items[i].cell] = CHANGED_IN_RUN;
    spread(checker, &changes);
    return changes;
}
