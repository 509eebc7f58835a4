/*
 * A shortcut for the interpreter: the model's instructions again, with their operands looked up and
 * common runs of them fused. Only the usual case of the commonest ones is done in this form. At
 * anything else, an error included, it stops before changing anything and names the instruction
 * from which the interpreter must go on.
 */
#ifndef SRC_ENGINE_VALUES_QUICK_CODE_H
#define SRC_ENGINE_VALUES_QUICK_CODE_H

#include "src/engine/state/transaction.h"
#include "src/engine/values/quick_op.h"

/* It lets ten steps of .1 reach 1. */
#define LOOP_TOLERANCE 1e-9

struct QuickCode {
    QuickOp *ops;
    int32_t *places; /* for each instruction, its op; 0 if it cannot be entered there */
};

QuickCode *quick_code_new(const Model *model);
void quick_code_free(QuickCode *code);

typedef struct {
    const QuickOp *op;
    double value; /* if that is QUICK_RETURN */
} QuickStop;

QuickStop quick_run(Run *run, const QuickOp *op, Transaction *mover);
const void *quick_label(QuickKind kind, QuickOrigin origin);

/* Where a piece of code starts; NULL if it is absent, or the run takes no shortcuts. */
static inline const QuickOp *quick_start(const Run *run, const Code *code)
{
    return run->quick && code_present(code) ? &run->quick->ops[run->quick->places[code->start]]
                                            : NULL;
}

#endif
