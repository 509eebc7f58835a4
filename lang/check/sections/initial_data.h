/* $INITIAL-ENTRIES, $ARRAYS and $CONSTANTS, as steps on an entry. */
#ifndef LANG_CHECK_SECTIONS_INITIAL_DATA_H
#define LANG_CHECK_SECTIONS_INITIAL_DATA_H

#include "lang/check/state/checker.h"

void initial_entries(Checker *checker, const void *statement);
void initial_array(Checker *checker, const void *statement);
void initial_constants(Checker *checker, const void *statement);

#endif
