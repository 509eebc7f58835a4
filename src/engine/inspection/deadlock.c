#include "src/engine/inspection/deadlock.h"

#include "src/engine/inspection/explain.h"
#include "src/engine/nodes/line.h"
#include "src/engine/nodes/station.h"

enum { MOST_NAMED = 12 };

typedef struct {
    Station *from, *obstacle; /* no obstacle: it could move */
    double since;
    const Transaction *transaction;
} Wait;

typedef VECTOR(Wait) WaitList;

static void gather_waits(Run *run, WaitList *waits)
{
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next) {
        const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
        Station *from = station_of(run, blockage->transaction);
        for (int32_t i = 0; i < from->node->branch_count; i++)
            if (blockage->options[i] >= 0 && from->node->branches[i].kind != BRANCH_DEPENDENT)
                VECTOR_PUSH(
                    waits,
                    (Wait){from, station_obstacle(run, &run->stations[blockage->options[i]], from),
                           blockage->since, blockage->transaction});
    }
    for (Station *queue = run->stations; queue < term_station(run); queue++)
        for (int32_t i = 0;
             queue->kind == NODE_QUEUE && queue->length && i < queue->node->branch_count; i++) {
            Station *next = queue->exits[i].destination;
            VECTOR_PUSH(waits, (Wait){queue, next ? station_obstacle(run, next, NULL) : NULL,
                                      line_last(&queue->line)->since, line_first(&queue->line)});
        }
}

static bool may_be_stuck(const Station *station)
{
    if (station->kind == NODE_FACILITY)
        return station->length && station->facility.blocked == station->length;
    return station->kind == NODE_QUEUE && station->length && !station->has_time;
}

/* Frees whatever waits on something free, and then whatever merely stands behind a deadlock. */
static void narrow(const WaitList *waits, bool *is_stuck, bool *is_awaited, size_t count)
{
    for (bool changed = true; changed;) {
        changed = false;
        memset(is_awaited, 0, count);
        for (const Wait *wait = waits->items; wait < waits->items + waits->count; wait++) {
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
    string_format(&text, "deadlock since time %.10g: the transactions in ", formed);
    for (int32_t i = 0, named = 0; i < run->model->node_count && named <= MOST_NAMED; i++) {
        if (!is_stuck[i])
            continue;
        string_format(&text, "%s%s", named ? ", " : "",
                      named < MOST_NAMED ? run->model->nodes[i].name : "and others");
        named++;
    }
    char *causes = run_explain(run, last_stuck->id, "; ");
    string_format(&text, " each wait for room that another holds; %s", causes);
    free(causes);
    return string_take(&text);
}

Deadlock run_find_deadlock(Run *run)
{
    Deadlock deadlock = {0};
    if (list_is_empty(&run->blocked))
        return deadlock;
    size_t count = (size_t)run->model->node_count;
    bool *is_stuck = memory_zeroed(2 * count, sizeof(bool));
    WaitList waits = {0};
    gather_waits(run, &waits);
    for (size_t i = 0; i < count; i++)
        is_stuck[i] = may_be_stuck(&run->stations[i]);
    narrow(&waits, is_stuck, is_stuck + count, count);
    const Wait *last = NULL, *first = NULL;
    for (const Wait *wait = waits.items; wait < waits.items + waits.count; wait++) {
        if (!is_stuck[wait->from->index])
            continue;
        last = !last || wait->since >= last->since ? wait : last;
        first = !first || wait->from < first->from ? wait : first;
    }
    if (last)
        deadlock = (Deadlock){describe(run, is_stuck, last->since, last->transaction),
                              first->from->node->span, last->since};
    VECTOR_FREE(&waits);
    free(is_stuck);
    return deadlock;
}
