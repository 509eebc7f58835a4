#include "src/engine/values/quick_draft.h"

#include "lang/model/arithmetic.h"
#include "src/engine/state/run_errors.h"

typedef struct {
    const Model *model;
    const Instruction *instructions;
    const bool *landings;
} Translation;

/* Whether the instruction `ahead` of this one is of that kind, and is reached only from the last.
 */
static bool is_followed_by(const Translation *translation, const Instruction *at, int32_t ahead,
                           Opcode op)
{
    int32_t index = (int32_t)(at - translation->instructions) + ahead;
    return index < translation->model->program.instruction_count && !translation->landings[index] &&
           at[ahead].op == op;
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
    draft->op.kind = has_two ? QUICK_LEN_OF_TWO_MEMBERS : QUICK_LEN_OF_MEMBER;
    draft->op.a = (uint32_t)at[draft->length - 1].a;
    draft->op.d = has_two ? families[at[2].d].first - family->first : 0;
}

static void draft_element(const Translation *translation, const Instruction *at, Draft *draft)
{
    const Array *array = &translation->model->arrays[at->d];
    bool loads = at->op == OP_LOAD_ELEMENT;
    draft->has_bounds = true;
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
    static const uint8_t KINDS[DISTRIBUTION_DISCRETE + 1] = {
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

static void draft_attribute(const Instruction *at, Draft *draft)
{
    draft->op.b--;
    if (at->op == OP_LOAD_ATTRIBUTE)
        draft->origin = FROM_ATTRIBUTE;
    if (at->op == OP_STORE_ATTRIBUTE) {
        draft->op.a = draft->op.b;
        draft->op.b = (uint32_t)at->a;
    }
}

Draft quick_draft(const Model *model, const bool *landings, int32_t instruction)
{
    static const uint8_t ALIKE[] = {[OP_RETURN] = QUICK_RETURN,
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
                                    [OP_LOAD_ATTRIBUTE] = QUICK_MOVE,
                                    [OP_STORE_ATTRIBUTE] = QUICK_STORE_ATTRIBUTE,
                                    [OP_CLOCK] = QUICK_CLOCK,
                                    [OP_TRANSIT] = QUICK_TRANSIT,
                                    [OP_DECIMAL] = QUICK_DECIMAL};
    static const uint8_t OF_MATH[] = {[MATH_MIN] = QUICK_MIN,
                                      [MATH_MAX] = QUICK_MAX,
                                      [MATH_ABS] = QUICK_ABS,
                                      [MATH_INT] = QUICK_INT};
    static const uint8_t OF_QUERY[] = {[QUERY_LEN] = QUICK_LEN,
                                       [QUERY_COUNT] = QUICK_COUNT,
                                       [QUERY_CAP] = QUICK_SIZE,
                                       [QUERY_SERVERS] = QUICK_SIZE,
                                       [QUERY_LEV] = QUICK_LEV};
    static const uint8_t OF_ELAPSED[] = {
        [SINCE_START] = QUICK_CLOCK, [SINCE_CREATION] = QUICK_AGE, [SINCE_ENTRY] = QUICK_WAITED};
    const Translation *translation = &(Translation){model, model->program.instructions, landings};
    const Instruction *at = &model->program.instructions[instruction];
    Draft draft = {.op = {.kind = KIND_IN(ALIKE, at->op),
                          .a = (uint32_t)at->a,
                          .b = (uint32_t)at->b,
                          .c = (uint32_t)at->c,
                          .d = at->d,
                          .source = instruction},
                   .first = instruction,
                   .length = 1,
                   .is_landing = landings[instruction]};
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
        draft_attribute(at, &draft);
    draft.is_passed_on = at[draft.length - 1].is_passed_on;
    /* A result that is only to be moved can go straight to its place. */
    if (draft.op.kind != QUICK_STOP && draft.is_passed_on &&
        is_followed_by(translation, at, draft.length, OP_MOVE) &&
        at[draft.length].b == (int32_t)draft.op.a) {
        draft.op.a = (uint32_t)at[draft.length++].a;
        draft.is_passed_on = false;
    }
    return draft;
}

QuickEffect quick_draft_effect(const Draft *draft)
{
    static const QuickEffect EFFECTS[] = {
#define X(NAME, effect) [QUICK_##NAME] = EFFECT_##effect,
        QUICK_OTHER_KINDS(X) QUICK_TAKING_KINDS(X)
#undef X
    };
    return EFFECTS[draft->op.kind];
}
