#include "src/engine/values/quick_operands.h"

enum { FURTHEST_LOAD = 8 };

static bool takes_operand(const Draft *draft)
{
    return draft->op.kind >= QUICK_RETURN && draft->origin == FROM_CELL && !draft->is_hoisted;
}

/* The kind that does the same with `b` and `c` exchanged, or QUICK_STOP. */
static uint8_t mirror_of(const Draft *draft)
{
    static const uint8_t MIRRORS[] = {[QUICK_ADD] = QUICK_ADD,
                                      [QUICK_SUBTRACT] = QUICK_SUBTRACT_FROM,
                                      [QUICK_MULTIPLY] = QUICK_MULTIPLY,
                                      [QUICK_JUMP_IF_EQUAL] = QUICK_JUMP_IF_EQUAL,
                                      [QUICK_JUMP_IF_UNEQUAL] = QUICK_JUMP_IF_UNEQUAL,
                                      [QUICK_JUMP_IF_LESS] = QUICK_JUMP_IF_GREATER,
                                      [QUICK_JUMP_IF_AT_MOST] = QUICK_JUMP_IF_AT_LEAST};
    return KIND_IN(MIRRORS, draft->op.kind);
}

static void mirror(Draft *draft)
{
    uint32_t b = draft->op.b;
    draft->op.kind = mirror_of(draft);
    draft->op.b = draft->op.c;
    draft->op.c = b;
}

/* The load that filled the cell, if all since then may be done again; else NULL. */
static Draft *find_load(const Draft *first, Draft *taker, uint32_t cell)
{
    for (Draft *draft = taker;
         draft > first && !draft->is_landing && taker - draft < FURTHEST_LOAD;) {
        draft--;
        if (!draft->is_passed_on || quick_draft_effect(draft) < EFFECT_ONLY_GIVES)
            return NULL;
        if (draft->op.a == cell)
            return draft->op.kind == QUICK_MOVE && !draft->is_hoisted ? draft : NULL;
    }
    return NULL;
}

/* The interpreter needs the load's cell, so whatever stops from there on goes back to it. */
static void take_load(Draft *load, Draft *taker)
{
    load->is_taken = true;
    taker->origin = load->origin;
    taker->op.b = load->op.b;
    for (Draft *draft = load + 1; draft <= taker; draft++) {
        draft->op.source = load->op.source;
        draft->is_inner = true;
    }
}

/* Where both operands are one cell, that must be filled. */
static bool take_a_load(const Draft *first, Draft *taker)
{
    bool has_one = taker->op.kind == QUICK_ABS || taker->op.kind == QUICK_INT ||
                   taker->op.kind == QUICK_LOAD_COUNTED_ROW;
    if (!has_one && taker->op.b == taker->op.c)
        return false;
    Draft *load = find_load(first, taker, taker->op.b);
    if (!load && mirror_of(taker) && (load = find_load(first, taker, taker->op.c)))
        mirror(taker);
    if (load)
        take_load(load, taker);
    return load != NULL;
}

static void take_last(const Draft *last, Draft *taker)
{
    if (taker->is_landing || last->is_hoisted || quick_draft_effect(last) < EFFECT_GIVES)
        return;
    if (taker->op.c == last->op.a && mirror_of(taker))
        mirror(taker);
    if (taker->op.b == last->op.a) {
        taker->origin = FROM_LAST;
        taker->is_inner = true;
    }
}

void quick_operands_take(Draft *drafts, size_t count)
{
    for (Draft *draft = drafts + 1; draft < drafts + count; draft++)
        if (takes_operand(draft) && !take_a_load(drafts, draft))
            take_last(draft - 1, draft);
}
