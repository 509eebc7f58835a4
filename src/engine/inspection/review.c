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
    for (const ResourceUse *use = uses->items; use && use < uses->items + uses->count; use++) {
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
    bool is_empty = facility->exact_size > 1
                        ? queued < starving.time
                        : queued < starving.time / FEW && starving.count >= FEW;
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

/* `from` is the queue, or a NIL auxiliary that it leads to. */
static void review_exits(Run *run, const NodeState *queue, const NodeState *from,
                         const Starving *starving, int hops_left)
{
    for (int32_t i = 0; i < from->declared->branch_count; i++) {
        NodeState *first;
        int32_t count = exit_reach(run, &from->exits[i], &first);
        for (const NodeState *next = first; next < first + count; next++) {
            if (next->kind == NODE_FACILITY)
                review_starving(run, queue, next, starving[next->index]);
            else if (hops_left && count == 1 && next->declared && next->kind == NODE_AUXILIARY &&
                     !next->has_time && queue->has_time)
                review_exits(run, queue, next, starving, hops_left - 1);
        }
    }
}

static void review_queues_for_starving(Run *run)
{
    enum { MOST_HOPS = 2 };
    Starving *starving = gather_starving(run);
    bool is_any = false;
    for (int32_t i = 0; i < run->model->node_count; i++)
        is_any |= starving[i].count > 0;
    for (const NodeState *queue = run->nodes; is_any && queue < node_term(run); queue++)
        if (queue->kind == NODE_QUEUE && queue->entered)
            review_exits(run, queue, queue, starving, MOST_HOPS);
    free(starving);
}

/* Lines that lead nowhere. */

static bool is_unserved(const NodeState *node)
{
    const NodeState *facility = node->kind == NODE_QUEUE ? node->queue.passes_to : node;
    return facility && facility->kind == NODE_FACILITY && facility->exact_size == 0;
}

/* What is known of the lines that a node chooses among. */
typedef struct {
    const NodeState *stranded; /* one that was joined when it led nowhere */
    bool has_other_way;
} Lines;

static void consider_line(const Run *run, Lines *lines, const NodeState *line)
{
    if (!is_unserved(line)) {
        lines->has_other_way = true;
        return;
    }
    const Transaction *each = line->kind == NODE_QUEUE ? line_first(&line->line) : NULL;
    for (; each && !lines->stranded; each = line_after(&line->line, each))
        if (each->since >= line->queue.passes_to->sized_at && each->since < run->now)
            lines->stranded = line;
}

/* By its output rule, or by a subscript that looks at the model's state. */
static void review_choice(Run *run, const NodeState *node)
{
    Lines lines = {0};
    for (int32_t i = 0; i < node->declared->branch_count; i++) {
        const Branch *branch = &node->declared->branches[i];
        if (branch->kind != BRANCH_SELECT && !(branch->destination.subscript.uses & USES_RUN))
            continue;
        NodeState *first;
        int32_t count = exit_reach(run, &node->exits[i], &first);
        for (int32_t member = 0; member < count; member++)
            consider_line(run, &lines, first + member);
    }
    if (!lines.stranded || !lines.has_other_way)
        return;
    const char *facility = lines.stranded->queue.passes_to->declared->name;
    run_notice(run, NOTICE_TRAP, node->declared->span,
               "%s chooses to send transactions to %s while %s has no servers, and they stay "
               "there; choose it only on the condition SERVERS(%s)>0",
               node->declared->name, lines.stranded->declared->name, facility, facility);
}

static void review_choices(Run *run)
{
    bool is_any = false;
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        is_any |= node->length && is_unserved(node);
    for (const NodeState *node = run->nodes; is_any && node < node_term(run); node++)
        review_choice(run, node);
}

/* Resources. */

static bool returns(const ResourceUses *uses, const ResourceState *resource, int32_t index,
                    bool is_facility)
{
    for (const ResourceUse *use = uses->items; use && use < uses->items + uses->count; use++) {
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
    if (resource->is_brought_back || resource->is_supplied || resource->used_up_at)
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
    else if (resource->used_up_at && resource->is_brought_back && !resource->is_supplied &&
             !resource->is_returned_by_others)
        run_notice(
            run, NOTICE_TRAP, resource->used_up_at->declared->span,
            "a transaction ended at %s with units of %s, which others bring back, so they were "
            "gone for good; take them with SEIZE=%s on a queue, and they come back however it ends",
            resource->used_up_at->declared->name, name, name);
    if (resource->neediest && resource->greatest_need > resource->most_units + UNIT_TOLERANCE &&
        !resource->is_supplied)
        run_notice(run, NOTICE_TRAP, resource->neediest->declared->span,
                   "%s asks for %.10g of %s, but there were never more than %.10g in the run, so "
                   "that request could not be met; ask for fewer, or declare more",
                   resource->neediest->declared->name, resource->greatest_need, name,
                   resource->most_units);
}

static void review_releases(Run *run, const NodeState *node)
{
    const Holdings *releases = &node->declared->releases;
    for (const Holding *each = releases->items; each && each < releases->items + releases->count;
         each++) {
        const ResourceState *resource =
            each->resource.index == NO_INDEX ? NULL : &run->resources[each->resource.index];
        if (resource && resource->was_held_to_the_end && !resource->was_released &&
            !code_present(&each->units))
            run_notice(run, NOTICE_TRAP, each->resource.span,
                       "nobody that left %s held any %s, which came back only when its holders "
                       "ended; of several branches the first written keeps what is held, and a "
                       "group's members keep their own",
                       node->declared->name, resource->declared->name);
    }
}

void review_run(Run *run)
{
    if (run->model->resource_count)
        review_queues_for_starving(run);
    review_choices(run);
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->has_releases && node_left(node))
            review_releases(run, node);
    for (int32_t i = 0; i < run->model->resource_count; i++)
        review_resource(run, &run->resources[i]);
}
