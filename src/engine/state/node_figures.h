/* A node's figures in the observation under way. */
#ifndef SRC_ENGINE_STATE_NODE_FIGURES_H
#define SRC_ENGINE_STATE_NODE_FIGURES_H

#include "src/engine/state/node_state.h"

typedef struct {
    Totals totals;
    double blocked_area, starved_area, paused_area, down_area;
    double high, low; /* of the length; NaN if no time has passed */
} NodeFigures;

/* Up to now. Looking changes nothing. */
NodeFigures node_figures(const Run *run, const NodeState *node);
/* `class_number` counts from 1. */
Totals node_class_totals(const Run *run, const NodeState *node, int32_t class_number);

/* Brings the integral of SERVERS up to now. It comes before any change to them. */
void node_account_capacity(const Run *run, NodeState *facility);
/* One of that class has joined the queue, or with -1 has left it. */
void node_count_in_class(const Run *run, ClassFigures *figures, int32_t more);
/* Begins the next observation. */
void node_clear(Run *run, NodeState *node);

#endif
