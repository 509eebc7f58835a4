#include "ui/cli/options.h"

#include "src/experiment/shards/shard.h"
#include "ui/status.h"

#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { HELP_COLUMN = 31, FIRST_LONG_CODE = UCHAR_MAX + 1 };

typedef enum {
    OPTION_BATCH,
    OPTION_CHECK,
    OPTION_MERGE,
    OPTION_DOT,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    /* One for each DesignField, in that order. */
    OPTION_OF_DESIGN,
    OPTION_JOBS = OPTION_OF_DESIGN + DESIGN_FIELDS,
    OPTION_SHARD,
    OPTION_FILE,
    OPTION_TRACE,
    OPTION_PROFILE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionKind;

typedef struct {
    const char *name;
    char letter;
    const char *value; /* as the help shows it, in brackets if optional; NULL if it takes none */
    const char *help;
    const char *expects; /* for the complaint about a bad value; a design has its own */
} OptionInfo;

#define OF_DESIGN(field, name, value, help) \
    [OPTION_OF_DESIGN + (field)] = {name, 0, value, help, NULL}

static const OptionInfo OPTIONS[OPTION_COUNT] = {
    [OPTION_BATCH] = {"batch", 'b', NULL, "run the model and write a report", NULL},
    [OPTION_CHECK] = {"check", 'c', NULL, "only check the model", NULL},
    [OPTION_MERGE] = {"merge", 0, NULL, "write one report from the shards named", NULL},
    [OPTION_DOT] = {"dot", 0, NULL, "write the network for Graphviz, and do not run", NULL},
    [OPTION_FORMAT] = {"format", 0, "FORMAT", "the report's format; by default text",
                       "one of the formats that --help lists"},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", "write the report here, in its ending's format",
                       "a file's name"},
    OF_DESIGN(DESIGN_SEED, "seed", "N", "the random seed"),
    OF_DESIGN(DESIGN_LENGTH, "length", "T", "the length of each run"),
    OF_DESIGN(DESIGN_TRANSIENT, "transient", "T|auto", "the warm-up that statistics leave out"),
    OF_DESIGN(DESIGN_INTERVALS, "intervals", "K", "observations in each run"),
    OF_DESIGN(DESIGN_REPLICATIONS, "replications", "N", "runs of every scenario"),
    OF_DESIGN(DESIGN_SET, "set", "NAME=VALUE", "a scalar's initial value"),
    OF_DESIGN(DESIGN_SWEEP, "sweep", "NAME=VALUES", "a scenario for each of 1,2,5 or 1:8 or 1:8:2"),
    OF_DESIGN(DESIGN_PRECISION, "precision", "MEASURE=W",
              "add runs until the half-width is W, or W%"),
    OF_DESIGN(DESIGN_MAX_REPLICATIONS, "max-replications", "N",
              "the cap on those; by default 10000"),
    OF_DESIGN(DESIGN_COMPARE, "compare", "MEASURE",
              "rank the scenarios, and test their differences"),
    OF_DESIGN(DESIGN_CONFIDENCE, "confidence", "LEVEL", "of the intervals; by default 0.95"),
    OF_DESIGN(DESIGN_MAX_TRANSACTIONS, "max-transactions", "N",
              "the most transactions alive at once"),
    OF_DESIGN(DESIGN_MAX_STEPS, "max-steps", "N", "the most moves and loop passes at one instant"),
    [OPTION_JOBS] = {"jobs", 'j', "N", "threads; by default one for each core",
                     "a whole number from 1 to 1024"},
    [OPTION_SHARD] = {"shard", 0, "K/N", "do the K-th of N parts, and write a shard",
                      "K/N, with K from 1 to N and N at most 100000"},
    [OPTION_FILE] = {"file", 0, "UNIT=PATH", "the file of a READ or WRITE unit",
                     "UNIT=PATH, once for each unit"},
    [OPTION_TRACE] = {"trace", 0, "[T1-T2]", "list every move on standard error",
                      "two times in order, such as 0-100"},
    [OPTION_PROFILE] = {"profile", 0, NULL, "list where the moves and the time went", NULL},
    [OPTION_HELP] = {"help", 'h', NULL, "show this help", NULL},
    [OPTION_VERSION] = {"version", 0, NULL, "show the version", NULL},
};

void options_print_help(FILE *out)
{
    fputs("Usage: simnet [MODEL]\n"
          "       simnet -b MODEL [OPTION]...\n"
          "       simnet -c MODEL\n"
          "       simnet --merge SHARD... [OPTION]...\n"
          "Edits, runs or checks a SIMNET II model. The MODEL - is standard input.\n\n",
          out);
    for (const OptionInfo *info = OPTIONS; info < OPTIONS + OPTION_COUNT; info++) {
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

static bool read_binding(Options *options, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || !equals[1])
        return false;
    char *unit = memory_format("%.*s", (int)(equals - text), text);
    int64_t number = 0;
    bool ok = value_read_whole(unit, 0, INT32_MAX, &number);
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
    case OPTION_JOBS: {
        int64_t threads = 0;
        bool fits = value_read_whole(text, 1, MAX_THREADS, &threads);
        options->threads = fits ? (int32_t)threads : 0;
        return fits;
    }
    case OPTION_SHARD:
        return shard_read_share(text, &options->share);
    case OPTION_FILE:
        return read_binding(options, text);
    case OPTION_TRACE:
        return value_read_period(text, &options->trace_from, &options->trace_to);
    default:
        return false;
    }
}

static bool choose_action(Options *options, Action action)
{
    if (options->action != ACTION_NONE && options->action != action) {
        status_complain("only one of -b, -c and --merge can be used");
        return false;
    }
    options->action = action;
    return true;
}

static bool add_to_design(Options *options, OptionKind kind, const char *text)
{
    char *problem = NULL;
    if (design_add(&options->design, (DesignField)(kind - OPTION_OF_DESIGN), text, &problem))
        return true;
    status_complain("--%s %s", OPTIONS[kind].name, problem);
    free(problem);
    return false;
}

static bool apply_option(Options *options, OptionKind kind, const char *text)
{
    const OptionInfo *info = &OPTIONS[kind];
    if (kind == OPTION_BATCH || kind == OPTION_CHECK)
        return choose_action(options, kind == OPTION_BATCH ? ACTION_BATCH : ACTION_CHECK);
    if (kind == OPTION_MERGE)
        return choose_action(options, ACTION_MERGE);
    if (kind >= OPTION_OF_DESIGN && kind < OPTION_JOBS)
        return add_to_design(options, kind, text);
    if (kind == OPTION_HELP || kind == OPTION_VERSION)
        options->action = kind == OPTION_HELP ? ACTION_HELP : ACTION_VERSION;
    options->dot = options->dot || kind == OPTION_DOT;
    options->traced = options->traced || kind == OPTION_TRACE;
    options->profiled = options->profiled || kind == OPTION_PROFILE;
    if (!text || read_value(options, kind, text))
        return true;
    status_complain("--%s takes %s, not '%s'", info->name, info->expects, text);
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

static bool looks_like_period(const char *text)
{
    return text && *text != '-' && strchr(text, '-') && !text[strspn(text, "0123456789.eE+-")];
}

static bool take_argument(Options *options, int code, char **argv)
{
    if (code == 1) {
        VECTOR_PUSH(&options->operands, optarg);
        return true;
    }
    if (code == ':') {
        status_complain("%s needs a value", argv[optind - 1]);
        return false;
    }
    if (code == '?') {
        if (optopt > 0 && optopt < FIRST_LONG_CODE)
            status_complain("unknown option '-%c'; see simnet --help", optopt);
        else
            status_complain("unknown option '%s'; see simnet --help", argv[optind - 1]);
        return false;
    }
    OptionKind kind = kind_of_code(code);
    const char *text = OPTIONS[kind].value ? optarg : NULL;
    /* getopt_long finds an optional value only after an equals sign. */
    if (kind == OPTION_TRACE && !text && looks_like_period(argv[optind]))
        text = argv[optind++];
    return apply_option(options, kind, text);
}

static bool refuse(const char *message)
{
    status_complain("%s", message);
    return false;
}

static bool suits_merge(const Options *options)
{
    if (options->design.entries.count) {
        status_complain(
            "--%s cannot be used with --merge, since the shards carry the experiment's options",
            OPTIONS[OPTION_OF_DESIGN + options->design.entries.items->field].name);
        return false;
    }
    if (options->share.count || options->traced || options->profiled || options->dot)
        return refuse("--shard, --trace, --profile and --dot cannot be used with --merge");
    return options->operands.count || refuse("--merge needs the files of the shards");
}

static bool suits_shard(Options *options)
{
    if (options->dot || options->format_given)
        return refuse("a shard has no format; give --format to --merge");
    if (options->action == ACTION_NONE)
        options->action = ACTION_BATCH;
    return true;
}

/* NULL unless the name promises what a report cannot be. */
static char *ending_caution(const char *path)
{
    static const char *const FOREIGN[] = {".dot",  ".gv",  ".svg",  ".png", ".pdf", ".xls",
                                          ".xlsx", ".ods", ".docx", ".tsv", ".xml"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < COUNT_OF(FOREIGN); i++)
        if (strcasecmp(ending, FOREIGN[i]) == 0)
            return memory_format("%s will hold the text report, whatever its ending; for another "
                                 "kind, end it in .csv, .html or .json, or give --dot",
                                 path);
    return NULL;
}

static bool complete(Options *options)
{
    if (options->output_path && !options->format_given) {
        options->format = report_format_of_path(options->output_path);
        if (!options->dot && !options->share.count)
            status_caution(ending_caution(options->output_path));
    }
    if (options->action == ACTION_MERGE)
        return suits_merge(options);
    const char *const *operands = options->operands.items;
    if (options->operands.count > 1) {
        status_complain("give one model, not both '%s' and '%s'", operands[0], operands[1]);
        return false;
    }
    options->model_path = options->operands.count ? operands[0] : NULL;
    if (options->share.count && !suits_shard(options))
        return false;
    if (options->dot && options->format_given)
        return refuse("--dot and --format cannot be used together");
    if (options->dot && options->action == ACTION_NONE)
        options->action = ACTION_CHECK;
    return options->action == ACTION_NONE || options->model_path ||
           refuse("no model is given; name its file, or - for standard input");
}

bool options_read(Options *options, int argc, char **argv)
{
    *options = (Options){.format = REPORT_TEXT, .design = design_default(), .trace_to = INFINITY};
    GetoptTables tables = {0};
    fill_getopt_tables(&tables);
    for (int code; (code = getopt_long(argc, argv, tables.letters, tables.names, NULL)) != -1;) {
        if (!take_argument(options, code, argv))
            return false;
        if (options->action == ACTION_HELP || options->action == ACTION_VERSION)
            return true;
    }
    for (int i = optind; i < argc; i++)
        VECTOR_PUSH(&options->operands, argv[i]);
    return complete(options);
}

void options_free(Options *options)
{
    design_free(&options->design);
    VECTOR_FREE(&options->operands);
    VECTOR_FREE(&options->bindings);
}
