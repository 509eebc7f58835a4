/* Arithmetic and conditions. */
#include "lang/check/compiler.h"
#include "lang/model/arithmetic.h"

static double fold(Instruction operation, double left, double right)
{
    switch (operation.op) {
    case OP_ADD:
        return left + right;
    case OP_SUBTRACT:
        return left - right;
    case OP_MULTIPLY:
        return left * right;
    case OP_DIVIDE:
        return right == 0 ? NAN : left / right;
    case OP_MOD:
        return math_mod(left, right);
    default:
        return arithmetic_apply((MathFunction)operation.d, left, right);
    }
}

/* What has no result is left to the run, which reports it if it is ever reached. */
Value compile_math(Compiler *compiler, Span span, Instruction operation, Value left, Value right)
{
    double folded = left.cell == NO_CELL && right.cell == NO_CELL
                        ? fold(operation, left.number, right.number)
                        : NAN;
    if (!isnan(folded))
        return (Value){NO_CELL, folded};
    operation.b = cell_of(compiler, left);
    operation.c = cell_of(compiler, right);
    return emit_value(compiler, span, operation);
}

static Value read_cell(Compiler *compiler, Cell cell)
{
    note_read(compiler, READS_CELL, cell);
    return (Value){cell, 0};
}

static Value compile_name(Compiler *compiler, const Tree *tree)
{
    const Symbol *symbol = symbol_named(compiler, tree);
    const Builtin *builtin = function_named(compiler, tree);
    double number;
    if (builtin_number(tree, &number))
        return (Value){NO_CELL, number};
    if (is_word(tree, "indx")) {
        if (isnan(compiler->member))
            fail(compiler, tree->span,
                 "INDX and empty brackets have a meaning only in a member of a family");
        return (Value){NO_CELL, compiler->member};
    }
    if (builtin && !builtin->fewest && !(symbol && symbol->subject & A_VARIABLE))
        return compile_builtin(compiler, tree, builtin);
    Constant *constant = compiler->fixing.is_on ? constant_named(compiler, tree) : NULL;
    if (constant)
        return (Value){NO_CELL, fix_constant(compiler, tree, constant)};
    if (symbol && symbol->kind == SYMBOL_ATTRIBUTE) {
        compiler->uses |= USES_ATTRIBUTES;
        return emit_value(compiler, tree->span,
                          (Instruction){OP_LOAD_ATTRIBUTE, .b = use_attribute(compiler, tree)});
    }
    int32_t scalar = scalar_named(compiler, tree)->index;
    return read_cell(compiler, compiler->scalars.items[scalar].cell);
}

static Value compile_call(Compiler *compiler, const Tree *tree)
{
    if (tree->left->kind != TOKEN_NAME)
        fail_fixing(compiler, tree->span, insert_after(tree->left->span, "*"),
                    "an operator such as `*` is missing before the bracket");
    const Builtin *builtin = function_named(compiler, tree->left);
    if (builtin)
        return compile_builtin(compiler, tree, builtin);
    const Symbol *symbol = symbol_named(compiler, tree->left);
    if (symbol && symbol->family != NO_INDEX)
        fail_as_number(compiler, tree, symbol);
    symbol = array_to_read(compiler, tree->left);
    Instruction load = {.op = OP_LOAD_ELEMENT};
    Cell cell = compile_element(compiler, tree, symbol->index, &load);
    if (cell != NO_CELL)
        return read_cell(compiler, cell);
    note_read(compiler, READS_ARRAY, symbol->index);
    return emit_value(compiler, tree->span, load);
}

Value compile_value(Compiler *compiler, const Tree *tree)
{
    Instruction operation = {.op = OP_MATH};
    switch (tree->kind) {
    case TOKEN_NUMBER:
        return (Value){NO_CELL, tree->number};
    case TOKEN_NAME:
        return compile_name(compiler, tree);
    case TOKEN_CALL:
        return compile_call(compiler, tree);
    case TOKEN_OPEN:
        return compile_value(compiler, only_item(compiler, tree));
    case TOKEN_PLUS:
        operation.op = OP_ADD;
        break;
    case TOKEN_NEGATE:
    case TOKEN_MINUS:
        operation.op = OP_SUBTRACT;
        break;
    case TOKEN_STAR:
        operation.op = OP_MULTIPLY;
        break;
    case TOKEN_SLASH:
        operation.op = OP_DIVIDE;
        break;
    case TOKEN_POWER:
        operation.d = MATH_POWER;
        break;
    default:
        fail(compiler, tree->span, "a number belongs here, not %s",
             is_condition(tree)           ? "a condition"
             : tree->kind == TOKEN_STRING ? "a text, which only WRITE takes"
                                          : "a destination");
    }
    Value left = tree->left ? compile_value(compiler, tree->left) : (Value){NO_CELL, 0};
    return compile_math(compiler, tree->span, operation, left,
                        compile_value(compiler, tree->right));
}

Cell compile_cell(Compiler *compiler, const Tree *tree)
{
    return cell_of(compiler, compile_value(compiler, tree));
}

/* Tests `lesser < greater`, or `<=`. */
static int32_t compile_order(Compiler *compiler, const Tree *tree, bool when, int32_t chain)
{
    bool is_reversed = tree->kind == TOKEN_GREATER || tree->kind == TOKEN_AT_LEAST;
    bool is_strict = tree->kind == TOKEN_GREATER || tree->kind == TOKEN_LESS;
    const Tree *greater = is_reversed ? tree->left : tree->right;
    Cell low = compile_cell(compiler, is_reversed ? tree->right : tree->left), high;
    if (compiler->awaits_clock && !is_strict && is_word(greater, "cur.time")) {
        emit(compiler, tree->span, (Instruction){OP_AWAIT_CLOCK, .b = low});
        high = emit_value(compiler, tree->span, (Instruction){.op = OP_CLOCK}).cell;
    } else {
        high = compile_cell(compiler, greater);
    }
    Instruction jump = {is_strict == when ? OP_JUMP_IF_LESS : OP_JUMP_IF_AT_MOST,
                        .b = when ? low : high, .c = when ? high : low};
    return emit_jump(compiler, tree->span, jump, chain);
}

int32_t compile_test(Compiler *compiler, const Tree *tree, bool when, int32_t chain)
{
    int kind = tree->kind;
    if (kind == TOKEN_OPEN || (kind == TOKEN_CALL && is_word(tree->left, "not")))
        return compile_test(compiler, only_item(compiler, tree), kind == TOKEN_OPEN ? when : !when,
                            chain);
    if (kind == TOKEN_AND || kind == TOKEN_OR) {
        bool deciding = kind == TOKEN_OR;
        if (deciding == when)
            return compile_test(compiler, tree->right, when,
                                compile_test(compiler, tree->left, when, chain));
        int32_t decided = compile_test(compiler, tree->left, deciding, 0);
        chain = compile_test(compiler, tree->right, when, chain);
        land_jumps(compiler, decided);
        return chain;
    }
    if (kind == TOKEN_LESS || kind == TOKEN_AT_MOST || kind == TOKEN_GREATER ||
        kind == TOKEN_AT_LEAST)
        return compile_order(compiler, tree, when, chain);
    if (kind != TOKEN_EQUAL && kind != TOKEN_UNEQUAL)
        fail(compiler, tree->span, "a condition belongs here, such as X>0 or SW=ON");
    Instruction jump = {(kind == TOKEN_EQUAL) == when ? OP_JUMP_IF_EQUAL : OP_JUMP_IF_UNEQUAL,
                        .b = compile_cell(compiler, tree->left)};
    jump.c = compile_cell(compiler, tree->right);
    return emit_jump(compiler, tree->span, jump, chain);
}
