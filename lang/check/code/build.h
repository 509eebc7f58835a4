/* Making the expressions and actions of the piece in hand. */
#ifndef LANG_CHECK_CODE_BUILD_H
#define LANG_CHECK_CODE_BUILD_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"

typedef struct {
    Action *first, *last;
} Actions;

const Expression *build_expression(Checker *checker, Expression expression);
const Expression *build_number(Checker *checker, Span span, double number);
/* A cell that only this piece sets, and one of the model's own, which it then depends on. */
const Expression *build_temporary(Checker *checker, Span span, Cell cell);
const Expression *build_read(Checker *checker, Span span, Cell cell);
const Expression *build_operation(Checker *checker, Span span, Operation operation);
/* The same expression, known to drift although its operands do not. */
const Expression *build_drifting(Checker *checker, const Expression *expression);
/* OP_ADD to OP_MATH, folded if it can be. A function of one argument is given it twice. */
const Expression *build_arithmetic(Checker *checker, Span span, Instruction instruction,
                                   const Expression *left, const Expression *right);
/* `jump` is one of OP_JUMP_IF_EQUAL to OP_JUMP_IF_AT_MOST. */
const Expression *build_comparison(Checker *checker, Span span, Opcode jump, const Expression *left,
                                   const Expression *right);
/* With the next of the piece's streams. Parameters are filled in afterwards, since they may draw
 * too. */
Expression *build_draw(Checker *checker, Span span, Distribution distribution);
const Expression *build_block(Checker *checker, Span span, Actions actions, Cell result);

void build_action(Checker *checker, Actions *actions, Action action);
void build_set(Checker *checker, Actions *actions, Span span, Cell cell, const Expression *value);
void build_do(Checker *checker, Actions *actions, Span span, Operation operation);

#endif
