/* Transactions: making and ending them, and telling a watcher what they do. */
#ifndef SRC_ENGINE_STATE_TRANSACTION_H
#define SRC_ENGINE_STATE_TRANSACTION_H

#include "src/engine/state/run_state.h"
#include "src/engine/state/watch.h"
#include "src/engine/structures/tree.h"

#include <string.h>

typedef struct Belongings Belongings;
typedef struct MatchEntry MatchEntry;
typedef struct Request Request;

enum { NOT_DRAWN = -2, NONE_DRAWN = -1 };

/* What every move touches stands together, at the end. */
struct Transaction {
    Belongings *belongings; /* only if `has_belongings` */
    uint64_t id;
    TreeNode rank; /* while its line has an index */
    union {
        Request *request;    /* in a queue with SEIZE=; in a facility, until its service is over */
        MatchEntry *matches; /* in a queue under MAT */
        int64_t drawn;       /* in a queue with P-branches: 0, or the branch less NOT_DRAWN */
    };
    Timer timer;
    Link link;          /* in its node's line, among the ready, or among the unused */
    double born, since; /* when it was made, and when it entered its node */
    int32_t node;
    uint8_t state; /* a TransactionState */
    bool has_belongings;
    uint16_t joined_as; /* in a queue whose figures are split: its class then, or 0 */
    double attributes[];
};

struct Slab {
    Slab *older;
    size_t used, capacity;
    unsigned char *bytes;
};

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

/* Makes an unused one available, or fails with the limit, blaming `node`. */
void transaction_supply(Run *run, int32_t node);

/* With attributes of 0, and in no node yet. */
ALWAYS_INLINE Transaction *transaction_new(Run *run, int32_t node)
{
    if (UNLIKELY(!run->unused))
        transaction_supply(run, node);
    Transaction *transaction = linked_transaction(run->unused);
    INVARIANT(transaction->state == TRANSACTION_UNUSED && !transaction->timer.ticket);
    run->unused = transaction->link.next;
    transaction->id = ++run->transaction_count;
    transaction->born = run->now;
    transaction->node = node;
    transaction->state = TRANSACTION_MOVING;
    /* There is always room for one, and most models have too few to be worth a call. */
    double *attributes = transaction->attributes;
    size_t count = (size_t)run->attribute_count;
    attributes[0] = 0;
    if (count > 1) {
        attributes[1] = attributes[count / 2] = attributes[count - 1] = 0;
        if (count > 4)
            memset(attributes, 0, attribute_bytes(run));
    }
    return transaction;
}

/* It is as old as the original, but holds nothing and has no members. */
Transaction *transaction_copy(Run *run, int32_t node, const Transaction *original);
/* One that is in no node and is never counted, for code to be worked out on. */
Transaction *transaction_stand_in(Run *run);

/* It must have left its node, and have no belongings; see nodes/ending.h. */
ALWAYS_INLINE void transaction_end(Run *run, Transaction *transaction)
{
    INVARIANT(transaction->state != TRANSACTION_UNUSED && !transaction->timer.ticket);
    INVARIANT(!transaction->has_belongings);
    transaction->state = TRANSACTION_UNUSED;
    transaction->link.next = run->unused;
    run->unused = &transaction->link;
}

/* Puts it last among those that step 1 of a settling sends on. */
static inline void transaction_make_ready(Run *run, Transaction *transaction)
{
    INVARIANT(transaction->state != TRANSACTION_READY && !transaction->timer.ticket);
    transaction->state = TRANSACTION_READY;
    list_append(&run->ready, &transaction->link);
    run->is_unsettled = true;
}

/* Its class by the first entry of $CLASSES, from 1; 0 if it has none. */
static inline int32_t transaction_class(const Run *run, const Transaction *transaction)
{
    double value = run->class_attribute ? transaction->attributes[run->class_attribute - 1] : 0;
    return value >= 1 && value <= run->layout->class_count && value == (int32_t)value
               ? (int32_t)value
               : 0;
}

/* With no transaction, the move's own node stands. */
void transaction_tell_watcher(const Run *run, const Transaction *transaction, Move move);

/* A move of a transaction at its node. `other` is the index of the node that it goes to, or
   NO_INDEX. */
ALWAYS_INLINE void transaction_announce(const Run *run, MoveKind kind,
                                        const Transaction *transaction, int32_t other, double value)
{
    if (UNLIKELY(run->host.watcher))
        transaction_tell_watcher(
            run, transaction,
            (Move){.kind = kind,
                   .branch = NO_INDEX,
                   .other = other == run->model->node_count ? NODE_TERM : other,
                   .value = value});
}

/* A move that ties it to another transaction. */
static inline void transaction_announce_tie(const Run *run, MoveKind kind,
                                            const Transaction *transaction,
                                            const Transaction *relative)
{
    if (run->host.watcher)
        transaction_tell_watcher(
            run, transaction,
            (Move){.kind = kind, .relative = relative->id, .branch = NO_INDEX, .other = NO_INDEX});
}

#endif
