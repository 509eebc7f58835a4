/* Running a list of assignments. */
#ifndef SRC_ENGINE_ACTIONS_ASSIGNMENTS_H
#define SRC_ENGINE_ACTIONS_ASSIGNMENTS_H

#include "src/engine/state/signal.h"
#include "src/engine/values/quick_code.h"

void assignments_run(Run *run, const Code *code, Transaction *mover);

typedef struct QuickList QuickList;

/* A shortcut for a list. */
struct QuickList {
    const QuickOp *start;
    int32_t watched_count;
    Cell watched[]; /* of the named cells that it may set */
};

/* All that the run watches must be known by now. */
const QuickList *assignments_prepare(Run *run, const Code *code);
void assignments_finish(Run *run, int32_t next, Transaction *mover);

ALWAYS_INLINE void assignments_run_quickly(Run *run, const QuickList *list, Transaction *mover)
{
    const QuickOp *end = quick_run(run, list->start, mover).op;
    if (end->kind != QUICK_END)
        assignments_finish(run, end->source, mover);
    for (int32_t i = 0; i < list->watched_count; i++)
        signal_cell_changed(run, list->watched[i]);
}

#endif
