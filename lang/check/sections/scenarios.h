/* $SCENARIOS. */
#ifndef LANG_CHECK_SECTIONS_SCENARIOS_H
#define LANG_CHECK_SECTIONS_SCENARIOS_H

#include "lang/check/state/checker.h"

/* A step on an entry, once every scalar is known. */
void scenario_define(Checker *checker, const void *subject);
/* Warns of a scalar that only some of them give a value. */
void scenarios_warn_of_gaps(Checker *checker);

#endif
