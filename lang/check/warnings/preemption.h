/* The warning of facilities that can preempt one another in a ring. */
#ifndef LANG_CHECK_WARNINGS_PREEMPTION_H
#define LANG_CHECK_WARNINGS_PREEMPTION_H

#include "lang/check/state/checker.h"

void warnings_of_mutual_preemption(Checker *checker);

#endif
