#include "ui/ises/views/optimiser/searching.h"

#include "lang/base/bounds.h"
#include "src/report/page/digits.h"
#include "ui/ises/charts/traces.h"
#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/screen/draw_shapes.h"

#include <inttypes.h>

enum { POLL = 100, MOST_TEXT_ROWS = 4, BAR_WIDTH = 24 };

typedef struct {
    Overlay overlay;
    App *app;
    Optimisation *search;
    bool is_stopping;
} SearchPage;

/* Gives the row below it. */
static int draw_passage(Surface body, int y, Style style, const char *text)
{
    Rect rect = {1, y, body.width - 2, MOST_TEXT_ROWS};
    return y + least(draw_wrapped(body, rect, style, text), MOST_TEXT_ROWS);
}

static int draw_best(Surface body, int y, const OptimisationNews *news)
{
    if (!news->best.length)
        return draw_passage(body, y, STYLE_PLAIN, "Trying designs all over the ranges...");
    char *text = memory_format("%s %s, with %s",
                               news->latest.is_feasible ? "Best so far:" : "Not yet feasible:",
                               digits_of_result(news->latest.objective).text, news->best.text);
    y = draw_passage(body, y, news->latest.is_feasible ? STYLE_GOOD : STYLE_WARNING, text);
    free(text);
    return y;
}

static void draw(Overlay *overlay, Surface screen)
{
    static const KeyHelp KEYS[] = {{"Esc", "Stop, and show the best so far"}, {0}};
    const SearchPage *page = (SearchPage *)overlay;
    Surface body = frame_cover_body(page->app, screen);
    OptimisationNews news = optimisation_news(page->search);
    char *command = optimisation_command(page->search, (size_t)greatest(body.width - 2, 1));
    draw_heading(body, 0, "Optimising");
    int y = draw_passage(body, 1, STYLE_FAINT, command) + 1;
    draw_fill(body, (Rect){1, y, BAR_WIDTH, 1}, STYLE_FAINT, 0x00B7);
    draw_bar(body, (Rect){1, y, BAR_WIDTH, 1}, (double)news.spent / (double)news.budget,
             STYLE_BLUE);
    draw_format(body, BAR_WIDTH + 3, y, STYLE_PLAIN,
                "%" PRId64 " of at most %" PRId64 " replications", news.spent, news.budget);
    y = draw_best(body, y + 1, &news) + 1;
    Trace best = {TRACE_STEPS,          NULL, STYLE_BLUE, news.times.count, news.times.items,
                  news.objectives.items};
    if (y < body.height && news.times.count)
        traces_draw(surface_part(body, (Rect){0, y, body.width, body.height - y}),
                    "The best feasible objective, by replications", &best, 1);
    bars_cover_status(page->app, screen,
                      page->is_stopping ? "Measuring the best so far..." : "Searching...");
    bars_cover_keys(page->app, screen, KEYS);
    free(command);
    optimisation_news_free(&news);
}

const Optimum *searching_show(App *app, Optimisation *search)
{
    SearchPage page = {.overlay = {.draw = draw}, .app = app, .search = search};
    while (!page.is_stopping && !optimisation_is_done(search)) {
        InputEvent event = frame_next_event(app, &page.overlay, POLL);
        page.is_stopping = event_cancels(&event);
    }
    /* Stopping takes a moment, which the screen should own up to. */
    if (page.is_stopping)
        frame_next_event(app, &page.overlay, 1);
    return optimisation_finish(search);
}
