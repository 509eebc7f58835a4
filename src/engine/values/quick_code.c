#include "src/engine/values/quick_code.h"

#include "src/engine/values/quick_loops.h"
#include "src/engine/values/quick_operands.h"

typedef struct {
    VECTOR(QuickOp) ops;
    /* For each instruction that begins a draft: */
    int32_t *starts;  /* the op that a jump to it leads to */
    int32_t *own_ops; /* its own, which in a loop's FOR follows those that are hoisted */
    int32_t *places;
} Layout;

static bool jumps(const Instruction *at)
{
    return at->op >= OP_JUMP && at->op <= OP_NEXT;
}

static void add_op(Layout *layout, const Draft *draft, int32_t source)
{
    QuickOp op = draft->op;
    op.origin = (uint8_t)draft->origin;
    op.label = quick_label(op.kind, draft->origin);
    op.source = source;
    VECTOR_PUSH(&layout->ops, op);
    if (draft->has_bounds)
        VECTOR_PUSH(&layout->ops, draft->bounds);
}

/* If one of them stops, the interpreter does the whole loop. */
static void add_hoisted(Layout *layout, const Draft *loop)
{
    for (const Draft *draft = loop; draft->op.kind != QUICK_NEXT_WITHIN; draft++)
        if (draft->is_hoisted)
            add_op(layout, draft, loop->first);
}

static void lay_out(Layout *layout, const Draft *drafts, size_t count)
{
    for (const Draft *draft = drafts; draft < drafts + count; draft++) {
        layout->starts[draft->first] = (int32_t)layout->ops.count;
        layout->places[draft->first] = draft->is_inner ? 0 : (int32_t)layout->ops.count;
        if (draft->op.kind == QUICK_FOR_WITHIN)
            add_hoisted(layout, draft);
        layout->own_ops[draft->first] = (int32_t)layout->ops.count;
        if (!draft->is_taken && !draft->is_hoisted)
            add_op(layout, draft, draft->op.source);
    }
}

QuickCode *quick_code_new(const Model *model)
{
    const Instruction *program = model->program.instructions;
    int32_t count = model->program.instruction_count;
    bool *landings = memory_zeroed((size_t)count + 1, sizeof *landings);
    for (int32_t i = 0; i < count; i++)
        if (jumps(&program[i]))
            landings[program[i].a] = true;
    Layout layout = {.starts = memory_zeroed((size_t)count, sizeof(int32_t)),
                     .own_ops = memory_zeroed((size_t)count, sizeof(int32_t)),
                     .places = memory_zeroed((size_t)count, sizeof(int32_t))};
    VECTOR(Draft) drafts = {0};
    for (int32_t i = 0; i < count;) {
        Draft draft = quick_draft(model, landings, i);
        VECTOR_PUSH(&drafts, draft);
        i += draft.length;
        if (draft.op.kind != QUICK_RETURN && draft.op.kind != QUICK_END)
            continue;
        quick_loops_improve(model, drafts.items, drafts.count);
        quick_operands_take(drafts.items, drafts.count);
        lay_out(&layout, drafts.items, drafts.count);
        drafts.count = 0;
    }
    for (int32_t i = 0; i < count; i++)
        if (jumps(&program[i]))
            layout.ops.items[layout.own_ops[i]].d =
                (layout.starts[program[i].a] - layout.own_ops[i]) * (int32_t)sizeof(QuickOp);
    QuickCode *code = memory_zeroed(1, sizeof *code);
    *code = (QuickCode){layout.ops.items, layout.places};
    VECTOR_FREE(&drafts);
    free(layout.own_ops);
    free(layout.starts);
    free(landings);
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
