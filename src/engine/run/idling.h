/* When a run with no length ends. Steps, failures and repairs may go on for ever, and keep it going
   only if they would yet create or move something. */
#ifndef SRC_ENGINE_RUN_IDLING_H
#define SRC_ENGINE_RUN_IDLING_H

#include "src/engine/state/setup.h"

/* For a run that has settled. It changes nothing that shows. */
bool idling_has_future(Run *run);

#endif
