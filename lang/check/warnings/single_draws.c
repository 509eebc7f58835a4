#include "lang/check/warnings/single_draws.h"

#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/model/arrays.h"

#include <math.h>

typedef struct {
    const Code *value; /* or NULL */
    bool is_step;
} SingleDraw;

/* For each cell and each array: what is drawn into it, if no assignment replaces that. */
typedef struct {
    SingleDraw *cells, *arrays;
} SingleDraws;

static const Code *random_step(const StepSchedule *schedule)
{
    for (int32_t i = 0; i < schedule->step_count; i++)
        if (schedule->steps[i].value && schedule->steps[i].value->uses & USES_CHANCE)
            return schedule->steps[i].value;
    return NULL;
}

static bool has_draws(const Model *model)
{
    bool is_any = false;
    for (int32_t set = 0; set < model->data_set_count; set++)
        for (int32_t i = 0; i < model->data_sets[set].value_count; i++)
            is_any |= (model->data_sets[set].values[i].value.uses & USES_CHANCE) != 0;
    for (int32_t i = 0; i < model->schedule_count; i++)
        is_any |= random_step(&model->schedules[i]) != NULL;
    return is_any;
}

static void note_draws(const Model *model, SingleDraw *cells)
{
    for (const DataSet *set = model->data_sets; set < model->data_sets + model->data_set_count;
         set++)
        for (int32_t i = 0; i < set->value_count; i++)
            if (set->values[i].value.uses & USES_CHANCE)
                cells[set->values[i].cell].value = &set->values[i].value;
    for (int32_t i = 0; i < model->schedule_count; i++)
        cells[model->schedules[i].cell] = (SingleDraw){random_step(&model->schedules[i]), true};
    for (int32_t i = 0; i < model->state_count; i++)
        cells[model->states[i].cell].value = NULL;
}

static SingleDraws find_draws(Checker *checker)
{
    const Model *model = checker->model;
    SingleDraws draws = {ARENA_NEW(checker->scratch, SingleDraw, checker->emitter->cells.count),
                         ARENA_NEW(checker->scratch, SingleDraw, (size_t)model->array_count)};
    bool *is_assigned = ARENA_NEW(checker->scratch, bool, (size_t)model->array_count);
    note_draws(model, draws.cells);
    for (size_t i = 0; i < checker->usage->changes.count; i++) {
        const Change *change = &checker->usage->changes.items[i];
        if (change->cell == NO_CELL)
            is_assigned[change->array] = true;
        else
            draws.cells[change->cell].value = NULL;
    }
    for (int32_t i = 0; i < model->array_count; i++) {
        SingleDraw *first = &draws.cells[model->arrays[i].first];
        for (SingleDraw *cell = first; cell < first + array_size(&model->arrays[i]); cell++) {
            if (cell->value && is_assigned[i])
                cell->value = NULL;
            else if (cell->value && !draws.arrays[i].value)
                draws.arrays[i] = *cell;
        }
    }
    return draws;
}

static SingleDraw draw_behind(const SingleDraws *draws, const Code *code)
{
    SingleDraw found = {0};
    for (int32_t i = 0; i < code->read_count && !found.value; i++)
        if (code->reads[i].kind == READS_CELL || code->reads[i].kind == READS_ARRAY)
            found = (code->reads[i].kind == READS_CELL ? draws->cells
                                                       : draws->arrays)[code->reads[i].index];
    return found;
}

static bool may_be_stale(const Code *time)
{
    return time && time->read_count && !(time->uses & (USES_CHANCE | USES_NOW));
}

static void warn_of_time(Checker *checker, const SingleDraws *draws, const Code *time)
{
    if (!may_be_stale(time))
        return;
    SingleDraw draw = draw_behind(draws, time);
    if (!draw.value)
        return;
    Diagnostic *warning = check_warn(
        checker, time->span,
        "%s is drawn only once, as the run starts, so this time does not vary from one use to the "
        "next; %s",
        tree_spelling(checker, draw.value->span),
        draw.is_step
            ? "let the schedule hold the mean, and draw here, as in EX(MEAN)"
            : "write the draw here or in $FUNCTIONS, or if one for the whole run is meant, "
              "make it in $PRE-RUN");
    syntax_add_note(warning, draw.value->span, "it is drawn here");
}

/* A network of a project's tasks, say, where each time is used once. */
static bool has_one_pass(const Model *model)
{
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++)
        if (node->kind == NODE_SOURCE &&
            (node->source.limit.constant != 1 || code_present(&node->source.mult)))
            return false;
    return isinf(model->control.length);
}

static void warn_of_repeated_steps(Checker *checker, const StepSchedule *schedule)
{
    double length = checker_run_length(checker);
    bool comes_round = isinf(length) ? schedule->step_count == 1 : length >= 2 * schedule->cycle;
    const Code *value = schedule->cycle > 0 && comes_round ? random_step(schedule) : NULL;
    if (value)
        check_warn(checker, value->span,
                   "this is drawn only once, as the run starts, so %s repeats the same value in "
                   "every cycle; to draw afresh, assign a scalar on the branch of a source that "
                   "creates once a cycle",
                   schedule->name);
}

void warnings_of_single_draws(Checker *checker)
{
    const Model *model = checker->model;
    for (int32_t i = 0; i < model->schedule_count; i++)
        warn_of_repeated_steps(checker, &model->schedules[i]);
    if (!has_draws(model) || has_one_pass(model))
        return;
    SingleDraws draws = find_draws(checker);
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        warn_of_time(checker, &draws, &node->time);
        warn_of_time(checker, &draws, node->queue.timeout);
        warn_of_time(checker, &draws, node->facility.failures.life);
        warn_of_time(checker, &draws, node->facility.failures.repair);
    }
}
