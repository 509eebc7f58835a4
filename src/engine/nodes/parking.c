#include "src/engine/nodes/parking.h"

#include "src/engine/nodes/simple_request.h"

static Parked *place_for(const Claim *claim)
{
    ResourceState *resource = claim->resource;
    return claim->preempts ? &resource->groups[claim->group].parked : &resource->parked;
}

static bool is_for_one(const Run *run, const Claim *claim)
{
    return claim->acquired == 1 && !run->setup.without_shortcuts;
}

static NEVER_INLINE void leave_resources(Run *run, Request *request)
{
    if (request->state == REQUEST_PARKED) {
        const Claim *claim = request->parked_for;
        claim->resource->preemptor_count -= claim->preempts;
        if (is_for_one(run, claim))
            heap_remove(&place_for(claim)->for_one, &request->turn);
        else
            tree_remove(&place_for(claim)->others, &run->host.region, &request->parking);
        return;
    }
    FOR_EACH_NEED(claim, request)
    {
        claim->resource->preemptor_count--;
        list_remove(&claim->link);
    }
}

ALWAYS_INLINE void unpark(Run *run, Request *request)
{
    if (request->state == REQUEST_DUE)
        heap_remove(&run->due_requests, &request->turn);
    else if (request->state == REQUEST_IN_ORDER)
        heap_remove(&request->claims->resource->waiting, &request->turn);
    else if (request->state == REQUEST_PARKED || request->state == REQUEST_CONTENDING)
        leave_resources(run, request);
    request->state = REQUEST_BEHIND;
}

static void make_due(Run *run, Request *request)
{
    unpark(run, request);
    request->state = REQUEST_DUE;
    heap_insert(&run->due_requests, &request->turn);
    run->is_unsettled = true;
}

/* The last that is worse, or NULL. A newcomer is mostly the worst, which is quickly seen. */
static TreeNode *last_worse(const BTree *parked, const Request *request)
{
    TreeNode *found = NULL;
    for (int32_t low = 1, high = tree_size(parked), middle = 1; low <= high;
         middle = (low + high) / 2) {
        TreeNode *node = tree_at(parked, middle);
        if (CONTAINER_OF(node, Request, parking)->turn.key > request->turn.key) {
            found = node;
            low = middle + 1;
        } else {
            high = middle - 1;
        }
    }
    return found;
}

static void park_for(Run *run, Request *request, const Claim *lacking)
{
    ResourceState *resource = lacking->resource;
    Parked *parked = place_for(lacking);
    request->state = REQUEST_PARKED;
    request->parked_for = lacking;
    resource->preemptor_count += lacking->preempts;
    resource->least_need =
        lacking->acquired < resource->least_need ? lacking->acquired : resource->least_need;
    if (is_for_one(run, lacking))
        heap_insert(&parked->for_one, &request->turn);
    else
        tree_insert_after(&parked->others, &run->host.region, last_worse(&parked->others, request),
                          &request->parking, -lacking->acquired);
}

static bool has_common_need(const Request *request)
{
    return request->claims->resource->common_need > 0;
}

/* Whether preempting for another of its claims may free units for this one. */
static bool may_come_with_victims(const Run *run, Request *request, const Claim *claim)
{
    FOR_EACH_NEED(other, request)
    {
        if (!other->preempts)
            continue;
        uint64_t held = other->resource->groups[other->group].victims_hold;
        if (run->setup.without_shortcuts ||
            (other != claim && held & resource_bit((int32_t)(claim->resource - run->resources))))
            return true;
    }
    return false;
}

/* A claim that only a change at its own resource can satisfy, or NULL. */
static const Claim *hopeless_claim(const Run *run, Request *request)
{
    FOR_EACH_NEED(claim, request)
    {
        if (request_claim_is_short(claim, request_claim_reach(claim)) &&
            !may_come_with_victims(run, request, claim))
            return claim;
    }
    return NULL;
}

void parking_park(Run *run, Request *request)
{
    if (has_common_need(request)) {
        request->state = REQUEST_IN_ORDER;
        heap_insert(&request->claims->resource->waiting, &request->turn);
        return;
    }
    const Claim *hopeless = hopeless_claim(run, request);
    if (hopeless) {
        park_for(run, request, hopeless);
    } else {
        /* A change at any of its resources may bring it victims that hold what it lacks. */
        request->state = REQUEST_CONTENDING;
        FOR_EACH_NEED(claim, request)
        {
            claim->resource->preemptor_count++;
            list_append(&claim->resource->contenders, &claim->link);
        }
    }
}

void parking_add(Run *run, Request *request)
{
    if (has_common_need(request)) {
        simple_request_wait(run, request);
        return;
    }
    request->state = REQUEST_BEHIND;
    FOR_EACH_NEED(claim, request)
    {
        claim->resource->request_count++;
        if (claim->resource->is_strict)
            heap_insert(&claim->resource->strict_order, &claim->strict_turn);
    }
    make_due(run, request);
}

ALWAYS_INLINE void pass_offer_on(Run *run, Request *request)
{
    if (request->offered_by)
        resource_may_grant(run, request->offered_by);
    request->offered_by = NULL;
}

void parking_remove(Run *run, Request *request)
{
    if (request->state == REQUEST_BEHIND && has_common_need(request)) {
        request->claims->resource->request_count--;
        return;
    }
    unpark(run, request);
    pass_offer_on(run, request);
    FOR_EACH_NEED(claim, request)
    {
        Heap *order = &claim->resource->strict_order;
        claim->resource->request_count--;
        if (!claim->resource->is_strict)
            continue;
        heap_remove(order, &claim->strict_turn);
        Request *next = order->top ? CONTAINER_OF(order->top, Claim, strict_turn)->request : NULL;
        if (next && next->state == REQUEST_BEHIND)
            make_due(run, next);
    }
}

bool parking_is_behind(Request *request)
{
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->is_strict && claim->resource->strict_order.top != &claim->strict_turn)
            return true;
    }
    return false;
}

static void offer_to(Run *run, ResourceState *resource, Request *request)
{
    make_due(run, request);
    request->offered_by = resource;
}

/* To the best that so many units would satisfy, which passes the offer on. */
ALWAYS_INLINE void offer(Run *run, ResourceState *resource, const Parked *parked, double units)
{
    if (parked->for_one.top && units + UNIT_TOLERANCE >= 1)
        offer_to(run, resource, CONTAINER_OF(parked->for_one.top, Request, turn));
    TreeNode *best =
        parked->others.root ? tree_last_reaching(&parked->others, -(units + UNIT_TOLERANCE)) : NULL;
    if (best)
        offer_to(run, resource, CONTAINER_OF(best, Request, parking));
}

static void make_offers(Run *run, ResourceState *resource)
{
    while (!list_is_empty(&resource->contenders))
        make_due(run, CONTAINER_OF(resource->contenders.next, Claim, link)->request);
    offer(run, resource, &resource->parked, resource->level);
    for (int32_t i = 0;
         resource->preemptor_count && resource->groups && i < resource->declared->group_count;
         i++) {
        const Parked *parked = &resource->groups[i].parked;
        if (parked->for_one.top || parked->others.root)
            offer(run, resource, parked, resource_within_reach(resource, i));
    }
}

Request *parking_next(Run *run)
{
    while (run->resources_to_grant) {
        ResourceState *resource = run->resources_to_grant;
        run->resources_to_grant = resource->next_to_grant;
        resource->may_grant = false;
        if (resource->common_need == NO_COMMON_NEED) {
            make_offers(run, resource);
        } else if (resource->waiting.top &&
                   resource->common_need <= resource->level + UNIT_TOLERANCE) {
            Request *best = CONTAINER_OF(resource->waiting.top, Request, turn);
            if (!run->resources_to_grant && !run->due_requests.top) {
                heap_remove(&resource->waiting, &best->turn);
                best->state = REQUEST_BEHIND;
                return best;
            }
            offer_to(run, resource, best);
        }
    }
    if (!run->due_requests.top)
        return NULL;
    Request *request = CONTAINER_OF(run->due_requests.top, Request, turn);
    unpark(run, request);
    pass_offer_on(run, request);
    return request;
}
