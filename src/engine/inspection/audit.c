#include "src/engine/inspection/audit.h"

#include "src/engine/inspection/census.h"
#include "src/engine/state/belongings.h"

static bool is_close(double one, double other)
{
    return one == other || fabs(one - other) <= 1e-6 * (1 + fabs(one));
}

static void add_claims(const Run *run, Request *request, double *in_use)
{
    if (request && request->state >= REQUEST_IN_TRANSIT)
        FOR_EACH_NEED(claim, request) in_use[claim->resource - run->resources] += claim->acquired;
}

/* Gives how many there are, members too. */
static int64_t add_transactions(const Run *run, double *in_use, int64_t *members)
{
    int64_t count = 0;
    for (const Slab *slab = run->slab; slab; slab = slab->older) {
        for (size_t i = 0; i < slab->used; i++) {
            const Transaction *each = slab_transaction(run, slab, i);
            INVARIANT(each->state != TRANSACTION_MOVING);
            if (each->state == TRANSACTION_UNUSED)
                continue;
            count++;
            *members += belongings_member_count(each);
            add_claims(run, request_of(run, each), in_use);
            for (const Possession *had = belongings_possessions(each); had; had = had->next)
                in_use[had->resource - run->resources] += had->held + had->carried;
        }
    }
    return count;
}

static void add_repairs_and_returns(const Run *run, double *in_use)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        for (int32_t i = 0; node->has_servers && i < node->facility.servers->made; i++)
            add_claims(run, node->facility.servers->all[i]->repair, in_use);
    EventList events = {0};
    calendar_list(&run->calendar, &events);
    size_t foreground = 0;
    for (const Event *event = events.items; event && event < events.items + events.count; event++) {
        foreground += !occasion_is_background(event_kind(event));
        const Return *arrival = CONTAINER_OF(event->timer, Return, timer);
        if (event_kind(event) == EVENT_RETURN)
            in_use[arrival->resource - run->resources] += arrival->amount;
    }
    INVARIANT(foreground == calendar_foreground_count(&run->calendar));
    VECTOR_FREE(&events);
}

bool audit_balances(const Run *run)
{
    double *in_use = memory_zeroed((size_t)run->model->resource_count, sizeof *in_use);
    int64_t members = 0, present = add_transactions(run, in_use, &members);
    int64_t in_nodes = 0, ended = run->deleted + run->absorbed;
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        in_nodes += node->length;
        ended += node->ended + node->dismissed + node->lost;
    }
    INVARIANT(present == in_nodes + members);
    INVARIANT(run->transaction_count == (uint64_t)(present + ended));
    add_repairs_and_returns(run, in_use);
    for (int32_t i = 0; i < run->model->resource_count; i++) {
        const ResourceState *resource = &run->resources[i];
        INVARIANT(is_close(resource->units, resource->level + resource->in_use));
        INVARIANT(resource->is_loose || is_close(resource->in_use, in_use[i]));
    }
    free(in_use);
    return true;
}

bool audit_settled(const Run *run)
{
    enum { MOST_EVENTS = 2000, MOST_THINGS = 300 };
    return run->event_count > MOST_EVENTS ||
           run->transactions_made + run->model->node_count > MOST_THINGS ||
           run->setup.replication > 2 || audit_balances(run);
}
