#include "src/experiment/running/units.h"

#include "lang/base/fingerprint.h"
#include "lang/text/display.h"
#include "src/files/csv.h"
#include "src/files/input_file.h"
#include "src/files/number_text.h"
#include "src/files/output_file.h"
#include "src/files/paths.h"

#include <unistd.h>

enum { SCREEN_UNIT = 0 };

/* Each array has an entry for each of the model's units, NULL where it does not apply. */
struct Units {
    size_t count;
    const char **read_paths, **written_paths;
    DataFile **inputs;
    OutputFile **outputs;
    FILE *screen;
    bool writes_to_terminal;
    uint64_t fingerprint;
    Arena arena;
};

static const char *bound_path(const UnitSetup *setup, int32_t number)
{
    for (size_t i = 0; i < setup->binding_count; i++)
        if (setup->bindings[i].number == number)
            return setup->bindings[i].path;
    return NULL;
}

static bool bindings_are_used(const Model *model, const UnitSetup *setup, char **problem)
{
    for (size_t i = 0; i < setup->binding_count; i++) {
        int32_t number = setup->bindings[i].number;
        bool used = false;
        for (int32_t k = 0; k < model->unit_count; k++)
            used = used || model->units[k].number == number;
        if (!used) {
            *problem = memory_format("--file: the model neither reads nor writes unit %d", number);
            return false;
        }
    }
    return true;
}

static bool find_path(Units *units, const Unit *unit, const UnitSetup *setup, PathUse use,
                      const char **path, char **problem)
{
    *path = bound_path(setup, unit->number);
    if (*path || (unit->number == SCREEN_UNIT && use == PATH_FOR_WRITING && !unit->path))
        return true;
    const char *named =
        unit->path ? unit->path : arena_format(&units->arena, "fort.%d", unit->number);
    char *confined = path_confine(setup->model_path, named, use, problem);
    if (!confined)
        return false;
    *path = arena_format(&units->arena, "%s", confined);
    free(confined);
    return true;
}

static bool find_paths(Units *units, const Model *model, const UnitSetup *setup, char **problem)
{
    for (size_t i = 0; i < units->count; i++) {
        const Unit *unit = &model->units[i];
        if (unit->is_read &&
            !find_path(units, unit, setup, PATH_FOR_READING, &units->read_paths[i], problem)) {
            /* A merge wants the path only so as not to overwrite the file. */
            if (!setup->skips_reading)
                return false;
            free(*problem);
            *problem = NULL;
        }
        if (unit->is_written && !setup->skips_writing &&
            !find_path(units, unit, setup, PATH_FOR_WRITING, &units->written_paths[i], problem))
            return false;
    }
    return true;
}

/* `earlier` counts the units whose written files it is checked against. */
static bool may_write(const Units *units, const UnitSetup *setup, const char *path, size_t earlier,
                      char **problem)
{
    if (!path)
        return true;
    for (size_t i = 0; i < earlier; i++) {
        if (units->written_paths[i] && path_same_file(path, units->written_paths[i])) {
            char *shown = display_safe(path);
            *problem = memory_format("%s: two outputs cannot share one file", shown);
            free(shown);
            return false;
        }
    }
    return path_may_overwrite(path, setup->model_path, units->read_paths, units->count, problem);
}

static bool load_unit(Units *units, const UnitSetup *setup, size_t i, char **problem)
{
    const char *path = units->read_paths[i];
    StringBuilder bytes = {0};
    if (input_read(path, MAX_DATA_BYTES, &bytes, problem) != INPUT_OK)
        return false;
    /* With the NUL at its end, which keeps one file apart from the next. */
    if (setup->skips_writing)
        units->fingerprint = fingerprint_add(units->fingerprint, bytes.text, bytes.length + 1);
    units->inputs[i] = data_file_parse(path, bytes.text, bytes.length, problem);
    string_free(&bytes);
    return units->inputs[i] != NULL;
}

static bool open_unit(Units *units, const UnitSetup *setup, size_t i, char **problem)
{
    if (units->read_paths[i] && !setup->skips_reading && !load_unit(units, setup, i, problem))
        return false;
    if (!units->written_paths[i])
        return true;
    if (may_write(units, setup, units->written_paths[i], i, problem))
        units->outputs[i] = output_open(units->written_paths[i], problem);
    return units->outputs[i] != NULL;
}

Units *units_open(const Model *model, const UnitSetup *setup, char **problem)
{
    Units *units = memory_zeroed(1, sizeof *units);
    units->count = (size_t)model->unit_count;
    units->read_paths = ARENA_NEW(&units->arena, const char *, units->count);
    units->written_paths = ARENA_NEW(&units->arena, const char *, units->count);
    units->inputs = ARENA_NEW(&units->arena, DataFile *, units->count);
    units->outputs = ARENA_NEW(&units->arena, OutputFile *, units->count);
    units->screen = setup->screen;

    bool ok = bindings_are_used(model, setup, problem) &&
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

const DataFile *const *units_inputs(const Units *units)
{
    return (const DataFile *const *)units->inputs;
}

uint64_t units_fingerprint(const Units *units)
{
    return units->fingerprint;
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
    for (size_t i = 0; i < units->count; i++) {
        if (units->inputs[i])
            data_file_free(units->inputs[i]);
        output_abandon(units->outputs[i]);
    }
    arena_free(&units->arena);
    free(units);
}
