/* The CallHandlers of the functions over a range, as in `SUM(J=1,TO,3,e)`. */
#ifndef LANG_CHECK_CODE_OVER_H
#define LANG_CHECK_CODE_OVER_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"
#include "lang/vocabulary/builtins.h"

const Expression *over_sum(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *over_least(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *over_greatest(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *over_least_at(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *over_greatest_at(Checker *checker, const Tree *call, const Builtin *builtin);
const Expression *over_first(Checker *checker, const Tree *call, const Builtin *builtin);

#endif
