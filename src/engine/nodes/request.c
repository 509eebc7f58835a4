#include "src/engine/nodes/request.h"

#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/service.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/references.h"

enum { AGE_BITS = 44 };

/* So that three tenths returned one by one meet a request for .3. */
static const double UNIT_TOLERANCE = 1e-9;

/* The claims that acquire something. */
#define FOR_EACH_NEED(claim, request)                                     \
    for (Claim * (claim) = (request)->claims;                             \
         (claim) < (request)->claims + (request)->claim_count; (claim)++) \
        if ((claim)->acquired > 0)

static size_t request_bytes(int32_t claim_count)
{
    return sizeof(Request) + (size_t)claim_count * sizeof(Claim);
}

bool request_claim_is_short(const Claim *claim, double available)
{
    return claim->acquired > available + UNIT_TOLERANCE;
}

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

/* The units that a claim of that group could have by preempting. */
static double within_reach(const ResourceState *resource, int32_t group)
{
    double units = resource->level;
    for (int32_t lower = resource->declared->group_count - 1; lower > group; lower--)
        units += resource->groups[lower].held;
    return units;
}

/* Waiting. */

static void unpark(Run *run, Request *request)
{
    if (request->state == REQUEST_DUE)
        heap_remove(&run->due_requests, &request->turn);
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

static void park(Run *run, Request *request, const Claim *lacking)
{
    const Claim *preemptor = NULL;
    int32_t preemptors = count_preemptors(request, &preemptor);
    if (!preemptors) {
        park_in(run, &lacking->resource->parked, request, lacking);
    } else if (preemptors == 1 && !run->setup.without_shortcuts &&
               request_claim_is_short(preemptor,
                                      within_reach(preemptor->resource, preemptor->group))) {
        park_in(run, &preemptor->resource->groups[preemptor->group].parked, request, preemptor);
    } else {
        /* A change at any of its resources may bring it victims that hold what it lacks. */
        request->state = REQUEST_CONTENDING;
        FOR_EACH_NEED(claim, request) list_append(&claim->resource->contenders, &claim->link);
    }
}

static void start_waiting(Run *run, Request *request)
{
    facility_count_idle(run, node_of(run, request->transaction), 0, 1);
    request->transaction->state = TRANSACTION_STARVED;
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

static void stop_waiting(Run *run, Request *request)
{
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

/* Entering and leaving. */

static ResourceUser user_of(const Resource *declared, int32_t facility)
{
    for (int32_t low = 0, high = declared->user_count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (declared->users[middle].facility == facility)
            return declared->users[middle];
        if (declared->users[middle].facility < facility)
            low = middle + 1;
        else
            high = middle;
    }
    return (ResourceUser){facility, declared->group_count - 1, false};
}

static void add_claim(Run *run, Request *request, const ResourceUse *use)
{
    Transaction *mover = request->transaction;
    ResourceState *resource = &run->resources[reference_index(run, &use->resource, mover)];
    for (int32_t i = 0; i < request->claim_count; i++)
        if (request->claims[i].resource == resource)
            run_fail(run, use->resource.span, "%s is named twice in this field",
                     resource->declared->name);
    ResourceUser user = user_of(resource->declared, request->transaction->node);
    Claim *claim = &request->claims[request->claim_count++];
    *claim = (Claim){.resource = resource, .group = user.group, .preempts = user.preempts};
    claim->acquired = resource_units(run, &use->acquired, mover, 1);
    claim->arrival_time = evaluate_time(run, &use->arrival_time, mover);
    claim->returned = resource_units(run, &use->returned, mover, claim->acquired);
    claim->return_time = evaluate_time(run, &use->return_time, mover);
}

static void work_out_claims(Run *run, NodeState *node, Request *request)
{
    FacilityState *facility = &node->facility;
    size_t bytes = (size_t)facility->claim_count * sizeof(Claim);
    if (facility->has_fixed_claims) {
        request->claim_count = facility->claim_count;
        memcpy(request->claims, facility->fixed_claims, bytes);
        return;
    }
    for (int32_t i = 0; i < facility->claim_count; i++)
        add_claim(run, request, &node->declared->resources.items[i]);
    facility->has_fixed_claims = facility->fixed_claims != NULL;
    if (facility->has_fixed_claims)
        memcpy(facility->fixed_claims, request->claims, bytes);
}

static void start_service(Run *run, Request *request)
{
    request->state = REQUEST_IN_SERVICE;
    request->service_end = run->now + request->service_time;
    service_start(run, request->transaction, request->service_time);
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->groups) {
            PriorityGroup *group = &claim->resource->groups[claim->group];
            list_append(&group->holders, &claim->link);
            group->held += claim->acquired;
            resource_may_grant(run, claim->resource);
        }
    }
}

static void stop_holding(Run *run, Request *request)
{
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->groups) {
            PriorityGroup *group = &claim->resource->groups[claim->group];
            list_remove(&claim->link);
            group->held = list_is_empty(&group->holders) ? 0 : group->held - claim->acquired;
            /* Even if nothing is returned: the next in line to be a victim may hold more. */
            resource_may_grant(run, claim->resource);
        }
    }
}

void request_make(Run *run, NodeState *node, Transaction *transaction, double service_time)
{
    Request *request = transaction->request =
        region_take(&run->host.region, request_bytes(node->facility.claim_count));
    request->turn.key = UINT64_MAX;
    request->offered_by = NULL;
    request->transaction = transaction;
    request->service_time = service_time;
    request->claim_count = 0;
    run->wait_count++;
    work_out_claims(run, node, request);
    FOR_EACH_NEED(claim, request)
    {
        claim->request = request;
        claim->strict_turn.key = (uint64_t)claim->group << AGE_BITS | run->wait_count;
        if (claim->strict_turn.key < request->turn.key)
            request->turn.key = claim->strict_turn.key;
    }
    if (request->turn.key == UINT64_MAX)
        start_service(run, request);
    else
        start_waiting(run, request);
}

void request_serve(Run *run, Request *request)
{
    facility_count_idle(run, node_of(run, request->transaction), 0, -1);
    start_service(run, request);
}

void request_end(Run *run, NodeState *node, Transaction *transaction)
{
    Request *request = transaction->request;
    INVARIANT(request->transaction == transaction);
    bool was_granted = request->state >= REQUEST_IN_TRANSIT;
    if (request->state == REQUEST_IN_SERVICE)
        stop_holding(run, request);
    else
        facility_count_idle(run, node, 0, -1);
    if (!was_granted)
        stop_waiting(run, request);
    for (int32_t i = 0; i < request->claim_count; i++) {
        const Claim *claim = &request->claims[i];
        if (was_granted && claim->returned != claim->acquired)
            resource_note_carried(run, claim->resource, transaction,
                                  claim->acquired - claim->returned);
        resource_return_after(run, claim->resource,
                              claim->returned - (was_granted ? 0 : claim->acquired),
                              claim->return_time);
    }
    region_give(&run->host.region, request, request_bytes(request->claim_count));
}

/* Granting. */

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

static void preempt(Run *run, Request *victim)
{
    calendar_cancel(&run->calendar, &victim->transaction->timer);
    victim->service_time = victim->service_end - run->now;
    victim->taken_for->preemptions++;
    transaction_announce(run, MOVE_PREEMPTED, victim->transaction, NO_INDEX, 0);
    stop_holding(run, victim);
    FOR_EACH_NEED(claim, victim) resource_receive(run, claim->resource, claim->acquired);
    start_waiting(run, victim);
}

static void grant(Run *run, Request *request, Request *victims)
{
    Transaction *transaction = request->transaction;
    double transit = 0;
    run_count_step(run, node_of(run, transaction));
    stop_waiting(run, request);
    for (Request *victim = victims; victim; victim = victim->next_victim)
        preempt(run, victim);
    FOR_EACH_NEED(claim, request)
    {
        resource_receive(run, claim->resource, -claim->acquired);
        transit = fmax(transit, claim->arrival_time);
        if (run->host.watcher)
            transaction_tell_watcher(run, transaction,
                                     (Move){.kind = MOVE_GRANTED,
                                            .other = (int32_t)(claim->resource - run->resources),
                                            .value = claim->acquired});
    }
    request->state = REQUEST_IN_TRANSIT;
    if (transit > 0)
        calendar_add(&run->calendar, run->now + transit, EVENT_DELIVERY, &transaction->timer);
    else
        request_serve(run, request);
}

static bool try_to_grant(Run *run, Request *request)
{
    Request *victims = NULL;
    FOR_EACH_NEED(claim, request)
    {
        if (claim->resource->is_strict && claim->resource->strict_order.top != &claim->strict_turn)
            return false;
        if (claim->preempts)
            add_victims(claim, &victims);
    }
    FOR_EACH_NEED(claim, request)
    {
        if (request_claim_is_short(claim, available(claim->resource, victims))) {
            park(run, request, claim);
            return false;
        }
    }
    grant(run, request, victims);
    return true;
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

static void make_offers(Run *run)
{
    while (run->resources_to_grant) {
        ResourceState *resource = run->resources_to_grant;
        run->resources_to_grant = resource->next_to_grant;
        resource->may_grant = false;
        while (!list_is_empty(&resource->contenders))
            make_due(run, CONTAINER_OF(resource->contenders.next, Claim, link)->request);
        offer(run, resource, &resource->parked, resource->level);
        for (int32_t i = 0; resource->groups && i < resource->declared->group_count; i++)
            if (resource->groups[i].parked.root)
                offer(run, resource, &resource->groups[i].parked, within_reach(resource, i));
    }
}

bool request_grant_one(Run *run)
{
    for (make_offers(run); run->due_requests.top; make_offers(run)) {
        Request *request = CONTAINER_OF(run->due_requests.top, Request, turn);
        unpark(run, request);
        pass_offer_on(run, request);
        if (try_to_grant(run, request))
            return true;
    }
    return false;
}
