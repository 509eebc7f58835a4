/* Calls of the built-in functions. */
#include "lang/check/compiler.h"
#include "lang/model/arithmetic.h"

static void note_data(Compiler *compiler, Section section, Span span)
{
    if (!compiler->first_use[section].end)
        compiler->first_use[section] = span;
}

static Value compile_arithmetic(Compiler *compiler, const Tree *tree, Instruction operation)
{
    Value value = compile_value(compiler, tree->body);
    if (!tree->body->next)
        return compile_math(compiler, tree->span, operation, value, value);
    operation.d = operation.d == MATH_SIGNUM ? MATH_WITH_SIGN : operation.d;
    for (const Tree *argument = tree->body->next; argument; argument = argument->next)
        value =
            compile_math(compiler, tree->span, operation, value, compile_value(compiler, argument));
    return value;
}

static Value compile_draw(Compiler *compiler, const Tree *tree, const Builtin *builtin)
{
    Draw draw = {
        (Distribution)builtin->code, {NO_CELL, NO_CELL, NO_CELL}, NO_CELL, compiler->stream_key++};
    int32_t count = 0;
    for (const Tree *argument = tree->body; argument; argument = argument->next, count++)
        *(count < builtin->fewest ? &draw.parameters[count] : &draw.shared_stream) =
            compile_cell(compiler, argument);
    if (draw.distribution == DISTRIBUTION_DISCRETE)
        note_data(compiler, SECTION_PDFS, tree->span);
    compiler->uses |= USES_CHANCE;
    VECTOR_PUSH(&compiler->draws, draw);
    return emit_value(compiler, tree->span,
                      (Instruction){OP_DRAW, .d = (int32_t)compiler->draws.count - 1});
}

static Value compile_query(Compiler *compiler, const Tree *tree, const Builtin *builtin)
{
    Query query = (Query)builtin->code;
    Cell subject =
        builtin->subjects ? compile_subject(compiler, tree->body, builtin->subjects) : NO_CELL;
    if (query == QUERY_EOF) {
        int32_t unit = compile_unit(compiler, tree->body);
        compiler->units.items[unit].is_read = true;
        note_read(compiler, READS_UNIT, unit);
        subject = new_cell(compiler, unit);
    }
    if (builtin->subjects == A_VARIABLE) {
        int32_t variable = subject_named(compiler, tree->body, A_VARIABLE)->index;
        if (compiler->variables.items[variable].kind == VARIABLE_TIME_BASED && query != QUERY_VAL)
            note_read(compiler, READS_CLOCK, 0);
        inherit_needs(compiler, tree);
    }
    if (query == QUERY_RUN_LENGTH || query == QUERY_ALEV || query == QUERY_UTIL ||
        (query >= QUERY_ALEN && query <= QUERY_LLEN))
        note_read(compiler, READS_CLOCK, 0);
    return emit_value(compiler, tree->span,
                      (Instruction){OP_QUERY, .b = subject, .d = builtin->code});
}

static Value compile_locate(Compiler *compiler, const Tree *tree)
{
    static const int COMPARISONS[] = {TOKEN_EQUAL,   TOKEN_UNEQUAL, TOKEN_LESS,
                                      TOKEN_AT_MOST, TOKEN_GREATER, TOKEN_AT_LEAST};
    uint16_t mode = 0;
    while (mode < LOCATE_HIGHEST && COMPARISONS[mode] != tree->body->kind)
        mode++;
    const Tree *search = mode < LOCATE_HIGHEST ? tree->body->left : tree->body,
               *attribute = search->right;
    if (search->kind != TOKEN_SLASH || (mode == LOCATE_HIGHEST && attribute->kind != TOKEN_CALL))
        fail(compiler, tree->span, "a search is written LOC(Q/1=5), LOC(Q/HI(1)) or LOC(Q/LO(1))");
    Instruction locate = {OP_LOCATE, mode,
                          .b = compile_addressed(compiler, search->left, A_QUEUE | A_FACILITY)};
    if (mode == LOCATE_HIGHEST) {
        int lowest =
            choose_among(compiler, attribute->left, &DISCIPLINES[DISCIPLINE_HI], 2, "a search");
        locate.mode = lowest ? LOCATE_LOWEST : LOCATE_HIGHEST;
        attribute = only_item(compiler, attribute);
    } else {
        locate.d = compile_cell(compiler, tree->body->right);
    }
    locate.c = attribute_cell(compiler, attribute);
    return emit_value(compiler, tree->span, locate);
}

static Value compile_attribute(Compiler *compiler, const Tree *tree, Opcode op)
{
    compiler->uses |= USES_ATTRIBUTES;
    const Symbol *named = op == OP_TRANSIT ? symbol_named(compiler, tree->body) : NULL;
    Cell number = named && named->kind == SYMBOL_ATTRIBUTE
                      ? NO_CELL
                      : compile_value(compiler, tree->body).cell;
    if (number == NO_CELL) {
        if (op == OP_TRANSIT)
            note_read(compiler, READS_CLOCK, 0);
        return emit_value(compiler, tree->span,
                          (Instruction){(uint16_t)op, .b = use_attribute(compiler, tree->body)});
    }
    Value value =
        emit_value(compiler, tree->span, (Instruction){OP_LOAD_ATTRIBUTE_AT, .b = number});
    if (op != OP_TRANSIT)
        return value;
    note_read(compiler, READS_CLOCK, 0);
    return compile_math(compiler, tree->span, (Instruction){.op = OP_SUBTRACT},
                        emit_value(compiler, tree->span, (Instruction){.op = OP_CLOCK}), value);
}

static Value compile_data(Compiler *compiler, const Tree *tree, Opcode op)
{
    note_data(compiler, op == OP_LOOK_UP ? SECTION_TABLES : SECTION_FUNCTIONS, tree->span);
    if (op == OP_FUNCTION)
        inherit_needs(compiler, tree);
    Instruction fetch = {(uint16_t)op, .b = compile_cell(compiler, tree->body)};
    fetch.c = tree->body->next ? compile_cell(compiler, tree->body->next) : NO_CELL;
    return emit_value(compiler, tree->span, fetch);
}

static _Noreturn void fail_arguments(Compiler *compiler, const Tree *tree, const Builtin *builtin,
                                     int32_t count)
{
    if (count == 1 && is_word(tree->left, "ln"))
        fail_fixing(compiler, tree->span, (Fix){tree->left->span, "LOG"},
                    "LN(mean,sd) is the lognormal distribution; the natural logarithm is LOG");
    if (!builtin->fewest)
        fail(compiler, tree->span, "%s is written with no brackets", builtin->name);
    fail(compiler, tree->span, "%s is written %s(%s), and this has %d argument%s", builtin->name,
         builtin->name, builtin->arguments, count, count == 1 ? "" : "s");
}

Value compile_builtin(Compiler *compiler, const Tree *tree, const Builtin *builtin)
{
    int32_t count = count_items(tree->body);
    if (count < builtin->fewest || count > builtin->most)
        fail_arguments(compiler, tree, builtin, count);
    if (builtin->kind == BUILTIN_MATH)
        return compile_arithmetic(compiler, tree, (Instruction){OP_MATH, .d = builtin->code});
    if (builtin->kind != BUILTIN_OTHER)
        return (builtin->kind == BUILTIN_DRAW ? compile_draw : compile_query)(compiler, tree,
                                                                              builtin);
    switch (builtin->code) {
    case OP_MOD:
        return compile_arithmetic(compiler, tree, (Instruction){.op = OP_MOD});
    case OP_CLOCK:
        note_read(compiler, READS_CLOCK, 0);
        return emit_value(compiler, tree->span, (Instruction){.op = OP_CLOCK});
    case OP_TRANSIT:
    case OP_LOAD_ATTRIBUTE:
        return compile_attribute(compiler, tree, (Opcode)builtin->code);
    case OP_LOOK_UP:
    case OP_FUNCTION:
        return compile_data(compiler, tree, (Opcode)builtin->code);
    case OP_LOCATE:
        return compile_locate(compiler, tree);
    case OP_PEEK: {
        Instruction peek = {OP_PEEK, .b = compile_place(compiler, tree->body->next,
                                                        compile_addressed(compiler, tree->body,
                                                                          A_QUEUE | A_FACILITY))};
        peek.c = attribute_cell(compiler, tree->body->next->next);
        return emit_value(compiler, tree->span, peek);
    }
    default:
        fail(compiler, tree->span, "NOT is a condition, and a number belongs here");
    }
}
