/* The error of dividing by zero. */
#ifndef SRC_ENGINE_VALUES_DIVISION_H
#define SRC_ENGINE_VALUES_DIVISION_H

#include "src/engine/state/run_state.h"

/* Shows how to guard the quotient that is written there. */
_Noreturn void division_fail(Run *run, Span span, double dividend) __attribute__((cold));

#endif
