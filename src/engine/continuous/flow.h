/* A system of states in the event loop. */
#ifndef SRC_ENGINE_CONTINUOUS_FLOW_H
#define SRC_ENGINE_CONTINUOUS_FLOW_H

#include "src/engine/state/flow_state.h"

/* Its turn, at the end of a settling: puts its next crossing or renewal on the calendar. */
void flow_attend(Run *run, FlowSystem *system);
/* That event has come. */
void flow_arrive(Run *run, FlowSystem *system);

/* For an onlooker: when a comparison of states in the code first changes, up to `end` and before
   the next event; else INFINITY. */
double flow_first_change(Run *run, const Code *code, double end);

#endif
