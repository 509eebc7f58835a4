/* Letting ops take an operand from where it is, in place of a cell that it has been put in. */
#ifndef SRC_ENGINE_VALUES_QUICK_OPERANDS_H
#define SRC_ENGINE_VALUES_QUICK_OPERANDS_H

#include "src/engine/values/quick_draft.h"

void quick_operands_take(Draft *drafts, size_t count);

#endif
