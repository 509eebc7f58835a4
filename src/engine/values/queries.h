/* The functions that read a run's state: one for each row of lang/model/queries.h. */
#ifndef SRC_ENGINE_VALUES_QUERIES_H
#define SRC_ENGINE_VALUES_QUERIES_H

#include "src/engine/state/transaction.h"

double query_answer(Run *run, const Instruction *instruction, Transaction *mover);

#endif
