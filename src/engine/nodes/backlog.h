/*
 * A shortcut for a huge ranked queue, where finding each newcomer's place is all cache misses, and
 * most will never reach the head. Those that rank below a cut stand at the end in order of joining,
 * and are put in place only when the head comes down to it.
 */
#ifndef SRC_ENGINE_NODES_BACKLOG_H
#define SRC_ENGINE_NODES_BACKLOG_H

#include "src/engine/state/node_state.h"

enum { FEWEST_FOR_A_BACKLOG = 1 << 18 };

/* Gives whether the newcomer has been put in the line. */
bool backlog_takes(Run *run, NodeState *queue, Transaction *transaction);
/* In place of line_remove, while there is a backlog. */
void backlog_remove(Run *run, NodeState *queue, Transaction *transaction);
void backlog_clear(Run *run, NodeState *queue);

#endif
