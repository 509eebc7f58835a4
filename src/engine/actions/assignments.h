/* Running a list of assignments. */
#ifndef SRC_ENGINE_ACTIONS_ASSIGNMENTS_H
#define SRC_ENGINE_ACTIONS_ASSIGNMENTS_H

#include "src/engine/values/quick_code.h"

void assignments_run(Run *run, const Code *code, Transaction *mover);

/* The two that follow are for the shortcut below. */
void assignments_finish(Run *run, int32_t next, Transaction *mover);
void assignments_signal(Run *run, const Code *code);

/* `start` is the code's. */
ALWAYS_INLINE void assignments_run_quickly(Run *run, const Code *code, const QuickOp *start,
                                           Transaction *mover)
{
    const QuickOp *end = quick_run(run, start, mover);
    if (end->kind != QUICK_END)
        assignments_finish(run, end->source, mover);
    if (run->watched_cell_limit)
        assignments_signal(run, code);
}

#endif
