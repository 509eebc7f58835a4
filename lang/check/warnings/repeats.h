/* Warnings of one name that is given two values, as happens since case does not count. */
#ifndef LANG_CHECK_WARNINGS_REPEATS_H
#define LANG_CHECK_WARNINGS_REPEATS_H

#include "lang/check/state/checker.h"

void warnings_of_repeats(Checker *checker);

#endif
