/* $FUNCTIONS, whose entries are compiled with the formulas. */
#ifndef LANG_CHECK_SECTIONS_FUNCTIONS_H
#define LANG_CHECK_SECTIONS_FUNCTIONS_H

#include "lang/check/state/checker.h"

void functions_declare(Checker *checker);

#endif
