#include "src/engine/inspection/lists.h"

#include "src/engine/continuous/systems.h"
#include "src/engine/inspection/census.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/blockage.h"
#include "src/engine/state/schedule_state.h"
#include "src/engine/state/server_state.h"

static TransactionView view_of(const Run *run, const Transaction *transaction)
{
    TransactionView view = {.id = transaction->id,
                            .node = transaction->node,
                            .state = transaction->state,
                            .born = transaction->born,
                            .since = transaction->since,
                            .attributes = transaction->attributes,
                            .due = INFINITY,
                            .member_count = belongings_member_count(transaction)};
    const Seat *seat = belongings_seat(transaction);
    if (seat) {
        const Servers *servers = node_of(run, transaction)->facility.servers;
        view.due = seat->state == SEAT_RUNNING && !servers->is_shared ? seat->due : INFINITY;
        view.server = seat->server ? server_number(seat->server) : 0;
        view.is_paused = seat->state == SEAT_STILL;
        view.is_in_overtime = seat_is_in_overtime(servers, seat);
    }
    return view;
}

static int compare_entries(const void *first, const void *second)
{
    const TransactionView *one = first, *other = second;
    if (one->since != other->since)
        return one->since < other->since ? -1 : 1;
    return one->id < other->id ? -1 : 1;
}

static TransactionViews in_order_of_entry(TransactionViews views)
{
    if (views.count)
        qsort(views.items, views.count, sizeof *views.items, compare_entries);
    return views;
}

TransactionViews list_node(const Run *run, int32_t index)
{
    TransactionViews views = {0};
    const NodeState *node = &run->nodes[index];
    if (node->kind == NODE_QUEUE) {
        const Line *line = &node->line;
        for (const Transaction *each = line_first(line); each; each = line_after(line, each))
            VECTOR_PUSH(&views, view_of(run, each));
        return views;
    }
    Census census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));)
        if (each->node == index)
            VECTOR_PUSH(&views, view_of(run, each));
    return in_order_of_entry(views);
}

TransactionViews list_ready(const Run *run)
{
    TransactionViews views = {0};
    for (const Link *link = run->ready.next; link != &run->ready; link = link->next)
        VECTOR_PUSH(&views, view_of(run, linked_transaction(link)));
    return views;
}

TransactionViews list_blocked(const Run *run)
{
    TransactionViews views = {0};
    for (const Link *link = run->blocked.next; link != &run->blocked; link = link->next) {
        const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
        VECTOR_PUSH(&views, view_of(run, blockage->transaction));
        views.items[views.count - 1].since = blockage->since;
    }
    return views;
}

static int compare_turns(const void *first, const void *second)
{
    const Request *one = *(const Request *const *)first, *other = *(const Request *const *)second;
    return one->turn.key < other->turn.key ? -1 : 1;
}

TransactionViews list_starved(const Run *run)
{
    VECTOR(const Request *) requests = {0};
    Census census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));)
        if (each->state == TRANSACTION_STARVED)
            VECTOR_PUSH(&requests, each->request);
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->kind == NODE_QUEUE && node->queue.asking)
            VECTOR_PUSH(&requests, node->queue.asking);
    if (requests.count)
        qsort(requests.items, requests.count, sizeof(const Request *), compare_turns);
    TransactionViews views = {0};
    for (size_t i = 0; i < requests.count; i++)
        VECTOR_PUSH(&views, view_of(run, requests.items[i]->transaction));
    VECTOR_FREE(&requests);
    return views;
}

TransactionViews list_holders(const Run *run, int32_t resource)
{
    TransactionViews views = {0};
    Census census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));) {
        TransactionView view = view_of(run, each);
        view.units = census_units(run, each, &run->resources[resource]);
        if (view.units > 0)
            VECTOR_PUSH(&views, view);
    }
    return in_order_of_entry(views);
}

typedef struct {
    const Transaction *transaction; /* NULL if it is not in the model */
    const Transaction *outermost;   /* the group that carries it, or itself */
} Found;

static Found find(const Run *run, uint64_t id)
{
    Found found = {0};
    Party party = {0};
    Census census = census_begin(run);
    while (!found.transaction && (found.outermost = census_next(&census))) {
        census_party(found.outermost, &party);
        for (size_t i = 0; i < party.count; i++)
            found.transaction = party.items[i]->id == id ? party.items[i] : found.transaction;
    }
    VECTOR_FREE(&party);
    return found;
}

static TransactionView view_within(const Run *run, const Transaction *transaction,
                                   const Transaction *outermost)
{
    TransactionView view = view_of(run, transaction);
    if (transaction != outermost) {
        view.carrier = outermost->id;
        view.node = outermost->node;
        view.since = outermost->since;
    }
    return view;
}

TransactionView inspection_find_transaction(const Run *run, uint64_t id)
{
    Found found = find(run, id);
    return found.transaction ? view_within(run, found.transaction, found.outermost)
                             : (TransactionView){0};
}

TransactionViews list_members(const Run *run, uint64_t group)
{
    TransactionViews views = {0};
    Found found = find(run, group);
    if (!found.transaction || !found.transaction->has_belongings)
        return views;
    const Link *members = &found.transaction->belongings->members;
    for (const Link *link = members->next; link != members; link = link->next)
        VECTOR_PUSH(&views, view_within(run, linked_transaction(link), found.outermost));
    return views;
}

HoldingViews list_holdings(const Run *run, uint64_t id)
{
    HoldingViews views = {0};
    const Transaction *holder = find(run, id).transaction;
    for (int32_t i = 0; holder && i < run->model->resource_count; i++) {
        double units = census_units(run, holder, &run->resources[i]);
        if (units > 0)
            VECTOR_PUSH(&views, (HoldingView){i, units});
    }
    return views;
}

RepairViews list_repairs(const Run *run)
{
    RepairViews views = {0};
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        for (int32_t i = 0; node->has_servers && i < node->facility.servers->made; i++) {
            const Server *server = node->facility.servers->all[i];
            const ResourceState *crew = server->repair ? server->repair->claims->resource : NULL;
            if (server->is_down)
                VECTOR_PUSH(&views,
                            (RepairView){node->index, server_number(server),
                                         crew ? (int32_t)(crew - run->resources) : NO_INDEX,
                                         census_awaits_crew(server), census_repair_end(server)});
        }
    }
    return views;
}

static CalendarEntry view_of_event(const Run *run, const Event *event)
{
    CalendarEntry view = {.time = event->time, .kind = event_kind(event)};
    if (view.kind == EVENT_RETURN) {
        const Return *arrival = CONTAINER_OF(event->timer, Return, timer);
        view.subject = (int32_t)(arrival->resource - run->resources);
        view.units = arrival->amount;
    } else if (view.kind == EVENT_CREATION || view.kind == EVENT_CANDIDATE) {
        view.subject = CONTAINER_OF(event->timer, NodeState, source.timer)->index;
    } else if (view.kind == EVENT_VISIT) {
        view.subject = listener_node(CONTAINER_OF(event->timer, Listener, visit));
    } else if (view.kind == EVENT_STEP) {
        view.subject = (int32_t)(CONTAINER_OF(event->timer, ScheduleState, timer) - run->schedules);
    } else if (view.kind == EVENT_FAILURE || view.kind == EVENT_REPAIR) {
        view.subject = CONTAINER_OF(event->timer, Server, timer)->facility->index;
    } else if (view.kind == EVENT_FLOW) {
        view.subject = systems_blamed_state(run, CONTAINER_OF(event->timer, FlowSystem, timer));
    } else if (view.kind == EVENT_SHARE_END) {
        view.subject = CONTAINER_OF(event->timer, Sharing, timer)->facility->index;
    } else {
        const Transaction *transaction = CONTAINER_OF(event->timer, Transaction, timer);
        view.subject = transaction->node;
        view.transaction = transaction->id;
    }
    return view;
}

static int compare_events(const void *one, const void *other)
{
    return event_before(one, other) ? -1 : 1;
}

CalendarEntries list_calendar(const Run *run)
{
    EventList events = {0};
    calendar_list(&run->calendar, &events);
    if (events.count)
        qsort(events.items, events.count, sizeof(Event), compare_events);
    CalendarEntries views = {0};
    for (size_t i = 0; i < events.count; i++)
        VECTOR_PUSH(&views, view_of_event(run, &events.items[i]));
    VECTOR_FREE(&events);
    return views;
}
