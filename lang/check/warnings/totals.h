/* Warnings of totals since time 0, among figures that leave out the transient period. */
#ifndef LANG_CHECK_WARNINGS_TOTALS_H
#define LANG_CHECK_WARNINGS_TOTALS_H

#include "lang/check/state/checker.h"

void warnings_of_totals(Checker *checker);

#endif
