/* The ops of quick code. Each kind is a row here and a label in quick_run.c. */
#ifndef SRC_ENGINE_VALUES_QUICK_OP_H
#define SRC_ENGINE_VALUES_QUICK_OP_H

#include <stdint.h>

/* Each says all that those before it do. */
typedef enum {
    EFFECT_OTHER,
    EFFECT_GIVES,      /* a value, in cell `a` */
    EFFECT_ONLY_GIVES, /* so it may be done twice */
    EFFECT_SAFE,       /* it reads no array and hardly ever stops, so it may be done too soon */
} QuickEffect;

// clang-format off
/* Those whose operand `b` may come from any QuickOrigin. */
#define QUICK_TAKING_KINDS(X) \
    X(RETURN, OTHER) X(MOVE, SAFE) \
    X(ADD, SAFE) X(SUBTRACT, SAFE) X(SUBTRACT_FROM, SAFE) X(MULTIPLY, SAFE) \
    X(DIVIDE, ONLY_GIVES) X(MOD, ONLY_GIVES) \
    X(MIN, SAFE) X(MAX, SAFE) X(ABS, SAFE) X(INT, ONLY_GIVES) \
    X(JUMP_IF_EQUAL, OTHER) X(JUMP_IF_UNEQUAL, OTHER) \
    X(JUMP_IF_LESS, OTHER) X(JUMP_IF_GREATER, OTHER) \
    X(JUMP_IF_AT_MOST, OTHER) X(JUMP_IF_AT_LEAST, OTHER) \
    X(LOAD_ELEMENT, ONLY_GIVES) X(LOAD_TABLE, ONLY_GIVES) X(LOAD_COUNTED_ROW, ONLY_GIVES) \
    X(STORE_ATTRIBUTE, OTHER) X(STORE_ELEMENT, OTHER) X(STORE_TABLE, OTHER) \
    X(STORE_COUNTED, OTHER) \
    X(MEMBER, ONLY_GIVES) X(LEN_OF_MEMBER, ONLY_GIVES) X(LEN_OF_TWO_MEMBERS, ONLY_GIVES) \
    X(EXPONENTIAL, GIVES)

#define QUICK_OTHER_KINDS(X) \
    X(STOP, OTHER) X(END, OTHER) X(JUMP, OTHER) \
    X(FOR, OTHER) X(NEXT, OTHER) X(FOR_WITHIN, OTHER) X(NEXT_WITHIN, OTHER) \
    X(LEN, SAFE) X(COUNT, SAFE) X(SIZE, SAFE) X(LEV, SAFE) \
    X(LEN_OF_COUNTED, ONLY_GIVES) X(LEN_OF_TWO_COUNTED, ONLY_GIVES) \
    X(CLOCK, ONLY_GIVES) X(TRANSIT, ONLY_GIVES) X(AGE, ONLY_GIVES) X(WAITED, ONLY_GIVES) \
    X(DECIMAL, ONLY_GIVES) X(FLOW, OTHER) \
    X(RND, GIVES) X(UNIFORM, GIVES) X(DISCRETE, GIVES)
// clang-format on

typedef enum {
#define X(NAME, effect) QUICK_##NAME,
    QUICK_OTHER_KINDS(X) QUICK_TAKING_KINDS(X)
#undef X
} QuickKind;

typedef enum {
    FROM_CELL,
    FROM_LAST,      /* the op before this one has just given it */
    FROM_ATTRIBUTE, /* counted from 0 */
    FROM_COUNTED,   /* the cell that is `b` beyond the loop's counter */
    ORIGIN_COUNT
} QuickOrigin;

/* One that takes a subscript is followed by its bounds. FOR_WITHIN is too, and checks at once all
   the values that its counter will have, so what is COUNTED in that loop needs no check. */
typedef struct QuickOp {
    union {
        struct {
            const void *label; /* of its kind and origin, in quick_run */
            uint8_t kind;      /* a QuickKind */
            uint8_t origin;    /* a QuickOrigin */
            uint16_t cost;     /* of a loop's pass, in steps */
            uint32_t a, b, c;  /* mostly as the instruction's */
            int32_t d;         /* for a jump, how many bytes on */
            int32_t source;    /* the instruction from which to go on, if it stops */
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
} QuickOp;

#endif
