#include "src/engine/inspection/review.h"

#include "src/engine/inspection/census.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/state/run_errors.h"

/* Starving behind a queue. */

typedef struct {
    double time;
    int64_t count;
} Starving;

/* For each node, with the waits that are not over. The caller frees them. */
static Starving *gather_starving(const Run *run)
{
    Starving *all = memory_zeroed((size_t)run->model->node_count, sizeof *all);
    bool goes_on = false;
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        if (node->kind == NODE_FACILITY) {
            all[node->index] = (Starving){node->facility.starving_time, node->facility.starvings};
            goes_on |= node->facility.starved > 0;
        }
    }
    Census census = census_begin(run);
    for (const Transaction *each; goes_on && (each = census_next(&census));) {
        if (each->state == TRANSACTION_STARVED && !each->request->was_granted &&
            each->since < run->now) {
            all[each->node].time += run->now - each->since;
            all[each->node].count++;
        }
    }
    return all;
}

/* SEIZE= is no remedy then, since held units are never preempted. */
static bool meets_preemption(const Run *run, const NodeState *facility)
{
    const ResourceUses *uses = &facility->declared->resources;
    for (const ResourceUse *use = uses->items; use < uses->items + uses->count; use++) {
        const Family *family =
            use->resource.index == NO_INDEX ? &run->model->families[use->resource.family] : NULL;
        if (run->resources[family ? family->first : use->resource.index].groups)
            return true;
    }
    return false;
}

static void review_starving(Run *run, const NodeState *queue, const NodeState *facility,
                            Starving starving)
{
    enum { FEW = 10 };
    /* One server that waits now and then for a tool has nobody behind it, but hides no queue. */
    double queued = queue->before.length_area + node_figures(run, queue).totals.length_area;
    bool is_empty =
        queued < starving.time / FEW && (facility->exact_size > 1 || starving.count >= FEW);
    if (!starving.count || !(queue->has_time || is_empty) || meets_preemption(run, facility))
        return;
    run_notice(
        run, NOTICE_TRAP, queue->declared->span,
        "transactions wait for resources inside %s, after they have left %s, so that wait escapes "
        "its %s; to wait in line, give %s SEIZE= and %s RELEASE= in place of its resource field",
        facility->declared->name, queue->declared->name,
        queue->has_time ? "patience and its figures" : "figures", queue->declared->name,
        facility->declared->name);
}

static void review_queues_for_starving(Run *run)
{
    Starving *starving = gather_starving(run);
    for (const NodeState *queue = run->nodes; queue < node_term(run); queue++) {
        for (int32_t i = 0;
             queue->kind == NODE_QUEUE && queue->entered && i < queue->declared->branch_count;
             i++) {
            NodeState *first;
            int32_t count = exit_reach(run, &queue->exits[i], &first);
            for (const NodeState *next = first; next < first + count; next++)
                if (next->kind == NODE_FACILITY)
                    review_starving(run, queue, next, starving[next->index]);
        }
    }
    free(starving);
}

/* Lines that lead nowhere. */

static bool is_unserved(const NodeState *node)
{
    const NodeState *facility = node && node->kind == NODE_QUEUE ? node->queue.passes_to : node;
    return facility && facility->kind == NODE_FACILITY && facility->exact_size == 0;
}

static void review_output_rule(Run *run, const NodeState *node)
{
    const Rule *rule = &node->declared->output;
    const NodeState *stranded = NULL;
    bool has_other_way = false;
    for (int32_t i = 0; i < rule->count; i++) {
        const NodeState *line = node->exits[rule->candidates[i].index].destination;
        if (!is_unserved(line)) {
            has_other_way = true;
        } else if (line->kind == NODE_QUEUE && line->length && !stranded) {
            for (const Transaction *each = line_first(&line->line); each;
                 each = line_after(&line->line, each))
                if (each->since >= line->queue.passes_to->sized_at && each->since < run->now)
                    stranded = line;
        }
    }
    if (stranded && has_other_way)
        run_notice(run, NOTICE_TRAP, node->declared->span,
                   "the output rule of %s sends transactions to %s while %s has no servers, and "
                   "they stay there; give that branch the condition SERVERS(%s)>0",
                   node->declared->name, stranded->declared->name,
                   stranded->queue.passes_to->declared->name,
                   stranded->queue.passes_to->declared->name);
}

/* Resources. */

static bool returns(const ResourceUses *uses, const ResourceState *resource, int32_t index,
                    bool is_facility)
{
    for (const ResourceUse *use = uses->items; use < uses->items + uses->count; use++) {
        bool is_named = use->resource.index == NO_INDEX
                            ? use->resource.family == resource->declared->family
                            : use->resource.index == index;
        if (is_named &&
            (!is_facility || (use->acquired.is_constant && use->acquired.constant == 0)))
            return true;
    }
    return false;
}

/* Whether its units are lent, and not a stock that is used up. */
static bool is_lent(const Run *run, const ResourceState *resource)
{
    if (resource->is_brought_back || resource->is_supplied || resource->is_used_up)
        return resource->is_brought_back;
    int32_t index = (int32_t)(resource - run->resources);
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        const Node *declared = node->declared;
        bool is_returned =
            returns(&declared->resources, resource, index, node->kind == NODE_FACILITY);
        for (int32_t i = 0; i < declared->branch_count; i++)
            is_returned |= returns(&declared->branches[i].returns, resource, index, false);
        if (is_returned && node->kind != NODE_SOURCE)
            return true;
    }
    return false;
}

static void review_resource(Run *run, const ResourceState *resource)
{
    const char *name = resource->declared->name;
    if (resource->leak && is_lent(run, resource))
        run_notice(run, NOTICE_TRAP, resource->leak->declared->span,
                   "a transaction that reneged, was lost or was deleted at %s had units of %s with "
                   "it, which never came back; take them with SEIZE=%s on a queue, and they come "
                   "back however it ends",
                   resource->leak->declared->name, name, name);
    if (resource->neediest && resource->greatest_need > resource->most_units + UNIT_TOLERANCE &&
        !resource->is_supplied)
        run_notice(run, NOTICE_TRAP, resource->neediest->declared->span,
                   "%s asks for %.10g of %s, but there are never more than %.10g, so that request "
                   "cannot be met; ask for fewer, or declare more",
                   resource->neediest->declared->name, resource->greatest_need, name,
                   resource->most_units);
}

void review_run(Run *run)
{
    if (run->model->resource_count)
        review_queues_for_starving(run);
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        review_output_rule(run, node);
    for (int32_t i = 0; i < run->model->resource_count; i++)
        review_resource(run, &run->resources[i]);
}
