/* Measures in expressions: `LINE.mean_wait`, `MACH(J).utilization@3`, `STAY.mean[URGENT]`. */
#ifndef LANG_CHECK_CODE_MEASURE_USES_H
#define LANG_CHECK_CODE_MEASURE_USES_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"
#include "lang/syntax/diagnose.h"

/* Whether a name is that of a measure, and no scalar of the model's own. */
bool measure_is_named(Checker *checker, const Tree *name);
const Expression *measure_check(Checker *checker, const Tree *tree);
/* `VAL(V)` for a RUN.END variable's `V.value`, which is worked out afresh; otherwise NULL. */
const Tree *measure_as_call(Checker *checker, const Tree *tree);
/* What is wrong with a name that looks like a measure and is none, or NULL. */
const char *measure_slip(Checker *checker, const Tree *name, Fix *fix);
/* Those uses that could not be judged when they were met. The model has its tables and its length.
 */
void measure_check_uses(Checker *checker);

#endif
