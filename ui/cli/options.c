#include "ui/cli/options.h"

#include "src/experiment/running/execution.h"
#include "ui/status.h"

#include <math.h>
#include <string.h>

bool option_refuse(const Option *option, const char *expected, const char *text)
{
    status_complain("--%s takes %s, not '%s'", option->name, expected, text);
    return false;
}

static bool read_design(Options *options, const Option *option, const char *text)
{
    char *problem = NULL;
    if (design_add(&options->design, (DesignField)(option - OPTIONS_OF_DESIGN.items), text,
                   &problem))
        return true;
    status_complain("--%s %s", option->name, problem);
    free(problem);
    return false;
}

#define OF_DESIGN(field, takes, shown, meaning)    \
    [field] = {.name = DESIGN_OPTION_NAMES[field], \
               .value = (shown),                   \
               .help = (meaning),                  \
               .group = (takes),                   \
               .read = read_design}

static const Option DESIGN[DESIGN_FIELDS] = {
    OF_DESIGN(DESIGN_SEED, TAKES_DESIGN, "N", "the random seed"),
    OF_DESIGN(DESIGN_LENGTH, TAKES_DESIGN, "T", "the length of each run"),
    OF_DESIGN(DESIGN_TRANSIENT, TAKES_DESIGN, "T|auto", "the warm-up that statistics leave out"),
    OF_DESIGN(DESIGN_INTERVALS, TAKES_DESIGN, "K", "observations in each run"),
    OF_DESIGN(DESIGN_REPLICATIONS, TAKES_REPLICATIONS, "N", "runs of every scenario"),
    OF_DESIGN(DESIGN_SET, TAKES_DESIGN, "NAME=VALUE", "the initial value of a scalar or a cell"),
    OF_DESIGN(DESIGN_SWEEP, TAKES_SCENARIOS, "NAME=VALUES",
              "a scenario for each of 1,2,5 or 1:8 or 1:8:2"),
    OF_DESIGN(DESIGN_PRECISION, TAKES_JUDGING, "MEASURE=W",
              "add runs until the half-width is W, or W%"),
    OF_DESIGN(DESIGN_MAX_REPLICATIONS, TAKES_JUDGING, "N", "the cap on those; by default 10000"),
    OF_DESIGN(DESIGN_COMPARE, TAKES_JUDGING, "MEASURE",
              "rank the scenarios, and test their differences"),
    OF_DESIGN(DESIGN_CONFIDENCE, TAKES_DESIGN, "LEVEL", "of the intervals; by default 0.95"),
    OF_DESIGN(DESIGN_MAX_TRANSACTIONS, TAKES_DESIGN, "N", "the most transactions alive at once"),
    OF_DESIGN(DESIGN_SCENARIO, TAKES_DESIGN, "NAME", "run only this one of $SCENARIOS"),
    OF_DESIGN(DESIGN_MAX_STEPS, TAKES_DESIGN, "N", "the most moves and loop passes at one instant"),
};

const OptionTable OPTIONS_OF_DESIGN = {DESIGN, COUNT_OF(DESIGN)};

static bool read_format(Options *options, const Option *option, const char *text)
{
    options->format_given = true;
    return report_format_named(text, &options->format) ||
           option_refuse(option, "one of the formats that --help lists", text);
}

static bool read_output(Options *options, const Option *option, const char *text)
{
    options->output_path = text;
    return *text || option_refuse(option, "a file's name", text);
}

static bool read_full(Options *options, const Option *option, const char *text)
{
    (void)option, (void)text;
    options->is_full = true;
    return true;
}

static bool read_jobs(Options *options, const Option *option, const char *text)
{
    int64_t threads = 0;
    if (!value_read_whole(text, 1, MAX_THREADS, &threads))
        return option_refuse(option, "a whole number from 1 to 1024", text);
    options->threads = (int32_t)threads;
    return true;
}

static bool read_binding(Options *options, const Option *option, const char *text)
{
    size_t length = strcspn(text, "=");
    char *name = arena_format(&options->design.arena, "%.*s", (int)length, text);
    int64_t number = NO_UNIT;
    bool is_unit = !name[strspn(name, "+-0123456789")];
    bool fits = text[length] && text[length + 1] &&
                (!is_unit || value_read_whole(name, 0, INT32_MAX, &number));
    Binding binding = {(int32_t)number, text + length + 1, is_unit ? NULL : name};
    for (size_t i = 0; i < options->bindings.count; i++)
        fits = fits && !binding_applies(&options->bindings.items[i],
                                        (DataOrigin){binding.number, binding.name});
    if (!fits)
        return option_refuse(option, "UNIT=PATH, once for each unit or quoted path", text);
    VECTOR_PUSH(&options->bindings, binding);
    return true;
}

static bool read_trace(Options *options, const Option *option, const char *text)
{
    options->traced = true;
    return !text || value_read_period(text, &options->trace_from, &options->trace_to) ||
           option_refuse(option, "two times in order, such as 0-100", text);
}

static bool read_profile(Options *options, const Option *option, const char *text)
{
    (void)option, (void)text;
    options->profiled = true;
    return true;
}

static bool read_path(Options *options, const Option *option, const char *text)
{
    options->states_file = text;
    return *text || option_refuse(option, "a file's name", text);
}

static bool read_path_step(Options *options, const Option *option, const char *text)
{
    return (value_read_number(text, &options->states_step) && options->states_step > 0) ||
           option_refuse(option, "a time above 0", text);
}

static const Option COMMON[] = {
    {.name = "format",
     .value = "FORMAT",
     .help = "the report's format; by default text",
     .group = TAKES_REPORT,
     .read = read_format},
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .help = "write the report here, in its ending's format",
     .group = TAKES_REPORT,
     .read = read_output},
    {.name = "full",
     .help = "give the tables of every scenario, however many",
     .group = TAKES_FULL,
     .read = read_full},
    {.name = "jobs",
     .letter = 'j',
     .value = "N",
     .help = "threads; by default one for each core",
     .group = TAKES_JOBS,
     .read = read_jobs},
    {.name = "file",
     .value = "UNIT=PATH",
     .help = "the file of a unit, or of a quoted path",
     .group = TAKES_FILES,
     .read = read_binding},
    {.name = "path",
     .value = "FILE",
     .help = "write the states through each run here, as CSV",
     .group = TAKES_PATH,
     .read = read_path},
    {.name = "path-step",
     .value = "D",
     .help = "between its rows; by default 1/1000 of the run",
     .group = TAKES_PATH,
     .read = read_path_step},
    {.name = "trace",
     .value = "[T1-T2]",
     .help = "list every move on standard error",
     .group = TAKES_WATCHING,
     .read = read_trace},
    {.name = "profile",
     .help = "list where the moves and the time went",
     .group = TAKES_WATCHING,
     .read = read_profile},
};

const OptionTable OPTIONS_IN_COMMON = {COMMON, COUNT_OF(COMMON)};

Options options_default(const char *program)
{
    return (Options){.program = program,
                     .format = REPORT_TEXT,
                     .design = design_default(),
                     .trace_to = INFINITY};
}

void options_free(Options *options)
{
    design_free(&options->design);
    VECTOR_FREE(&options->given);
    VECTOR_FREE(&options->operands);
    VECTOR_FREE(&options->bindings);
}

static const GivenOption *last_given(const Options *options, const Option *option)
{
    for (size_t i = options->given.count; i-- > 0;)
        if (options->given.items[i].option == option)
            return &options->given.items[i];
    return NULL;
}

bool options_given(const Options *options, const Option *option)
{
    return last_given(options, option) != NULL;
}

const char *options_text(const Options *options, const Option *option)
{
    const GivenOption *given = last_given(options, option);
    return given ? given->text : NULL;
}

bool options_include(const Options *options, OptionGroups groups)
{
    for (size_t i = 0; i < options->given.count; i++)
        if (options->given.items[i].option->group & groups)
            return true;
    return false;
}
