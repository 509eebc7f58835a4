/* Warnings of what a model holds to no purpose. */
#ifndef LANG_CHECK_WARNINGS_UNUSED_H
#define LANG_CHECK_WARNINGS_UNUSED_H

#include "lang/check/state/checker.h"

void warnings_of_unused(Checker *checker);

#endif
