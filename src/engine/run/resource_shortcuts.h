/* Choosing the shortcuts that suit each resource, and the requests of each node. */
#ifndef SRC_ENGINE_RUN_RESOURCE_SHORTCUTS_H
#define SRC_ENGINE_RUN_RESOURCE_SHORTCUTS_H

#include "src/engine/state/setup.h"

void resource_shortcuts_choose(Run *run);

#endif
