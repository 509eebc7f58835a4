/* What the command line asks for. */
#ifndef UI_CLI_OPTIONS_H
#define UI_CLI_OPTIONS_H

#include "src/experiment/running/units.h"
#include "src/experiment/schedule.h"
#include "src/report/report.h"

typedef enum {
    ACTION_NONE,
    ACTION_BATCH,
    ACTION_CHECK,
    ACTION_MERGE,
    ACTION_HELP,
    ACTION_VERSION
} Action;

typedef struct {
    Action action;
    const char *model_path;
    VECTOR(const char *) operands; /* the model, or the shards */
    const char *output_path;       /* or NULL */
    ReportFormat format;
    bool format_given;
    bool dot; /* the network is written instead of a report */
    Design design;
    int32_t threads; /* 0 for all cores */
    Share share;     /* zeros unless a shard is to be written */
    bool traced, profiled;
    double trace_from, trace_to;
    VECTOR(Binding) bindings;
} Options;

/* False after a complaint. Either way the options must be freed. */
bool options_read(Options *options, int argc, char **argv);
void options_free(Options *options);
void options_print_help(FILE *out);

#endif
