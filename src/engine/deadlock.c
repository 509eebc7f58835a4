#include "src/engine/deadlock.h"

#include "src/engine/nodes/line.h"
#include "src/engine/nodes/station.h"
#include "src/engine/trouble.h"

enum { MOST_NAMED = 12 };

typedef struct {
    Station *from, *obstacle; /* no obstacle: it could move */
    double since;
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
                           blockage->since});
    }
    for (Station *queue = run->stations; queue < term_station(run); queue++)
        for (int32_t i = 0;
             queue->kind == NODE_QUEUE && queue->length && i < queue->node->branch_count; i++) {
            Station *next = queue->exits[i].destination;
            VECTOR_PUSH(waits, (Wait){queue, next ? station_obstacle(run, next, NULL) : NULL,
                                      line_last(&queue->line)->since});
        }
}

static bool may_be_stuck(const Station *station)
{
    if (station->kind == NODE_FACILITY)
        return station->length && station->facility.blocked == station->length;
    return station->kind == NODE_QUEUE && station->length && !code_present(&station->node->time);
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

void deadlock_report(Run *run)
{
    if (list_is_empty(&run->blocked))
        return;
    size_t count = (size_t)run->model->node_count, named = 0;
    bool *is_stuck = memory_zeroed(2 * count, sizeof(bool));
    WaitList waits = {0};
    gather_waits(run, &waits);
    for (size_t i = 0; i < count; i++)
        is_stuck[i] = may_be_stuck(&run->stations[i]);
    narrow(&waits, is_stuck, is_stuck + count, count);
    double formed = 0;
    for (size_t i = 0; i < waits.count; i++)
        formed = is_stuck[waits.items[i].from->index] ? fmax(formed, waits.items[i].since) : formed;
    StringBuilder names = {0};
    Span span = NO_SPAN;
    for (size_t i = 0; i < count && named <= MOST_NAMED; i++) {
        if (!is_stuck[i])
            continue;
        span = named ? span : run->model->nodes[i].span;
        string_format(&names, "%s%s", named ? ", " : "",
                      named < MOST_NAMED ? run->model->nodes[i].name : "and others");
        named++;
    }
    if (named)
        run_notice(run, NOTICE_DEADLOCK, span,
                   "deadlock since time %.10g: the transactions in %s each wait for room that "
                   "another holds",
                   formed, names.text);
    string_free(&names);
    VECTOR_FREE(&waits);
    free(is_stuck);
}
