/* Warnings of a scalar that is used as if each transaction had its own. */
#ifndef LANG_CHECK_WARNINGS_SHARED_SCALARS_H
#define LANG_CHECK_WARNINGS_SHARED_SCALARS_H

#include "lang/check/state/checker.h"

void warnings_of_shared_scalars(Checker *checker);

#endif
