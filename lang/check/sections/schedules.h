/* $SCHEDULES. */
#ifndef LANG_CHECK_SECTIONS_SCHEDULES_H
#define LANG_CHECK_SECTIONS_SCHEDULES_H

#include "lang/check/state/checker.h"

/* Steps on an entry. */
void schedule_declare(Checker *checker, const void *statement);
void schedule_define(Checker *checker, const void *statement);

#endif
