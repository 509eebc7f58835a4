#include "ui/cli/modes/fit.h"

#include "src/files/paths.h"
#include "src/fitting/columns/columns.h"
#include "src/machine.h"
#include "src/report/fitting/fit_report.h"
#include "ui/cli/delivery.h"
#include "ui/cli/interrupts.h"
#include "ui/cli/progress.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef enum {
    FIT,
    COLUMN,
    BY,
    CENSORED,
    ONLY,
    DATES,
    UNIT,
    ARRIVALS,
    EVERY,
    CYCLE,
    COUNTS
} FitOption;

static const Option OPTIONS[] = {
    [FIT] = {.name = "fit",
             .value = "FILE",
             .help = "fit distributions to a data file's columns",
             .chooses_mode = true},
    [COLUMN] = {.name = "column", .value = "C", .help = "a heading, a number, or End-Start"},
    [BY] = {.name = "by", .value = "C", .help = "fit each group of that column apart"},
    [CENSORED] = {.name = "censored",
                  .value = "C",
                  .help = "1 there: the true value is greater; or C=TEXT"},
    [ONLY] = {.name = "only", .value = "C=TEXT", .help = "keep only the rows with that text"},
    [DATES] = {.name = "dates", .value = "ORDER", .help = "DMY or MDY"},
    [UNIT] = {.name = "unit",
              .value = "UNIT",
              .help = "SECONDS, MINUTES (the default), HOURS or DAYS"},
    [ARRIVALS] = {.name = "arrivals", .help = "the rate by period, from a column of moments"},
    [EVERY] = {.name = "every", .value = "T", .help = "the width of a period (an hour)"},
    [CYCLE] = {.name = "cycle", .value = "T", .help = "the time after which they repeat (a day)"},
    [COUNTS] = {.name = "counts", .value = "C", .help = "how many arrivals each row stands for"},
};

typedef struct {
    DataProgress progress;
    ProgressBar bar;
    const atomic_bool *stop;
    double next_drawing;
} Watch;

static bool watch_goes_on(void *context, const char *what, double share)
{
    Watch *watch = context;
    if (machine_seconds() >= watch->next_drawing) {
        progress_bar_show(&watch->bar, share, what);
        watch->next_drawing = machine_seconds() + 0.1;
    }
    return !*watch->stop;
}

static const char *text_of(const Options *options, FitOption option)
{
    return options_text(options, &OPTIONS[option]);
}

static const char *const *texts_of(const Options *options, FitOption option, Arena *arena,
                                   size_t *count)
{
    const char **texts = ARENA_NEW(arena, const char *, options->given.count);
    for (size_t i = 0; i < options->given.count; i++)
        if (options->given.items[i].option == &OPTIONS[option])
            texts[(*count)++] = options->given.items[i].text;
    return texts;
}

static bool read_time(const Options *options, FitOption option, double *time)
{
    const char *text = text_of(options, option);
    if (!text)
        return true;
    char *end = NULL;
    *time = strtod(text, &end);
    return (!*end && *time > 0 && isfinite(*time)) ||
           option_refuse(&OPTIONS[option], "a positive number, in the unit of --unit", text);
}

/* In the singular too. */
static bool read_unit(const char *text, ClockUnit *unit)
{
    for (*unit = CLOCK_SECONDS; text && *unit <= CLOCK_DAYS; (*unit)++) {
        const char *name = clock_unit_name(*unit);
        if (strlen(text) + 1 >= strlen(name) && strncasecmp(text, name, strlen(text)) == 0)
            return true;
    }
    *unit = CLOCK_MINUTES;
    return !text || option_refuse(&OPTIONS[UNIT], "SECONDS, MINUTES, HOURS or DAYS", text);
}

static bool read_dates(const char *text, DateOrder *order)
{
    if (!text)
        return true;
    *order = strcasecmp(text, "DMY") == 0 ? DATES_DMY : DATES_MDY;
    return *order == DATES_DMY || strcasecmp(text, "MDY") == 0 ||
           option_refuse(&OPTIONS[DATES], "DMY or MDY", text);
}

static bool options_agree(const Options *options)
{
    bool of_arrivals = options_given(options, &OPTIONS[ARRIVALS]);
    for (FitOption option = BY; option <= COUNTS; option++) {
        if (!options_given(options, &OPTIONS[option]))
            continue;
        if (of_arrivals && option <= CENSORED) {
            status_complain("--%s cannot be used with --arrivals; --only chooses some of the rows",
                            OPTIONS[option].name);
            return false;
        }
        if (!of_arrivals && option >= EVERY) {
            status_complain("--%s goes only with --arrivals", OPTIONS[option].name);
            return false;
        }
    }
    return true;
}

static bool read_request(const Options *options, Arena *arena, ColumnsRequest *request)
{
    *request = (ColumnsRequest){.path = text_of(options, FIT),
                                .threads = (size_t)options->threads,
                                .by = text_of(options, BY),
                                .censored = text_of(options, CENSORED),
                                .of_arrivals = options_given(options, &OPTIONS[ARRIVALS]),
                                .counts = text_of(options, COUNTS)};
    request->columns = texts_of(options, COLUMN, arena, &request->column_count);
    request->only = texts_of(options, ONLY, arena, &request->only_count);
    return options_agree(options) && read_unit(text_of(options, UNIT), &request->unit) &&
           read_dates(text_of(options, DATES), &request->dates) &&
           read_time(options, EVERY, &request->every) && read_time(options, CYCLE, &request->cycle);
}

static ExitStatus fit_file(const ColumnsRequest *request, ColumnFits *fits)
{
    /* Quick work shows no bar. */
    Watch watch = {.progress = {watch_goes_on, &watch},
                   .stop = interrupts_catch(),
                   .next_drawing = machine_seconds() + 0.3};
    progress_bar_start(&watch.bar);
    char *problem = NULL;
    DataFile *file = data_file_open(request->path, &watch.progress, &problem);
    bool is_fitted = file && columns_fit(file, request, &watch.progress, fits, &problem);
    data_file_free(file);
    progress_bar_clear(&watch.bar);
    if (*watch.stop) {
        free(problem);
        status_complain("interrupted, so there is no report");
        return STATUS_INTERRUPTED;
    }
    return is_fitted ? STATUS_DONE : status_usage_failure(problem);
}

static ExitStatus report_fits(Delivery *delivery, const Options *options, const ColumnFits *fits,
                              Arena *arena)
{
    for (size_t i = 0; i < fits->warnings.count; i++)
        status_caution(memory_format("%s", fits->warnings.items[i]));
    FitReport report = fit_report_of(fits, arena);
    report.is_full = options->is_full;
    report.hides_warnings = options->format == REPORT_TEXT && isatty(STDERR_FILENO) &&
                            isatty(fileno(output_stream(delivery->output)));
    return delivery_report(delivery, options, (Report){.preface = &report.preface});
}

static ExitStatus fit_and_report(const Options *options, const ColumnsRequest *request,
                                 Arena *arena)
{
    char *problem = NULL;
    if (options->output_path &&
        !path_may_overwrite(options->output_path, NULL, &request->path, 1, &problem))
        return status_usage_failure(problem);
    Delivery delivery;
    ColumnFits fits = {0};
    ExitStatus status = delivery_open_alone(&delivery, options);
    if (status == STATUS_DONE)
        status = fit_file(request, &fits);
    if (status == STATUS_DONE)
        status = report_fits(&delivery, options, &fits, arena);
    columns_free_fits(&fits);
    delivery_close(&delivery);
    return status;
}

static ExitStatus run_fit(const Options *options)
{
    Arena arena = {0};
    ColumnsRequest request;
    ExitStatus status = read_request(options, &arena, &request)
                            ? fit_and_report(options, &request, &arena)
                            : STATUS_USAGE;
    arena_free(&arena);
    return status;
}

const Mode FIT_MODE = {.synopsis = "--fit FILE [OPTION]...",
                       .options = OPTIONS,
                       .option_count = COUNT_OF(OPTIONS),
                       .takes = TAKES_REPORT | TAKES_FULL | TAKES_JOBS,
                       .operands = OPERAND_NONE,
                       .run = run_fit};
