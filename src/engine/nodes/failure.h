/* Servers that fail, and their repairs. */
#ifndef SRC_ENGINE_NODES_FAILURE_H
#define SRC_ENGINE_NODES_FAILURE_H

#include "src/engine/state/node_state.h"
#include "src/engine/state/server_state.h"

/* The number of servers has changed from `old_count`: new ones begin their first life. */
void failure_recount_servers(Run *run, NodeState *facility, int32_t old_count);
/* Puts it among the free, or takes it out, as it now deserves. */
void failure_file_server(Server *server);

/* Its service goes on, or stops. These two matter only with WEAR=. */
void failure_start_wear(Run *run, Server *server);
void failure_stop_wear(Run *run, Server *server);

void failure_strike(Run *run, Server *server);
/* Its crew is there, or it needs none. */
void failure_start_repair(Run *run, Server *server, double duration);
void failure_mend(Run *run, Server *server);

#endif
