/* Warnings of natural ways to write a model that give a wrong number. */
#ifndef LANG_CHECK_WARNINGS_TRAPS_H
#define LANG_CHECK_WARNINGS_TRAPS_H

#include "lang/check/state/checker.h"

void warnings_of_traps(Checker *checker);

#endif
