#include "ui/ises/views/fitting/fit_view.h"

#include "lang/base/bounds.h"
#include "src/report/fitting/fit_charts.h"
#include "src/report/fitting/fit_pages.h"
#include "src/report/page/digits.h"
#include "ui/ises/charts/traces.h"
#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/screen/draw_text.h"

enum { FEWEST_LISTED = 4, MOST_NOTE_ROWS = 3, FIGURE_WIDTH = 10, FIGURES = 4, NARROWEST_PLOT = 36 };

/* Its rows are the fits, the best first, and then SAMPLE. */
typedef struct {
    Overlay overlay;
    App *app;
    const ColumnFits *fits;
    size_t sample;
    int row, first_row;
    Rect list; /* on the screen, as last drawn */
} FitView;

static const ColumnSample *sample_of(const FitView *view)
{
    return view->fits->arrivals ? NULL : &view->fits->samples.items[view->sample];
}

static int row_count(const FitView *view)
{
    const ColumnSample *sample = sample_of(view);
    return sample ? (int)sample->analysis.ranking.fits.count + (sample->sample != NULL) : 0;
}

static const Fit *fit_in_row(const FitView *view, int row)
{
    const ColumnSample *sample = sample_of(view);
    const FitRanking *ranking = sample ? &sample->analysis.ranking : NULL;
    return ranking && (size_t)row < ranking->fits.count ? &ranking->fits.items[row] : NULL;
}

/* What is recommended is chosen at first. */
static void choose_sample(FitView *view, size_t index)
{
    view->sample = index;
    view->first_row = 0;
    const ColumnSample *sample = sample_of(view);
    view->row =
        !sample || analysis_choice(&sample->analysis) ? 0 : greatest(row_count(view) - 1, 0);
}

static char *notes_of(const FitView *view, const char *joint)
{
    const ColumnFits *fits = view->fits;
    const Remarks *remarks =
        fits->arrivals ? &fits->arrivals->rates.remarks : &sample_of(view)->analysis.remarks;
    StringBuilder text = {0};
    for (size_t i = 0; i < fits->warnings.count; i++)
        string_format(&text, "%sWarning: %s.", text.length ? joint : "", fits->warnings.items[i]);
    for (size_t i = 0; i < remarks->count; i++)
        string_format(&text, "%s%s", text.length ? joint : "", remarks->items[i]);
    return string_take(&text);
}

static Trace trace_of(Arena *arena, const ChartSeries *series)
{
    bool has_widths = series->mark == CHART_BARS || series->mark == CHART_STEPS;
    double *x = ARENA_NEW(arena, double, series->count + 1);
    double *y = ARENA_NEW(arena, double, series->count);
    for (size_t i = 0; i < series->count; i++) {
        x[i] = series->points[i].x;
        x[i + 1] = series->points[i].x_end;
        y[i] = series->points[i].y;
    }
    bool is_data = has_widths || series->mark == CHART_POINTS;
    return (Trace){.kind = has_widths ? TRACE_BARS
                           : is_data  ? TRACE_POINTS
                                      : TRACE_LINE,
                   .style = is_data ? STYLE_BLUE : STYLE_ORANGE,
                   .count = series->count,
                   .x = x,
                   .y = y};
}

static void draw_chart(Surface panel, Arena *arena, Chart chart, const char *title)
{
    Trace *traces = ARENA_NEW(arena, Trace, chart.series_count);
    for (size_t i = 0; i < chart.series_count; i++)
        traces[i] = trace_of(arena, &chart.series[i]);
    if (chart.series_count)
        traces_draw(panel, title, traces, chart.series_count);
}

static void draw_plots(const FitView *view, Surface plots, Arena *arena)
{
    const Outline *outline = &sample_of(view)->analysis.outline;
    const Fit *fit = fit_in_row(view, view->row);
    const Fitted *fitted = fit ? &fit->fitted : NULL;
    int width = fit && plots.width >= 2 * NARROWEST_PLOT ? plots.width / 2 : plots.width;
    draw_chart(surface_part(plots, (Rect){0, 0, width - 1, plots.height}), arena,
               fit_chart_of_density(arena, outline, fitted, true),
               fit ? "Histogram and density" : "Histogram");
    if (width < plots.width)
        draw_chart(surface_part(plots, (Rect){width, 0, width - 1, plots.height}), arena,
                   fit_chart_of_quantiles(arena, outline, fitted), "Q-Q plot: data against fit");
}

static void draw_row(Surface list, int y, Style style, const char *name, const char *const *figures)
{
    int x = greatest(least(list.width - FIGURES * FIGURE_WIDTH - 1, 50), FIGURE_WIDTH * 2);
    draw_fill(list, (Rect){0, y, list.width, 1}, style, ' ');
    draw_fitted(list, (Rect){1, y, figures ? x - 1 : list.width - 1, 1}, ALIGN_LEFT, style, name);
    for (int i = 0; i < FIGURES && figures; i++)
        draw_fitted(list, (Rect){x + i * FIGURE_WIDTH, y, FIGURE_WIDTH, 1}, ALIGN_RIGHT, style,
                    figures[i]);
}

static void draw_list(FitView *view, Surface list, Arena *arena)
{
    int rows = list.height - 1;
    view->first_row = greatest(clamp(view->first_row, view->row - rows + 1, view->row), 0);
    view->list = (Rect){list.origin.x, list.origin.y + 1, list.width, rows};
    draw_row(list, 0, STYLE_TITLE,
             arena_format(arena, "Choice %d of %d", view->row + 1, row_count(view)),
             (const char *const[]){"mean", "sd", "BIC", "p-value"});
    for (int row = view->first_row; row < row_count(view) && row < view->first_row + rows; row++) {
        const Fit *fit = fit_in_row(view, row);
        int y = row - view->first_row + 1;
        Style style = row == view->row                  ? STYLE_SELECTED
                      : fit && fit->p_value < FIT_LEVEL ? STYLE_FAINT
                                                        : STYLE_PLAIN;
        if (fit)
            draw_row(list, y, style, fitted_text(&fit->fitted).text,
                     (const char *const[]){digits_of_result(fitted_mean(&fit->fitted)).text,
                                           digits_of_result(fitted_sd(&fit->fitted)).text,
                                           arena_format(arena, "%.1f", fit->bic),
                                           fit_page_p_value(arena, fit->p_value)});
        else
            draw_row(list, y, style, sample_of(view)->sample, NULL);
    }
}

static void draw_sample(FitView *view, Surface body, Arena *arena)
{
    const ColumnSample *sample = sample_of(view);
    draw_fitted(body, (Rect){1, 0, body.width - 1, 1}, ALIGN_LEFT, STYLE_PLAIN,
                fit_page_description(arena, sample, view->fits->unit));
    int listed = least(row_count(view), greatest(body.height / 4, FEWEST_LISTED));
    int plot_rows = greatest(body.height - listed - 2, 0);
    draw_plots(view, surface_part(body, (Rect){0, 1, body.width, plot_rows}), arena);
    if (listed)
        draw_list(view, surface_part(body, (Rect){0, 1 + plot_rows, body.width, listed + 1}),
                  arena);
}

static void draw_arrivals(const FitView *view, Surface body, Arena *arena)
{
    const ColumnArrivals *arrivals = view->fits->arrivals;
    Chart chart = fit_chart_of_rates(arena, arrivals, view->fits->unit);
    const char *along = clock_unit_name(view->fits->unit);
    if (arrivals->has_clock) {
        ChartPoint *points =
            arena_copy(arena, chart.series->points, chart.series->count, sizeof *points);
        double hour = chart.clock.day / 24;
        for (size_t i = 0; i < chart.series->count; i++)
            points[i] = (ChartPoint){
                .x = points[i].x / hour, .x_end = points[i].x_end / hour, .y = points[i].y};
        chart.series =
            arena_copy(arena, &(ChartSeries){NULL, CHART_BARS, points, chart.series->count}, 1,
                       sizeof *chart.series);
        along = "hours";
    }
    draw_fitted(body, (Rect){1, 0, body.width - 1, 1}, ALIGN_LEFT, STYLE_PLAIN,
                fit_page_arrivals_description(arena, arrivals, view->fits->unit));
    draw_chart(
        surface_part(body, (Rect){0, 1, body.width - 1, body.height - 1}), arena, chart,
        arena_format(arena, "Rate of arrivals, by %s into the %s", along, arrivals->cycle_name));
}

static void draw_view(Overlay *overlay, Surface screen)
{
    static const KeyHelp SAMPLE_KEYS[] = {
        {"↑↓", "Choose"}, {"Enter", "Insert"}, {"f", "As FIT"},   {"c", "Column"},
        {"o", "Options"}, {"n", "Notes"},      {"Esc", "Cancel"}, {0}};
    static const KeyHelp ARRIVAL_KEYS[] = {{"Enter", "Insert"}, {"c", "Column"},   {"o", "Options"},
                                           {"n", "Notes"},      {"Esc", "Cancel"}, {0}};
    FitView *view = (FitView *)overlay;
    const ColumnFits *fits = view->fits;
    const ColumnSample *sample = sample_of(view);
    Arena arena = {0};
    Surface body = frame_cover_body(view->app, screen);
    char *notes = notes_of(view, " ");
    int needed = *notes ? text_height(notes, body.width - 2) : 0;
    int note_rows = least(needed, greatest(body.height / 6, MOST_NOTE_ROWS));
    Rect place = {1, body.height - note_rows, body.width - 2, note_rows};
    draw_wrapped(body, place, STYLE_WARNING, notes);
    free(notes);
    Surface above = surface_part(body, (Rect){0, 0, body.width, place.y});
    if (sample)
        draw_sample(view, above, &arena);
    else
        draw_arrivals(view, above, &arena);

    const char *status = arena_format(&arena, "%s, %s", fits->path,
                                      sample ? sample->column : fits->arrivals->column);
    if (sample && sample->group)
        status = arena_format(&arena, "%s: %s (%zu of %zu; Tab for the next)", status,
                              sample->group, view->sample + 1, fits->samples.count);
    if (needed > note_rows)
        status = arena_format(&arena, "%s. Press n for the rest of the notes", status);
    bars_cover_status(view->app, screen, status);
    bars_cover_keys(view->app, screen, sample ? SAMPLE_KEYS : ARRIVAL_KEYS);
    arena_free(&arena);
}

static void show_notes(const FitView *view)
{
    char *notes = notes_of(view, "\n\n");
    dialog_message(view->app, "Notes", "%s",
                   *notes ? notes : "Nothing is amiss with these values.");
    free(notes);
}

/* True if the event ends the page, with that wish. */
static bool handle(FitView *view, const InputEvent *event, FitViewWish *wish)
{
    size_t count = view->fits->samples.count;
    bool is_on_list = event->kind == EVENT_PRESS && rect_contains(view->list, event->at);
    if (is_on_list)
        view->row = clamp(view->first_row + event->at.y - view->list.y, 0, row_count(view) - 1);
    else if (event_is_key(event, 'n'))
        show_notes(view);
    else if (count && (event_is_key(event, K_TAB) || event_is_key(event, K_TAB | K_SHIFT)))
        choose_sample(view, (view->sample + (event->key == K_TAB ? 1 : count - 1)) % count);
    else if (row_count(view))
        event_scrolls(event, &view->row, row_count(view) - 1, view->list.height);

    bool has_fit = fit_in_row(view, view->row);
    if ((event_is_key(event, K_ENTER) || (is_on_list && event->clicks == 2)) &&
        (!count || row_count(view)))
        *wish = count && !has_fit ? FIT_VIEW_PASTE_SAMPLE : FIT_VIEW_PASTE;
    else if (event_is_key(event, 'f') && has_fit)
        *wish = FIT_VIEW_PASTE_FIT;
    else if (event_is_key(event, 'c'))
        *wish = FIT_VIEW_COLUMN;
    else if (event_is_key(event, 'o'))
        *wish = FIT_VIEW_OPTIONS;
    else
        return event_cancels(event);
    return true;
}

FitViewAnswer fit_view_show(App *app, const ColumnFits *fits)
{
    FitView view = {.overlay = {.draw = draw_view}, .app = app, .fits = fits};
    choose_sample(&view, 0);
    FitViewWish wish = FIT_VIEW_CANCEL;
    InputEvent event;
    do
        event = frame_next_event(app, &view.overlay, WAIT_FOR_INPUT);
    while (!handle(&view, &event, &wish));
    return (FitViewAnswer){wish, sample_of(&view), fit_in_row(&view, view.row)};
}
