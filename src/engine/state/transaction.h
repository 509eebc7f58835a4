/* Making and ending transactions, and telling a watcher what they do. */
#ifndef SRC_ENGINE_STATE_TRANSACTION_H
#define SRC_ENGINE_STATE_TRANSACTION_H

#include "src/engine/state/run_state.h"

static inline size_t attribute_bytes(const Run *run)
{
    return (size_t)run->attribute_count * sizeof(double);
}

static inline size_t transaction_bytes(const Run *run)
{
    return sizeof(Transaction) + attribute_bytes(run);
}

static inline Transaction *slab_transaction(const Run *run, const Slab *slab, size_t index)
{
    return (Transaction *)(void *)(slab->bytes + index * transaction_bytes(run));
}

ALWAYS_INLINE Transaction *linked_transaction(const Link *link)
{
    return CONTAINER_OF(link, Transaction, link);
}

ALWAYS_INLINE NodeState *node_of(const Run *run, const Transaction *transaction)
{
    return &run->nodes[transaction->node];
}

static inline bool possession_is_current(const Possession *possession,
                                         const Transaction *transaction)
{
    return possession->owner == transaction->id && possession->units > 0;
}

/* Makes an unused one available, or fails with the limit, blaming `node`. */
void transaction_supply(Run *run, const NodeState *node);

/* With attributes of 0, and in no node yet. */
ALWAYS_INLINE Transaction *transaction_new(Run *run, const NodeState *node)
{
    if (UNLIKELY(!run->unused))
        transaction_supply(run, node);
    Transaction *transaction = linked_transaction(run->unused);
    run->unused = transaction->link.next;
    transaction->id = ++run->transaction_count;
    transaction->born = run->now;
    transaction->node = node->index;
    transaction->state = TRANSACTION_MOVING;
    /* There is always room for one, and most models have no more. */
    transaction->attributes[0] = 0;
    if (run->attribute_count > 1)
        memset(transaction->attributes, 0, attribute_bytes(run));
    return transaction;
}

Transaction *transaction_with(Run *run, const NodeState *node, const double *attributes);

/* It must have left its node. */
ALWAYS_INLINE void transaction_end(Run *run, Transaction *transaction)
{
    transaction->state = TRANSACTION_UNUSED;
    transaction->link.next = run->unused;
    run->unused = &transaction->link;
}

/* Puts it last among those that step 1 of a settling sends on. */
static inline void transaction_make_ready(Run *run, Transaction *transaction)
{
    transaction->state = TRANSACTION_READY;
    list_append(&run->ready, &transaction->link);
    run->is_unsettled = true;
}

void transaction_tell_watcher(const Run *run, const Transaction *transaction, Move move);

/* A move of a transaction at its node; `other` is the node that it goes to, or NULL. */
ALWAYS_INLINE void transaction_announce(const Run *run, MoveKind kind,
                                        const Transaction *transaction, const NodeState *other,
                                        double value)
{
    if (UNLIKELY(run->host.watcher))
        transaction_tell_watcher(run, transaction,
                                 (Move){.kind = kind,
                                        .branch = NO_INDEX,
                                        .other = !other            ? NO_INDEX
                                                 : other->declared ? other->index
                                                                   : NODE_TERM,
                                        .value = value});
}

#endif
