#include "src/engine/values/quick_code.h"

#include "lang/model/arithmetic.h"
#include "src/engine/state/run_errors.h"

typedef struct {
    const Model *model;
    const Instruction *instructions;
    bool *is_landing; /* for each instruction */
    VECTOR(QuickOp) ops;
    VECTOR(int32_t) counted_loops; /* their OP_FOR */
} Translation;

static bool jumps(const Instruction *at)
{
    return at->op >= OP_JUMP && at->op <= OP_NEXT;
}

/* Whether the instruction `ahead` of this one is of that kind, and is reached only from the last.
 */
static bool is_followed_by(const Translation *translation, const Instruction *at, int32_t ahead,
                           Opcode op)
{
    int32_t index = (int32_t)(at - translation->instructions) + ahead;
    return index < translation->model->program.instruction_count &&
           !translation->is_landing[index] && at[ahead].op == op;
}

static bool is_length_of_member(const Translation *translation, const Instruction *at)
{
    return at->op == OP_MEMBER && is_followed_by(translation, at, 1, OP_QUERY) &&
           at[1].d == QUERY_LEN && at[1].b == at->a;
}

/* LEN(Q(J))+LEN(F(J)), of families with the same numbers. */
static bool is_length_of_two_members(const Translation *translation, const Instruction *at)
{
    if (!is_followed_by(translation, at, 2, OP_MEMBER) ||
        !is_length_of_member(translation, at + 2) || !is_followed_by(translation, at, 4, OP_ADD))
        return false;
    const Family *one = &translation->model->families[at->d],
                 *other = &translation->model->families[at[2].d];
    return at[2].b == at->b && one->low == other->low && one->count == other->count &&
           at[4].b == at[1].a && at[4].c == at[3].a;
}

/* What one or more instructions come to. */
typedef struct {
    QuickOp op, bounds;
    int32_t length;
    bool has_bounds;
    bool is_passed_on; /* its result is in a cell of its own */
} Draft;

static void draft_member(const Translation *translation, const Instruction *at, Draft *draft)
{
    const Family *families = translation->model->families, *family = &families[at->d];
    draft->op.kind = QUICK_MEMBER;
    draft->has_bounds = true;
    draft->bounds.bounds.low = family->low;
    draft->bounds.bounds.end = family->low + family->count;
    draft->bounds.bounds.origin = family->first - family->low;
    if (!is_length_of_member(translation, at))
        return;
    bool has_two = is_length_of_two_members(translation, at);
    draft->length = has_two ? 5 : 2;
    draft->is_passed_on = !has_two;
    draft->op.kind = has_two ? QUICK_LEN_OF_TWO_MEMBERS : QUICK_LEN_OF_MEMBER;
    draft->op.a = (uint32_t)at[draft->length - 1].a;
    draft->op.d = has_two ? families[at[2].d].first - family->first : 0;
}

static void draft_element(const Translation *translation, const Instruction *at, Draft *draft)
{
    const Array *array = &translation->model->arrays[at->d];
    bool loads = at->op == OP_LOAD_ELEMENT;
    draft->has_bounds = true;
    draft->is_passed_on = loads;
    draft->bounds.bounds.end = array->low + array->rows;
    draft->bounds.bounds.columns = array->columns;
    if (at->c == NO_CELL) {
        draft->op.kind = loads ? QUICK_LOAD_ELEMENT : QUICK_STORE_ELEMENT;
        draft->bounds.bounds.low = array->low;
        draft->bounds.bounds.origin = array->first - array->low;
    } else {
        draft->op.kind = loads ? QUICK_LOAD_TABLE : QUICK_STORE_TABLE;
        draft->bounds.bounds.column_end = array->columns + 1;
        draft->bounds.bounds.origin = array->first - array->columns - 1;
    }
}

static void draft_draw(const Translation *translation, const Instruction *at, Draft *draft)
{
    static const uint16_t KINDS[DISTRIBUTION_DISCRETE + 1] = {
        [DISTRIBUTION_RND] = QUICK_RND,
        [DISTRIBUTION_UNIFORM] = QUICK_UNIFORM,
        [DISTRIBUTION_EXPONENTIAL] = QUICK_EXPONENTIAL,
        [DISTRIBUTION_DISCRETE] = QUICK_DISCRETE};
    const Draw *draw = &translation->model->program.draws[at->d];
    if (draw->shared_stream == NO_CELL && draw->distribution < COUNT_OF(KINDS))
        draft->op.kind = KINDS[draw->distribution];
    draft->op.b = (uint32_t)draw->parameters[0];
    draft->op.c = (uint32_t)draw->parameters[1];
}

/* A step that is not a constant has a cell of its own, which starts at 0. */
static void draft_loop(const Translation *translation, const Instruction *at, Draft *draft)
{
    int32_t cost = 1 + (at->op == OP_NEXT
                            ? ((int32_t)(at - translation->instructions) - at->a) / WORK_IN_A_STEP
                            : 0);
    if (translation->model->cells[at->d] == 1 && cost <= UINT16_MAX) {
        draft->op.kind = at->op == OP_FOR ? QUICK_FOR : QUICK_NEXT;
        draft->op.cost = (uint16_t)cost;
    }
}

/* QUICK_STOP, which is 0, for any that is not listed. */
#define KIND_IN(table, index) ((size_t)(index) < COUNT_OF(table) ? (table)[index] : QUICK_STOP)

static Draft draft_at(const Translation *translation, const Instruction *at)
{
    static const uint16_t ALIKE[] = {[OP_RETURN] = QUICK_RETURN,
                                     [OP_END] = QUICK_END,
                                     [OP_FLOW] = QUICK_FLOW,
                                     [OP_MOVE] = QUICK_MOVE,
                                     [OP_ADD] = QUICK_ADD,
                                     [OP_SUBTRACT] = QUICK_SUBTRACT,
                                     [OP_MULTIPLY] = QUICK_MULTIPLY,
                                     [OP_DIVIDE] = QUICK_DIVIDE,
                                     [OP_MOD] = QUICK_MOD,
                                     [OP_JUMP] = QUICK_JUMP,
                                     [OP_JUMP_IF_EQUAL] = QUICK_JUMP_IF_EQUAL,
                                     [OP_JUMP_IF_UNEQUAL] = QUICK_JUMP_IF_UNEQUAL,
                                     [OP_JUMP_IF_LESS] = QUICK_JUMP_IF_LESS,
                                     [OP_JUMP_IF_AT_MOST] = QUICK_JUMP_IF_AT_MOST,
                                     [OP_LOAD_ATTRIBUTE] = QUICK_LOAD_ATTRIBUTE,
                                     [OP_STORE_ATTRIBUTE] = QUICK_STORE_ATTRIBUTE,
                                     [OP_CLOCK] = QUICK_CLOCK,
                                     [OP_TRANSIT] = QUICK_TRANSIT,
                                     [OP_DECIMAL] = QUICK_DECIMAL};
    static const uint16_t OF_MATH[] = {[MATH_MIN] = QUICK_MIN,
                                       [MATH_MAX] = QUICK_MAX,
                                       [MATH_ABS] = QUICK_ABS,
                                       [MATH_INT] = QUICK_INT};
    static const uint16_t OF_QUERY[] = {[QUERY_LEN] = QUICK_LEN,
                                        [QUERY_COUNT] = QUICK_COUNT,
                                        [QUERY_CAP] = QUICK_SIZE,
                                        [QUERY_SERVERS] = QUICK_SIZE,
                                        [QUERY_LEV] = QUICK_LEV};
    static const uint16_t OF_ELAPSED[] = {
        [SINCE_START] = QUICK_CLOCK, [SINCE_CREATION] = QUICK_AGE, [SINCE_ENTRY] = QUICK_WAITED};
    Draft draft = {.op = {.kind = KIND_IN(ALIKE, at->op),
                          .a = (uint32_t)at->a,
                          .b = (uint32_t)at->b,
                          .c = (uint32_t)at->c,
                          .d = at->d,
                          .source = (int32_t)(at - translation->instructions)},
                   .length = 1,
                   .is_passed_on =
                       at->op > OP_NEXT && at->op != OP_STORE_ATTRIBUTE && at->op != OP_FLOW};
    if (at->op == OP_MATH)
        draft.op.kind = KIND_IN(OF_MATH, at->d);
    else if (at->op == OP_QUERY)
        draft.op.kind = KIND_IN(OF_QUERY, at->d);
    else if (at->op == OP_ELAPSED)
        draft.op.kind = KIND_IN(OF_ELAPSED, at->d);
    else if (at->op == OP_FOR || at->op == OP_NEXT)
        draft_loop(translation, at, &draft);
    else if (at->op == OP_LOAD_ELEMENT || at->op == OP_STORE_ELEMENT)
        draft_element(translation, at, &draft);
    else if (at->op == OP_MEMBER)
        draft_member(translation, at, &draft);
    else if (at->op == OP_DRAW)
        draft_draw(translation, at, &draft);
    else if (at->op == OP_LOAD_ATTRIBUTE || at->op == OP_STORE_ATTRIBUTE || at->op == OP_TRANSIT)
        draft.op.b--;
    /* Only arithmetic is compiled straight into a named cell. Any other result has a cell of its
 own, which is read once, so one that is only to be moved can go straight to its place. */
    if (draft.op.kind != QUICK_STOP && draft.is_passed_on &&
        is_followed_by(translation, at, draft.length, OP_MOVE) &&
        at[draft.length].b == (int32_t)draft.op.a)
        draft.op.a = (uint32_t)at[draft.length++].a;
    return draft;
}

/* Loops whose counter is a subscript. */

static uint16_t counted_kind(const Draft *draft, Cell counter)
{
    static const uint16_t KINDS[] = {[QUICK_LOAD_ELEMENT] = QUICK_LOAD_COUNTED,
                                     [QUICK_LOAD_TABLE] = QUICK_LOAD_COUNTED_ROW,
                                     [QUICK_STORE_ELEMENT] = QUICK_STORE_COUNTED,
                                     [QUICK_LEN_OF_MEMBER] = QUICK_LEN_OF_COUNTED,
                                     [QUICK_LEN_OF_TWO_MEMBERS] = QUICK_LEN_OF_TWO_COUNTED};
    return draft->op.b == (uint32_t)counter ? KIND_IN(KINDS, draft->op.kind) : QUICK_STOP;
}

static bool may_set(const Draft *draft, Cell cell)
{
    uint16_t kind = draft->op.kind;
    bool only_reads_a =
        kind == QUICK_STORE_ATTRIBUTE || kind == QUICK_STORE_ELEMENT || kind == QUICK_STORE_TABLE;
    return draft->op.a == (uint32_t)cell && !only_reads_a &&
           (kind < QUICK_JUMP || kind > QUICK_NEXT);
}

/* Gives whether a pass is all quick, leaves the counter alone, and uses it as a subscript; and if
   so the bounds within which all those uses are good. */
static bool find_counter_bounds(const Translation *translation, const Instruction *loop,
                                QuickOp *within)
{
    const Instruction *last = &translation->instructions[loop->a - 1];
    within->bounds.low = 0;
    within->bounds.end = INFINITY;
    for (const Instruction *at = loop + 1; at < last;) {
        Draft draft = draft_at(translation, at);
        if (draft.op.kind == QUICK_STOP || draft.op.kind == QUICK_FOR || may_set(&draft, loop->b))
            return false;
        if (counted_kind(&draft, loop->b)) {
            within->bounds.low =
                fmax(within->bounds.low,
                     draft.op.kind == QUICK_LOAD_TABLE ? 1 : draft.bounds.bounds.low);
            within->bounds.end = fmin(within->bounds.end, draft.bounds.bounds.end);
        }
        at += draft.length;
    }
    QuickOp next = draft_at(translation, last).op;
    within->bounds.pass_cost = next.cost;
    return within->bounds.end < INFINITY && next.kind == QUICK_NEXT;
}

static void count_in(Draft *draft, Cell counter, const QuickOp *within)
{
    uint16_t kind = counted_kind(draft, counter);
    if (draft->op.kind == QUICK_NEXT) {
        draft->op.kind = QUICK_NEXT_WITHIN;
    } else if (draft->op.kind == QUICK_FOR) {
        draft->op.kind = QUICK_FOR_WITHIN;
        draft->bounds = *within;
        draft->has_bounds = true;
    } else if (kind != QUICK_STOP) {
        draft->op.kind = kind;
        draft->op.b = (uint32_t)draft->bounds.bounds.origin;
        draft->has_bounds = kind == QUICK_LOAD_COUNTED_ROW;
    }
}

static void add_ops(Translation *translation, int32_t *places)
{
    const Instruction *loop = NULL;
    QuickOp within = {0};
    for (int32_t i = 0; i < translation->model->program.instruction_count;) {
        const Instruction *at = &translation->instructions[i];
        Draft draft = draft_at(translation, at);
        if (draft.op.kind == QUICK_FOR && find_counter_bounds(translation, at, &within)) {
            loop = at;
            VECTOR_PUSH(&translation->counted_loops, i);
        }
        if (loop)
            count_in(&draft, loop->b, &within);
        loop = at->op == OP_NEXT ? NULL : loop;
        places[i] = (int32_t)translation->ops.count;
        VECTOR_PUSH(&translation->ops, draft.op);
        if (draft.has_bounds)
            VECTOR_PUSH(&translation->ops, draft.bounds);
        i += draft.length;
    }
}

QuickCode *quick_code_new(const Model *model)
{
    const Program *program = &model->program;
    size_t count = (size_t)program->instruction_count;
    Translation translation = {
        model, program->instructions, memory_zeroed(count + 1, sizeof(bool)), {0}, {0}};
    QuickCode *code = memory_zeroed(1, sizeof *code);
    code->places = memory_zeroed(count, sizeof *code->places);
    for (size_t i = 0; i < count; i++)
        if (jumps(&program->instructions[i]))
            translation.is_landing[program->instructions[i].a] = true;
    add_ops(&translation, code->places);
    code->ops = translation.ops.items;
    for (size_t i = 0; i < count; i++)
        if (jumps(&program->instructions[i]))
            code->ops[code->places[i]].d =
                (code->places[program->instructions[i].a] - code->places[i]) *
                (int32_t)sizeof(QuickOp);
    for (size_t i = 0; i < translation.counted_loops.count; i++) {
        int32_t loop = translation.counted_loops.items[i];
        for (int32_t inner = loop + 1; inner < program->instructions[loop].a; inner++)
            code->places[inner] = 0;
    }
    VECTOR_FREE(&translation.counted_loops);
    free(translation.is_landing);
    return code;
}

void quick_code_free(QuickCode *code)
{
    if (!code)
        return;
    free(code->ops);
    free(code->places);
    free(code);
}
