/* $CLOCK and $PERIODS. */
#ifndef LANG_CHECK_SECTIONS_TIMING_H
#define LANG_CHECK_SECTIONS_TIMING_H

#include "lang/check/state/checker.h"

/* Steps on an entry. */
void timing_clock(Checker *checker, const void *subject);
void timing_periods(Checker *checker, const void *subject);
/* Once the model has its tables and its length. */
void timing_check_periods(Checker *checker);
/* Of a schedule that looks like the hours of a day, and comes round at another hour each day. */
void timing_warn_of_short_days(Checker *checker);

#endif
