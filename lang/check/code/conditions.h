/* Comparisons, and what joins them. */
#ifndef LANG_CHECK_CODE_CONDITIONS_H
#define LANG_CHECK_CODE_CONDITIONS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"

/* It fails unless the tree is a condition, and so is what it gives. */
const Expression *check_condition(Checker *checker, const Tree *tree);
/* The same as a value, which is a number if it is known now. */
const Expression *check_truth(Checker *checker, const Tree *tree);
/* 1 or 0, or NaN if only a run can tell. */
double condition_known_truth(const Expression *condition);

#endif
