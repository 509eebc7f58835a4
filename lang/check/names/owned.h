/* The scalars that a model sets anywhere. They are found first, since they hide the newer functions
 * and the measures. */
#ifndef LANG_CHECK_NAMES_OWNED_H
#define LANG_CHECK_NAMES_OWNED_H

#include "lang/check/state/checker.h"

void owned_names_find(Checker *checker);

#endif
