#include "src/engine/nodes/parking.h"

#include "src/engine/nodes/simple_request.h"

/* How many of its claims may preempt, and the last of them. */
static int32_t count_preemptors(const Request *request, const Claim **last)
{
    int32_t count = 0;
    for (const Claim *claim = request->claims; claim < request->claims + request->claim_count;
         claim++) {
        if (claim->preempts && claim->acquired > 0) {
            *last = claim;
            count++;
        }
    }
    return count;
}

static void unpark(Run *run, Request *request)
{
    if (request->state == REQUEST_DUE)
        heap_remove(&run->due_requests, &request->turn);
    else if (request->state == REQUEST_IN_ORDER)
        heap_remove(&request->claims->resource->waiting, &request->turn);
    else if (request->state == REQUEST_PARKED)
        tree_remove(request->parked_in, &run->host.region, &request->parking);
    else if (request->state == REQUEST_CONTENDING)
        FOR_EACH_NEED(claim, request) list_remove(&claim->link);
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

static void park_in(Run *run, BTree *parked, Request *request, const Claim *lacking)
{
    request->state = REQUEST_PARKED;
    request->parked_in = parked;
    tree_insert_after(parked, &run->host.region, last_worse(parked, request), &request->parking,
                      -lacking->acquired);
}

static bool has_common_need(const Request *request)
{
    return request->claims->resource->common_need > 0;
}

void parking_park(Run *run, Request *request, const Claim *lacking)
{
    const Claim *preemptor = NULL;
    int32_t preemptors = count_preemptors(request, &preemptor);
    if (has_common_need(request)) {
        request->state = REQUEST_IN_ORDER;
        heap_insert(&request->claims->resource->waiting, &request->turn);
    } else if (!preemptors) {
        park_in(run, &lacking->resource->parked, request, lacking);
    } else if (preemptors == 1 && !run->setup.without_shortcuts &&
               request_claim_is_short(preemptor, request_claim_reach(preemptor))) {
        park_in(run, &preemptor->resource->groups[preemptor->group].parked, request, preemptor);
    } else {
        /* A change at any of its resources may bring it victims that hold what it lacks. */
        request->state = REQUEST_CONTENDING;
        FOR_EACH_NEED(claim, request) list_append(&claim->resource->contenders, &claim->link);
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

static void pass_offer_on(Run *run, Request *request)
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

/* To the best that so many units would satisfy, which passes the offer on. */
static void offer(Run *run, ResourceState *resource, const BTree *parked, double units)
{
    TreeNode *best = tree_last_reaching(parked, -(units + UNIT_TOLERANCE));
    if (best) {
        Request *request = CONTAINER_OF(best, Request, parking);
        make_due(run, request);
        request->offered_by = resource;
    }
}

static void make_offers(Run *run, ResourceState *resource)
{
    while (!list_is_empty(&resource->contenders))
        make_due(run, CONTAINER_OF(resource->contenders.next, Claim, link)->request);
    offer(run, resource, &resource->parked, resource->level);
    for (int32_t i = 0; resource->groups && i < resource->declared->group_count; i++)
        if (resource->groups[i].parked.root)
            offer(run, resource, &resource->groups[i].parked, resource_within_reach(resource, i));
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
            make_due(run, best);
            best->offered_by = resource;
        }
    }
    if (!run->due_requests.top)
        return NULL;
    Request *request = CONTAINER_OF(run->due_requests.top, Request, turn);
    unpark(run, request);
    pass_offer_on(run, request);
    return request;
}
