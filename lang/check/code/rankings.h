/* Disciplines and attribute rules, which may rank by an attribute: `HI(2)`. */
#ifndef LANG_CHECK_CODE_RANKINGS_H
#define LANG_CHECK_CODE_RANKINGS_H

#include "lang/check/state/checker.h"

Discipline ranking_discipline(Checker *checker, const Tree *tree);
Merge ranking_merge(Checker *checker, const Tree *tree);

#endif
