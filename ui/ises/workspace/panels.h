/* Which plots and histograms are shown. */
#ifndef UI_ISES_WORKSPACE_PANELS_H
#define UI_ISES_WORKSPACE_PANELS_H

#include "ui/ises/workspace/plots/channels.h"
#include "ui/ises/workspace/simulation.h"

typedef enum { PANEL_PLOT, PANEL_HISTOGRAM, PANEL_PERIODS } PanelKind;

/* It names its channel by label, and so outlasts an edit of the model. */
typedef struct {
    PanelKind kind;
    char *label;
    bool is_asked_for; /* by the model or the user; the others only take room that is to spare */
} Panel;

typedef struct {
    const Simulation *simulation;
    VECTOR(Panel) list;   /* those first for which there is room are shown */
    bool is_users_choice; /* or else they follow the model, and what moves in its run */
    bool is_hidden;
    uint64_t version; /* of the simulation, when they were last chosen */
    size_t shown;     /* as last drawn */
    Build *build;     /* that they were last fitted to */
} Panels;

/* The simulation is borrowed. */
Panels *panels_new(const Simulation *simulation);
void panels_free(Panels *panels);

/* Brings the panels up to date with the watched run, and gives its channels. NULL if there is none.
 */
const Channels *panels_fit(Panels *panels);
void panels_clear(Panels *panels);
bool panels_show(const Panels *panels, PanelKind kind, const Channel *channel);
/* Puts the panel first, or removes it if it was in view. */
void panels_toggle(Panels *panels, PanelKind kind, const Channel *channel);
/* Sends the first to the end. */
void panels_rotate(Panels *panels);
/* The index of the first plot's channel, or else 0. There is a watched run. */
size_t panels_first_plotted(Panels *panels);

#endif
