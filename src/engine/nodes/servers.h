/* Service in a facility that has Servers: who has one, and whose service stands still. */
#ifndef SRC_ENGINE_NODES_SERVERS_H
#define SRC_ENGINE_NODES_SERVERS_H

#include "src/engine/state/node_state.h"
#include "src/engine/state/server_state.h"

void servers_prepare(Run *run, NodeState *facility);
/* To be called once the facility has its size, and whenever that has changed. */
void servers_recount(Run *run, NodeState *facility);
/* A schedule's step, under RELIEVE: those inside go into overtime. A recount must follow. */
void servers_relieve(Run *run, NodeState *facility);

/* For one that has just been added to the facility. */
void servers_seat(Run *run, NodeState *facility, Transaction *transaction);
void servers_start(Run *run, NodeState *facility, Transaction *transaction, double duration);
/* Gives the time that its service had still to run. It may be starved, with none under way. */
double servers_stop(Run *run, NodeState *facility, Transaction *transaction);
/* Takes it out of the facility. */
void servers_unseat(Run *run, NodeState *facility, Transaction *transaction);

/* The server has just failed, or been mended. */
void servers_follow_failure(Run *run, Server *server);

#endif
