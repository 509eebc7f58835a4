#include "src/engine/inspection/deadlock.h"

#include "src/engine/inspection/explain.h"
#include "src/engine/inspection/waits_for.h"
#include "src/engine/state/resource_state.h"
#include "src/engine/state/server_state.h"

enum { MOST_NAMED = 12 };

static bool has_requests(const Run *run)
{
    for (int32_t i = 0; i < run->model->resource_count; i++)
        if (run->resources[i].request_count)
            return true;
    return false;
}

static bool may_be_stuck(const NodeState *node)
{
    if (node->kind != NODE_FACILITY)
        return node->kind == NODE_QUEUE && node->length && !node->has_time;
    const Servers *servers = node->facility.servers;
    int32_t idle = node->facility.blocked + node->facility.starved;
    if (!servers)
        return node->length && idle == node->length;
    return (node->length || servers->down) &&
           idle + servers->paused - servers->resting == node->length;
}

/* Frees whatever waits on something free, and then whatever merely stands behind a deadlock. */
static void narrow(const WaitList *waits, bool *is_stuck, bool *is_awaited, size_t count)
{
    for (bool changed = true; changed;) {
        changed = false;
        memset(is_awaited, 0, count);
        for (const Wait *wait = waits->items; wait && wait < waits->items + waits->count; wait++) {
            if (!is_stuck[wait->from->index])
                continue;
            if (wait->obstacle && is_stuck[wait->obstacle->index])
                is_awaited[wait->obstacle->index] = true;
            else
                is_stuck[wait->from->index] = false;
        }
        for (size_t i = 0; i < count; i++) {
            changed |= is_stuck[i] != is_awaited[i];
            is_stuck[i] &= is_awaited[i];
        }
    }
}

static char *describe(Run *run, const bool *is_stuck, double formed, const Transaction *last_stuck)
{
    StringBuilder text = {0};
    string_format(&text, "deadlock since time %.10g", formed);
    if (run->model->clock.unit != CLOCK_NONE)
        string_format(&text, " (%s)", clock_text(&run->model->clock, formed, MOMENT_DATED).text);
    string_add(&text, ": the transactions in ");
    for (int32_t i = 0, named = 0; i < run->model->node_count && named <= MOST_NAMED; i++) {
        if (!is_stuck[i])
            continue;
        string_format(&text, "%s%s", named ? ", " : "",
                      named < MOST_NAMED ? run->model->nodes[i].name : "and others");
        named++;
    }
    char *causes = explain_waiting(run, last_stuck->id, "; ");
    string_format(&text, " each wait for what another holds; %s", causes);
    free(causes);
    return string_take(&text);
}

Deadlock deadlock_find(Run *run)
{
    Deadlock deadlock = {0};
    if (list_is_empty(&run->blocked) && !has_requests(run))
        return deadlock;
    size_t count = (size_t)run->model->node_count;
    bool *is_stuck = memory_zeroed(2 * count, sizeof(bool));
    WaitList waits = waits_for_gather(run);
    for (size_t i = 0; i < count; i++)
        is_stuck[i] = may_be_stuck(&run->nodes[i]);
    narrow(&waits, is_stuck, is_stuck + count, count);
    const Wait *last = NULL, *first = NULL;
    double formed = 0;
    for (const Wait *wait = waits.items; wait && wait < waits.items + waits.count; wait++) {
        if (!is_stuck[wait->from->index])
            continue;
        formed = fmax(formed, wait->since);
        last = wait->transaction && (!last || wait->since >= last->since) ? wait : last;
        first = !first || wait->from < first->from ? wait : first;
    }
    if (last)
        deadlock = (Deadlock){describe(run, is_stuck, formed, last->transaction),
                              first->from->declared->span, formed};
    VECTOR_FREE(&waits);
    free(is_stuck);
    return deadlock;
}
