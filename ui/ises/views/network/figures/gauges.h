/* How full a node is, in one row of cells. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_GAUGES_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_GAUGES_H

#include "ui/ises/screen/surface.h"
#include "ui/ises/views/network/figures/readings.h"

typedef enum {
    SERVER_BUSY,
    SERVER_OVERTIME,
    SERVER_BLOCKED,
    SERVER_STARVED,
    SERVER_PAUSED,
    SERVER_DOWN,
    SERVER_IDLE,
    SERVER_STATES
} ServerState;

/* A bit for each state in which its servers may be. */
unsigned gauge_states_of(const Node *node);
const char *gauge_state_name(ServerState state);
void gauge_draw_server(Surface surface, Point at, ServerState state);

/* A queue fills from its head, on the right. */
void gauge_draw_queue(Surface row, const NodeView *queue);
/* A cell for each server or, if they are too many, cells in proportion. */
void gauge_draw_servers(Surface row, const NodeView *facility);
void gauge_draw_auxiliary(Surface row, const NodeView *auxiliary);
/* A bar for each member of a folded family, or for each few. */
void gauge_draw_family(Surface row, const Run *run, const Box *box);

#endif
