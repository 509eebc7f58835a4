#include "src/engine/values/quick_loops.h"

#include "lang/model/arrays.h"

#include <math.h>

/* The longest loop that is searched for what to hoist, since that costs the square of its length.
 */
enum { LONGEST_FOR_HOISTING = 200 };

typedef struct {
    const Model *model;
    Draft *start, *end; /* its FOR and its NEXT */
    uint32_t counter;
} Loop;

static uint8_t counted_kind(const Loop *loop, const Draft *draft)
{
    static const uint8_t KINDS[] = {[QUICK_LOAD_ELEMENT] = QUICK_MOVE,
                                    [QUICK_LOAD_TABLE] = QUICK_LOAD_COUNTED_ROW,
                                    [QUICK_STORE_ELEMENT] = QUICK_STORE_COUNTED,
                                    [QUICK_LEN_OF_MEMBER] = QUICK_LEN_OF_COUNTED,
                                    [QUICK_LEN_OF_TWO_MEMBERS] = QUICK_LEN_OF_TWO_COUNTED};
    return draft->op.b == loop->counter ? KIND_IN(KINDS, draft->op.kind) : QUICK_STOP;
}

static bool may_set(const Model *model, const Draft *draft, uint32_t cell)
{
    const Instruction *at = &model->program.instructions[draft->first];
    if (at->op != OP_STORE_ELEMENT)
        return quick_draft_effect(draft) >= EFFECT_GIVES && draft->op.a == cell;
    const Array *array = &model->arrays[at->d];
    return cell - (uint32_t)array->first < (uint32_t)array_size(array);
}

static bool changes_cell(const Loop *loop, uint32_t cell)
{
    for (const Draft *draft = loop->start + 1; draft < loop->end; draft++)
        if (!draft->is_hoisted && may_set(loop->model, draft, cell))
            return true;
    return false;
}

static bool changes_attribute(const Loop *loop, uint32_t attribute)
{
    for (const Draft *draft = loop->start + 1; draft < loop->end; draft++)
        if (draft->op.kind == QUICK_STORE_ATTRIBUTE && draft->op.a == attribute)
            return true;
    return false;
}

/* Gives whether the counter is a subscript, and if so the bounds within which it is a good one. */
static bool find_counter_bounds(const Loop *loop, QuickOp *within)
{
    within->bounds.low = 0;
    within->bounds.end = INFINITY;
    within->bounds.pass_cost = loop->end->op.cost;
    for (const Draft *draft = loop->start + 1; draft < loop->end; draft++) {
        if (!counted_kind(loop, draft))
            continue;
        within->bounds.low = fmax(
            within->bounds.low, draft->op.kind == QUICK_LOAD_TABLE ? 1 : draft->bounds.bounds.low);
        within->bounds.end = fmin(within->bounds.end, draft->bounds.bounds.end);
    }
    return within->bounds.end < INFINITY;
}

static bool is_same_in_every_pass(const Loop *loop, const Draft *draft)
{
    if (!draft->is_passed_on || quick_draft_effect(draft) != EFFECT_SAFE)
        return false;
    if (draft->origin == FROM_ATTRIBUTE)
        return !changes_attribute(loop, draft->op.b);
    bool is_query = loop->model->program.instructions[draft->first].op == OP_QUERY;
    uint32_t b = draft->op.b, c = is_query ? b : draft->op.c;
    return b != loop->counter && c != loop->counter && !changes_cell(loop, b) &&
           !changes_cell(loop, c);
}

static void count_in(const Loop *loop, Draft *draft)
{
    uint8_t kind = counted_kind(loop, draft);
    if (!kind)
        return;
    QuickOp *op = &draft->op;
    uint32_t origin = (uint32_t)draft->bounds.bounds.origin;
    op->kind = kind;
    draft->has_bounds = kind == QUICK_LOAD_COUNTED_ROW;
    op->b = kind == QUICK_LOAD_COUNTED_ROW ? op->c : kind == QUICK_STORE_COUNTED ? op->a : origin;
    if (kind == QUICK_STORE_COUNTED)
        op->a = origin;
    if (kind == QUICK_MOVE)
        draft->origin = FROM_COUNTED;
}

static void improve(const Loop *loop)
{
    if (changes_cell(loop, loop->counter) || !find_counter_bounds(loop, &loop->start->bounds))
        return;
    for (Draft *draft = loop->start + 1; draft < loop->end; draft++)
        draft->is_hoisted =
            loop->end - loop->start <= LONGEST_FOR_HOISTING && is_same_in_every_pass(loop, draft);
    for (Draft *draft = loop->start + 1; draft <= loop->end; draft++) {
        count_in(loop, draft);
        draft->is_inner = true;
    }
    loop->start->op.kind = QUICK_FOR_WITHIN;
    loop->start->has_bounds = true;
    loop->end->op.kind = QUICK_NEXT_WITHIN;
}

void quick_loops_improve(const Model *model, Draft *drafts, size_t count)
{
    Draft *start = NULL;
    for (Draft *draft = drafts; draft < drafts + count; draft++) {
        if (draft->op.kind == QUICK_NEXT && start)
            improve(&(Loop){model, start, draft, start->op.b});
        if (draft->op.kind == QUICK_FOR)
            start = draft;
        else if (draft->op.kind == QUICK_STOP || draft->op.kind == QUICK_NEXT ||
                 draft->op.kind == QUICK_NEXT_WITHIN)
            start = NULL;
    }
}
