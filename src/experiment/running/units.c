#include "src/experiment/running/units.h"

#include "src/files/csv.h"

#include "src/files/number_text.h"

#include "src/files/problem.h"

#include <string.h>
#include <unistd.h>

enum { SCREEN_UNIT = 0 };

struct Units {
    size_t count, read_count;
    const char **read_paths; /* NULL where a merge cannot tell one */
    /* These have an entry for each of the model's units, NULL where it does not apply. */
    const char **written_paths;

    OutputFile **outputs;
    FILE *screen;
    bool writes_to_terminal;

    Arena arena;
};

static DataOrigin origin_of(const Unit *unit)
{
    return (DataOrigin){unit->number, unit->path};
}

static bool is_used(const Model *model, const Binding *binding)
{
    for (int32_t i = 0; i < model->unit_count; i++)
        if (binding_applies(binding, origin_of(&model->units[i])))
            return true;
    for (size_t i = 0; i < model->data.origin_count; i++)
        if (binding_applies(binding, model->data.origins[i]))
            return true;
    return false;
}

static bool bindings_are_used(const Model *model, const UnitSetup *setup, char **problem)
{
    for (size_t i = 0; i < setup->binding_count; i++) {
        const Binding *binding = &setup->bindings[i];
        if (is_used(model, binding))
            continue;
        *problem = binding->name
                       ? file_problem("--file", "the model names no such path; give UNIT=PATH, or "
                                                "a path as the model writes it before the =")
                       : memory_format("--file: the model neither reads nor writes unit %d",
                                       binding->number);
        return false;
    }
    return true;
}

/* NULL on failure. */
static const char *find_path(Units *units, const BindingSet *bindings, DataOrigin origin,
                             PathUse use, char **problem)
{
    char *path = bindings_path(bindings, origin, use, problem);
    const char *kept = path ? arena_format(&units->arena, "%s", path) : NULL;
    free(path);
    return kept;
}

static bool find_paths(Units *units, const Model *model, const UnitSetup *setup, char **problem)
{
    BindingSet bindings = {setup->model_path, setup->bindings, setup->binding_count};
    for (size_t i = 0; i < units->read_count; i++) {
        char *unread = NULL;
        units->read_paths[i] =
            find_path(units, &bindings, model->data.origins[i], PATH_FOR_READING, &unread);
        free(unread);
    }
    for (size_t i = 0; i < units->count && !setup->skips_writing; i++) {
        const Unit *unit = &model->units[i];
        bool is_screen = unit->number == SCREEN_UNIT && !bindings_find(&bindings, origin_of(unit));
        if (!unit->is_written || is_screen)
            continue;
        units->written_paths[i] =
            find_path(units, &bindings, origin_of(unit), PATH_FOR_WRITING, problem);
        if (!units->written_paths[i])
            return false;
    }
    return true;
}

static bool are_apart(const char *path, const char *other, char **problem)
{
    bool is_shared = other && path_same_file(path, other);
    if (is_shared)
        *problem = file_problem(path, "two outputs cannot share one file");
    return !is_shared;
}

/* `earlier` counts the units whose written files it is checked against. */
static bool may_write(const Units *units, const UnitSetup *setup, const char *path, size_t earlier,
                      char **problem)
{
    if (!path)
        return true;
    for (size_t i = 0; i < earlier; i++)
        if (!are_apart(path, units->written_paths[i], problem))
            return false;
    return path_may_overwrite(path, setup->model_path, units->read_paths, units->read_count,
                              problem);
}

static bool open_unit(Units *units, const UnitSetup *setup, size_t i, char **problem)
{
    if (!units->written_paths[i])
        return true;
    if (may_write(units, setup, units->written_paths[i], i, problem))
        units->outputs[i] = output_open(units->written_paths[i], problem);
    return units->outputs[i] != NULL;
}

static bool has_its_data(const Model *model, char **problem)
{
    if (model->data.obstacle)
        *problem = memory_format("%s", model->data.obstacle);
    return !model->data.obstacle;
}

Units *units_open(const Model *model, const UnitSetup *setup, char **problem)
{
    Units *units = memory_zeroed(1, sizeof *units);
    units->count = (size_t)model->unit_count;
    units->read_count = model->data.origin_count;
    units->read_paths = ARENA_NEW(&units->arena, const char *, units->read_count);
    units->written_paths = ARENA_NEW(&units->arena, const char *, units->count);

    units->outputs = ARENA_NEW(&units->arena, OutputFile *, units->count);
    units->screen = setup->screen;

    bool ok = bindings_are_used(model, setup, problem) && has_its_data(model, problem) &&
              find_paths(units, model, setup, problem) &&
              may_write(units, setup, setup->report_path, units->count, problem);
    for (size_t i = 0; ok && i < units->count; i++) {
        ok = open_unit(units, setup, i, problem);
        FILE *stream = units->outputs[i] ? output_stream(units->outputs[i]) : setup->screen;
        if (model->units[i].is_written && !setup->skips_writing && stream && isatty(fileno(stream)))
            units->writes_to_terminal = true;
    }
    if (ok)
        return units;
    units_free(units);
    return NULL;
}

OutputFile *units_open_other(const Units *units, const UnitSetup *setup, const char *path,
                             char **problem)
{
    bool is_free = strcmp(path, "-") == 0 || (are_apart(path, setup->report_path, problem) &&
                                              may_write(units, setup, path, units->count, problem));
    return is_free ? output_open(path, problem) : NULL;
}

void units_move_screen(Units *units, FILE *screen)
{
    units->screen = screen;
}

bool units_write_to_terminal(const Units *units)
{
    return units->writes_to_terminal;
}

void units_format_line(StringBuilder *out, const WrittenField *fields, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            string_add(out, ",");
        if (fields[i].text)
            csv_add_text(out, fields[i].text);
        else
            string_add(out, number_text(fields[i].number).text);
    }
    string_add(out, "\n");
}

void units_write(Units *units, int32_t unit, const char *text, size_t length)
{
    if (units->outputs[unit])
        output_write(units->outputs[unit], text, length);
    else if (units->screen)
        fwrite(text, 1, length, units->screen);
}

bool units_commit(Units *units, char **problem)
{
    /* A full disk then replaces none of the files. */
    for (size_t i = 0; i < units->count; i++)
        if (units->outputs[i] && !output_flush(units->outputs[i], problem))
            return false;
    for (size_t i = 0; i < units->count; i++) {
        OutputFile *output = units->outputs[i];
        units->outputs[i] = NULL;
        if (output && !output_commit(output, problem))
            return false;
    }
    return true;
}

void units_free(Units *units)
{
    if (!units)
        return;
    for (size_t i = 0; i < units->count; i++)
        output_abandon(units->outputs[i]);
    arena_free(&units->arena);
    free(units);
}
