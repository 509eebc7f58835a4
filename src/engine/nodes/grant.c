#include "src/engine/nodes/grant.h"

#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/parking.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/references.h"
#include "src/engine/values/traps.h"

static double available(const ResourceState *resource, Request *victims)
{
    double units = resource->level;
    for (Request *victim = victims; victim; victim = victim->next_victim)
        FOR_EACH_NEED(claim, victim) units += claim->resource == resource ? claim->acquired : 0;
    return units;
}

/* Lowest group first, latest started first, until there is enough. */
static void add_victims(const Claim *claim, Request **victims)
{
    const ResourceState *resource = claim->resource;
    for (int32_t group = resource->declared->group_count - 1; group > claim->group; group--) {
        const Link *holders = &resource->groups[group].holders;
        for (const Link *link = holders->previous; link != holders; link = link->previous) {
            if (!request_claim_is_short(claim, available(resource, *victims)))
                return;
            Request *holder = CONTAINER_OF(link, Claim, link)->request, **end = victims;
            while (*end && *end != holder)
                end = &(*end)->next_victim;
            if (!*end) {
                *end = holder;
                holder->next_victim = NULL;
                holder->taken_for = claim->resource;
            }
        }
    }
}

/* The first claim that cannot be met, or NULL. */
ALWAYS_INLINE const Claim *lacking_claim(Request *request, Request **victims)
{
    *victims = NULL;
    FOR_EACH_NEED(claim, request)
    {
        if (claim->preempts)
            add_victims(claim, victims);
    }
    FOR_EACH_NEED(claim, request)
    {
        if (request_claim_is_short(claim, available(claim->resource, *victims)))
            return claim;
    }
    return NULL;
}

bool grant_is_possible(Request *request)
{
    Request *victims;
    return !lacking_claim(request, &victims);
}

bool grant_prepare(Run *run, Request *request, Request **victims)
{
    const ResourceState *first = request->claims->resource;
    *victims = NULL;
    if (first->common_need > 0 && !request_claim_is_short(request->claims, first->level))
        return true;
    if (parking_is_behind(request))
        return false;
    const Claim *lacking = lacking_claim(request, victims);
    if (!lacking)
        return true;
    if (!request->was_refused &&
        (lacking->resource->groups || request->purpose == REQUEST_FOR_REPAIR))
        trap_request_refused(run, request);
    request->was_refused = true;
    parking_park(run, request);
    return false;
}

static void announce(const Run *run, const Request *request, Move move)
{
    move.node = request->node->index;
    move.branch = NO_INDEX;
    move.server = request->purpose == REQUEST_FOR_REPAIR ? server_number(request->server) : 0;
    transaction_tell_watcher(run, request->transaction, move);
}

/* Gives the time that was still to come. */
static double interrupt(Run *run, Request *victim)
{
    if (victim->purpose == REQUEST_FOR_SERVICE && victim->node->has_servers)
        return servers_stop(run, victim->node, victim->transaction);
    calendar_cancel(&run->calendar,
                    victim->transaction ? &victim->transaction->timer : &victim->server->timer);
    return time_between(run->grid, run->now, victim->service_end);
}

static void preempt(Run *run, Request *victim)
{
    NodeState *facility = victim->node, *refuge = NULL;
    const Node *declared = facility->declared;
    Transaction *transaction = victim->transaction;
    victim->service_time = interrupt(run, victim);
    victim->taken_for->preemptions++;
    if (transaction && declared->facility.remaining)
        transaction->attributes[declared->facility.remaining - 1] = victim->service_time;
    if (transaction && declared->facility.preempted)
        refuge = reference_node(run, declared->facility.preempted, transaction);
    if (run->host.watcher)
        announce(run, victim,
                 (Move){.kind = MOVE_PREEMPTED,
                        .other = !refuge            ? NO_INDEX
                                 : refuge->declared ? refuge->index
                                                    : NODE_TERM});
    request_set_preemptible(run, victim, false);
    FOR_EACH_NEED(claim, victim) resource_receive(run, claim->resource, claim->acquired);
    request_wait_again(run, victim);
    if (refuge) {
        node_withdraw(run, facility, transaction);
        node_divert(run, facility, transaction, refuge);
    }
}

static void count_first_grant(Run *run, Request *request)
{
    request->was_granted = true;
    FOR_EACH_NEED(claim, request) request_count_grant(run, request, claim);
    if (request->purpose == REQUEST_FOR_SERVICE)
        facility_count_starving(request->node, run->now - request->since);
}

void grant_take_units(Run *run, Request *request, Request *victims)
{
    for (Request *victim = victims, *next; victim; victim = next) {
        next = victim->next_victim;
        preempt(run, victim);
    }
    if (!request->was_granted)
        count_first_grant(run, request);
    FOR_EACH_NEED(claim, request)
    {
        resource_acquire(run, claim->resource, claim->acquired);
        if (UNLIKELY(run->host.watcher))
            announce(run, request,
                     (Move){.kind = MOVE_GRANTED,
                            .other = (int32_t)(claim->resource - run->resources),
                            .value = claim->acquired});
    }
}

void grant_and_serve(Run *run, Request *request, Request *victims)
{
    run_count_step(run, request->node);
    parking_remove(run, request);
    request->state = REQUEST_IN_TRANSIT;
    grant_take_units(run, request, victims);
    double transit = 0;
    FOR_EACH_NEED(claim, request)
    transit = claim->arrival_time > transit ? claim->arrival_time : transit;
    if (transit > 0)
        calendar_add(&run->calendar, time_after(run->grid, run->now, transit), EVENT_DELIVERY,
                     &request->transaction->timer);
    else
        request_serve(run, request);
}
