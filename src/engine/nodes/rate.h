/*
 * RATE=. One unit exponential is drawn for each arrival, and is used up at whatever the rate is
 * from moment to moment, so a change wastes no draw. With PEAK= that gives the candidates, of which
 * the rate's share are kept.
 */
#ifndef SRC_ENGINE_NODES_RATE_H
#define SRC_ENGINE_NODES_RATE_H

#include "src/engine/state/node_state.h"

void rate_prepare(Run *run, NodeState *node);
/* Draws for the next arrival. */
void rate_draw(Run *run, NodeState *node);
/* Works out the rate again, and moves the next arrival to suit. */
void rate_follow(Run *run, NodeState *node);
/* A candidate's time has come: gives whether it is kept. If not, the next is drawn. */
bool rate_keeps_candidate(Run *run, NodeState *node);

#endif
