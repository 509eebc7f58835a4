#include "ui/ises/workspace/panels.h"

#include "ui/ises/workspace/plots/periods.h"
#include "ui/ises/workspace/simulation.h"

#include <float.h>
#include <string.h>

enum { MOST_UNASKED = 6, MOST_DECLARED = 64 };

Panels *panels_new(const Simulation *simulation)
{
    Panels *panels = memory_zeroed(1, sizeof *panels);
    panels->simulation = simulation;
    return panels;
}

void panels_free(Panels *panels)
{
    panels_clear(panels);
    free(panels);
}

void panels_clear(Panels *panels)
{
    for (size_t i = 0; i < panels->list.count; i++)
        free(panels->list.items[i].label);
    VECTOR_FREE(&panels->list);
    build_release(panels->build);
    *panels = (Panels){.simulation = panels->simulation, .is_hidden = panels->is_hidden};
}

static void insert(Panels *panels, size_t at, Panel panel)
{
    VECTOR_PUSH(&panels->list, panel);
    Panel *list = panels->list.items;
    memmove(&list[at + 1], &list[at], (panels->list.count - 1 - at) * sizeof panel);
    list[at] = panel;
}

static Panel take_out(Panels *panels, size_t at)
{
    Panel *list = panels->list.items, panel = list[at];
    memmove(&list[at], &list[at + 1], (--panels->list.count - at) * sizeof panel);
    return panel;
}

static Panel panel_of(PanelKind kind, const Channel *channel, bool is_asked_for)
{
    return (Panel){kind, memory_format("%s", channel->label), is_asked_for};
}

static size_t place_of(const Panels *panels, PanelKind kind, const Channel *channel)
{
    size_t at = 0;
    while (at < panels->list.count && (panels->list.items[at].kind != kind ||
                                       strcmp(panels->list.items[at].label, channel->label) != 0))
        at++;
    return at;
}

/* How much a channel has to show: 0 if it has never changed, and more for a longer queue. */
static double interest_of(Recording *recording, const Channel *channel)
{
    Series series = recording_series(recording, channel);
    ReadingRange range = series_range(&series, 0, series.clock);
    return range.low < range.high ? fmax(series_mean(&series, 0, series.clock), 0) + DBL_MIN : 0;
}

static bool is_plotted(const Panels *panels, const Channel *channel)
{
    return place_of(panels, PANEL_PLOT, channel) < panels->list.count;
}

/* NULL if none has moved. The one that is shown keeps its place until it is clearly passed. */
static const Channel *longest_queue(const Panels *panels, Recording *recording)
{
    const Channels *channels = recording_channels(recording);
    const Channel *longest = NULL;
    double most = 0;
    for (size_t i = 0; i < channels->list.count && i < ALWAYS_RECORDED; i++) {
        const Channel *channel = &channels->list.items[i];
        if (channel->kind != CHANNEL_LENGTH ||
            channels->model->nodes[channel->index].kind != NODE_QUEUE)
            continue;
        double interest = interest_of(recording, channel) * (is_plotted(panels, channel) ? 1.5 : 1);
        if (interest > most) {
            most = interest;
            longest = channel;
        }
    }
    return longest;
}

static void add_panel(Panels *panels, PanelKind kind, const Channel *channel, bool is_asked_for)
{
    size_t at = 0;
    /* Histograms go between the plots, so that a narrow screen has one of each. */
    for (size_t i = 0; i < panels->list.count; i++)
        at += 2 * (size_t)(panels->list.items[i].kind == PANEL_HISTOGRAM);
    bool fits_between = kind == PANEL_HISTOGRAM && is_asked_for && at + 1 < panels->list.count;
    insert(panels, fits_between ? at + 1 : panels->list.count,
           panel_of(kind, channel, is_asked_for));
}

static void choose_for_model(Panels *panels, Recording *recording)
{
    const Channels *channels = recording_channels(recording);
    const Channel *all = channels->list.items;
    const Channel *queue = channels->model->plot_count ? NULL : longest_queue(panels, recording);
    while (panels->list.count)
        free(take_out(panels, 0).label);
    for (size_t i = 0; i < channels->list.count && i < MOST_DECLARED && all[i].is_asked_for; i++)
        add_panel(panels, PANEL_PLOT, &all[i], true);
    /* States have no boxes, so their plots are the picture. */
    for (size_t i = 0; i < channels->list.count && panels->list.count < MOST_UNASKED; i++) {
        const Variable *variable = channel_variable(channels, &all[i]);
        if (variable && variable->is_state && !channels->model->plot_count)
            add_panel(panels, PANEL_PLOT, &all[i], true);
    }
    if (queue)
        add_panel(panels, PANEL_PLOT, queue, false);
    if (queue && periods_measure(channels, queue) != MEASURE_KINDS)
        add_panel(panels, PANEL_PERIODS, queue, false);
    for (size_t i = 0; i < channels->list.count && panels->list.count < 2 * MOST_DECLARED; i++) {
        const Variable *variable = channel_variable(channels, &all[i]);
        if (variable && variable->histogram.cells > 0)
            add_panel(panels, PANEL_HISTOGRAM, &all[i], true);
    }
    for (size_t i = 0;
         i < channels->list.count && i < ALWAYS_RECORDED && panels->list.count < MOST_UNASKED;
         i++) {
        const Variable *variable = channel_variable(channels, &all[i]);
        if (variable && variable->kind != VARIABLE_RUN_END && !variable->histogram.cells &&
            !is_plotted(panels, &all[i]) && !all[i].is_asked_for &&
            interest_of(recording, &all[i]) > 0)
            add_panel(panels, variable->kind == VARIABLE_OBSERVED ? PANEL_HISTOGRAM : PANEL_PLOT,
                      &all[i], false);
    }
    if (queue && panels->list.count == 1)
        add_panel(panels, PANEL_HISTOGRAM, queue, false);
}

static bool can_be_shown(const Channels *channels, const Panel *panel)
{
    const Channel *channel = channel_labelled(channels, panel->label);
    return channel &&
           (panel->kind != PANEL_PERIODS || periods_measure(channels, channel) != MEASURE_KINDS);
}

const Channels *panels_fit(Panels *panels)
{
    const Simulation *simulation = panels->simulation;
    const WatchedRun *watched = simulation_watched(simulation);
    if (!watched)
        return NULL;
    const Channels *channels = recording_channels(watched->recording);
    bool is_same_build = panels->build == simulation_build(simulation);
    for (size_t i = panels->list.count; !is_same_build && i-- > 0;)
        if (!can_be_shown(channels, &panels->list.items[i]))
            free(take_out(panels, i).label);
    panels->is_users_choice &= is_same_build || panels->list.count;
    if (!panels->is_users_choice && (!is_same_build || panels->version != simulation->version))
        choose_for_model(panels, watched->recording);
    panels->version = simulation->version;
    Build *build = build_hold(simulation_build(simulation));
    build_release(panels->build);
    panels->build = build;
    return channels;
}

bool panels_show(const Panels *panels, PanelKind kind, const Channel *channel)
{
    size_t at = place_of(panels, kind, channel);
    return at < panels->list.count && at < panels->shown && !panels->is_hidden;
}

void panels_toggle(Panels *panels, PanelKind kind, const Channel *channel)
{
    bool was_shown = panels_show(panels, kind, channel);
    size_t at = place_of(panels, kind, channel);
    if (at < panels->list.count)
        free(take_out(panels, at).label);
    if (!was_shown)
        insert(panels, 0, panel_of(kind, channel, true));
    panels->is_users_choice = true;
    panels->is_hidden = false;
}

void panels_rotate(Panels *panels)
{
    if (panels->list.count < 2)
        return;
    Panel first = take_out(panels, 0);
    VECTOR_PUSH(&panels->list, first);
    panels->is_users_choice = true;
}

size_t panels_first_plotted(Panels *panels)
{
    const Channels *channels = panels_fit(panels);
    for (size_t i = 0; i < panels->list.count; i++) {
        const Panel *panel = &panels->list.items[i];
        if (panel->kind == PANEL_PLOT)
            return (size_t)(channel_labelled(channels, panel->label) - channels->list.items);
    }
    return 0;
}
