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

static bool drifts(const Expression *operand)
{
    return operand && operand->drifts;
}

/* Given that some operand drifts. */
static bool is_affine(const Operation *operation)
{
    Opcode op = operation->instruction.op;
    int32_t function = operation->instruction.d;
    if (op == OP_MULTIPLY || op == OP_DIVIDE)
        return !drifts(operation->c) || (op == OP_MULTIPLY && !drifts(operation->b));
    if (op == OP_MATH)
        return function == MATH_MIN || function == MATH_MAX || function == MATH_ABS;
    return op == OP_ADD || op == OP_SUBTRACT || op == OP_CROSSING || op == OP_DECIMAL ||
           op == OP_REACHED;
}

const Expression *build_operation(Checker *checker, Span span, Operation operation)
{
    Opcode op = operation.instruction.op;
    bool is_moved = drifts(operation.b) || drifts(operation.c) || drifts(operation.d);
    if (is_moved && !is_affine(&operation))
        checker->piece->uses |= USES_CURVE;
    bool is_time = op == OP_CLOCK || op == OP_TRANSIT || op == OP_ELAPSED;
    return build_expression(checker, (Expression){EXPRESSION_OPERATION, span,
                                                  is_time || (is_moved && op != OP_CROSSING),
                                                  .operation = operation});
}

const Expression *build_drifting(Checker *checker, const Expression *expression)
{
    Expression copy = *expression;
    copy.drifts = true;
    return build_expression(checker, copy);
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

static bool sets_what_drifts(const Action *first)
{
    for (const Action *action = first; action; action = action->next)
        if ((action->kind == ACTION_SET && action->set.value->drifts) ||
            (action->kind == ACTION_FOR && sets_what_drifts(action->loop.body)) ||
            (action->kind == ACTION_IF &&
             (sets_what_drifts(action->choice.then) || sets_what_drifts(action->choice.otherwise))))
            return true;
    return false;
}

const Expression *build_block(Checker *checker, Span span, Actions actions, Cell result)
{
    return build_expression(checker,
                            (Expression){EXPRESSION_BLOCK, span, sets_what_drifts(actions.first),
                                         .block = {actions.first, result}});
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
