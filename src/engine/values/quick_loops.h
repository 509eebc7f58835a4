/*
 * Loops whose counter is a subscript, and whose pass is all quick code. Their subscripts are
 * checked once, and what is the same in every pass is worked out before the first.
 */
#ifndef SRC_ENGINE_VALUES_QUICK_LOOPS_H
#define SRC_ENGINE_VALUES_QUICK_LOOPS_H

#include "src/engine/values/quick_draft.h"

void quick_loops_improve(const Model *model, Draft *drafts, size_t count);

#endif
