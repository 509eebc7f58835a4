/* SHARED=ON. Nothing here passes over all those in service. */
#ifndef SRC_ENGINE_NODES_SHARING_H
#define SRC_ENGINE_NODES_SHARING_H

#include "src/engine/state/server_state.h"
#include "src/engine/state/transaction.h"

void sharing_add(Run *run, Sharing *sharing, Seat *seat, double work);
/* Gives the work that it had left. */
double sharing_remove(Run *run, Sharing *sharing, Seat *seat);
/* The facility's length or servers have changed. */
void sharing_change_speed(Run *run, Sharing *sharing);
/* Its event, of that order, has come: gives the one whose service is over. */
Transaction *sharing_next_done(Run *run, Sharing *sharing, uint64_t order);

#endif
