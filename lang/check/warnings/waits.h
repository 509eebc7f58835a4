/* Warnings of a wait that is not where the model looks for it, or has another cause. */
#ifndef LANG_CHECK_WARNINGS_WAITS_H
#define LANG_CHECK_WARNINGS_WAITS_H

#include "lang/check/state/checker.h"

void warnings_of_waits(Checker *checker);

#endif
