#include "src/experiment/running/state_path.h"

#include "src/engine/inspection/inspect.h"
#include "src/files/csv.h"
#include "src/files/number_text.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const double USUAL_STEPS = 1000, MOST_STEPS = 1e9;

typedef struct {
    const Variant *variant;
    Cell *cells;
} VariantColumns;

struct StatePath {
    double step;
    bool has_clock;
    VECTOR(const char *) names; /* of the states of all variants */
    VECTOR(VariantColumns) variants;
    FILE *out;
    Arena arena;
};

/* `guess` is where to start looking, since variants have their states in much the same order. */
static size_t column_of(const StatePath *path, const char *name, size_t guess)
{
    size_t count = path->names.count;
    for (size_t i = 0; i < count; i++)
        if (strcmp(path->names.items[(guess + i) % count], name) == 0)
            return (guess + i) % count;
    return count;
}

static void list_columns(StatePath *path, const VariantSet *variants)
{
    for (size_t i = 0; i < variant_set_count(variants); i++) {
        const Model *model = variant_set_at(variants, i)->model;
        for (int32_t k = 0; k < model->state_count; k++)
            if (i == 0 || column_of(path, model->states[k].name, (size_t)k) == path->names.count)
                VECTOR_PUSH(&path->names, model->states[k].name);
    }
    for (size_t i = 0; i < variant_set_count(variants); i++) {
        VariantColumns columns = {variant_set_at(variants, i),
                                  ARENA_NEW(&path->arena, Cell, path->names.count)};
        const Model *model = columns.variant->model;
        for (size_t k = 0; k < path->names.count; k++)
            columns.cells[k] = NO_CELL;
        for (int32_t k = 0; k < model->state_count; k++)
            columns.cells[column_of(path, model->states[k].name, (size_t)k)] =
                model->states[k].cell;
        VECTOR_PUSH(&path->variants, columns);
    }
}

/* NULL if there is none. */
static char *path_problem(const StatePath *path)
{
    if (!path->names.count)
        return memory_format("--path gives the states of $STATES, and the model has none; $PLOT "
                             "and --log follow other things through a run");
    for (size_t i = 0; i < path->variants.count; i++) {
        double length = path->variants.items[i].variant->control.length;
        if (isinf(length) && path->step == 0)
            return memory_format("--path needs --path-step, since the model has no run length");
        if (isfinite(length) && path->step > 0 && length / path->step > MOST_STEPS)
            return memory_format("a --path-step of %g gives %.0f rows a run; the limit is %.0f",
                                 path->step, length / path->step, MOST_STEPS);
    }
    return NULL;
}

StatePath *state_path_new(const Plan *plan, double step, char **problem)
{
    StatePath *path = memory_zeroed(1, sizeof *path);
    path->step = step;
    path->has_clock = plan->model->clock.unit != CLOCK_NONE;
    list_columns(path, plan->variants);
    char *objection = path_problem(path);
    if (!objection)
        return path;
    *problem = objection;
    state_path_free(path);
    return NULL;
}

void state_path_free(StatePath *path)
{
    if (!path)
        return;
    VECTOR_FREE(&path->names);
    VECTOR_FREE(&path->variants);
    arena_free(&path->arena);
    free(path);
}

void state_path_begin(StatePath *path, FILE *out)
{
    static const char *const COLUMNS[] = {"scenario", "run", "time", "clock"};
    size_t fixed = COUNT_OF(COLUMNS) - !path->has_clock;
    StringBuilder header = {0};
    for (size_t i = 0; i < fixed; i++)
        string_format(&header, "%s%s", i ? "," : "", COLUMNS[i]);
    for (size_t i = 0; i < path->names.count; i++) {
        bool is_taken = false;
        for (size_t k = 0; k < fixed; k++)
            is_taken = is_taken || strcmp(COLUMNS[k], path->names.items[i]) == 0;
        char *heading = memory_format("%s%s", is_taken ? "state." : "", path->names.items[i]);
        string_add(&header, ",");
        csv_add_text(&header, heading);
        free(heading);
    }
    path->out = out;
    fprintf(out, "%s\n", header.text);
    string_free(&header);
}

void state_path_write(const StatePath *path, const char *row, size_t length)
{
    fwrite(row, 1, length, path->out);
}

StatePathRows state_path_rows(const StatePath *path, const Plan *plan, RunId id)
{
    const Variant *variant = plan_variant(plan, id.scenario);
    const VariantColumns *columns = path->variants.items;
    while (columns->variant != variant)
        columns++;
    return (StatePathRows){.path = path,
                           .model = variant->model,
                           .cells = columns->cells,
                           .scenario = id.scenario + 1,
                           .run = plan_run_number(plan, id),
                           .step =
                               path->step > 0 ? path->step : variant->control.length / USUAL_STEPS,
                           .last = NAN};
}

void state_path_add_row(StatePathRows *rows, const Run *run, StringBuilder *out)
{
    rows->last = run_clock(run);
    string_format(out, "%d,%d,%s", rows->scenario, rows->run, number_text(rows->last).text);
    if (rows->path->has_clock)
        string_format(out, ",%s", clock_text(&rows->model->clock, rows->last, MOMENT_DATED).text);
    for (size_t i = 0; i < rows->path->names.count; i++) {
        string_add(out, ",");
        if (rows->cells[i] != NO_CELL)
            string_add(out, number_text(inspect_cell(run, rows->cells[i])).text);
    }
    string_add(out, "\n");
    /* As it would be typed, so that three steps of .1 meet an event at .3. */
    rows->due = number_rounded((double)++rows->count * rows->step, DBL_DIG - 1);
}
