/* Warnings of what is worked out once, from something that then changes. */
#ifndef LANG_CHECK_WARNINGS_STALE_VALUES_H
#define LANG_CHECK_WARNINGS_STALE_VALUES_H

#include "lang/check/state/checker.h"

void warnings_of_stale_values(Checker *checker);

#endif
