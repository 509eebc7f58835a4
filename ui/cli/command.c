#include "ui/cli/command.h"

#include "src/version.h"
#include "ui/cli/arguments.h"
#include "ui/cli/data_loading.h"
#include "ui/cli/modes/batch.h"
#include "ui/cli/modes/check.h"
#include "ui/cli/modes/dot.h"
#include "ui/cli/modes/environment.h"
#include "ui/cli/modes/fit.h"
#include "ui/cli/modes/log.h"
#include "ui/cli/modes/merge.h"
#include "ui/cli/modes/optimise.h"
#include "ui/cli/modes/shard.h"
#include "ui/cli/modes/uncertainty.h"

#include <string.h>
#include <strings.h>

/* Of those that the options choose, the last is taken. If they choose none, the first is. */
static const Mode *const MODES[] = {
    &ENVIRONMENT_MODE, &BATCH_MODE,    &LOG_MODE, &UNCERTAINTY_MODE, &SHARD_MODE,
    &CHECK_MODE,       &OPTIMISE_MODE, &DOT_MODE, &MERGE_MODE,       &FIT_MODE,
};

enum { HELP_COLUMN = 31 };
enum { ABOUT_HELP, ABOUT_VERSION };

static const Option ABOUT[] = {
    [ABOUT_HELP] = {.name = "help", .letter = 'h', .help = "show this help"},
    [ABOUT_VERSION] = {.name = "version", .help = "show the version"},
};

static void add_options(OptionList *list, const Option *options, size_t count)
{
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(list, &options[i]);
}

/* In the order of the help, where a mode with several options has them together. */
static OptionList list_options(void)
{
    OptionList list = {0};
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (MODES[i]->option_count == 1)
            add_options(&list, MODES[i]->options, 1);
    add_options(&list, OPTIONS_OF_DESIGN.items, OPTIONS_OF_DESIGN.count);
    add_options(&list, OPTIONS_IN_COMMON.items, OPTIONS_IN_COMMON.count);
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (MODES[i]->option_count > 1)
            add_options(&list, MODES[i]->options, MODES[i]->option_count);
    add_options(&list, ABOUT, COUNT_OF(ABOUT));
    return list;
}

static bool opens_paragraph(const Option *option)
{
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (MODES[i]->option_count > 1 && option == MODES[i]->options)
            return true;
    return option == OPTIONS_OF_DESIGN.items || option == ABOUT;
}

static void print_help(const OptionList *known)
{
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (MODES[i]->synopsis)
            printf("%-6s simnet %s\n", i ? "" : "Usage:", MODES[i]->synopsis);
    puts("Edits, runs or checks a SIMNET II model. The MODEL - is standard input.\n");
    for (size_t i = 0; i < known->count; i++) {
        const Option *option = known->items[i];
        if (opens_paragraph(option))
            puts("");
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->value ? option->value : "");
        printf("%*s %s\n", HELP_COLUMN - 1 - width, "", option->help);
    }
    printf("\nFormats:");
    for (int i = 0; i < REPORT_FORMATS; i++)
        printf(" %s", REPORT_FORMAT_INFO[i].name);
    puts("\nExit status: 0 done, 1 errors in the model, 2 bad usage or a bad file,\n"
         "3 a run-time error, 130 interrupted.");
}

/* The option that chose the mode, or NULL. */
static const Option *chooser_of(const Mode *mode, const Options *options)
{
    for (size_t i = 0; i < mode->option_count; i++)
        if (mode->options[i].chooses_mode && options_given(options, &mode->options[i]))
            return &mode->options[i];
    return NULL;
}

static const Mode *choose_mode(const Options *options)
{
    size_t chosen = COUNT_OF(MODES) - 1;
    while (chosen > 0 && !chooser_of(MODES[chosen], options))
        chosen--;
    return MODES[chosen];
}

static bool mode_takes(const Mode *mode, const Option *option)
{
    for (size_t i = 0; i < mode->option_count; i++)
        if (option == &mode->options[i])
            return true;
    return mode->takes & option->group;
}

static void add_spelling(StringBuilder *text, const Option *option)
{
    if (option->letter)
        string_format(text, "-%c", option->letter);
    else
        string_format(text, "--%s", option->name);
}

/* `--column goes only with --fit`. */
static void add_home(StringBuilder *text, const Option *option)
{
    const Mode *const *home = MODES;
    while (!mode_takes(*home, option))
        home++;
    const char *joint = " goes only with ";
    for (size_t i = 0; i < (*home)->option_count; i++) {
        if (!(*home)->options[i].chooses_mode)
            continue;
        string_add(text, joint);
        add_spelling(text, &(*home)->options[i]);
        joint = " or ";
    }
}

static bool refuse_option(const Mode *mode, const Options *options, const Option *option)
{
    const Option *chooser = chooser_of(mode, options);
    StringBuilder text = {0};
    add_spelling(&text, option);
    if (!chooser || (!option->group && !option->chooses_mode)) {
        add_home(&text, option);
    } else {
        string_add(&text, " cannot be used with ");
        add_spelling(&text, chooser);
        if (mode->why_not_others && option->read == OPTIONS_OF_DESIGN.items->read)
            string_format(&text, ", %s", mode->why_not_others);
    }
    status_usage_failure(string_take(&text));
    return false;
}

static bool options_suit(const Mode *mode, const Options *options)
{
    for (size_t i = 0; i < options->given.count; i++)
        if (!mode_takes(mode, options->given.items[i].option))
            return refuse_option(mode, options, options->given.items[i].option);
    return true;
}

static bool take_operands(const Mode *mode, Options *options)
{
    const char *const *operands = options->operands.items;
    size_t count = options->operands.count;
    if (mode->operands == OPERAND_FILES)
        return true;
    if (mode->operands == OPERAND_NONE && count) {
        status_complain("--%s takes no model, so '%s' is one word too many",
                        chooser_of(mode, options)->name, operands[0]);
    } else if (count > 1) {
        status_complain("give one model, not both '%s' and '%s'", operands[0], operands[1]);
    } else if (mode->operands == OPERAND_MODEL && !count) {
        status_complain("no model is given; name its file, or - for standard input");
    } else {
        options->model_path = count ? operands[0] : NULL;
        return true;
    }
    return false;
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

static ExitStatus run_mode(Options *options)
{
    const Mode *mode = choose_mode(options);
    if (!options_suit(mode, options) || !take_operands(mode, options))
        return STATUS_USAGE;
    if (options->output_path && !options->format_given) {
        options->format = report_format_of_path(options->output_path);
        if (!mode->writes_no_report)
            status_caution(ending_caution(options->output_path));
    }
    return mode->operands == OPERAND_MODEL ? data_loading_around(options, mode->run)
                                           : mode->run(options);
}

static ExitStatus obey(const OptionList *known, Arguments *arguments, Options *options)
{
    for (ArgumentStatus status; (status = arguments_next(arguments, options)) != ARGUMENTS_ENDED;) {
        if (status == ARGUMENT_REFUSED)
            return STATUS_USAGE;
        if (options_given(options, &ABOUT[ABOUT_HELP]))
            print_help(known);
        else if (options_given(options, &ABOUT[ABOUT_VERSION]))
            puts("simnet " SIMNET_VERSION);
        else
            continue;
        return STATUS_DONE;
    }
    return run_mode(options);
}

ExitStatus cli_run(int argc, char **argv)
{
    OptionList known = list_options();
    Arguments *arguments = arguments_new(&known, argc, argv);
    Options options = options_default(argv[0]);
    ExitStatus status = obey(&known, arguments, &options);
    options_free(&options);
    arguments_free(arguments);
    VECTOR_FREE(&known);
    return status;
}
