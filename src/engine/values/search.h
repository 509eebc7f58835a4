/* Finding transactions in queues and facilities. */
#ifndef SRC_ENGINE_VALUES_SEARCH_H
#define SRC_ENGINE_VALUES_SEARCH_H

#include "src/engine/state/transaction.h"

/* From 1, with 0 for none and UNLIMITED for the end. */
int32_t search_position(const Run *run, const Place *place);
/* The one at that place, or for ALL the first; NULL if there is none. */
Transaction *search_occupant(Run *run, const Place *place);

/* PEEK and LOC. */
double search_peek(Run *run, const Instruction *instruction);
double search_locate(Run *run, const Instruction *instruction);

#endif
