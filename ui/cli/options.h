/* What the command line asks for. */
#ifndef UI_CLI_OPTIONS_H
#define UI_CLI_OPTIONS_H

#include "src/experiment/units.h"
#include "src/report/report.h"
#include "ui/cli/values.h"

typedef enum { ACTION_NONE, ACTION_BATCH, ACTION_CHECK, ACTION_HELP, ACTION_VERSION } Action;

enum { NOT_GIVEN = -1 };

/* From --set or --sweep. */
typedef struct {
    char *name;
    Numbers values;
} Setting;

typedef struct {
    Action action;
    const char *model_path;
    const char *output_path; /* or NULL */
    ReportFormat format;
    bool format_given;
    bool dot;                 /* the network is written instead of a report */
    double length, transient; /* or NOT_GIVEN */
    int64_t seed, intervals;  /* or NOT_GIVEN */
    int64_t replications;     /* or 0 */
    int64_t max_transactions, max_steps;
    double confidence;
    bool traced;
    double trace_from, trace_to;
    VECTOR(Setting) settings;
    VECTOR(Binding) bindings;
} Options;

/* False after a complaint. Either way the options must be freed. */
bool options_read(Options *options, int argc, char **argv);
void options_free(Options *options);
void options_print_help(FILE *out);

#endif
