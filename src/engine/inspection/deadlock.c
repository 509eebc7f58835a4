#include "src/engine/inspection/deadlock.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/explain.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/blockage.h"

enum { MOST_NAMED = 12 };

typedef struct {
    NodeState *from, *obstacle; /* no obstacle: it could move */
    double since;
    const Transaction *transaction;
} Wait;

typedef VECTOR(Wait) WaitList;

static void gather_waits_for_room(Run *run, WaitList *waits)
{
    for (Link *link = run->blocked.next; link != &run->blocked; link = link->next) {
        const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
        NodeState *from = node_of(run, blockage->transaction);
        for (int32_t i = 0; i < from->declared->branch_count; i++)
            if (blockage->options[i] >= 0 && from->declared->branches[i].kind != BRANCH_DEPENDENT)
                VECTOR_PUSH(waits, (Wait){from,
                                          node_obstacle(run, &run->nodes[blockage->options[i]],
                                                        blockage->transaction),
                                          blockage->since, blockage->transaction});
    }
    for (NodeState *queue = run->nodes; queue < node_term(run); queue++)
        for (int32_t i = 0;
             queue->kind == NODE_QUEUE && queue->length && i < queue->declared->branch_count; i++) {
            NodeState *next = queue->exits[i].destination;
            VECTOR_PUSH(waits, (Wait){queue, next ? node_obstacle(run, next, NULL) : NULL,
                                      line_last(&queue->line)->since, line_first(&queue->line)});
        }
}

/* Where the units of a resource are that transactions have carried off. */
typedef struct {
    double units;
    VECTOR(NodeState *) nodes;
} Whereabouts;

static void note_possessions(const Run *run, const Transaction *transaction, Whereabouts *all)
{
    for (const Possession *each = belongings_possessions(transaction); each; each = each->next) {
        Whereabouts *kept = &all[each->resource - run->resources];
        size_t known = 0;
        while (known < kept->nodes.count && kept->nodes.items[known]->index != transaction->node)
            known++;
        if (known == kept->nodes.count)
            VECTOR_PUSH(&kept->nodes, node_of(run, transaction));
        kept->units += each->held + each->carried;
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
static const Whereabouts *awaited_carriers(const Run *run, const Request *request,
                                           const Whereabouts *all)
{
    for (int32_t i = 0; request->state < REQUEST_IN_TRANSIT && i < request->claim_count; i++) {
        const Claim *claim = &request->claims[i];
        const Whereabouts *kept = &all[claim->resource - run->resources];
        if (request_claim_is_short(claim, claim->resource->level) && kept->units > 0 &&
            kept->units >= claim->resource->in_use)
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
        note_possessions(run, each, all);
    census = census_begin(run);
    for (const Transaction *each; (each = census_next(&census));) {
        if (each->state != TRANSACTION_STARVED)
            continue;
        const Whereabouts *kept = awaited_carriers(run, each->request, all);
        /* One that keeps nothing only stands behind the deadlock, and may have come long after. */
        Wait wait = {node_of(run, each), NULL, belongings_possessions(each) ? each->since : 0,
                     each};
        if (!kept)
            VECTOR_PUSH(waits, wait);
        for (size_t i = 0; kept && i < kept->nodes.count; i++) {
            wait.obstacle = kept->nodes.items[i];
            VECTOR_PUSH(waits, wait);
        }
    }
    for (int32_t i = 0; i < model->resource_count; i++)
        VECTOR_FREE(&all[i].nodes);
    free(all);
}

static bool has_requests(const Run *run)
{
    for (int32_t i = 0; i < run->model->resource_count; i++)
        if (run->resources[i].request_count)
            return true;
    return false;
}

static bool may_be_stuck(const NodeState *node)
{
    if (node->kind == NODE_FACILITY)
        return node->length && node->facility.blocked + node->facility.starved == node->length;
    return node->kind == NODE_QUEUE && node->length && !node->has_time;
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
        is_stuck[i] = may_be_stuck(&run->nodes[i]);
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
                              first->from->declared->span, last->since};
    VECTOR_FREE(&waits);
    free(is_stuck);
    return deadlock;
}
