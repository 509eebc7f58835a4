/* Cells, instructions, and whole pieces of code. */
#include "lang/check/compiler.h"

Cell new_cell(Compiler *compiler, double value)
{
    VECTOR_PUSH(&compiler->cells, value);
    return (Cell)compiler->cells.count - 1;
}

/* A family's members thus share their constants, which then stay in the processor's cache. */
Cell constant_cell(Compiler *compiler, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t hash = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    SharedConstant *shared = &compiler->shared_constants[(hash >> 32) % SHARED_CONSTANTS];
    if (!shared->is_set || shared->bits != bits)
        *shared = (SharedConstant){bits, new_cell(compiler, value), true};
    return shared->cell;
}

Cell cell_of(Compiler *compiler, Value value)
{
    return value.cell == NO_CELL ? constant_cell(compiler, value.number) : value.cell;
}

int32_t emit(Compiler *compiler, Span span, Instruction instruction)
{
    if (compiler->instructions.count > MAX_INSTRUCTIONS)
        fail_at_limit(compiler, span, MAX_INSTRUCTIONS, "instructions");
    VECTOR_PUSH(&compiler->instructions, instruction);
    VECTOR_PUSH(&compiler->spans, span);
    return (int32_t)compiler->instructions.count - 1;
}

Value emit_value(Compiler *compiler, Span span, Instruction instruction)
{
    instruction.a = compiler->last_result = new_cell(compiler, 0);
    emit(compiler, span, instruction);
    return (Value){instruction.a, 0};
}

/* Until it lands, a jump holds the one before it in its chain, and 0 ends a chain. */
int32_t emit_jump(Compiler *compiler, Span span, Instruction jump, int32_t chain)
{
    jump.a = chain;
    return emit(compiler, span, jump);
}

void land_jumps(Compiler *compiler, int32_t chain)
{
    while (chain) {
        Instruction *jump = &compiler->instructions.items[chain];
        chain = jump->a;
        jump->a = (int32_t)compiler->instructions.count;
    }
}

void note_read(Compiler *compiler, DependencyKind kind, int32_t index)
{
    compiler->uses |= kind == READS_CLOCK ? USES_CLOCK : 0;
    VECTOR_PUSH(&compiler->reads, (Dependency){kind, index});
}

void enter_field(Compiler *compiler, uint64_t owner, uint64_t field)
{
    uint64_t key = (owner ^ owner >> 29) * UINT64_C(0xbf58476d1ce4e5b9) + field + 1;
    compiler->stream_key = (key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

Code begin_code(Compiler *compiler, Span span)
{
    compiler->uses = 0;
    compiler->reads.count = compiler->writes.count = 0;
    return (Code){.start = (int32_t)compiler->instructions.count, .span = span};
}

void end_code(Compiler *compiler, Code *code)
{
    code->reads = KEEP(compiler, compiler->reads);
    code->read_count = (int32_t)compiler->reads.count;
    code->writes = KEEP(compiler, compiler->writes);
    code->write_count = (int32_t)compiler->writes.count;
}

static void end_expression(Compiler *compiler, Code *code, Value value, unsigned forbidden)
{
    emit(compiler, code->span, (Instruction){OP_RETURN, .b = cell_of(compiler, value)});
    unsigned wrong = compiler->uses & forbidden;
    if (wrong & USES_ATTRIBUTES)
        fail(compiler, code->span,
             "attributes cannot be used here, where no transaction is in hand");
    if (wrong)
        fail(compiler, code->span,
             "%s cannot be used here, since this is worked out again whenever the state changes",
             wrong & USES_CHANCE ? "random functions" : "the clock");
    end_code(compiler, code);
}

Code compile_expression(Compiler *compiler, const Tree *tree, unsigned forbidden)
{
    if (!tree)
        return (Code){0};
    Code code = begin_code(compiler, tree->span);
    Value value = compile_value(compiler, tree);
    code.is_constant = value.cell == NO_CELL;
    code.constant = value.number;
    end_expression(compiler, &code, value, forbidden);
    return code;
}

Code compile_condition(Compiler *compiler, const Tree *tree, unsigned forbidden)
{
    if (!tree)
        return (Code){0};
    Code code = begin_code(compiler, tree->span);
    int32_t when_false = compile_test(compiler, tree, false, 0);
    emit(compiler, tree->span, (Instruction){OP_RETURN, .b = constant_cell(compiler, 1)});
    land_jumps(compiler, when_false);
    end_expression(compiler, &code, (Value){NO_CELL, 0}, forbidden);
    return code;
}

Code compile_measure(Compiler *compiler, const Tree *tree, unsigned forbidden)
{
    return (is_condition(tree) ? compile_condition : compile_expression)(compiler, tree, forbidden);
}
