/* Warnings of a random value that is drawn once, as the run starts, and then used again and again.
 */
#ifndef LANG_CHECK_WARNINGS_SINGLE_DRAWS_H
#define LANG_CHECK_WARNINGS_SINGLE_DRAWS_H

#include "lang/check/state/checker.h"

void warnings_of_single_draws(Checker *checker);

#endif
