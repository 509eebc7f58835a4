/* $STATES and $TOLERANCE. */
#ifndef LANG_CHECK_SECTIONS_STATES_H
#define LANG_CHECK_SECTIONS_STATES_H

#include "lang/check/state/checker.h"

/* Steps on an entry. */
void state_declare(Checker *checker, const void *statement);
void state_define(Checker *checker, const void *statement);
void states_tolerance(Checker *checker, const void *statement);
/* Of initial values that use what $PRE-RUN sets, which comes later. */
void states_warn_of_early_values(Checker *checker);

#endif
