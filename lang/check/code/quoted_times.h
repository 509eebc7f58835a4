/* Quoted times, such as "08:00". */
#ifndef LANG_CHECK_CODE_QUOTED_TIMES_H
#define LANG_CHECK_CODE_QUOTED_TIMES_H

#include "lang/check/state/checker.h"

/* These fail unless the text is a moment that the model's $CLOCK can place. */
ClockMoment quoted_moment(Checker *checker, const Tree *text);
double quoted_time(Checker *checker, const Tree *text);
/* For a tree that stands where a length of time belongs. */
void quoted_refuse_as_length(Checker *checker, const Tree *tree);

#endif
