/* Going through all of a run's transactions, for onlookers. */
#ifndef SRC_ENGINE_INSPECTION_CENSUS_H
#define SRC_ENGINE_INSPECTION_CENSUS_H

#include "src/engine/state/request_state.h"
#include "src/engine/state/server_state.h"

typedef struct {
    const Run *run;
    const Slab *slab;
    size_t next;
} Census;

static inline Census census_begin(const Run *run)
{
    return (Census){run, run->slab, 0};
}

/* NULL after the last. One that a failure caught between two nodes is left out. */
static inline Transaction *census_next(Census *census)
{
    for (; census->slab; census->slab = census->slab->older, census->next = 0) {
        while (census->next < census->slab->used) {
            Transaction *transaction = slab_transaction(census->run, census->slab, census->next++);
            if (transaction->state > TRANSACTION_MOVING)
                return transaction;
        }
    }
    return NULL;
}

static inline Transaction *census_find(const Run *run, uint64_t id)
{
    Census census = census_begin(run);
    Transaction *each = census_next(&census);
    while (each && each->id != id)
        each = census_next(&census);
    return each;
}

/* Its request for resources, or NULL. */
static inline Request *request_of(const Run *run, const Transaction *transaction)
{
    const NodeState *node = node_of(run, transaction);
    bool is_unfinished =
        transaction->state == TRANSACTION_STARVED || transaction->state == TRANSACTION_BUSY;
    return is_unfinished && node->kind == NODE_FACILITY && node->has_resources
               ? transaction->request
               : NULL;
}

typedef VECTOR(const Transaction *) Party;

/* Fills it afresh with the transaction and its members, and theirs. */
void census_party(const Transaction *transaction, Party *party);
/* Those that it has acquired where it is, and those that its party has with it. */
double census_units(const Run *run, const Transaction *transaction, const ResourceState *resource);

/* These two are for a server that is down. */
static inline bool census_awaits_crew(const Server *server)
{
    return server->repair && server->repair->state < REQUEST_IN_TRANSIT;
}

static inline double census_repair_end(const Server *server)
{
    return census_awaits_crew(server) ? INFINITY : server->due;
}

#endif
