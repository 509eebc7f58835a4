/* Special assignments, by their shapes. */
#ifndef LANG_CHECK_CODE_SPECIALS_H
#define LANG_CHECK_CODE_SPECIALS_H

#include "lang/check/code/build.h"

/* False, with nothing done, for an arithmetic assignment. */
bool special_check(Checker *checker, const Tree *assignment, Actions *actions);
/* SIM, ATTR and LOOP are scalars like any other, unless they are given a word that is no value. */
bool special_is_command(const Checker *checker, const Tree *value);

#endif
