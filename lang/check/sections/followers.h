/* Which nodes and resources follow each schedule. */
#ifndef LANG_CHECK_SECTIONS_FOLLOWERS_H
#define LANG_CHECK_SECTIONS_FOLLOWERS_H

#include "lang/check/state/checker.h"

void followers_find(Checker *checker);

#endif
