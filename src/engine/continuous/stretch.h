/* Working out a system's next stretch. It depends on nothing but the present state, so pausing
   within it changes no digit. */
#ifndef SRC_ENGINE_CONTINUOUS_STRETCH_H
#define SRC_ENGINE_CONTINUOUS_STRETCH_H

#include "src/engine/state/flow_state.h"

/* Ends the one under way, and gives every track a curve from now to the system's `end`. */
void stretch_begin(Run *run, FlowSystem *system, Pace pace);

#endif
