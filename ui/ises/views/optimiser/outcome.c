#include "ui/ises/views/optimiser/outcome.h"

#include "lang/base/bounds.h"
#include "src/files/output_file.h"
#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/workspace/study/files.h"

#include <string.h>

enum { COMMAND_WIDTH = 78, SIDEWAYS = 8, MOST_LEFT = 400 };

typedef struct {
    Overlay overlay;
    App *app;
    const Optimisation *search;
    char *text;
    VECTOR(const char *) lines;
    int top, left, height;
    char *status;
} OutcomePage;

static void write_lines(OutcomePage *page)
{
    size_t length = 0;
    FILE *stream = open_memstream(&page->text, &length);
    if (!stream)
        memory_exhausted();
    char *command = optimisation_command(page->search, COMMAND_WIDTH);
    fprintf(stream, "%s\n\n", command);
    free(command);
    if (!optimisation_put_report(page->search, stream, REPORT_TEXT) || fclose(stream) != 0)
        memory_exhausted();
    for (char *line = page->text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        VECTOR_PUSH(&page->lines, line);
    }
}

static Style style_of(const OutcomePage *page, size_t line)
{
    const char *next = line + 1 < page->lines.count ? page->lines.items[line + 1] : "";
    const char *text = page->lines.items[line];
    if (*text && !text[strspn(text, "-=")])
        return STYLE_FAINT;
    if (*next && !next[strspn(next, "-=")])
        return STYLE_TITLE;
    return strncmp(text, "!!", 2) == 0 ? STYLE_WARNING : STYLE_PLAIN;
}

static void draw(Overlay *overlay, Surface screen)
{
    static const KeyHelp KEYS[] = {{"Enter", "Watch it run"}, {"↑↓", "Scroll"},
                                   {"g", "Change the goal"},  {"s", "Save"},
                                   {"Esc", "Close"},          {0}};
    OutcomePage *page = (OutcomePage *)overlay;
    Surface body = frame_cover_body(page->app, screen);
    page->height = body.height;
    for (int y = 0; y < body.height && page->top + y < (int)page->lines.count; y++) {
        size_t line = (size_t)page->top + (size_t)y;
        draw_text(body, -page->left, y, style_of(page, line), page->lines.items[line]);
    }
    if (body.width > COMMAND_WIDTH + 2)
        draw_scrollbar(body, page->top, (int)page->lines.count);
    bars_cover_status(page->app, screen, page->status);
    bars_cover_keys(page->app, screen, KEYS);
}

static void save(OutcomePage *page)
{
    char *path = dialog_save_path(page->app, "Save the decision as .txt, .html, .csv or .json",
                                  "decision.html");
    if (!path)
        return;
    char *problem = NULL;
    OutputFile *file = files_open_report(optimisation_build(page->search)->model,
                                         page->app->settings, path, &problem);
    /* The commit reports a failed write. */
    if (file)
        optimisation_put_report(page->search, output_stream(file), report_format_of_path(path));
    if (file && output_commit(file, &problem)) {
        free(page->status);
        page->status = memory_format("Saved %s", path);
    } else {
        dialog_message(page->app, "Not saved", "%s", problem);
    }
    free(problem);
    free(path);
}

static OutcomeChoice browse(OutcomePage *page)
{
    for (;;) {
        InputEvent event = frame_next_event(page->app, &page->overlay, WAIT_FOR_INPUT);
        if (event_cancels(&event))
            return OUTCOME_CLOSE;
        if (event_is_key(&event, K_ENTER))
            return OUTCOME_WATCH;
        if (event_is_key(&event, 'g'))
            return OUTCOME_CHANGE_GOAL;
        if (event_is_key(&event, 's'))
            save(page);
        int sideways = event_is_key(&event, K_RIGHT) - event_is_key(&event, K_LEFT);
        page->left = clamp(page->left + SIDEWAYS * sideways, 0, MOST_LEFT);
        event_scrolls(&event, &page->top, greatest((int)page->lines.count - page->height, 0),
                      page->height);
    }
}

OutcomeChoice outcome_show(App *app, const Optimisation *search)
{
    bool is_stale = optimisation_build(search)->revision != app_build(app)->revision;
    OutcomePage page = {.overlay = {.draw = draw},
                        .app = app,
                        .search = search,
                        .status =
                            memory_format("%s", is_stale ? "The model was edited after this search"
                                                         : "What the optimiser found")};
    write_lines(&page);
    OutcomeChoice choice = browse(&page);
    VECTOR_FREE(&page.lines);
    free(page.text);
    free(page.status);
    return choice;
}
