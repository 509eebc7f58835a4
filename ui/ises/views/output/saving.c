#include "ui/ises/views/output/saving.h"

#include "src/files/output_file.h"
#include "src/files/paths.h"
#include "src/report/report.h"
#include "ui/ises/frame/dialog.h"

#include <string.h>

static char *suggested_path(const App *app, const char *ending)
{
    const char *name = app->simulation->study->build->listing->name;
    const char *path = app_path(app) ? app_path(app) : path_base(name);
    size_t stem = strlen(path) - (path_has_ending(path, MODEL_ENDING) ? strlen(MODEL_ENDING) : 0);
    return memory_format("%.*s%s", (int)stem, path, ending);
}

typedef enum { SAVED_REPORT, SAVED_FULL_REPORT, SAVED_LINES } Saved;

/* The commit reports a failed write. */
static void write_report(Study *study, OutputFile *file, const char *path, bool is_full)
{
    const Results *results = study_borrow_results(study);
    report_put(output_stream(file), &(Report){.results = results, .is_full = is_full},
               report_format_of_path(path));
    study_return_results(study, results);
}

static void write_screen_lines(Study *study, OutputFile *file)
{
    StringBuilder lines = {0};
    study_add_screen_lines(study, SIZE_MAX, &lines);
    if (lines.length)
        output_write(file, lines.text, lines.length);
    string_free(&lines);
}

static void save(App *app, const char *title, const char *ending, Saved what)
{
    char *suggested = suggested_path(app, ending);
    char *path = dialog_save_path(app, title, suggested);
    free(suggested);
    if (!path)
        return;
    char *problem = NULL;
    OutputFile *file =
        files_open_report(app->simulation->study->build->model, app->settings, path, &problem);
    if (file && what == SAVED_LINES)
        write_screen_lines(app->simulation->study, file);
    else if (file)
        write_report(app->simulation->study, file, path, what == SAVED_FULL_REPORT);
    if (file && output_commit(file, &problem))
        app_say(app, TONE_GOOD, "Saved %s", path);
    else
        app_say(app, TONE_ERROR, "Not saved: %s", problem);
    free(problem);
    free(path);
}

void saving_report(App *app, bool is_full)
{
    save(app, "Save the report as .txt, .html, .csv or .json", ".txt",
         is_full ? SAVED_FULL_REPORT : SAVED_REPORT);
}

void saving_screen_lines(App *app)
{
    save(app, "Save the lines of WRITE(0)", "-lines.csv", SAVED_LINES);
}
