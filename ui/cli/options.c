#include "ui/cli/options.h"

#include "ui/cli/status.h"

#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <string.h>

enum { MAX_REPEATS = 1000000, HELP_COLUMN = 28, FIRST_LONG_CODE = UCHAR_MAX + 1 };
static const double DEFAULT_CONFIDENCE = 0.95;

typedef enum {
    OPTION_BATCH,
    OPTION_CHECK,
    OPTION_DOT,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_SEED,
    OPTION_LENGTH,
    OPTION_TRANSIENT,
    OPTION_INTERVALS,
    OPTION_REPLICATIONS,
    OPTION_SET,
    OPTION_SWEEP,
    OPTION_CONFIDENCE,
    OPTION_FILE,
    OPTION_TRACE,
    OPTION_MAX_TRANSACTIONS,
    OPTION_MAX_STEPS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_FIRST_RESERVED,
} OptionKind;

typedef struct {
    const char *name;
    char letter;
    const char *value; /* as the help shows it, in brackets if optional; NULL if it takes none */
    const char *help;
    const char *expects; /* for the complaint about a bad value */
} OptionInfo;

static const char REPEAT_COUNT[] = "a whole number from 1 to 1000000";
static const char LIMIT[] = "a whole number above 0";

static const OptionInfo OPTIONS[] = {
    [OPTION_BATCH] = {"batch", 'b', NULL, "run the model and write a report", NULL},
    [OPTION_CHECK] = {"check", 'c', NULL, "only check the model", NULL},
    [OPTION_DOT] = {"dot", 0, NULL, "write the network for Graphviz, and do not run", NULL},
    [OPTION_FORMAT] = {"format", 0, "FORMAT", "the report's format; by default text",
                       "one of the formats that --help lists"},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", "write the report here, in its ending's format",
                       "a file's name"},
    [OPTION_SEED] = {"seed", 0, "N", "the random seed", "a whole number, 0 or more"},
    [OPTION_LENGTH] = {"length", 0, "T", "the length of each run", "a time above 0"},
    [OPTION_TRANSIENT] = {"transient", 0, "T", "the warm-up that statistics leave out",
                          "a time, 0 or more"},
    [OPTION_INTERVALS] = {"intervals", 0, "K", "observations in each run", REPEAT_COUNT},
    [OPTION_REPLICATIONS] = {"replications", 0, "N", "runs of every scenario", REPEAT_COUNT},
    [OPTION_SET] = {"set", 0, "NAME=VALUE", "a scalar's initial value", "NAME=NUMBER"},
    [OPTION_SWEEP] = {"sweep", 0, "NAME=VALUES", "a scenario for each of 1,2,5 or 1:8 or 1:8:2",
                      "NAME=1,2,5 or NAME=FIRST:LAST[:STEP], with 1 to 100000 values"},
    [OPTION_CONFIDENCE] = {"confidence", 0, "LEVEL", "of the intervals; by default 0.95",
                           "a level between 0 and 1, such as 0.95"},
    [OPTION_FILE] = {"file", 0, "UNIT=PATH", "the file of a READ or WRITE unit",
                     "UNIT=PATH, once for each unit"},
    [OPTION_TRACE] = {"trace", 0, "[T1-T2]", "list every move on standard error",
                      "two times in order, such as 0-100"},
    [OPTION_MAX_TRANSACTIONS] = {"max-transactions", 0, "N", "the most transactions alive at once",
                                 LIMIT},
    [OPTION_MAX_STEPS] = {"max-steps", 0, "N", "the most moves and loop passes at one instant",
                          LIMIT},
    [OPTION_HELP] = {"help", 'h', NULL, "show this help", NULL},
    [OPTION_VERSION] = {"version", 0, NULL, "show the version", NULL},
    [OPTION_FIRST_RESERVED] = {.name = "jobs", .letter = 'j', .value = "[N]"},
    {.name = "merge"},
    {.name = "shard", .value = "[K/N]"},
    {.name = "precision", .value = "[MEASURE=WIDTH]"},
    {.name = "compare", .value = "[MEASURE]"},
};

enum { OPTION_COUNT = COUNT_OF(OPTIONS) };

void options_print_help(FILE *out)
{
    fputs("Usage: simnet [MODEL]\n"
          "       simnet -b MODEL [OPTION]...\n"
          "       simnet -c MODEL\n"
          "Edits, runs or checks a SIMNET II model. The MODEL - is standard input.\n\n",
          out);
    for (const OptionInfo *info = OPTIONS; info < OPTIONS + OPTION_FIRST_RESERVED; info++) {
        int width = info->letter ? fprintf(out, "  -%c, ", info->letter) : fprintf(out, "      ");
        width += fprintf(out, "--%s %s", info->name, info->value ? info->value : "");
        fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", info->help);
    }
    fputs("\nFormats:", out);
    for (int i = 0; i < REPORT_FORMATS; i++)
        fprintf(out, " %s", REPORT_FORMAT_INFO[i].name);
    fputs("\nExit status: 0 done, 1 errors in the model, 2 bad usage or a bad file,\n"
          "3 a run-time error, 130 interrupted.\n",
          out);
}

static bool read_setting(Options *options, const char *text, bool sweeps)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return false;
    Setting setting = {.name = memory_format("%.*s", (int)(equals - text), text)};
    bool ok = (sweeps || !strpbrk(equals, ",:")) && read_numbers(equals + 1, &setting.values);
    VECTOR_PUSH(&options->settings, setting);
    return ok;
}

static bool read_binding(Options *options, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || !equals[1])
        return false;
    char *unit = memory_format("%.*s", (int)(equals - text), text);
    int64_t number = 0;
    bool ok = read_whole(unit, 0, INT32_MAX, &number);
    free(unit);
    for (size_t i = 0; i < options->bindings.count; i++)
        ok = ok && options->bindings.items[i].number != number;
    if (ok)
        VECTOR_PUSH(&options->bindings, (Binding){(int32_t)number, equals + 1});
    return ok;
}

static bool read_value(Options *options, OptionKind kind, const char *text)
{
    switch (kind) {
    case OPTION_FORMAT:
        options->format_given = true;
        return report_format_named(text, &options->format);
    case OPTION_OUTPUT:
        options->output_path = text;
        return *text != '\0';
    case OPTION_SEED:
        return read_whole(text, 0, INT64_MAX, &options->seed);
    case OPTION_LENGTH:
        return read_number(text, &options->length) && options->length > 0;
    case OPTION_TRANSIENT:
        return read_number(text, &options->transient) && options->transient >= 0;
    case OPTION_INTERVALS:
        return read_whole(text, 1, MAX_REPEATS, &options->intervals);
    case OPTION_REPLICATIONS:
        return read_whole(text, 1, MAX_REPEATS, &options->replications);
    case OPTION_SET:
    case OPTION_SWEEP:
        return read_setting(options, text, kind == OPTION_SWEEP);
    case OPTION_CONFIDENCE:
        return read_number(text, &options->confidence) && options->confidence > 0 &&
               options->confidence < 1;
    case OPTION_FILE:
        return read_binding(options, text);
    case OPTION_TRACE:
        return read_period(text, &options->trace_from, &options->trace_to);
    case OPTION_MAX_TRANSACTIONS:
        return read_whole(text, 1, INT64_MAX, &options->max_transactions);
    case OPTION_MAX_STEPS:
        return read_whole(text, 1, INT64_MAX, &options->max_steps);
    default:
        return false;
    }
}

static bool choose_action(Options *options, Action action)
{
    if (options->action != ACTION_NONE && options->action != action) {
        complain("-b and -c cannot be used together");
        return false;
    }
    options->action = action;
    return true;
}

static bool apply_option(Options *options, OptionKind kind, const char *text)
{
    const OptionInfo *info = &OPTIONS[kind];
    if (kind >= OPTION_FIRST_RESERVED) {
        if (info->letter)
            complain("-%c (--%s) is not built yet", info->letter, info->name);
        else
            complain("--%s is not built yet", info->name);
        return false;
    }
    if (kind == OPTION_BATCH || kind == OPTION_CHECK)
        return choose_action(options, kind == OPTION_BATCH ? ACTION_BATCH : ACTION_CHECK);
    if (kind == OPTION_HELP || kind == OPTION_VERSION)
        options->action = kind == OPTION_HELP ? ACTION_HELP : ACTION_VERSION;
    options->dot = options->dot || kind == OPTION_DOT;
    options->traced = options->traced || kind == OPTION_TRACE;
    if (!text || read_value(options, kind, text))
        return true;
    if (kind == OPTION_TRANSIENT && strcmp(text, "auto") == 0)
        complain("--transient auto is not built yet; give a time");
    else
        complain("--%s takes %s, not '%s'", info->name, info->expects, text);
    return false;
}

typedef struct {
    struct option names[OPTION_COUNT + 1];
    char letters[3 * OPTION_COUNT + 3];
} GetoptTables;

static void fill_getopt_tables(GetoptTables *tables)
{
    /* Operands come back in their place, and a missing value differs from an unknown option. */
    char *letter = stpcpy(tables->letters, "-:");
    for (int i = 0; i < OPTION_COUNT; i++) {
        const OptionInfo *info = &OPTIONS[i];
        int argument = no_argument;
        if (info->value)
            argument = info->value[0] == '[' ? optional_argument : required_argument;
        tables->names[i] = (struct option){info->name, argument, NULL, FIRST_LONG_CODE + i};
        if (!info->letter)
            continue;
        *letter++ = info->letter;
        if (argument != no_argument)
            letter = stpcpy(letter, argument == optional_argument ? "::" : ":");
    }
}

static OptionKind kind_of_code(int code)
{
    for (int i = 0; i < OPTION_COUNT; i++)
        if (OPTIONS[i].letter == code)
            return (OptionKind)i;
    return (OptionKind)(code - FIRST_LONG_CODE);
}

static bool take_model(Options *options, const char *path)
{
    if (options->model_path) {
        complain("give one model, not both '%s' and '%s'", options->model_path, path);
        return false;
    }
    options->model_path = path;
    return true;
}

static bool looks_like_period(const char *text)
{
    return text && *text != '-' && strchr(text, '-') && !text[strspn(text, "0123456789.eE+-")];
}

static bool take_argument(Options *options, int code, char **argv)
{
    if (code == 1)
        return take_model(options, optarg);
    if (code == ':') {
        complain("%s needs a value", argv[optind - 1]);
        return false;
    }
    if (code == '?') {
        if (optopt > 0 && optopt < FIRST_LONG_CODE)
            complain("unknown option '-%c'; see simnet --help", optopt);
        else
            complain("unknown option '%s'; see simnet --help", argv[optind - 1]);
        return false;
    }
    OptionKind kind = kind_of_code(code);
    const char *text = OPTIONS[kind].value ? optarg : NULL;
    /* getopt_long finds an optional value only after an equals sign. */
    if (kind == OPTION_TRACE && !text && looks_like_period(argv[optind]))
        text = argv[optind++];
    return apply_option(options, kind, text);
}

static bool complete(Options *options)
{
    if (options->dot && options->format_given) {
        complain("--dot and --format cannot be used together");
        return false;
    }
    if (options->dot && options->action == ACTION_NONE)
        options->action = ACTION_CHECK;
    if (options->action == ACTION_NONE)
        return true;
    if (!options->model_path) {
        complain("no model is given; name its file, or - for standard input");
        return false;
    }
    if (options->output_path && !options->format_given)
        options->format = report_format_of_path(options->output_path);
    return true;
}

bool options_read(Options *options, int argc, char **argv)
{
    *options = (Options){.format = REPORT_TEXT,
                         .length = NOT_GIVEN,
                         .transient = NOT_GIVEN,
                         .seed = NOT_GIVEN,
                         .intervals = NOT_GIVEN,
                         .max_transactions = DEFAULT_MAX_TRANSACTIONS,
                         .max_steps = DEFAULT_MAX_STEPS,
                         .confidence = DEFAULT_CONFIDENCE,
                         .trace_to = INFINITY};
    GetoptTables tables = {0};
    fill_getopt_tables(&tables);
    for (int code; (code = getopt_long(argc, argv, tables.letters, tables.names, NULL)) != -1;) {
        if (!take_argument(options, code, argv))
            return false;
        if (options->action == ACTION_HELP || options->action == ACTION_VERSION)
            return true;
    }
    for (int i = optind; i < argc; i++)
        if (!take_model(options, argv[i]))
            return false;
    return complete(options);
}

void options_free(Options *options)
{
    for (size_t i = 0; i < options->settings.count; i++) {
        free(options->settings.items[i].name);
        VECTOR_FREE(&options->settings.items[i].values);
    }
    VECTOR_FREE(&options->settings);
    VECTOR_FREE(&options->bindings);
}
