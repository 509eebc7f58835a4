/* The CallHandlers of the functions that need no file of their own. */
#ifndef LANG_CHECK_CODE_FUNCTIONS_H
#define LANG_CHECK_CODE_FUNCTIONS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"
#include "lang/vocabulary/builtins.h"

/* These three each serve all the rows of their kind that have no handler of their own. */
const Expression *function_math(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_draw(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_query(Checker *checker, const Tree *call, const Builtin *builtin);

const Expression *function_discrete(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_mod(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_clock(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_transit(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_attribute(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_look_up(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_entry(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_peek(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_locate(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_not(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_if(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_age(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_waited(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *function_members(Checker *checker, const Tree *call, const Builtin *builtin);

/* A MathFunction or OP_MOD of the call's arguments, taken two at a time. */
const Expression *function_apply(Checker *checker, const Tree *call, Instruction instruction);

#endif
