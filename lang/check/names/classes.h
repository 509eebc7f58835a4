/* Telling whether what goes with an attribute of $CLASSES is one of its classes. */
#ifndef LANG_CHECK_NAMES_CLASSES_H
#define LANG_CHECK_NAMES_CLASSES_H

#include "lang/check/state/checker.h"

/* For the two sides of a comparison or an assignment, once they are checked. */
void classes_check_pair(Checker *checker, const Tree *one, const Tree *other);
/* The nearest name in that entry, which counts from 1, or in any if it is 0; or NULL. */
const char *classes_nearest(Checker *checker, const char *name, int32_t entry);
/* With an entry of 0, some class must be near. */
void classes_report_unknown(Checker *checker, Span span, int32_t entry);

#endif
