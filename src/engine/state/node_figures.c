#include "src/engine/state/node_figures.h"

#include "lang/base/bounds.h"

void node_account_capacity(const Run *run, NodeState *facility)
{
    capacity_add(&facility->facility.capacity, facility->exact_size,
                 run->now - facility->facility.capacity_since);
    facility->facility.capacity_since = run->now;
}

static void add_facility_figures(const Run *run, NodeState *copy, NodeFigures *figures)
{
    const FacilityState *facility = &copy->facility;
    node_account_capacity(run, copy);
    figures->blocked_area = facility->blocked_area;
    figures->starved_area = facility->starved_area;
    figures->paused_area = facility->paused_area;
    figures->down_area = facility->down_area;
    figures->totals.length_area +=
        facility->blocked_area + facility->starved_area + facility->waste_area;
    figures->totals.capacity = facility->capacity;
    figures->totals.capacity.finite += facility->excess_area;
}

NodeFigures node_figures(const Run *run, const NodeState *node)
{
    /* On a copy, since rounding must not depend on who looks and when. */
    NodeState copy = *node;
    node_account(&copy, run->now);
    double left = (double)(node_left(node) - node->before.left);
    int32_t high = greatest(copy.high, copy.taken_high);
    NodeFigures figures = {.totals = {.entered = (double)(node->entered - node->before.entered),
                                      .left = left,
                                      .ended = (double)(node->ended - node->before.ended),
                                      .age_sum = node->age_sum,
                                      .length_area = copy.area,
                                      .busy_area = copy.area},
                           .high = high >= 0 ? (double)high : NAN,
                           .low = high >= 0 ? (double)least(copy.low, copy.taken_low) : NAN};
    if (node->kind == NODE_FACILITY)
        add_facility_figures(run, &copy, &figures);
    if (node->kind == NODE_QUEUE) {
        figures.totals.reneged = (double)node->queue.reneged;
        figures.totals.count = left;
        figures.totals.sum = node->waits.sum;
    }
    return figures;
}

void node_count_in_class(const Run *run, ClassFigures *figures, int32_t more)
{
    figures->totals.length_area += figures->length * (run->now - figures->since);
    figures->since = run->now;
    figures->length += more;
}

Totals node_class_totals(const Run *run, const NodeState *node, int32_t class_number)
{
    ClassFigures copy = node->by_class ? node->by_class[class_number - 1] : (ClassFigures){0};
    node_count_in_class(run, &copy, 0);
    return copy.totals;
}

void node_clear(Run *run, NodeState *node)
{
    node->before.length_area += node_figures(run, node).totals.length_area;
    node->before.entered = node->entered;
    node->before.left = node_left(node);
    node->before.lost = node->lost;
    node->before.ended = node->ended;
    node->since = run->now;
    node->area = node->age_sum = 0;
    node_forget_extremes(node);
    node->taken_high = -1;
    node->taken_low = UNLIMITED;
    node->waits = (Waits){0};
    for (int32_t i = 0; node->by_class && i < run->layout->class_count; i++)
        node->by_class[i] = (ClassFigures){.since = run->now, .length = node->by_class[i].length};
    if (node->kind == NODE_QUEUE)
        node->queue.reneged = 0;
    if (node->kind == NODE_FACILITY) {
        FacilityState *facility = &node->facility;
        facility->blocked_area = facility->starved_area = facility->excess_area = 0;
        facility->paused_area = facility->down_area = facility->waste_area = 0;
        facility->failures = 0;
        facility->capacity = (Capacity){0};
        facility->capacity_since = run->now;
    }
}
