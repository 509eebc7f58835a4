/* Resources' levels, and units on their way back. */
#ifndef SRC_ENGINE_NODES_RESOURCE_H
#define SRC_ENGINE_NODES_RESOURCE_H

#include "src/engine/state/run_state.h"

/* Works out its first level, unless that has been done. */
void stock_size(Run *run, Stock *stock);
void stock_set_level(Run *run, Stock *stock, double level);
/* A negative amount acquires. */
void stock_receive(Run *run, Stock *stock, double amount);
void stock_return_after(Run *run, Stock *stock, double amount, double delay);
void stock_welcome(Run *run, Return *arrival);
/* A resource field outside a facility. */
/* For onlookers: the transaction goes on with so many more units, or fewer. */
void stock_note_kept(Run *run, Stock *stock, Transaction *transaction, double units);
void stocks_return(Run *run, const ResourceUses *uses, Transaction *transaction);

double units_of(Run *run, const Code *code, double *attributes, double absent);
/* Puts it among those that step 4 of a settling looks at, if it has requests. */
void stock_may_grant(Run *run, Stock *stock);
/* A copy with its time-weighted figures brought up to now. */
Stock stock_accounted(const Run *run, const Stock *stock);

#endif
