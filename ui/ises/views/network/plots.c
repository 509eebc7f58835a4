#include "ui/ises/views/network/plots.h"

#include "ui/ises/actions/running.h"
#include "ui/ises/charts/chart.h"
#include "ui/ises/charts/histogram.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/panels.h"
#include "ui/ises/workspace/simulation.h"

#include <math.h>

enum { LEAST_HEIGHT = 6, USUAL_HEIGHT = 8, HEIGHT_OF_ROW = 12, MOST_HEIGHT_OF_ROW = 22 };
enum { LEAST_NETWORK_ROWS = 6, NARROW_PANEL = 38, WIDE_PANEL = 60 };
enum { PLOT_SHARE = 3, HISTOGRAM_SHARE = 2 };

int plots_height(const App *app, int rows, int network_rows)
{
    const Panels *panels = app->panels;
    if (!panels_fit(app->panels) || panels->is_hidden || !panels->list.count ||
        rows < LEAST_HEIGHT + LEAST_NETWORK_ROWS)
        return 0;
    int least = clamp(rows / 4, clamp(USUAL_HEIGHT, 0, rows - LEAST_NETWORK_ROWS), rows);
    return clamp(rows - network_rows, least, MOST_HEIGHT_OF_ROW * (panels->list.count > 2 ? 2 : 1));
}

static void draw_panel(App *app, Surface surface, const Panel *panel)
{
    const WatchedRun *watched = simulation_watched(app->simulation);
    const Channel *channel = channel_labelled(recording_channels(watched->recording), panel->label);
    if (panel->kind == PANEL_HISTOGRAM) {
        Spread spread = spread_of(watched->recording, watched->timeline, watched->layout, channel,
                                  histogram_cells_for(surface.width));
        histogram_draw(surface, channel->label, &spread);
        free(spread.amounts);
        return;
    }
    Chart chart = {.title = channel->label,
                   .series = recording_series(watched->recording, channel),
                   .transient = run_control(watched_run(watched)).transient,
                   .suggestion = app->simulation->study->pilot_warm_up};
    if (isnan(chart.suggestion))
        chart.suggestion = series_warm_up(&chart.series);
    if (chart.suggestion == 0)
        chart.suggestion = NAN;
    chart_draw(surface, &chart);
}

static int share_of(const Panel *panel)
{
    return panel->kind == PANEL_PLOT ? PLOT_SHARE : HISTOGRAM_SHARE;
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

static void draw_more(Surface surface, int count)
{
    char *note = memory_format(" n: %d more ", count);
    draw_text(surface, surface.width - text_width(note), surface.height > 1, STYLE_FAINT, note);
    free(note);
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
    for (int row = 0; row < rows; row++) {
        int first = shown * row / rows, top = surface.height * row / rows;
        Rect place = {0, top, surface.width, surface.height * (row + 1) / rows - top};
        draw_row(app, surface_part(surface, place), &app->panels->list.items[first],
                 shown * (row + 1) / rows - first);
    }
    if (shown < all)
        draw_more(surface, all - shown);
}

static void pick(App *app, PanelKind kind, const char *title)
{
    if (!simulation_watched(app->simulation) && !running_prepare(app))
        return;
    const Channels *channels = panels_fit(app->panels);
    Arena arena = {0};
    ListItem *items = ARENA_NEW(&arena, ListItem, channels->list.count);
    for (size_t i = 0; i < channels->list.count; i++) {
        const Channel *channel = &channels->list.items[i];
        items[i] = (ListItem){channel->label, channel->meaning};
        if (panels_show(app->panels, kind, channel))
            items[i].detail = arena_format(&arena, "✓ %s; pick to remove", channel->meaning);
    }
    int picked = dialog_list(app, title, items, channels->list.count, 0);
    arena_free(&arena);
    if (picked != DIALOG_CANCELLED)
        panels_toggle(app->panels, kind, &channels->list.items[picked]);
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
