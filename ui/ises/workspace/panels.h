/* Which plots and histograms are shown. */
#ifndef UI_ISES_WORKSPACE_PANELS_H
#define UI_ISES_WORKSPACE_PANELS_H

#include "ui/ises/frame/app.h"
#include "ui/ises/workspace/plots/channels.h"

typedef enum { PANEL_PLOT, PANEL_HISTOGRAM } PanelKind;

/* It names its channel by label, and so outlasts an edit of the model. */
typedef struct {
    PanelKind kind;
    char *label;
} Panel;

struct Plots {
    VECTOR(Panel) panels; /* those first for which there is room are shown */
    bool is_users_choice; /* or else they follow the model */
    bool is_hidden;
    size_t shown; /* as last drawn */
    Build *build; /* that they were last fitted to */
};

/* Brings the panels up to date with the watched run, and gives its channels. NULL if there is none.
 */
const Channels *panels_fit(const App *app);
void panels_clear(Plots *plots);
bool panels_show(const Plots *plots, PanelKind kind, const Channel *channel);
/* Puts the panel first, or removes it if it was in view. */
void panels_toggle(Plots *plots, PanelKind kind, const Channel *channel);
/* Sends the first to the end. */
void panels_rotate(Plots *plots);
/* The index of the first plot's channel, or else 0. There is a watched run. */
size_t panels_first_plotted(const App *app);

#endif
