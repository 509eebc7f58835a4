#include "ui/ises/views/network/plots.h"

#include "ui/ises/actions/running.h"
#include "ui/ises/charts/histogram.h"
#include "ui/ises/charts/time_plot.h"
#include "ui/ises/charts/traces.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/panels.h"
#include "ui/ises/workspace/plots/periods.h"
#include "ui/ises/workspace/simulation.h"

#include <math.h>

enum { LEAST_HEIGHT = 6, USUAL_HEIGHT = 8, HEIGHT_OF_ROW = 12, MOST_HEIGHT_OF_ROW = 22 };
enum { LEAST_NETWORK_ROWS = 6, NARROW_PANEL = 38, WIDE_PANEL = 50 };
enum { PLOT_SHARE = 3, HISTOGRAM_SHARE = 2 };

static bool any_is_asked_for(const Panels *panels, size_t from)
{
    while (from < panels->list.count && !panels->list.items[from].is_asked_for)
        from++;
    return from < panels->list.count;
}

int plots_height(const App *app, int rows, int network_rows)
{
    const Panels *panels = app->panels;
    if (!panels_fit(app->panels) || panels->is_hidden || !panels->list.count ||
        rows < LEAST_HEIGHT + LEAST_NETWORK_ROWS)
        return 0;
    int spare = rows - network_rows;
    if (panels->is_users_choice || any_is_asked_for(panels, 0))
        return clamp(spare, clamp(rows / 4, least(USUAL_HEIGHT, rows - LEAST_NETWORK_ROWS), rows),
                     MOST_HEIGHT_OF_ROW * (panels->list.count > 2 ? 2 : 1));
    /* Plots that nobody asked for give way if that lets the whole network be seen. */
    if (spare >= -1 && spare < LEAST_HEIGHT - 2)
        return 0;
    return clamp(spare, LEAST_HEIGHT, clamp(rows / 3, USUAL_HEIGHT, MOST_HEIGHT_OF_ROW));
}

static void draw_periods(Surface surface, const WatchedRun *watched, const Channel *channel)
{
    const Channels *channels = recording_channels(watched->recording);
    ByPeriod periods = periods_of(channels, channel, watched->layout, watched_run(watched));
    char *title =
        memory_format("%s.%s by period", channel_subject(channels, channel, watched->layout)->name,
                      MEASURES[periods.measure].name);
    Trace bars = {TRACE_BARS,    NULL,          STYLE_GREEN, (size_t)periods.count,
                  periods.edges, periods.values};
    traces_draw_in_time(surface, title, &watched->model->clock, &bars, 1);
    free(title);
    free(periods.edges);
    free(periods.values);
}

static void draw_panel(App *app, Surface surface, const Panel *panel)
{
    const WatchedRun *watched = simulation_watched(app->simulation);
    const Channel *channel = channel_labelled(recording_channels(watched->recording), panel->label);
    if (panel->kind == PANEL_PERIODS) {
        draw_periods(surface, watched, channel);
        return;
    }
    if (panel->kind == PANEL_HISTOGRAM) {
        Spread spread = spread_of(watched->recording, watched->timeline, watched->layout, channel,
                                  histogram_cells_for(surface.width));
        histogram_draw(surface, channel->label, &spread);
        free(spread.amounts);
        return;
    }
    TimePlot plot = {.title = channel->label,
                     .clock = &watched->model->clock,
                     .series = recording_series(watched->recording, channel),
                     .transient = run_control(watched_run(watched)).transient,
                     .suggestion = app->simulation->study->pilot_warm_up};
    if (isnan(plot.suggestion))
        plot.suggestion = watched_warm_up(watched, &plot.series);
    if (plot.suggestion == 0)
        plot.suggestion = NAN;
    time_plot_draw(surface, &plot);
}

static int share_of(const Panel *panel)
{
    return panel->kind == PANEL_HISTOGRAM ? HISTOGRAM_SHARE : PLOT_SHARE;
}

static void draw_row(App *app, Surface row, const Panel *panels, int count)
{
    int shares = 0;
    for (int i = 0; i < count; i++)
        shares += share_of(&panels[i]);
    for (int i = 0, x = 0, done = 0; i < count; i++) {
        done += share_of(&panels[i]);
        int end = (row.width + 1) * done / shares - 1;
        draw_panel(app, surface_part(row, (Rect){x, 0, end - x, row.height}), &panels[i]);
        draw_glyph(row, end, 0, STYLE_FAINT, U'┬');
        draw_fill(row, (Rect){end, 1, 1, row.height - 1}, STYLE_FAINT, U'│');
        x = end + 1;
    }
}

void plots_draw(App *app, Surface surface)
{
    if (!panels_fit(app->panels) || !app->panels->list.count || surface.width < 1)
        return;
    int all = (int)app->panels->list.count;
    int across = clamp(surface.width / WIDE_PANEL, surface.width >= 2 * NARROW_PANEL ? 2 : 1, all);
    int rows = clamp(surface.height / HEIGHT_OF_ROW, 1, (all + across - 1) / across);
    int shown = clamp(all, 0, rows * across);
    app->panels->shown = (size_t)shown;
    if (any_is_asked_for(app->panels, (size_t)shown) && surface.height > LEAST_HEIGHT) {
        surface.height--;
        char *note = memory_format("%d more plot%s no room: press n ", all - shown,
                                   all - shown > 1 ? "s have" : " has");
        draw_fitted(surface, (Rect){0, surface.height, surface.width, 1}, ALIGN_RIGHT, STYLE_FAINT,
                    note);
        free(note);
    }
    for (int row = 0; row < rows; row++) {
        int first = shown * row / rows, top = surface.height * row / rows;
        Rect place = {0, top, surface.width, surface.height * (row + 1) / rows - top};
        draw_row(app, surface_part(surface, place), &app->panels->list.items[first],
                 shown * (row + 1) / rows - first);
    }
}

static void pick(App *app, PanelKind kind, const char *title)
{
    if (!simulation_watched(app->simulation) && !running_prepare(app))
        return;
    const Channels *channels = panels_fit(app->panels);
    Arena arena = {0};
    ListItem *items = ARENA_NEW(&arena, ListItem, channels->list.count);
    const Channel **offered = ARENA_NEW(&arena, const Channel *, channels->list.count);
    size_t count = 0;
    for (const Channel *channel = channels->list.items;
         channel && channel < channels->list.items + channels->list.count; channel++) {
        MeasureKind measure = periods_measure(channels, channel);
        if (kind == PANEL_PERIODS && measure == MEASURE_KINDS)
            continue;
        const char *meaning = kind == PANEL_PERIODS ? MEASURES[measure].meaning : channel->meaning;
        if (panels_show(app->panels, kind, channel))
            meaning = arena_format(&arena, "✓ %s; pick to remove", meaning);
        offered[count] = channel;
        items[count++] = (ListItem){channel->label, meaning};
    }
    int picked = count ? dialog_list(app, title, items, count, 0) : DIALOG_CANCELLED;
    if (picked != DIALOG_CANCELLED)
        panels_toggle(app->panels, kind, offered[picked]);
    if (!count)
        app_say(app, TONE_PLAIN, "The model has no periods. $PERIODS=60;24: gives 24 of 60 each");
    arena_free(&arena);
}

static void pick_periods(App *app)
{
    pick(app, PANEL_PERIODS, "By period");
}

static void pick_plot(App *app)
{
    pick(app, PANEL_PLOT, "Plot against time");
}

static void pick_histogram(App *app)
{
    pick(app, PANEL_HISTOGRAM, "Histogram");
}

static void show_next(App *app)
{
    panels_rotate(app->panels);
}

static void toggle_plots(App *app)
{
    app->panels->is_hidden = !app->panels->is_hidden;
}

static bool are_shown(const App *app)
{
    return !app->panels->is_hidden;
}

#define PLOT_COMMAND(...)                                                \
    {                                                                    \
        .menu = MENU_OUTPUT, .group = 2, .views = IN_VIEW(VIEW_NETWORK), \
        .is_enabled = app_has_model, __VA_ARGS__                         \
    }

static const Command commands[] = {
    PLOT_COMMAND(.label = "&Plot...", .help = "Add or remove the plot of a node or a variable",
                 .keys = {'p'}, .run = pick_plot),
    PLOT_COMMAND(.label = "&Histogram...", .help = "Add or remove a histogram", .keys = {'h'},
                 .run = pick_histogram),
    PLOT_COMMAND(.label = "&By period...",
                 .help = "Add or remove a chart over the periods of $PERIODS", .keys = {'b'},
                 .run = pick_periods),
    PLOT_COMMAND(.label = "&Next plot", .help = "Bring on a plot for which there was no room",
                 .keys = {'n'}, .run = show_next),
    PLOT_COMMAND(.label = "Show p&lots",
                 .help = "Show the plots, or give their room to the network", .keys = {'P'},
                 .run = toggle_plots, .is_checked = are_shown),
};

const Area plots_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),

};
