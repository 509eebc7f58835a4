/* Choosing, for each node, the shortcuts that suit it; see express.c. */
#ifndef SRC_ENGINE_RUN_SHORTCUTS_H
#define SRC_ENGINE_RUN_SHORTCUTS_H

#include "src/engine/state/setup.h"

void shortcuts_choose(Run *run);

#endif
