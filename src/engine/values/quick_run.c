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
#define C cells[op->c]
#define COUNTED(origin) ((int32_t)(origin) + counter)

/* The empty assembly differs from line to line. It keeps gcc from merging the ops' endings, which
   would leave the processor one jump to predict for them all. */
#define GO_TO(next)                             \
    do {                                        \
        op = (next);                            \
        const void *label = op->label;          \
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
        return (QuickStop)      \
        {                       \
            op, 0               \
        }

/* What an op gives is the next one's `b`, if that takes it FROM_LAST. */
#define GIVE_AND_GO(result, count) \
    A = b = (result);              \
    GO_ON(count)
#define GIVE(result) GIVE_AND_GO(result, 1)
#define GIVE_CHECKED(result) \
    b = (result);            \
    REQUIRE(!isnan(b));      \
    GIVE(b)

/* The labels of a kind that takes its `b` from any origin. */
#define TAKING(NAME)                                    \
    NAME##_OF_ATTRIBUTE : b = mover->attributes[op->b]; \
    goto NAME##_OF_LAST;                                \
    NAME##_OF_COUNTED : b = cells[COUNTED(op->b)];      \
    goto NAME##_OF_LAST;                                \
    NAME##_OF_CELL : b = cells[op->b];                  \
    NAME##_OF_LAST

#define REQUIRE_SUBSCRIPT() REQUIRE(b >= op[1].bounds.low && b < op[1].bounds.end)
#define REQUIRE_SUBSCRIPTS() \
    REQUIRE(b >= 1 && b < op[1].bounds.end && C >= 1 && C < op[1].bounds.column_end)
#define ELEMENT (op[1].bounds.origin + (int64_t)b)
#define TABLE_ELEMENT (op[1].bounds.origin + (int64_t)b * op[1].bounds.columns + (int64_t)C)
#define SUBJECT ((int64_t)cells[op->b])
#define STORE(place, stored, length)                                      \
    cell = (place);                                                       \
    REQUIRE(cell >= run->watched_cell_limit || !run->cell_watches[cell]); \
    cells[cell] = (stored);                                               \
    GO_ON(length)

/* Those that are not whole need care only if they are near a decimal. */
#define GIVE_TIME_SINCE(moment)                                                       \
    b = run->now - (moment);                                                          \
    REQUIRE(!time_is_near_grid(run->grid, moment, 0x1p-52) || b == nearest_whole(b)); \
    GIVE(b)

ALWAYS_INLINE bool is_small_and_whole(double number)
{
    return number >= 0 && number < 0x1p32 && (double)(int64_t)number == number;
}

ALWAYS_INLINE double length_of_two(const NodeState *one, int32_t further)
{
    return (double)((int64_t)one->length + one[further].length);
}

// NOLINTNEXTLINE(readability-function-size): the ops must be in one function to jump between them.
NEVER_INLINE QuickStop quick_run(Run *run, const QuickOp *op, Transaction *mover)
{
    static const void *const LABELS[] = {
#define X(NAME, effect) [QUICK_##NAME * ORIGIN_COUNT] = &&NAME##_OP,
        QUICK_OTHER_KINDS(X)
#undef X
#define X(NAME, effect)                                                                        \
    [QUICK_##NAME * ORIGIN_COUNT] = &&NAME##_OF_CELL, &&NAME##_OF_LAST, &&NAME##_OF_ATTRIBUTE, \
                    &&NAME##_OF_COUNTED,
            QUICK_TAKING_KINDS(X)
#undef X
    };
    /* Labels can be named nowhere else. */
    if (UNLIKELY(!run))
        return (QuickStop){LABELS[op->kind * ORIGIN_COUNT + op->origin], 0};
    double *cells = run->cells, b = 0, value;
    const QuickOp *body = op; /* of the loop under way, so that a pass need not wait to find it */
    int64_t cell, counter = 0, last = 0;
    GO_ON(0);
    // clang-format off
STOP_OP:
END_OP:
    return (QuickStop){op, 0};
TAKING(RETURN):
    return (QuickStop){op, b};

TAKING(MOVE):
    GIVE(b);
TAKING(ADD):
    GIVE_CHECKED(b + C);
TAKING(SUBTRACT):
    GIVE_CHECKED(b - C);
TAKING(SUBTRACT_FROM):
    GIVE_CHECKED(C - b);
TAKING(MULTIPLY):
    GIVE_CHECKED(b * C);
TAKING(DIVIDE):
    REQUIRE(C != 0);
    GIVE_CHECKED(b / C);
TAKING(MOD):
    REQUIRE(is_small_and_whole(b) && is_small_and_whole(C) && C >= 1);
    GIVE((uint32_t)b % (uint32_t)C);
TAKING(MIN):
    GIVE(b < C ? b : C);
TAKING(MAX):
    GIVE(b > C ? b : C);
TAKING(ABS):
    GIVE(fabs(b));
TAKING(INT):
    REQUIRE(b > 0 && b < 0x1p62);
    GIVE((double)(int64_t)b);

JUMP_OP:
    JUMP;
TAKING(JUMP_IF_EQUAL):
    JUMP_IF(b == C);
TAKING(JUMP_IF_UNEQUAL):
    JUMP_IF(b != C);
TAKING(JUMP_IF_LESS):
    JUMP_IF(b < C);
TAKING(JUMP_IF_GREATER):
    JUMP_IF(b > C);
TAKING(JUMP_IF_AT_MOST):
    JUMP_IF(b <= C);
TAKING(JUMP_IF_AT_LEAST):
    JUMP_IF(b >= C);
FOR_OP:
    REQUIRE(run->steps_left >= op->cost);
    run->steps_left -= op->cost;
    JUMP_IF(!(cells[op->b] - C <= LOOP_TOLERANCE));
NEXT_OP:
    REQUIRE(run->steps_left >= op->cost);
    run->steps_left -= op->cost;
    b = cells[op->b] += 1;
    JUMP_IF(LIKELY(b - C <= LOOP_TOLERANCE));

TAKING(STORE_ATTRIBUTE):
    mover->attributes[op->a] = b;
    GO_ON(1);
TAKING(LOAD_ELEMENT):
    REQUIRE_SUBSCRIPT();
    GIVE_AND_GO(cells[ELEMENT], 2);
TAKING(LOAD_TABLE):
    REQUIRE_SUBSCRIPTS();
    GIVE_AND_GO(cells[TABLE_ELEMENT], 2);
TAKING(STORE_ELEMENT):
    REQUIRE_SUBSCRIPT();
    STORE(ELEMENT, A, 2);
TAKING(STORE_TABLE):
    REQUIRE_SUBSCRIPTS();
    STORE(TABLE_ELEMENT, A, 2);

TAKING(MEMBER):
    REQUIRE_SUBSCRIPT();
    GIVE_AND_GO((double)ELEMENT, 2);
LEN_OP:
    GIVE(run->nodes[SUBJECT].length);
TAKING(LEN_OF_MEMBER):
    REQUIRE_SUBSCRIPT();
    GIVE_AND_GO(run->nodes[ELEMENT].length, 2);
TAKING(LEN_OF_TWO_MEMBERS):
    REQUIRE_SUBSCRIPT();
    GIVE_AND_GO(length_of_two(&run->nodes[ELEMENT], op->d), 2);
COUNT_OP:
    GIVE((double)node_left(&run->nodes[SUBJECT]));
SIZE_OP:
    REQUIRE(!run->is_starting);
    GIVE(run->nodes[SUBJECT].exact_size);
LEV_OP:
    REQUIRE(!run->is_starting);
    GIVE(run->resources[SUBJECT].level);

FOR_WITHIN_OP:
    b = cells[op->b];
    REQUIRE(b >= op[1].bounds.low && b <= C && C < op[1].bounds.end);
    counter = (int64_t)b;
    last = (int64_t)C;
    REQUIRE((double)counter == b && (double)last == C &&
            run->steps_left > (last - counter + 1) * op[1].bounds.pass_cost);
    run->steps_left--;
    body = op + 2;
    GO_TO(body);
NEXT_WITHIN_OP:
    run->steps_left -= op->cost;
    cells[op->b] = (double)++counter;
    if (LIKELY(counter <= last))
        GO_TO(body);
    GO_ON(1);
TAKING(LOAD_COUNTED_ROW):
    REQUIRE(b >= 1 && b < op[1].bounds.column_end);
    GIVE_AND_GO(cells[ELEMENT + counter * op[1].bounds.columns], 2);
TAKING(STORE_COUNTED):
    STORE(COUNTED(op->a), b, 1);
LEN_OF_COUNTED_OP:
    GIVE(run->nodes[COUNTED(op->b)].length);
LEN_OF_TWO_COUNTED_OP:
    GIVE(length_of_two(&run->nodes[COUNTED(op->b)], op->d));

CLOCK_OP:
    GIVE(run->now);
TRANSIT_OP:
    GIVE_TIME_SINCE(mover->attributes[op->b]);
AGE_OP:
    GIVE_TIME_SINCE(mover->born);
WAITED_OP:
    GIVE_TIME_SINCE(mover->since);
DECIMAL_OP:
    b = cells[op->b];
    value = b * run->grid.ticks;
    REQUIRE(b == nearest_whole(b) ||
            fabs(value - nearest_whole(value)) > (fabs(b) + run->now) * run->grid.ticks * 0x1p-49);
    GIVE(b);
FLOW_OP:
    REQUIRE(run->tracks[op->b].shown_at == run->now);
    GO_ON(1);

RND_OP:
    GIVE(stream_uniform(&run->streams[op->d]));
UNIFORM_OP:
    value = C - cells[op->b];
    REQUIRE(value >= 0 && value < INFINITY);
    GIVE(cells[op->b] + value * stream_uniform(&run->streams[op->d]));
TAKING(EXPONENTIAL):
    REQUIRE(b >= 0 && ziggurat_try_exponential(&run->streams[op->d], &value));
    GIVE(b * value);
DISCRETE_OP:
    REQUIRE(is_subscript(cells[op->b], 1, run->setup.data->pdf_count));
    GIVE(draw_discrete(&run->setup.data->pdfs[SUBJECT - 1], stream_uniform(&run->streams[op->d])));
    // clang-format on
}

const void *quick_label(QuickKind kind, QuickOrigin origin)
{
    return quick_run(NULL, &(QuickOp){.kind = (uint8_t)kind, .origin = (uint8_t)origin}, NULL).op;
}
