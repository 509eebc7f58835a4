/* Why a transaction waits: the chain of causes, in words. */
#ifndef SRC_ENGINE_INSPECTION_EXPLAIN_H
#define SRC_ENGINE_INSPECTION_EXPLAIN_H

#include "src/engine/state/run_status.h"

/* Allocated, with `separator` between the links of the chain. */
char *explain_waiting(Run *run, uint64_t transaction, const char *separator);

#endif
