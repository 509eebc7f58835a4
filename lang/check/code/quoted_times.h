/* Quoted times, such as "08:00". */
#ifndef LANG_CHECK_CODE_QUOTED_TIMES_H
#define LANG_CHECK_CODE_QUOTED_TIMES_H

#include "lang/check/state/checker.h"

/* These fail unless the text is a moment that the model's $CLOCK can place. */
ClockMoment quoted_moment(Checker *checker, const Tree *text);
double quoted_time(Checker *checker, const Tree *text);
/* For a tree that stands where a length of time belongs. */
void quoted_refuse_as_length(Checker *checker, const Tree *tree);
/* Whether a number that is known now is a quoted time, perhaps through $CONSTANTS and with a length
 * added; and which. */
bool quoted_kind_of(Checker *checker, const Tree *tree, ClockMomentKind *kind);
/* How often such a moment comes round, or 0 for a date. */
double quoted_cycle(const Checker *checker, ClockMomentKind kind);

/* These two take a comparison, and two that AND joins, which are checked already. */
void quoted_note_comparison(Checker *checker, const Tree *comparison);
void quoted_check_window(Checker *checker, const Tree *both);
/* Of comparisons with a time of day that the run meets more than once. The model has its length. */
void quoted_warn_of_later_days(Checker *checker);

#endif
