#include "ui/ises/workspace/panels.h"

#include "ui/ises/workspace/simulation.h"

#include <string.h>

enum { USUAL_PLOTS = 3, USUAL_HISTOGRAMS = 2, MOST_DECLARED = 64 };

void panels_clear(Plots *plots)
{
    for (size_t i = 0; i < plots->panels.count; i++)
        free(plots->panels.items[i].label);
    VECTOR_FREE(&plots->panels);
    build_release(plots->build);
    *plots = (Plots){.is_hidden = plots->is_hidden};
}

static void insert(Plots *plots, size_t at, Panel panel)
{
    VECTOR_PUSH(&plots->panels, panel);
    Panel *panels = plots->panels.items;
    memmove(&panels[at + 1], &panels[at], (plots->panels.count - 1 - at) * sizeof panel);
    panels[at] = panel;
}

static Panel take_out(Plots *plots, size_t at)
{
    Panel *panels = plots->panels.items, panel = panels[at];
    memmove(&panels[at], &panels[at + 1], (--plots->panels.count - at) * sizeof panel);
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
static bool add_those(Plots *plots, const Channels *channels, PanelKind kind, ChannelTest *test,
                      size_t most)
{
    size_t added = 0;
    for (size_t i = 0; i < channels->list.count && added < most; i++) {
        if (!test(channels, &channels->list.items[i]))
            continue;
        size_t at = 2 * added++ + 1;
        insert(plots,
               kind == PANEL_HISTOGRAM && at < plots->panels.count ? at : plots->panels.count,
               panel_of(kind, &channels->list.items[i]));
    }
    return added > 0;
}

static void add_defaults(Plots *plots, const Channels *channels)
{
    bool names_plots = add_those(plots, channels, PANEL_PLOT, is_asked_for, MOST_DECLARED);
    if (!names_plots && !add_those(plots, channels, PANEL_PLOT, is_state, USUAL_PLOTS))
        add_those(plots, channels, PANEL_PLOT, is_any, 1);
    if (!add_those(plots, channels, PANEL_HISTOGRAM, declares_histogram, MOST_DECLARED) &&
        plots->panels.count < 2 + USUAL_PLOTS * (size_t)!names_plots &&
        !add_those(plots, channels, PANEL_HISTOGRAM, is_observed, USUAL_HISTOGRAMS))
        add_those(plots, channels, PANEL_HISTOGRAM, is_state, 1);
}

const Channels *panels_fit(const App *app)
{
    const WatchedRun *watched = simulation_watched(app);
    if (!watched)
        return NULL;
    Plots *plots = app->plots;
    const Channels *channels = recording_channels(watched->recording);
    if (plots->build == simulation_build(app))
        return channels;
    for (size_t i = plots->panels.count; i-- > 0;)
        if (!plots->is_users_choice || !channel_labelled(channels, plots->panels.items[i].label))
            free(take_out(plots, i).label);
    if (!plots->panels.count)
        add_defaults(plots, channels);
    build_release(plots->build);
    plots->build = build_hold(simulation_build(app));
    return channels;
}

static size_t place_of(const Plots *plots, PanelKind kind, const Channel *channel)
{
    size_t at = 0;
    while (at < plots->panels.count && (plots->panels.items[at].kind != kind ||
                                        strcmp(plots->panels.items[at].label, channel->label) != 0))
        at++;
    return at;
}

bool panels_show(const Plots *plots, PanelKind kind, const Channel *channel)
{
    size_t at = place_of(plots, kind, channel);
    return at < plots->panels.count && at < plots->shown && !plots->is_hidden;
}

void panels_toggle(Plots *plots, PanelKind kind, const Channel *channel)
{
    bool was_shown = panels_show(plots, kind, channel);
    size_t at = place_of(plots, kind, channel);
    if (at < plots->panels.count)
        free(take_out(plots, at).label);
    if (!was_shown)
        insert(plots, 0, panel_of(kind, channel));
    plots->is_users_choice = true;
    plots->is_hidden = false;
}

void panels_rotate(Plots *plots)
{
    if (plots->panels.count < 2)
        return;
    Panel first = take_out(plots, 0);
    VECTOR_PUSH(&plots->panels, first);
}

size_t panels_first_plotted(const App *app)
{
    const Channels *channels = panels_fit(app);
    for (size_t i = 0; i < app->plots->panels.count; i++) {
        const Panel *panel = &app->plots->panels.items[i];
        if (panel->kind == PANEL_PLOT)
            return (size_t)(channel_labelled(channels, panel->label) - channels->list.items);
    }
    return 0;
}
