/*
 * A shortcut for the interpreter: the model's instructions again, with their operands looked up and
 * common runs of them fused. Only the usual case of the commonest ones is done in this form. At
 * anything else, an error included, it stops before changing anything and names the instruction
 * from which the interpreter must go on.
 */
#ifndef SRC_ENGINE_VALUES_QUICK_CODE_H
#define SRC_ENGINE_VALUES_QUICK_CODE_H

#include "src/engine/state/transaction.h"

/* It lets ten steps of .1 reach 1. */
#define LOOP_TOLERANCE 1e-9

// clang-format off
#define QUICK_KINDS(X) \
    X(STOP) X(RETURN) X(END) \
    X(MOVE) X(ADD) X(SUBTRACT) X(MULTIPLY) X(DIVIDE) X(MOD) X(MIN) X(MAX) X(ABS) X(INT) \
    X(JUMP) X(JUMP_IF_EQUAL) X(JUMP_IF_UNEQUAL) X(JUMP_IF_LESS) X(JUMP_IF_AT_MOST) X(FOR) X(NEXT) \
    X(LOAD_ATTRIBUTE) X(STORE_ATTRIBUTE) \
    X(LOAD_ELEMENT) X(LOAD_TABLE) X(STORE_ELEMENT) X(STORE_TABLE) \
    X(MEMBER) X(LEN) X(LEN_OF_MEMBER) X(LEN_OF_TWO_MEMBERS) X(COUNT) X(SIZE) X(LEV) \
    X(FOR_WITHIN) X(NEXT_WITHIN) X(LOAD_COUNTED) X(LOAD_COUNTED_ROW) X(STORE_COUNTED) \
    X(LEN_OF_COUNTED) X(LEN_OF_TWO_COUNTED) \
    X(CLOCK) X(TRANSIT) X(AGE) X(WAITED) X(DECIMAL) X(FLOW) \
    X(RND) X(UNIFORM) X(EXPONENTIAL) X(DISCRETE)
// clang-format on

typedef enum {
#define X(NAME) QUICK_##NAME,
    QUICK_KINDS(X)
#undef X
} QuickKind;

/* One that takes a subscript is followed by its bounds. FOR_WITHIN is too, and checks at once all
   the values that its counter will have. The COUNTED ops of that loop have the origin in `b`, and
   the loop cannot be entered in the middle. */
struct QuickOp {
    union {
        struct {
            uint16_t kind;    /* a QuickKind */
            uint16_t cost;    /* of a loop's pass, in steps */
            uint32_t a, b, c; /* as the instruction's, but attributes count from 0 */
            int32_t d;        /* for a jump, how many bytes on */
            int32_t source;   /* the first of its instructions */
        };
        struct {
            double end;
            union {
                double low;
                double column_end; /* with two subscripts, which both start at 1 */
            };
            int32_t origin; /* the cell or node that subscripts of 0 would give */
            union {
                int32_t columns;
                int32_t pass_cost; /* for FOR_WITHIN */
            };
        } bounds;
    };
};

struct QuickCode {
    QuickOp *ops;
    int32_t *places; /* for each instruction, its op; 0 if it cannot be entered there */
};

QuickCode *quick_code_new(const Model *model);
void quick_code_free(QuickCode *code);

/* Gives the op at which it stopped. */
const QuickOp *quick_run(Run *run, const QuickOp *op, Transaction *mover);

/* Where a piece of code starts; NULL if it is absent, or the run takes no shortcuts. */
static inline const QuickOp *quick_start(const Run *run, const Code *code)
{
    return run->quick && code_present(code) ? &run->quick->ops[run->quick->places[code->start]]
                                            : NULL;
}

#endif
