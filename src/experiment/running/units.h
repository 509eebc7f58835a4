/* The files that a model writes, none of which may be one that it reads. Problems are the caller's
 * to free. */
#ifndef SRC_EXPERIMENT_RUNNING_UNITS_H
#define SRC_EXPERIMENT_RUNNING_UNITS_H

#include "src/data/bindings.h"
#include "src/engine/run/run.h"
#include "src/files/output_file.h"

#include <stdio.h>

typedef struct {
    const char *model_path;
    const char *report_path; /* or NULL; no unit may use it */
    const Binding *bindings;
    size_t binding_count;
    bool skips_writing; /* a shard carries its lines instead */
    FILE *screen;       /* for WRITE(0); NULL drops its lines */
} UnitSetup;

typedef struct Units Units;

/* NULL on failure, as when a file that the model reads was unreadable. */
Units *units_open(const Model *model, const UnitSetup *setup, char **problem);
/* One more output, which is the caller's to end. NULL on failure. */
OutputFile *units_open_other(const Units *units, const UnitSetup *setup, const char *path,
                             char **problem);
void units_move_screen(Units *units, FILE *screen);
bool units_write_to_terminal(const Units *units);
/* Adds one CSV line, with its end. */
void units_format_line(StringBuilder *out, const WrittenField *fields, size_t count);
/* `unit` indexes the model's units. */
void units_write(Units *units, int32_t unit, const char *text, size_t length);
/* Puts the written files in place. */
bool units_commit(Units *units, char **problem);
/* Files that were not committed stay as they were. Accepts NULL. */
void units_free(Units *units);

#endif
