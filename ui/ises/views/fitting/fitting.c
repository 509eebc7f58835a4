#include "ui/ises/views/fitting/fitting.h"

#include "src/files/paths.h"
#include "src/fitting/columns/columns.h"
#include "src/fitting/columns/samples.h"
#include "src/fitting/columns/spelling.h"
#include "src/fitting/families/family.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/fitting/fit_view.h"
#include "ui/ises/views/fitting/pasting.h"

#include <string.h>

/* Differences are offered among so many columns of moments. */
enum { MOST_SUBTRACTED = 6 };

typedef struct {
    App *app;
    Arena arena;
    const char *opened; /* the file's path */
    bool is_beside_model;
    DataFile *file;
    const char *column, *only;
    ColumnsRequest request;
    ColumnFits fits;
    char *problem;
} Fitting;

typedef enum { STEP_COLUMN, STEP_OPTIONS, STEP_FIT, STEP_DONE } Step;

static bool job_goes_on(void *job, const char *what, double share)
{
    job_set_progress(job, share, what);
    return !*job_stop_flag(job);
}

static void open_file(Job *job, void *context)
{
    Fitting *fitting = context;
    fitting->file =
        data_file_open(fitting->opened, &(DataProgress){job_goes_on, job}, &fitting->problem);
}

static void fit_column(Job *job, void *context)
{
    Fitting *fitting = context;
    fitting->request.columns = &fitting->column;
    fitting->request.column_count = 1;
    fitting->request.only = &fitting->only;
    fitting->request.only_count = fitting->only != NULL;
    columns_free_fits(&fitting->fits);
    columns_fit(fitting->file, &fitting->request, &(DataProgress){job_goes_on, job}, &fitting->fits,
                &fitting->problem);
}

typedef enum { JOB_SUCCEEDED, JOB_FAILED, JOB_CANCELLED } JobOutcome;

static JobOutcome do_job(Fitting *fitting, const char *title, JobWork *work, const char *failure)
{
    JobOutcome outcome = !dialog_job(fitting->app, title, work, fitting) ? JOB_CANCELLED
                         : fitting->problem                              ? JOB_FAILED
                                                                         : JOB_SUCCEEDED;
    if (outcome == JOB_FAILED)
        dialog_message(fitting->app, failure, "%s", fitting->problem);
    free(fitting->problem);
    fitting->problem = NULL;
    return outcome;
}

/* A model names a file from its own folder, and may name none outside it. */
static void name_file(Fitting *fitting)
{
    char *folder = path_folder(app_path(fitting->app) ? app_path(fitting->app) : "model.net");
    char *home = path_resolve(folder), *whole = path_resolve(fitting->opened);
    size_t length = home && strcmp(home, "/") != 0 ? strlen(home) : 0;
    fitting->is_beside_model =
        home && whole && strncmp(whole, home, length) == 0 && whole[length] == '/';
    fitting->request.path =
        arena_format(&fitting->arena, "%s",
                     fitting->is_beside_model ? whole + length + 1 : path_base(fitting->opened));
    free(folder);
    free(home);
    free(whole);
}

static const char ARRIVALS[] = "the rate of arrivals by hour";
typedef VECTOR(ListItem) Offers;

static const char *typed_name(Arena *arena, const SurveyedColumn *column)
{
    return column->name.heading ? arena_format(arena, "%s", column->name.heading)
                                : arena_format(arena, "%zu", column->name.number);
}

static Offers offers_of(Arena *arena, const DataSurvey *survey)
{
    Offers offers = {0};
    const char *moments[MOST_SUBTRACTED];
    size_t moment_count = 0;
    for (const SurveyedColumn *column = survey->columns; column < survey->columns + survey->count;
         column++) {
        const char *name = typed_name(arena, column);
        if (samples_include(column))
            VECTOR_PUSH(&offers, (ListItem){name, column->kind == DATA_LENGTHS ? "lengths of time"
                                                                               : "numbers"});
        if (!reading_is_of_moments(column->kind))
            continue;
        VECTOR_PUSH(&offers, (ListItem){name, ARRIVALS});
        for (size_t i = 0; i < moment_count; i++)
            VECTOR_PUSH(&offers, (ListItem){arena_format(arena, "%s-%s", name, moments[i]),
                                            "the time between them"});
        if (moment_count < MOST_SUBTRACTED)
            moments[moment_count++] = name;
    }
    return offers;
}

static Step pick_column(Fitting *fitting)
{
    DataSurvey survey = data_survey(fitting->file);
    Offers offers = offers_of(&fitting->arena, &survey);
    data_survey_free(&survey);
    int picked = DIALOG_CANCELLED;
    if (offers.count)
        picked = dialog_list(fitting->app, "Fit which column?", offers.items, offers.count, 0);
    else
        dialog_message(fitting->app, "Nothing to fit",
                       "%s has no column of numbers, lengths of time or moments.",
                       fitting->request.path);
    if (picked != DIALOG_CANCELLED) {
        fitting->column = offers.items[picked].label;
        fitting->request.of_arrivals = offers.items[picked].detail == ARRIVALS;
    }
    VECTOR_FREE(&offers);
    return picked == DIALOG_CANCELLED ? STEP_DONE : STEP_FIT;
}

static FormField text_field(const char *label, const char *hint, const char *text)
{
    return (FormField){.label = label, .hint = hint, .text = memory_format("%s", text ? text : "")};
}

/* NULL if it is empty. */
static const char *kept_text(Fitting *fitting, const FormField *field)
{
    return *field->text ? arena_format(&fitting->arena, "%s", field->text) : NULL;
}

static Step ask_options(Fitting *fitting)
{
    static const char *const UNITS[] = {"seconds", "minutes", "hours", "days", NULL};
    static const char *const ORDERS[] = {"as they show", "day first", "month first", NULL};
    enum { COLUMN, ONLY, UNIT, DATES, BY_OR_COUNTS, CENSORED };
    ColumnsRequest *request = &fitting->request;
    const char **by_or_counts = request->of_arrivals ? &request->counts : &request->by;
    FormField fields[] = {
        [COLUMN] = text_field("Column", "A heading, a number, or End-Start.", fitting->column),
        [ONLY] = text_field("Only", "COLUMN=TEXT keeps the rows with that text.", fitting->only),
        [UNIT] = {FIELD_OPTIONS, "Unit", .options = UNITS,
                  .option = (int)request->unit - CLOCK_SECONDS},
        [DATES] = {FIELD_OPTIONS, "Dates", .options = ORDERS, .option = (int)request->dates},
        [BY_OR_COUNTS] =
            request->of_arrivals
                ? text_field("Counts", "A column with the arrivals of each row.", *by_or_counts)
                : text_field("By", "A column whose groups are fitted apart.", *by_or_counts),
        [CENSORED] =
            text_field("Censored", "A column of 1 and 0, or COLUMN=TEXT.", request->censored),
    };
    bool is_answered =
        dialog_form(fitting->app, "Fitting", NULL, fields, COUNT_OF(fields) - request->of_arrivals);
    if (is_answered) {
        fitting->column = arena_format(&fitting->arena, "%s", fields[COLUMN].text);
        fitting->only = kept_text(fitting, &fields[ONLY]);
        request->unit = (ClockUnit)(fields[UNIT].option + CLOCK_SECONDS);
        request->dates = (DateOrder)fields[DATES].option;
        *by_or_counts = kept_text(fitting, &fields[BY_OR_COUNTS]);
        request->censored = kept_text(fitting, &fields[CENSORED]);
    }
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        free(fields[i].text);
    bool has_fits = fitting->fits.samples.count || fitting->fits.arrivals;
    return is_answered || has_fits ? STEP_FIT : STEP_COLUMN;
}

/* The statement that gives the model a clock, if it needs one and has none. */
static const char *missing_clock(Fitting *fitting, bool is_needed)
{
    if (!is_needed || pasting_clock_unit(fitting->app) != CLOCK_NONE)
        return "";
    return arena_format(&fitting->arena, "%s\n",
                        spelling_of_clock(&fitting->arena, fitting->fits.unit));
}

static void paste_arrivals(Fitting *fitting)
{
    const ColumnArrivals *arrivals = fitting->fits.arrivals;
    pasting_insert(fitting->app, arena_format(&fitting->arena, "RATE=%s", arrivals->name),
                   arena_format(&fitting->arena, "%s$SCHEDULES: %s\n", missing_clock(fitting, true),
                                arrivals->schedule));
}

/* SAMPLE or FIT, which read the file when the model runs. False if the choice has no such form. */
static bool paste_function(Fitting *fitting, FitViewAnswer answer)
{
    const ColumnSample *sample = answer.sample;
    const char *expression = sample->sample;
    if (answer.wish == FIT_VIEW_PASTE_FIT) {
        bool is_best = answer.fit == fit_best(&sample->analysis.ranking);
        const FitFamily *family = family_for(&answer.fit->fitted);
        if (!expression ||
            (!is_best && family_can_shift(family) && answer.fit->fitted.shift != 0)) {
            dialog_message(fitting->app, "FIT cannot say that", "%s Insert the expression itself.",
                           expression ? "FIT of a named family has no shift."
                                      : "FIT knows nothing of censored values.");
            return false;
        }
        const char *arguments = strchr(expression, '(');
        expression = arena_format(&fitting->arena, "FIT%.*s%s%s)", (int)strlen(arguments) - 1,
                                  arguments, is_best ? "" : ",", is_best ? "" : family->name);
    }
    pasting_insert(fitting->app, expression,
                   arena_format(&fitting->arena, "%s%s%s",
                                missing_clock(fitting, sample->are_lengths),
                                sample->files ? sample->files : "", sample->files ? "\n" : ""));
    if (!fitting->is_beside_model)
        app_say(fitting->app, TONE_WARNING,
                "Copy %s into the model's folder, where it will be read", fitting->request.path);
    return true;
}

static Step fit_and_show(Fitting *fitting)
{
    JobOutcome outcome = do_job(fitting, "Fitting", fit_column, "This cannot be fitted");
    if (outcome != JOB_SUCCEEDED) {
        columns_free_fits(&fitting->fits);
        return outcome == JOB_FAILED ? STEP_OPTIONS : STEP_COLUMN;
    }
    for (;;) {
        FitViewAnswer answer = fit_view_show(fitting->app, &fitting->fits);
        switch (answer.wish) {
        case FIT_VIEW_COLUMN:
            return STEP_COLUMN;
        case FIT_VIEW_OPTIONS:
            return STEP_OPTIONS;
        case FIT_VIEW_PASTE:
            if (answer.fit)
                pasting_insert(fitting->app, fitted_text(&answer.fit->fitted).text, "");
            else
                paste_arrivals(fitting);
            break;
        case FIT_VIEW_PASTE_FIT:
        case FIT_VIEW_PASTE_SAMPLE:
            if (!paste_function(fitting, answer))
                continue;
            break;
        case FIT_VIEW_CANCEL:
            break;
        }
        return STEP_DONE;
    }
}

static void fit_a_distribution(App *app)
{
    char *path = dialog_open_path(app, "Fit to which data file?");
    if (!path)
        return;
    ClockUnit unit = pasting_clock_unit(app);
    Fitting fitting = {.app = app,
                       .opened = path,
                       .request = {.unit = unit == CLOCK_NONE ? CLOCK_MINUTES : unit,
                                   .units_taken = pasting_units_taken(app)}};
    name_file(&fitting);
    static Step (*const STEPS[])(Fitting *) = {
        [STEP_COLUMN] = pick_column, [STEP_OPTIONS] = ask_options, [STEP_FIT] = fit_and_show};
    if (do_job(&fitting, "Reading", open_file, "The file cannot be read") == JOB_SUCCEEDED)
        for (Step step = STEP_COLUMN; step != STEP_DONE;)
            step = STEPS[step](&fitting);
    columns_free_fits(&fitting.fits);
    data_file_free(fitting.file);
    arena_free(&fitting.arena);
    free(path);
}

static const Command COMMANDS[] = {
    {.label = "Fit a distri&bution...",
     .help = "Fit a spreadsheet's column, and insert the expression",
     .menu = MENU_EDIT,
     .group = 4,
     .run = fit_a_distribution,
     .is_enabled = app_has_model},
};

const Area fitting_area = {.commands = COMMANDS, .command_count = COUNT_OF(COMMANDS)};
