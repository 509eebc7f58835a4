/* Calls of the built-in functions. */
#ifndef LANG_CHECK_CODE_CALLS_H
#define LANG_CHECK_CODE_CALLS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"
#include "lang/vocabulary/builtins.h"

/* The call has as many arguments as the row allows. It is only a name where it has no brackets. */
typedef const Expression *CallHandler(Checker *checker, const Tree *call, const Builtin *builtin);

const Expression *call_builtin(Checker *checker, const Tree *call, const Builtin *builtin);
CallHandler *call_handler(const Builtin *builtin);

#endif
