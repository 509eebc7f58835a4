/* The values that a condition was worked out from. */
#ifndef SRC_ENGINE_INSPECTION_READINGS_H
#define SRC_ENGINE_INSPECTION_READINGS_H

#include "src/engine/state/transaction.h"

/* `X>LEN(Q) is false (X is 1, LEN(Q) is 3)`, for a condition that is. */
void readings_describe_false(StringBuilder *text, Run *run, const Code *condition,
                             Transaction *mover);

#endif
