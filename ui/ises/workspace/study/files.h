/* A study's READ and WRITE units, with WRITE(0) kept for the output view. */
#ifndef UI_ISES_WORKSPACE_STUDY_FILES_H
#define UI_ISES_WORKSPACE_STUDY_FILES_H

#include "src/files/output_file.h"
#include "ui/ises/workspace/settings.h"

typedef struct {
    Units *units;
    FILE *screen;
    char *screen_text;
    size_t screen_length;
} Files;

/* NULL on failure; the caller frees the problem. */
Files *files_open(const Model *model, const ExperimentSettings *settings, char **problem);
/* Accepts NULL. */
void files_free(Files *files);
/* Adds the whole lines within the last `most` bytes. Threads may be writing meanwhile. */
void files_add_screen_lines(Files *files, size_t most, StringBuilder *out);

/* As output_open, but neither the model nor a file that it reads can be lost to a slip. */
OutputFile *files_open_report(const Model *model, const ExperimentSettings *settings,
                              const char *path, char **problem);

#endif
