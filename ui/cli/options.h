/* What the command line asks for. */
#ifndef UI_CLI_OPTIONS_H
#define UI_CLI_OPTIONS_H

#include "src/experiment/rounds.h"
#include "src/experiment/running/units.h"
#include "src/report/report.h"

/* Options that several modes take. */
typedef enum {
    TAKES_BATCH = 1 << 0,        /* -b */
    TAKES_CHECK = 1 << 1,        /* -c */
    TAKES_SHARD = 1 << 2,        /* --shard */
    TAKES_REPORT = 1 << 3,       /* --format, -o */
    TAKES_DESIGN = 1 << 4,       /* --seed, --length, --set and the like */
    TAKES_REPLICATIONS = 1 << 5, /* --replications */
    TAKES_SCENARIOS = 1 << 6,    /* --sweep */
    TAKES_JUDGING = 1 << 7,      /* --precision, --max-replications, --compare */
    TAKES_JOBS = 1 << 8,
    TAKES_FILES = 1 << 9,
    TAKES_WATCHING = 1 << 10, /* --trace, --profile */
    TAKES_FULL = 1 << 11,     /* --full */
    TAKES_PATH = 1 << 12,     /* --path, --path-step */
    /* Scripts may give these to a mode that has no use for some of them. */
    TAKES_MODEL = TAKES_REPORT | TAKES_DESIGN | TAKES_REPLICATIONS | TAKES_SCENARIOS |
                  TAKES_JUDGING | TAKES_JOBS | TAKES_FILES | TAKES_WATCHING,
    TAKES_EXPERIMENT = TAKES_MODEL | TAKES_FULL | TAKES_PATH,
} OptionGroups;

typedef struct Options Options;
typedef struct Option Option;
struct Option {
    const char *name;
    char letter;
    const char *value; /* as the help shows it, in brackets if optional; NULL if it takes none */
    const char *help;
    bool chooses_mode;  /* the one in whose table it stands */
    OptionGroups group; /* 0 if only that mode takes it */
    /* Puts it into the options as it is met, or gives false after a complaint. A mode may leave it
       NULL, and look the text up. */
    bool (*read)(Options *options, const Option *option, const char *text);
};

typedef struct {
    const Option *option;
    const char *text; /* NULL if it has no value */
} GivenOption;

struct Options {
    const char *program; /* as it was called */
    VECTOR(GivenOption) given;
    VECTOR(const char *) operands; /* the model, or the shards */
    const char *model_path;        /* or NULL */
    const char *output_path;       /* or NULL */
    ReportFormat format;
    bool format_given;
    bool is_full; /* the report leaves out no scenario */
    Design design;
    int32_t threads; /* 0 for all cores */
    Share share;     /* zeros without --shard */
    bool traced, profiled;
    double trace_from, trace_to;
    const char *states_file; /* of --path, or NULL */
    double states_step;      /* or 0 */
    VECTOR(Binding) bindings;
};

typedef struct {
    const Option *items;
    size_t count;
} OptionTable;

/* Those that belong to no one mode: of an experiment's design, and the others. */
extern const OptionTable OPTIONS_OF_DESIGN;
extern const OptionTable OPTIONS_IN_COMMON;

Options options_default(const char *program);
void options_free(Options *options);

bool options_given(const Options *options, const Option *option);
/* Its last value, or NULL. */
const char *options_text(const Options *options, const Option *option);
/* Whether any of these groups was given. */
bool options_include(const Options *options, OptionGroups groups);

/* Complains that the option takes what is `expected`, and not that text. Gives false. */
bool option_refuse(const Option *option, const char *expected, const char *text);

#endif
