#include "src/engine/inspection/review.h"

#include "src/engine/inspection/census.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/shut_lines.h"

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

/* Periods that come round. */

static bool is_multiple(double length, double unit)
{
    return unit > 0 && fabs(remainder(length, unit)) < 1e-9 * length;
}

static bool is_natural_cycle(const Model *model, double cycle)
{
    return model->clock.unit != CLOCK_NONE &&
           is_multiple(cycle * clock_unit_seconds(model->clock.unit), SECONDS_IN_DAY);
}

static bool is_schedules_cycle(const Model *model, double cycle)
{
    for (int32_t i = 0; i < model->schedule_count; i++)
        if (is_multiple(cycle, model->schedules[i].cycle))
            return true;
    return false;
}

/* Nothing came after the one time, and all that had come was gone by the other. */
static bool has_wound_down(const Run *run, double last_come, double last_gone)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->length || node->since > (node->kind == NODE_SOURCE ? last_come : last_gone))
            return false;
    return true;
}

/* Rounds that are alike are what the count is for; work that runs over after the first is not. */
static void review_periods(Run *run)
{
    const Model *model = run->model;
    double cycle = model->periods.width * model->periods.count;
    double observed = run->now - run->setup.control.transient;
    if (cycle == 0 || observed <= cycle * (1 + 1e-9) || is_natural_cycle(model, cycle))
        return;
    bool is_uneven = isinf(run->setup.control.length) || !is_multiple(observed, cycle);
    if (has_wound_down(run, cycle, is_uneven ? run->now : run->now - model->periods.width) ||
        (is_uneven && observed < 2 * cycle && !is_schedules_cycle(model, cycle)))
        run_notice(run, NOTICE_TRAP, model->periods_span,
                   "the run went on past the last of these periods, which ends at %.10g, so what "
                   "came after counts in the first ones again; give enough periods to cover it",
                   cycle);
}

/* Conditions that stay true. */

static bool sets_what_it_reads(const Node *node, const Code *condition)
{
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++)
        for (int32_t i = 0; i < condition->read_count; i++) {
            Dependency read = condition->reads[i];
            if (read.kind == READS_NODE && read.index == branch->destination.index)
                return true;
            for (int32_t at = 0; read.kind == READS_CELL && at < branch->assignments.write_count;
                 at++)
                if (branch->assignments.writes[at] == read.index)
                    return true;
        }
    return false;
}

/* By joining or setting what it looks at, at once or after one more node. */
static bool is_meant_to_undo(const Model *model, const Node *source)
{
    bool undoes = sets_what_it_reads(source, source->source.when);
    for (int32_t i = 0; i < source->branch_count; i++) {
        int32_t next = source->branches[i].destination.index;
        undoes |= next >= 0 && sets_what_it_reads(&model->nodes[next], source->source.when);
    }
    return undoes;
}

/* The clock and the states often cross a threshold once, for good. */
static void review_trigger(Run *run, const NodeState *node)
{
    const Node *declared = node->declared;
    const SourceState *source = &node->source;
    const Code *when = declared->source.when;
    if (when && source->was_true && !source->is_suspended &&
        !code_present(&declared->source.limit) && !(when->uses & (USES_STATES | USES_SCHEDULES)) &&
        node->since < run->now / 2 && is_meant_to_undo(run->model, declared))
        run_notice(run, NOTICE_TRAP, when->span,
                   "this stayed true for most of the run, and %s creates only as it becomes true, "
                   "so it made no more; write a condition that each creation makes false, as in "
                   "WHEN=LEN(Q)+LEN(F)=0, or give the source LIM= if it is meant to stop",
                   declared->name);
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
    shut_lines_review(run);
    review_periods(run);
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        if (node->has_releases && node_left(node))
            review_releases(run, node);
        if (node->kind == NODE_SOURCE)
            review_trigger(run, node);
    }
    for (int32_t i = 0; i < run->model->resource_count; i++)
        review_resource(run, &run->resources[i]);
}
