/* Assignment lists: control flow and arithmetic assignments. */
#ifndef LANG_CHECK_CODE_ASSIGNMENTS_H
#define LANG_CHECK_CODE_ASSIGNMENTS_H

#include "lang/check/code/build.h"

/* Of `first` and those after it. One that is faulty is left out. */
const Action *check_assignments(Checker *checker, const Tree *first);
/* Sets a scalar, an attribute or an element. */
void assignment_store(Checker *checker, Actions *actions, const Tree *target,
                      const Expression *value);

#endif
