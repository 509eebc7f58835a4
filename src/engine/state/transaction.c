#include "src/engine/state/transaction.h"

#include "src/engine/state/belongings.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/server_state.h"

enum { FIRST_SLAB = 16, LARGEST_SLAB_BYTES = 1 << 18 };

static void add_slab(Run *run)
{
    size_t capacity = run->slab ? run->slab->capacity : FIRST_SLAB / 2;
    if (capacity * transaction_bytes(run) <= LARGEST_SLAB_BYTES / 2)
        capacity *= 2;
    unsigned char *bytes = region_allocate(&run->host.region, capacity, transaction_bytes(run));
    Slab *slab = REGION_NEW(&run->host.region, Slab, 1);
    *slab = (Slab){run->slab, 0, capacity, bytes};
    run->slab = slab;
}

void transaction_supply(Run *run, int32_t node)
{
    if (run->transactions_made >= run->setup.max_transactions)
        run_fail_crowded(run, &run->nodes[node]);
    if (!run->slab || run->slab->used == run->slab->capacity)
        add_slab(run);
    run->transactions_made++;
    run->unused = &slab_transaction(run, run->slab, run->slab->used++)->link;
}

Transaction *transaction_copy(Run *run, int32_t node, const Transaction *original)
{
    Transaction *copy = transaction_new(run, node);
    copy->born = original->born;
    copy->since = original->since;
    memcpy(copy->attributes, original->attributes, attribute_bytes(run));
    return copy;
}

Transaction *transaction_stand_in(Run *run)
{
    Transaction *stand_in = region_allocate(&run->host.region, 1, transaction_bytes(run));
    stand_in->node = run->model->node_count;
    return stand_in;
}

void transaction_tell_watcher(const Run *run, const Transaction *transaction, Move move)
{
    if (transaction) {
        const Seat *seat = belongings_seat(transaction);
        move.server = seat && seat->server ? server_number(seat->server) : 0;
        move.node = transaction->node;
        move.transaction = transaction->id;
        move.attributes = transaction->attributes;
    }
    run->host.watcher->moved(run->host.watcher, run, &move);
}
