/* Running a list of assignments. */
#ifndef SRC_ENGINE_ACTIONS_ASSIGNMENTS_H
#define SRC_ENGINE_ACTIONS_ASSIGNMENTS_H

#include "src/engine/state/transaction.h"

void assignments_run(Run *run, const Code *code, Transaction *mover);

#endif
