/* An expression or condition about a model, asked from outside it: a watch or a breakpoint. */
#ifndef LANG_PROBE_H
#define LANG_PROBE_H

#include "lang/compile.h"

/* A run keeps this many cells beyond its model's. */
enum { MAX_PROBE_CELLS = 256 };

typedef struct {
    char *text;
    Model *model; /* the same model compiled again, with the probe's code and cells last */
    Code code;
    bool is_condition;
} Probe;

/* NULL on an error, with an allocated message in `problem`. */
Probe *probe_new(const Model *model, const char *text, char **problem);
void probe_free(Probe *probe);

#endif
