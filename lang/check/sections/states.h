/* $STATES and $TOLERANCE. */
#ifndef LANG_CHECK_SECTIONS_STATES_H
#define LANG_CHECK_SECTIONS_STATES_H

#include "lang/check/state/checker.h"

/* Steps on an entry. */
void state_declare(Checker *checker, const void *statement);
void state_define(Checker *checker, const void *statement);
void states_tolerance(Checker *checker, const void *statement);
/* What needs the whole model. With no $PLOT, the first few states are plotted. */
void states_complete(Checker *checker);

#endif
