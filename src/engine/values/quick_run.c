/*
 * Running quick code. It calls nothing, so entering it costs little, and each op jumps straight to
 * the next, by the labels as values that gcc and clang have.
 */
#include "src/engine/state/flow_state.h"
#include "src/engine/state/resource_state.h"
#include "src/engine/state/times.h"
#include "src/engine/values/draws.h"
#include "src/engine/values/quick_code.h"
#include "src/engine/values/subscripts.h"
#include "src/random/ziggurat.h"

#define A cells[op->a]
#define B cells[op->b]
#define C cells[op->c]

/* The empty assembly differs from line to line. It keeps gcc from merging the ops' endings, which
   would leave the processor one jump to predict for them all. */
#define GO_TO(next)                             \
    do {                                        \
        op = (next);                            \
        const void *label = LABELS[op->kind];   \
        __asm__ volatile("" : : "i"(__LINE__)); \
        goto *label;                            \
    } while (0)
#define GO_ON(count) GO_TO(op + (count))
#define JUMP GO_TO((const QuickOp *)(const void *)((const char *)op + op->d))
#define JUMP_IF(condition) \
    if (condition)         \
        JUMP;              \
    GO_ON(1)
#define REQUIRE(condition)      \
    if (UNLIKELY(!(condition))) \
    return op
#define GIVE(result) \
    A = (result);    \
    GO_ON(1)
#define GIVE_CHECKED(result) \
    value = (result);        \
    REQUIRE(!isnan(value));  \
    GIVE(value)

#define REQUIRE_SUBSCRIPT() REQUIRE(B >= op[1].bounds.low && B < op[1].bounds.end)
#define REQUIRE_SUBSCRIPTS() \
    REQUIRE(B >= 1 && B < op[1].bounds.end && C >= 1 && C < op[1].bounds.column_end)
#define ELEMENT (op[1].bounds.origin + (int64_t)B)
#define TABLE_ELEMENT (op[1].bounds.origin + (int64_t)B * op[1].bounds.columns + (int64_t)C)
#define COUNTED ((int32_t)op->b + counter)
#define STORE_IN(place, length)                                           \
    cell = (place);                                                       \
    REQUIRE(cell >= run->watched_cell_limit || !run->cell_watches[cell]); \
    cells[cell] = A;                                                      \
    GO_ON(length)

/* Those that are not whole need care only if they are near a decimal. */
#define GIVE_TIME_SINCE(moment)                                                               \
    value = run->now - (moment);                                                              \
    REQUIRE(!time_is_near_grid(run->grid, moment, 0x1p-52) || value == nearest_whole(value)); \
    GIVE(value)

ALWAYS_INLINE bool is_small_and_whole(double number)
{
    return number >= 0 && number < 0x1p32 && (double)(int64_t)number == number;
}

// NOLINTNEXTLINE(readability-function-size): the ops must be in one function to jump between them.
const QuickOp *quick_run(Run *run, const QuickOp *op, Transaction *mover)
{
    static const void *const LABELS[] = {
#define X(NAME) &&NAME##_OP,
        QUICK_KINDS(X)
#undef X
    };
    double *cells = run->cells, value;
    int64_t cell, counter = 0, last = 0;
    GO_ON(0);
STOP_OP:
RETURN_OP:
END_OP:
    return op;

MOVE_OP:
    GIVE(B);
ADD_OP:
    GIVE_CHECKED(B + C);
SUBTRACT_OP:
    GIVE_CHECKED(B - C);
MULTIPLY_OP:
    GIVE_CHECKED(B * C);
DIVIDE_OP:
    REQUIRE(C != 0);
    GIVE_CHECKED(B / C);
MOD_OP:
    REQUIRE(is_small_and_whole(B) && is_small_and_whole(C) && C >= 1);
    GIVE((uint32_t)B % (uint32_t)C);
MIN_OP:
    GIVE(B < C ? B : C);
MAX_OP:
    GIVE(B > C ? B : C);
ABS_OP:
    GIVE(fabs(B));
INT_OP:
    REQUIRE(B > 0 && B < 0x1p62);
    GIVE((double)(int64_t)B);

JUMP_OP:
    JUMP;
JUMP_IF_EQUAL_OP:
    JUMP_IF(B == C);
JUMP_IF_UNEQUAL_OP:
    JUMP_IF(B != C);
JUMP_IF_LESS_OP:
    JUMP_IF(B < C);
JUMP_IF_AT_MOST_OP:
    JUMP_IF(B <= C);
FOR_OP:
    REQUIRE(run->steps_left >= op->cost);
    run->steps_left -= op->cost;
    JUMP_IF(!(B - C <= LOOP_TOLERANCE));
NEXT_OP:
    REQUIRE(run->steps_left >= op->cost);
    run->steps_left -= op->cost;
    value = B += 1;
    JUMP_IF(LIKELY(value - C <= LOOP_TOLERANCE));

LOAD_ATTRIBUTE_OP:
    GIVE(mover->attributes[op->b]);
STORE_ATTRIBUTE_OP:
    mover->attributes[op->b] = A;
    GO_ON(1);
LOAD_ELEMENT_OP:
    REQUIRE_SUBSCRIPT();
    A = cells[ELEMENT];
    GO_ON(2);
LOAD_TABLE_OP:
    REQUIRE_SUBSCRIPTS();
    A = cells[TABLE_ELEMENT];
    GO_ON(2);
STORE_ELEMENT_OP:
    REQUIRE_SUBSCRIPT();
    STORE_IN(ELEMENT, 2);
STORE_TABLE_OP:
    REQUIRE_SUBSCRIPTS();
    STORE_IN(TABLE_ELEMENT, 2);

MEMBER_OP:
    REQUIRE_SUBSCRIPT();
    A = (double)ELEMENT;
    GO_ON(2);
LEN_OP:
    GIVE(run->nodes[(int64_t)B].length);
LEN_OF_MEMBER_OP:
    REQUIRE_SUBSCRIPT();
    A = run->nodes[ELEMENT].length;
    GO_ON(2);
LEN_OF_TWO_MEMBERS_OP:
    REQUIRE_SUBSCRIPT();
    A = (double)((int64_t)run->nodes[ELEMENT].length + run->nodes[ELEMENT + op->d].length);
    GO_ON(2);
COUNT_OP:
    GIVE((double)node_left(&run->nodes[(int64_t)B]));
SIZE_OP:
    REQUIRE(!run->is_starting);
    GIVE(run->nodes[(int64_t)B].exact_size);
LEV_OP:
    REQUIRE(!run->is_starting);
    GIVE(run->resources[(int64_t)B].level);

FOR_WITHIN_OP:
    REQUIRE(B >= op[1].bounds.low && B <= C && C < op[1].bounds.end);
    counter = (int64_t)B;
    last = (int64_t)C;
    REQUIRE((double)counter == B && (double)last == C &&
            run->steps_left > (last - counter + 1) * op[1].bounds.pass_cost);
    run->steps_left--;
    GO_ON(2);
NEXT_WITHIN_OP:
    run->steps_left -= op->cost;
    B = (double)++counter;
    JUMP_IF(LIKELY(counter <= last));
LOAD_COUNTED_OP:
    GIVE(cells[COUNTED]);
LOAD_COUNTED_ROW_OP:
    REQUIRE(C >= 1 && C < op[1].bounds.column_end);
    A = cells[(int32_t)op->b + counter * op[1].bounds.columns + (int64_t)C];
    GO_ON(2);
STORE_COUNTED_OP:
    STORE_IN(COUNTED, 1);
LEN_OF_COUNTED_OP:
    GIVE(run->nodes[COUNTED].length);
LEN_OF_TWO_COUNTED_OP:
    GIVE((double)((int64_t)run->nodes[COUNTED].length + run->nodes[COUNTED + op->d].length));

CLOCK_OP:
    GIVE(run->now);
TRANSIT_OP:
    GIVE_TIME_SINCE(mover->attributes[op->b]);
AGE_OP:
    GIVE_TIME_SINCE(mover->born);
WAITED_OP:
    GIVE_TIME_SINCE(mover->since);
DECIMAL_OP:
    value = B * run->grid.ticks;
    REQUIRE(B == nearest_whole(B) ||
            fabs(value - nearest_whole(value)) > (fabs(B) + run->now) * run->grid.ticks * 0x1p-49);
    GIVE(B);
FLOW_OP:
    REQUIRE(run->tracks[op->b].shown_at == run->now);
    GO_ON(1);

RND_OP:
    GIVE(stream_uniform(&run->streams[op->d]));
UNIFORM_OP:
    value = C - B;
    REQUIRE(value >= 0 && value < INFINITY);
    GIVE(B + value * stream_uniform(&run->streams[op->d]));
EXPONENTIAL_OP:
    REQUIRE(B >= 0 && ziggurat_try_exponential(&run->streams[op->d], &value));
    GIVE(B * value);
DISCRETE_OP:
    REQUIRE(is_subscript(B, 1, run->setup.data->pdf_count));
    GIVE(draw_discrete(&run->setup.data->pdfs[(int64_t)B - 1],
                       stream_uniform(&run->streams[op->d])));
}
