/* Warnings of lines that are joined while they are shut, or meant to be. Each is judged when that
   ends, so that no move pays for it. */
#ifndef SRC_ENGINE_VALUES_SHUT_LINES_H
#define SRC_ENGINE_VALUES_SHUT_LINES_H

#include "src/engine/state/node_state.h"

/* These two come just before an assignment or a schedule gives the node that size. */
void shut_lines_servers_set(Run *run, const NodeState *facility, double servers);
void shut_lines_capacity_assigned(Run *run, const NodeState *queue, double capacity, Span span);

/* As the run ends. */
void shut_lines_review(Run *run);

#endif
