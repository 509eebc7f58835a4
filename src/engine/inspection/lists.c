#include "src/engine/inspection/lists.h"

#include "src/engine/inspection/census.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/blockage.h"
#include "src/engine/state/schedule_state.h"
#include "src/engine/state/server_state.h"

static TransactionView view_of(const Transaction *transaction)
{
    return (TransactionView){.id = transaction->id,
                             .node = transaction->node,
                             .state = transaction->state,
                             .born = transaction->born,
                             .since = transaction->since,
                             .attributes = transaction->attributes};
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
            VECTOR_PUSH(&views, view_of(each));
        return views;
    }
    Census census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));)
        if (each->node == index)
            VECTOR_PUSH(&views, view_of(each));
    return in_order_of_entry(views);
}

TransactionViews list_ready(const Run *run)
{
    TransactionViews views = {0};
    for (const Link *link = run->ready.next; link != &run->ready; link = link->next)
        VECTOR_PUSH(&views, view_of(linked_transaction(link)));
    return views;
}

TransactionViews list_blocked(const Run *run)
{
    TransactionViews views = {0};
    for (const Link *link = run->blocked.next; link != &run->blocked; link = link->next) {
        const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
        VECTOR_PUSH(&views, view_of(blockage->transaction));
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
    if (requests.count)
        qsort(requests.items, requests.count, sizeof(const Request *), compare_turns);
    TransactionViews views = {0};
    for (size_t i = 0; i < requests.count; i++)
        VECTOR_PUSH(&views, view_of(requests.items[i]->transaction));
    VECTOR_FREE(&requests);
    return views;
}

static double units_held(const Run *run, const Transaction *transaction,
                         const ResourceState *resource)
{
    double units = 0;
    const Request *request = request_of(run, transaction);
    for (int32_t i = 0; request && request->state >= REQUEST_IN_TRANSIT && i < request->claim_count;
         i++)
        units += request->claims[i].resource == resource ? request->claims[i].acquired : 0;
    const Possession *possession = belongings_find(transaction, resource);
    return units + (possession ? possession->held + possession->carried : 0);
}

TransactionViews list_holders(const Run *run, int32_t resource)
{
    TransactionViews views = {0};
    Census census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));) {
        TransactionView view = view_of(each);
        view.units = units_held(run, each, &run->resources[resource]);
        if (view.units > 0)
            VECTOR_PUSH(&views, view);
    }
    return in_order_of_entry(views);
}

TransactionView inspection_find_transaction(const Run *run, uint64_t id)
{
    const Transaction *found = census_find(run, id);
    return found ? view_of(found) : (TransactionView){0};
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
