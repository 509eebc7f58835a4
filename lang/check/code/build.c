#include "lang/check/code/build.h"

#include "lang/check/code/piece.h"
#include "lang/model/arithmetic.h"

#include <math.h>

const Expression *build_expression(Checker *checker, Expression expression)
{
    return arena_copy(&checker->piece->arena, &expression, 1, sizeof expression);
}

const Expression *build_number(Checker *checker, Span span, double number)
{
    return build_expression(checker, (Expression){EXPRESSION_NUMBER, span, .number = number});
}

const Expression *build_temporary(Checker *checker, Span span, Cell cell)
{
    return build_expression(checker, (Expression){EXPRESSION_CELL, span, .cell = cell});
}

const Expression *build_read(Checker *checker, Span span, Cell cell)
{
    piece_note_read(checker, READS_CELL, cell);
    return build_temporary(checker, span, cell);
}

const Expression *build_operation(Checker *checker, Span span, Operation operation)
{
    return build_expression(checker,
                            (Expression){EXPRESSION_OPERATION, span, .operation = operation});
}

static double fold(Instruction instruction, double left, double right)
{
    if (instruction.op == OP_MATH)
        return arithmetic_apply((MathFunction)instruction.d, left, right);
    if (instruction.op == OP_MOD)
        return math_mod(left, right);
    if (instruction.op == OP_DIVIDE)
        return right == 0 ? NAN : left / right;
    return instruction.op == OP_ADD        ? left + right
           : instruction.op == OP_SUBTRACT ? left - right
                                           : left * right;
}

/* What has no result is left to the run, which reports it if it is ever reached. */
const Expression *build_arithmetic(Checker *checker, Span span, Instruction instruction,
                                   const Expression *left, const Expression *right)
{
    double folded = expression_is_number(left) && expression_is_number(right)
                        ? fold(instruction, left->number, right->number)
                        : NAN;
    return isnan(folded)
               ? build_operation(checker, span, (Operation){instruction, .b = left, .c = right})
               : build_number(checker, span, folded);
}

const Expression *build_comparison(Checker *checker, Span span, Opcode jump, const Expression *left,
                                   const Expression *right)
{
    return build_expression(
        checker, (Expression){EXPRESSION_COMPARISON, span,
                              .operation = {{.op = (uint16_t)jump}, .b = left, .c = right}});
}

Expression *build_draw(Checker *checker, Span span, Distribution distribution)
{
    Piece *piece = checker->piece;
    Expression *draw = ARENA_NEW(&piece->arena, Expression, 1);
    *draw = (Expression){EXPRESSION_DRAW, span,
                         .draw = {distribution, .stream_key = piece->stream_key++}};
    piece->uses |= USES_CHANCE;
    return draw;
}

const Expression *build_block(Checker *checker, Span span, Actions actions, Cell result)
{
    return build_expression(checker,
                            (Expression){EXPRESSION_BLOCK, span, .block = {actions.first, result}});
}

void build_action(Checker *checker, Actions *actions, Action action)
{
    Action *added = arena_copy(&checker->piece->arena, &action, 1, sizeof action);
    if (actions->last)
        actions->last->next = added;
    *actions = (Actions){actions->first ? actions->first : added, added};
}

void build_set(Checker *checker, Actions *actions, Span span, Cell cell, const Expression *value)
{
    build_action(checker, actions, (Action){ACTION_SET, span, .set = {cell, value}});
}

void build_do(Checker *checker, Actions *actions, Span span, Operation operation)
{
    build_action(checker, actions, (Action){ACTION_DO, span, .operation = operation});
}
