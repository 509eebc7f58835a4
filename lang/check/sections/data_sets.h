/* Each data set, gathered and checked as a whole. */
#ifndef LANG_CHECK_SECTIONS_DATA_SETS_H
#define LANG_CHECK_SECTIONS_DATA_SETS_H

#include "lang/check/state/checker.h"

void data_sets_gather(Checker *checker);

#endif
