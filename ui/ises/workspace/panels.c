#include "ui/ises/workspace/panels.h"

#include "ui/ises/workspace/simulation.h"

#include <string.h>

enum { USUAL_PLOTS = 3, USUAL_HISTOGRAMS = 2, MOST_DECLARED = 64 };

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

static Panel panel_of(PanelKind kind, const Channel *channel)
{
    return (Panel){kind, memory_format("%s", channel->label)};
}

typedef bool ChannelTest(const Channels *channels, const Channel *channel);

static bool is_asked_for(const Channels *channels, const Channel *channel)
{
    (void)channels;
    return channel->is_asked_for;
}

static bool is_any(const Channels *channels, const Channel *channel)
{
    (void)channels;
    return channel->kind != CHANNEL_SCALAR;
}

static bool declares_histogram(const Channels *channels, const Channel *channel)
{
    const Variable *variable = channel_variable(channels, channel);
    return variable && variable->histogram.cells > 0;
}

static bool is_observed(const Channels *channels, const Channel *channel)
{
    const Variable *variable = channel_variable(channels, channel);
    return variable && variable->kind == VARIABLE_OBSERVED;
}

static bool is_state(const Channels *channels, const Channel *channel)
{
    const Variable *variable = channel_variable(channels, channel);
    return channel->kind == CHANNEL_LENGTH || (variable && variable->kind == VARIABLE_TIME_BASED);
}

/* Histograms go between the plots, so that a narrow screen has one of each. */
static bool add_those(Panels *panels, const Channels *channels, PanelKind kind, ChannelTest *test,
                      size_t most)
{
    size_t added = 0;
    for (size_t i = 0; i < channels->list.count && added < most; i++) {
        if (!test(channels, &channels->list.items[i]))
            continue;
        size_t at = 2 * added++ + 1;
        insert(panels, kind == PANEL_HISTOGRAM && at < panels->list.count ? at : panels->list.count,
               panel_of(kind, &channels->list.items[i]));
    }
    return added > 0;
}

static void add_defaults(Panels *panels, const Channels *channels)
{
    bool names_plots = add_those(panels, channels, PANEL_PLOT, is_asked_for, MOST_DECLARED);
    if (!names_plots && !add_those(panels, channels, PANEL_PLOT, is_state, USUAL_PLOTS))
        add_those(panels, channels, PANEL_PLOT, is_any, 1);
    if (!add_those(panels, channels, PANEL_HISTOGRAM, declares_histogram, MOST_DECLARED) &&
        panels->list.count < 2 + USUAL_PLOTS * (size_t)!names_plots &&
        !add_those(panels, channels, PANEL_HISTOGRAM, is_observed, USUAL_HISTOGRAMS))
        add_those(panels, channels, PANEL_HISTOGRAM, is_state, 1);
}

const Channels *panels_fit(Panels *panels)
{
    const WatchedRun *watched = simulation_watched(panels->simulation);
    if (!watched)
        return NULL;

    const Channels *channels = recording_channels(watched->recording);
    if (panels->build == simulation_build(panels->simulation))
        return channels;
    for (size_t i = panels->list.count; i-- > 0;)
        if (!panels->is_users_choice || !channel_labelled(channels, panels->list.items[i].label))
            free(take_out(panels, i).label);
    if (!panels->list.count)
        add_defaults(panels, channels);
    build_release(panels->build);
    panels->build = build_hold(simulation_build(panels->simulation));
    return channels;
}

static size_t place_of(const Panels *panels, PanelKind kind, const Channel *channel)
{
    size_t at = 0;
    while (at < panels->list.count && (panels->list.items[at].kind != kind ||
                                       strcmp(panels->list.items[at].label, channel->label) != 0))
        at++;
    return at;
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
        insert(panels, 0, panel_of(kind, channel));
    panels->is_users_choice = true;
    panels->is_hidden = false;
}

void panels_rotate(Panels *panels)
{
    if (panels->list.count < 2)
        return;
    Panel first = take_out(panels, 0);
    VECTOR_PUSH(&panels->list, first);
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
