#include "ui/ises/workspace/study/files.h"

#include <string.h>

Files *files_open(const Model *model, const ExperimentSettings *settings, char **problem)
{
    Files *files = memory_zeroed(1, sizeof *files);
    files->screen = open_memstream(&files->screen_text, &files->screen_length);
    if (!files->screen)
        memory_exhausted();
    UnitSetup setup = {.model_path = model->listing->name,
                       .bindings = settings->bindings,
                       .binding_count = settings->binding_count,
                       .screen = files->screen};
    files->units = units_open(model, &setup, problem);
    if (files->units)
        return files;
    files_free(files);
    return NULL;
}

void files_free(Files *files)
{
    if (!files)
        return;
    units_free(files->units);
    fclose(files->screen);
    free(files->screen_text);
    free(files);
}

void files_add_screen_lines(Files *files, size_t most, StringBuilder *out)
{
    flockfile(files->screen);
    fflush(files->screen);
    size_t start = files->screen_length > most ? files->screen_length - most : 0;
    while (start > 0 && start < files->screen_length && files->screen_text[start - 1] != '\n')
        start++;
    if (start < files->screen_length)
        string_add_bytes(out, files->screen_text + start, files->screen_length - start);
    funlockfile(files->screen);
}

OutputFile *files_open_report(const Model *model, const ExperimentSettings *settings,
                              const char *path, char **problem)
{
    if (strcmp(path, "-") == 0) {
        *problem = memory_format("give the name of a file");
        return NULL;
    }
    UnitSetup setup = {.model_path = model->listing->name,
                       .report_path = path,
                       .bindings = settings->bindings,
                       .binding_count = settings->binding_count};
    Units *checked = units_open(model, &setup, problem);
    if (!checked)
        return NULL;
    units_free(checked);
    return output_open(path, problem);
}
