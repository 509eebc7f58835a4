#include "src/engine/inspection/shortage.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/outlook.h"
#include "src/engine/inspection/trace.h"
#include "src/engine/state/server_state.h"

/* Gives whether there is room to name another in the parenthesis. */
static bool begin_holder(Chain *chain, int *count)
{
    if (*count <= CHAIN_MOST_CAUSES)
        string_add(&chain->text, !*count                      ? " ("
                                 : *count < CHAIN_MOST_CAUSES ? ", "
                                                              : ", and others more");
    return (*count)++ < CHAIN_MOST_CAUSES;
}

/* Gives how many there are. */
static int tell_of_holders(Chain *chain, int32_t resource)
{
    Run *run = chain->run;
    int count = 0;
    TransactionViews holders = list_holders(run, resource);
    for (size_t i = 0; i < holders.count && begin_holder(chain, &count); i++) {
        const TransactionView *holder = &holders.items[i];
        string_format(&chain->text, "#%llu in %s holds %.10g", (unsigned long long)holder->id,
                      run->model->nodes[holder->node].name, holder->units);
        chain_blame(chain, census_find(run, holder->id));
    }
    VECTOR_FREE(&holders);
    RepairViews repairs = list_repairs(run);
    for (size_t i = 0; i < repairs.count; i++) {
        const RepairView *repair = &repairs.items[i];
        if (repair->crew != resource || repair->is_waiting || !begin_holder(chain, &count))
            continue;
        string_format(&chain->text, "1 is mending %s", run->model->nodes[repair->node].name);
        chain_add_until(chain, repair->end);
    }
    VECTOR_FREE(&repairs);
    string_add(&chain->text, count ? ")" : "");
    return count;
}

static void tell_of_lack(Chain *chain, const Claim *claim)
{
    const ResourceState *resource = claim->resource;
    int32_t index = (int32_t)(resource - chain->run->resources);
    string_format(&chain->text, "it needs %.10g of %s, which has %.10g free", claim->acquired,
                  resource->declared->name, resource->level);
    int holders = tell_of_holders(chain, index);
    const CalendarEntry *event = chain_next_entry(chain, EVENT_RETURN, index);
    double more = outlook_claim_is_met(chain->run, claim);
    if (event && event->time <= more)
        string_format(&chain->text, " until %.10g gets back at %s", event->units,
                      trace_time(chain->run, event->time).text);
    else if (more < INFINITY)
        string_format(&chain->text, " and gets more at %s", trace_time(chain->run, more).text);
    else if (!holders)
        string_add(&chain->text, " (no transaction holds any)");
}

static void tell_of_order(Chain *chain, const ResourceState *resource)
{
    const Request *ahead = CONTAINER_OF(resource->strict_order.top, Claim, strict_turn)->request;
    string_format(&chain->text, "%s is STRICT, and ", resource->declared->name);
    if (!ahead->transaction) {
        string_format(&chain->text, "a repair of %s is ahead of it", ahead->node->declared->name);
        return;
    }
    string_format(&chain->text, "#%llu is ahead of it", chain_number(ahead->transaction));
    chain_blame(chain, ahead->transaction);
}

void shortage_tell_of_request(Chain *chain, Request *request)
{
    FOR_EACH_NEED(claim, request)
    {
        const ResourceState *resource = claim->resource;
        const HeapItem *first = resource->strict_order.top;
        bool is_short = request_claim_is_short(claim, resource->level);
        if ((is_short || (first && first != &claim->strict_turn)) && chain_begin_cause(chain)) {
            if (is_short)
                tell_of_lack(chain, claim);
            else
                tell_of_order(chain, resource);
        }
    }
}

void shortage_tell_of_failure(Chain *chain, const Server *server)
{
    string_add(&chain->text, " is down");
    if (!census_awaits_crew(server)) {
        chain_add_until(chain, server->due);
        return;
    }
    string_format(&chain->text, ", and its repair waits for %s",
                  server->repair->claims->resource->declared->name);
    shortage_tell_of_request(chain, server->repair);
}

/* The one in a facility that is likeliest to make room: the first to finish, or else the first to
   have entered. Those in overtime take up none. */
static Transaction *first_to_leave(const Chain *chain, const NodeState *facility)
{
    TransactionViews held = list_node(chain->run, facility->index);
    const TransactionView *first = NULL;
    for (size_t i = 0; i < held.count; i++) {
        const TransactionView *each = &held.items[i];
        if (!each->is_in_overtime && (!first || each->due < first->due))
            first = each;
    }
    const CalendarEntry *finish = chain_next_entry(chain, EVENT_SERVICE_END, facility->index);
    uint64_t id = finish && !facility->has_servers ? finish->transaction : first ? first->id : 0;
    VECTOR_FREE(&held);
    return id ? census_find(chain->run, id) : NULL;
}

/* Of the empty servers that are down, the first to be mended; NULL if there is none. */
static const Server *first_to_be_mended(const NodeState *facility)
{
    const Servers *servers = facility->facility.servers;
    const Server *first = NULL;
    for (int32_t i = 0; servers && i < least(servers->made, servers->count); i++) {
        const Server *each = servers->all[i];
        if (each->is_down && !each->seat &&
            (!first || census_repair_end(each) < census_repair_end(first)))
            first = each;
    }
    return first;
}

static void tell_of_servers(Chain *chain, const NodeState *facility)
{
    const char *name = facility->declared->name;
    if (facility->exact_size < 1) {
        string_format(&chain->text, "%s has no servers", name);
        chain_add_until(chain, outlook_size_exceeds(chain->run, facility, 0));
        return;
    }
    string_format(&chain->text, "%s has no free server", name);
    Transaction *next = first_to_leave(chain, facility);
    if (next)
        chain_blame(chain, next);
    const Server *down = first_to_be_mended(facility);
    if (down) {
        string_format(&chain->text, ", as server %d", server_number(down));
        shortage_tell_of_failure(chain, down);
    }
}

void shortage_tell_of_room(Chain *chain, const NodeState *node)
{
    if (node->kind == NODE_FACILITY) {
        tell_of_servers(chain, node);
        return;
    }
    const char *name = node->declared->name;
    if (node->size) {
        string_format(&chain->text, "%s is full (%d of %d)", name, node->length, node->size);
    } else {
        string_format(&chain->text, "%s has a capacity of 0", name);
        chain_add_until(chain, outlook_size_exceeds(chain->run, node, node->length));
    }
    if (node->length && (node->size || node_is_passage(node)))
        chain_blame(chain, line_first(&node->line));
}
