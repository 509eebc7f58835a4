#include "src/engine/values/traps.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/server_state.h"
#include "src/engine/state/times.h"

void trap_level_set(Run *run, const ResourceState *resource, Span span)
{
    const char *name = resource->declared->name;
    /* Those that are carried off for good, as a stock is, never get back. */
    if (resource->in_use - (resource->is_brought_back ? 0 : resource->carried_off) > UNIT_TOLERANCE)
        run_notice(run, NOTICE_TRAP, span,
                   "this sets only the free units of %s, so those in use come on top when they get "
                   "back; write UNITS(%s)= for the number that exist, or give %s a schedule",
                   name, name, name);
}

void trap_level_raised(Run *run, const ResourceState *resource, const Transaction *mover, Span span)
{
    const Possession *possession = belongings_find(mover, resource);
    if (possession)
        trap_units_returned(run, possession, INFINITY, span);
}

typedef bool ServiceTest(const Run *run, const Transaction *served, const void *subject);

static bool any_in_service(const Run *run, ServiceTest *test, const void *subject)
{
    EventList events = {0};
    calendar_list(&run->calendar, &events);
    bool is_found = false;
    for (size_t i = 0; i < events.count && !is_found; i++)
        is_found = event_kind(&events.items[i]) == EVENT_SERVICE_END &&
                   test(run, CONTAINER_OF(events.items[i].timer, Transaction, timer), subject);
    VECTOR_FREE(&events);
    return is_found;
}

static bool has_just_started(const Run *run, const Transaction *served, const void *facility)
{
    return node_of(run, served) == facility && served->since == run->now;
}

void trap_servers_set(Run *run, const NodeState *facility, double servers, Span span)
{
    const Node *declared = facility->declared;
    if (servers < facility->length && servers < facility->exact_size &&
        facility->since == run->now && declared->facility.shift != SHIFT_PAUSE &&
        any_in_service(run, has_just_started, facility))
        run_notice(run, NOTICE_TRAP, span,
                   "a service began in %s at the very instant at which this takes its server away, "
                   "and so goes on; give %s a schedule ($SCHEDULES), whose steps come first",
                   declared->name, declared->name);
}

static bool comes_from_seizing(const Run *run, const Transaction *served)
{
    for (const NodeState *queue = run->nodes; queue < node_term(run); queue++) {
        if (queue->kind != NODE_QUEUE || !queue->queue.seizes || queue->since != run->now)
            continue;
        for (int32_t i = 0; i < queue->declared->branch_count; i++)
            if (queue->exits[i].destination == node_of(run, served))
                return true;
    }
    return false;
}

static bool was_just_granted(const Run *run, const Transaction *served, const void *resource)
{
    const NodeState *node = node_of(run, served);
    const Possession *possession = belongings_find(served, resource);
    if (possession && possession->held > 0)
        return served->since == run->now && comes_from_seizing(run, served);
    const Request *request =
        node->kind == NODE_FACILITY && node->has_resources ? served->request : NULL;
    if (!request || request->service_end != time_after(run->grid, run->now, request->service_time))
        return false;
    for (int32_t i = 0; i < request->claim_count; i++)
        if (request->claims[i].resource == resource && request->claims[i].acquired > 0)
            return true;
    return false;
}

void trap_units_set(Run *run, const ResourceState *resource, double units, Span span)
{
    const char *name = resource->declared->name;
    if (units < resource->in_use - UNIT_TOLERANCE && units < resource->units &&
        resource->since == run->now && any_in_service(run, was_just_granted, resource))
        run_notice(run, NOTICE_TRAP, span,
                   "a unit of %s was granted at the very instant at which this takes it away, and "
                   "so stays at work; give %s a schedule ($SCHEDULES), whose steps come first",
                   name, name);
}

void trap_units_returned(Run *run, const Possession *possession, double units, Span span)
{
    const char *name = possession->resource->declared->name;
    if (possession->held > 0 && units > possession->carried + UNIT_TOLERANCE)
        run_notice(run, NOTICE_TRAP, span,
                   "this returns units of %s, but the transaction still holds those that SEIZE= "
                   "took, and gives them back again when it ends; write RELEASE=%s",
                   name, name);
}

void trap_capacity_scheduled(Run *run, const NodeState *queue)
{
    if (node_is_passage(queue))
        run_notice(
            run, NOTICE_TRAP, queue->declared->size.span,
            "a schedule takes the capacity of %s to 0, which lets transactions straight through "
            "and shuts nothing; to shut it, put a condition on the branch that leads to it",
            queue->declared->name);
}

static void check_preemption(Run *run, const Request *request, const Claim *claim)
{
    const ResourceState *resource = claim->resource;
    double reach = request_claim_reach(claim), kept = 0;
    for (int32_t lower = claim->group + 1; lower < resource->declared->group_count; lower++)
        kept += resource->groups[lower].kept;
    if (request_claim_is_short(claim, reach) && !request_claim_is_short(claim, reach + kept))
        run_notice(
            run, NOTICE_TRAP, request->node->declared->span,
            "%s waited for %s in spite of (PR): units that are held by SEIZE=, or carried between "
            "nodes, cannot be preempted; only those that a facility uses for its own service can",
            request->node->declared->name, resource->declared->name);
}

static bool has_units(const NodeState *facility, const Seat *seat, const ResourceState *resource)
{
    if (belongings_find(seat->transaction, resource))
        return true;
    if (!facility->has_resources || seat->state == SEAT_IDLE)
        return false;
    FOR_EACH_NEED(claim, seat->transaction->request)
    {
        if (claim->resource == resource)
            return true;
    }
    return false;
}

static void check_repair(Run *run, const Request *request)
{
    const Seat *seat = request->server->seat;
    const Node *declared = request->node->declared;
    const ResourceState *crew = request->claims->resource;
    if (seat && has_units(request->node, seat, crew))
        run_notice(run, NOTICE_TRAP, declared->facility.failures.crew->span,
                   "a repair of %s waits for %s while the failed server's own transaction has "
                   "some, and keeps it until the repair is done; name another resource as the "
                   "crew, or leave out CREW= if that unit does the mending",
                   declared->name, crew->declared->name);
}

void trap_request_refused(Run *run, Request *request)
{
    if (request->purpose == REQUEST_FOR_REPAIR)
        check_repair(run, request);
    FOR_EACH_NEED(claim, request)
    {
        if (claim->preempts)
            check_preemption(run, request, claim);
    }
}
