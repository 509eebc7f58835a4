/* Arithmetic, and the names in it. */
#ifndef LANG_CHECK_CODE_EXPRESSIONS_H
#define LANG_CHECK_CODE_EXPRESSIONS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"

const Expression *check_value(Checker *checker, const Tree *tree);

#endif
