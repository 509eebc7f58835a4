/* $VARIABLES. */
#ifndef LANG_CHECK_SECTIONS_VARIABLES_H
#define LANG_CHECK_SECTIONS_VARIABLES_H

#include "lang/check/state/checker.h"

/* A step on an entry. Its value is compiled with the formulas. */
void variable_declare(Checker *checker, const void *subject);

#endif
