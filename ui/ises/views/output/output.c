#include "ui/ises/views/output/output.h"

#include "ui/ises/frame/dialog.h"
#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/output/pages.h"
#include "ui/ises/views/output/saving.h"
#include "ui/ises/workspace/simulation.h"

#include <string.h>

/* While a run goes on, the text is made afresh this often, or so as to take a tenth of the time. */
enum { LEAST_REFRESH = 250, REFRESH_OVER_COST = 10 };
enum { SHOWN_WRITTEN_BYTES = 100000, SIDE_STEP = 8, REPORT_WIDTH = 80 };

typedef struct {
    char *text;
    VECTOR(const char *) lines; /* in the text */
    size_t report_lines;        /* those of WRITE(0) follow */
    int widest;
    char *title;
    size_t page; /* 0 for the whole report, or else a run */
    size_t run_count;
    bool is_full;
    bool is_current; /* as of `version` */
    uint64_t version;
    int64_t next_refresh;
    Point scroll;
    Point room; /* as last drawn */
} OutputView;

static OutputView *output_state(const App *app)
{
    return app_state(app, &output_area);
}

static void set_text(OutputView *view, StringBuilder *text, size_t report_length)
{
    free(view->text);
    view->text = string_take(text);
    view->lines.count = view->report_lines = 0;
    view->widest = 0;
    for (char *line = view->text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        VECTOR_PUSH(&view->lines, line);
        view->report_lines += (size_t)(line - view->text) < report_length;
        view->widest = clamp(text_width(line), view->widest, INT32_MAX);
    }
}

static void add_page(OutputView *view, const Results *results, StringBuilder *text)
{
    RunPages pages = pages_of_runs(results);
    view->run_count = pages.count > 1 ? pages.count : 0;
    if (view->page > view->run_count)
        view->page = 0;
    Arena arena = {0};
    const char *title = view->run_count ? "All runs" : "Report";
    if (view->page) {
        title = page_run_title(&arena, results, pages.items[view->page - 1]);
        results = page_results(&arena, results, pages.items[view->page - 1]);
    }
    free(view->title);
    view->title = memory_format("%s", title);
    page_add_report(text, results, view->is_full);
    arena_free(&arena);
    VECTOR_FREE(&pages);
}

static void add_preface(const App *app, StringBuilder *text)
{
    const Study *study = app->simulation->study;
    const WatchedRun *watched = simulation_watched(app->simulation);
    if (study_error(study))
        string_add(text, "!! An error stopped the runs. F2 shows its place.\n\n");
    else if (watched && !study_has_taken_watched(study) &&
             run_status(watched_run(watched)) == RUN_PAUSED &&
             !inspect_observation(watched_run(watched)).interval)
        string_add(text,
                   "!! The run is in its transient period, whose figures will be dropped.\n\n");
}

static void compose(App *app)
{
    OutputView *view = output_state(app);
    Study *study = app->simulation->study;
    StringBuilder text = {0}, written = {0};
    add_preface(app, &text);
    const Results *results = study_borrow_results(study);
    add_page(view, results, &text);
    study_return_results(study, results);
    if (!view->page)
        study_add_screen_lines(study, SHOWN_WRITTEN_BYTES, &written);
    if (written.length) {
        const char *heading = written.length > SHOWN_WRITTEN_BYTES * 9 / 10
                                  ? "The last lines of WRITE(0); the Output menu saves them all"
                                  : "Lines of WRITE(0)";
        string_format(&text, "\n%s\n", heading);
        for (size_t i = 0; heading[i]; i++)
            string_add(&text, "-");
        string_add(&text, "\n");
    }
    size_t report_length = text.length;
    if (written.length)
        string_add(&text, written.text);
    string_free(&written);
    set_text(view, &text, report_length);
}

static void refresh(App *app)
{
    OutputView *view = output_state(app);
    int64_t start = milliseconds_now();
    if (view->is_current &&
        (view->version == app->simulation->version ||
         (simulation_is_running(app->simulation) && start < view->next_refresh)))
        return;
    compose(app);
    int64_t pause = REFRESH_OVER_COST * (milliseconds_now() - start);
    view->next_refresh = start + (pause > LEAST_REFRESH ? pause : LEAST_REFRESH);
    view->version = app->simulation->version;
    view->is_current = true;
}

static bool is_rule(const OutputView *view, size_t index)
{
    const char *line = index < view->report_lines ? view->lines.items[index] : "";
    return (*line == '-' || *line == '=') && !line[strspn(line, *line == '-' ? "- " : "=")];
}

static Style style_of(const OutputView *view, size_t index)
{
    if (index >= view->report_lines)
        return STYLE_PLAIN;
    if (is_rule(view, index + 1))
        return STYLE_TITLE;
    /* An alert goes on in indented lines. */
    while (index > 0 && strncmp(view->lines.items[index], "   ", 3) == 0)
        index--;
    return strncmp(view->lines.items[index], "!! ", 3) == 0 ? STYLE_WARNING : STYLE_PLAIN;
}

static void draw_report_line(const OutputView *view, Surface row, size_t index)
{
    const char *line = view->lines.items[index];
    if (!is_rule(view, index)) {
        draw_text(row, 0, 0, style_of(view, index), line);
        return;
    }
    for (int x = 0; line[x]; x++)
        if (line[x] != ' ')
            draw_glyph(row, x, 0, STYLE_FAINT, *line == '=' ? U'═' : U'─');
}

static int last_top(const OutputView *view)
{
    return clamp((int)view->lines.count - view->room.y, 0, INT32_MAX);
}

static void draw(App *app, Surface surface)
{
    OutputView *view = output_state(app);
    if (!app->simulation->study) {
        draw_fitted(surface, (Rect){0, surface.height / 2, surface.width, 1}, ALIGN_CENTRE,
                    STYLE_FAINT, "There is no report yet. F5 runs the model, and f at full speed.");
        return;
    }
    refresh(app);
    int margin = surface.width > REPORT_WIDTH + 1;
    view->room = (Point){surface.width - 2 * margin, surface.height};
    view->scroll.y = clamp(view->scroll.y, 0, last_top(view));
    view->scroll.x = clamp(view->scroll.x, 0, view->widest - view->room.x);
    for (int y = 0; y < surface.height && view->scroll.y + y < (int)view->lines.count; y++) {
        Rect row = {margin - view->scroll.x, y, view->widest, 1};
        draw_report_line(view, surface_part(surface, row), (size_t)view->scroll.y + (size_t)y);
    }
    if (margin)
        draw_scrollbar(surface, view->scroll.y, (int)view->lines.count);
}

static bool handle(App *app, const InputEvent *event)
{
    OutputView *view = output_state(app);
    if (event_is_key(event, K_LEFT) || event_is_key(event, K_RIGHT))
        view->scroll.x += event->key == K_LEFT ? -SIDE_STEP : SIDE_STEP;
    else if (event_is_key(event, ' '))
        view->scroll.y += view->room.y;
    else
        return event_scrolls(event, &view->scroll.y, last_top(view), view->room.y);
    return true;
}

static void describe(App *app, StringBuilder *status)
{
    const OutputView *view = output_state(app);
    if (!app->simulation->study || !view->title)
        return;
    string_add(status, view->title);
    if (last_top(view) > 0)
        string_format(status, "  %.0f%%",
                      100.0 * (view->scroll.y + view->room.y) / (double)view->lines.count);
}

static void show_output(App *app)
{
    app_show(app, VIEW_OUTPUT);
}

static void turn_to(OutputView *view, size_t page)
{
    view->page = page % (view->run_count + 1);
    view->is_current = false;
}

static void next_run(App *app)
{
    refresh(app);
    turn_to(output_state(app), output_state(app)->page + 1);
}

static void previous_run(App *app)
{
    refresh(app);
    turn_to(output_state(app), output_state(app)->page + output_state(app)->run_count);
}

static void pick_run(App *app)
{
    refresh(app);
    const Results *results = study_borrow_results(app->simulation->study);
    RunPages pages = pages_of_runs(results);
    size_t count = 1 + (pages.count > 1 ? pages.count : 0);
    Arena arena = {0};
    ListItem *items = ARENA_NEW(&arena, ListItem, count);
    items[0].label = "All runs";
    for (size_t i = 1; i < count; i++)
        items[i].label = page_run_title(&arena, results, pages.items[i - 1]);
    study_return_results(app->simulation->study, results);
    VECTOR_FREE(&pages);
    size_t shown = output_state(app)->page < count ? output_state(app)->page : 0;
    int picked = dialog_list(app, "Show which run?", items, count, shown);
    arena_free(&arena);
    if (picked != DIALOG_CANCELLED)
        turn_to(output_state(app), (size_t)picked);
}

static void toggle_full(App *app)
{
    OutputView *view = output_state(app);
    view->is_full = !view->is_full;
    view->is_current = false;
}

static bool is_full(const App *app)
{
    return output_state(app)->is_full;
}

static void save_report(App *app)
{
    saving_report(app, is_full(app));
}

static bool has_study(const App *app)
{
    return app->simulation->study != NULL;
}

static bool has_several_runs(const App *app)
{
    return has_study(app) && study_progress(app->simulation->study).planned > 1;
}

static bool writes_to_screen(const App *app)
{
    const Model *model = has_study(app) ? app->simulation->study->build->model : NULL;
    for (int32_t i = 0; model && i < model->unit_count; i++)
        if (model->units[i].number == 0 && model->units[i].is_written)
            return true;
    return false;
}

static void show_from_top(App *app)
{
    turn_to(output_state(app), 0);
    output_state(app)->scroll = (Point){0};
    show_output(app);
}

static void forget_report(App *app)
{
    free(output_state(app)->text);
    free(output_state(app)->title);
    VECTOR_FREE(&output_state(app)->lines);
    *output_state(app) = (OutputView){0};
}

static const Command commands[] = {
    {.label = "&Report",
     .help = "Show the report, during a run too",
     .menu = MENU_OUTPUT,
     .keys = {K_F(4)},
     .bar_label = "Output",
     .bar_views = ~IN_VIEW(VIEW_OUTPUT),
     .run = show_output,
     .is_enabled = app_has_model},
    {.label = "&Save report...",
     .help = "Save the report as text, HTML, CSV or JSON",
     .menu = MENU_OUTPUT,
     .keys = {'s'},
     .views = IN_VIEW(VIEW_OUTPUT),
     .bar_label = "Save",
     .run = save_report,
     .is_enabled = has_study},
    {.label = "Save &written lines...",
     .help = "Save all the lines of WRITE(0)",
     .menu = MENU_OUTPUT,
     .run = saving_screen_lines,
     .is_enabled = writes_to_screen},
    {.label = "&All scenarios",
     .help = "Give every scenario in full, however many there are",
     .menu = MENU_OUTPUT,
     .group = 1,
     .keys = {'a'},
     .views = IN_VIEW(VIEW_OUTPUT),
     .run = toggle_full,
     .is_enabled = has_several_runs,
     .is_checked = is_full},
    {.label = "Ne&xt run",
     .help = "Show the report of the next run alone",
     .menu = MENU_OUTPUT,
     .group = 1,
     .keys = {K_TAB, ']'},
     .views = IN_VIEW(VIEW_OUTPUT),
     .bar_label = "Next run",
     .run = next_run,
     .is_enabled = has_several_runs},
    {.label = "Pre&vious run",
     .help = "Show the report of the run before",
     .menu = MENU_OUTPUT,
     .group = 1,
     .keys = {K_SHIFT | K_TAB, '['},
     .views = IN_VIEW(VIEW_OUTPUT),
     .run = previous_run,
     .is_enabled = has_several_runs},
    {.label = "&Choose a run...",
     .help = "Pick a run, or all runs, from a list",
     .menu = MENU_OUTPUT,
     .group = 1,
     .keys = {'r'},
     .views = IN_VIEW(VIEW_OUTPUT),
     .run = pick_run,
     .is_enabled = has_several_runs},
};

static const KeyHelp keys[] = {
    {"Arrows", "Scroll the report"},
    {"PgUp PgDn", "Scroll by a screen"},
    {"Home End", "Go to the top or the end"},
    {0},
};

static const View output_view = {.id = VIEW_OUTPUT,
                                 .name = "Output",
                                 .draw = draw,
                                 .handle = handle,
                                 .describe = describe,
                                 .keys = keys};

const Area output_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .view = &output_view,
    .state_size = sizeof(OutputView),
    .close = forget_report,
    .report_ready = show_from_top,
    .document_replaced = forget_report,
};
