#include "src/engine/inspection/deadlock.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/explain.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/request.h"
#include "src/engine/state/line.h"

enum { MOST_NAMED = 12 };

typedef struct {
    Station *from, *obstacle; /* no obstacle: it could move */
    double since;
    const Transaction *transaction;
} Wait;

typedef VECTOR(Wait) WaitList;

static void gather_waits_for_room(Run *run, WaitList *waits)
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

/* Where the units of a resource are that transactions have carried off. */
typedef struct {
    double units;
    VECTOR(Station *) stations;
} Whereabouts;

static bool keeps_any(const Transaction *transaction)
{
    const Keeping *each = transaction->keepings;
    while (each && !keeping_is_current(each, transaction))
        each = each->next;
    return each != NULL;
}

static void note_keepings(const Run *run, const Transaction *transaction, Whereabouts *all)
{
    for (const Keeping *each = transaction->keepings; each; each = each->next) {
        if (!keeping_is_current(each, transaction))
            continue;
        Whereabouts *kept = &all[each->stock - run->stocks];
        size_t known = 0;
        while (known < kept->stations.count &&
               kept->stations.items[known]->index != transaction->station)
            known++;
        if (known == kept->stations.count)
            VECTOR_PUSH(&kept->stations, station_of(run, transaction));
        kept->units += each->units;
    }
}

static bool sets_levels(const Program *program)
{
    for (int32_t i = 0; i < program->instruction_count; i++)
        if (program->instructions[i].op == OP_SET_LEVEL)
            return true;
    return false;
}

/* Those of a resource that it lacks and that only they can return, or NULL. */
static const Whereabouts *awaited_keepers(const Run *run, const Request *request,
                                          const Whereabouts *all)
{
    for (int32_t i = 0; request->state < REQUEST_IN_TRANSIT && i < request->claim_count; i++) {
        const Claim *claim = &request->claims[i];
        const Whereabouts *kept = &all[claim->stock - run->stocks];
        if (claim_is_short(claim, claim->stock->level) && kept->units > 0 &&
            kept->units >= claim->stock->in_use)
            return kept;
    }
    return NULL;
}

static void gather_waits_for_resources(const Run *run, WaitList *waits)
{
    const Model *model = run->model;
    Whereabouts *all = memory_zeroed((size_t)model->resource_count, sizeof *all);
    Census census = census_begin(run);
    bool may_change = sets_levels(&model->program);
    for (const Transaction *each; !may_change && (each = census_next(&census));)
        note_keepings(run, each, all);
    census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));) {
        if (each->state != TRANSACTION_STARVED)
            continue;
        const Whereabouts *kept = awaited_keepers(run, each->request, all);
        /* One that keeps nothing only stands behind the deadlock, and may have come long after. */
        Wait wait = {station_of(run, each), NULL, keeps_any(each) ? each->since : 0, each};
        if (!kept)
            VECTOR_PUSH(waits, wait);
        for (size_t i = 0; kept && i < kept->stations.count; i++) {
            wait.obstacle = kept->stations.items[i];
            VECTOR_PUSH(waits, wait);
        }
    }
    for (int32_t i = 0; i < model->resource_count; i++)
        VECTOR_FREE(&all[i].stations);
    free(all);
}

static bool has_requests(const Run *run)
{
    for (int32_t i = 0; i < run->model->resource_count; i++)
        if (run->stocks[i].request_count)
            return true;
    return false;
}

static bool may_be_stuck(const Station *station)
{
    if (station->kind == NODE_FACILITY)
        return station->length &&
               station->facility.blocked + station->facility.starved == station->length;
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
    WaitList waits = {0};
    gather_waits_for_room(run, &waits);
    gather_waits_for_resources(run, &waits);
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
