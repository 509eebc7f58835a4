#include "src/engine/values/sizing.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/interpreter.h"

void sizing_set_accumulate(Run *run, NodeState *node, double count, Span span)
{
    if (count <= -1)
        run_fail(run, span, "%s cannot accumulate %.15g transactions", node->declared->name, count);
    /* ACCUM(Q)=LEN(Q) on an empty queue is ordinary, and a group has at least one member. */
    int32_t group = count < 1 ? 1 : count < UNLIMITED ? (int32_t)count : UNLIMITED;
    if (group > 1 && node->queue.is_joined)
        run_fail(run, span, "%s is under ASM or MAT, so it cannot accumulate",
                 node->declared->name);
    if (group > 1 && node->queue.picks)
        run_fail(run, span, "%s has PICK=, so it cannot accumulate", node->declared->name);
    node->queue.accumulate = group;
    if (group > 1) {
        node->entry = ENTRY_GENERAL;
        node->queue.sends_to = NULL;
        node->queue.is_bare = node->queue.seizes_barely = false;
    }
}

static void set_limit(Run *run, NodeState *node)
{
    double limit = evaluate_or(run, &node->declared->source.limit, run->nobody, INFINITY);
    node->source.creations_left = limit < 0 ? INT64_MAX : whole_count(limit);
    node->source.last_time = limit < 0 ? time_tidy(run->grid, -limit) : INFINITY;
}

void sizing_set(Run *run, NodeState *node, double size, Span span)
{
    if (size <= -1)
        run_fail(run, span, "%s cannot have %s%.15g%s", node->declared->name,
                 node->kind == NODE_QUEUE ? "a capacity of " : "", size,
                 node->kind == NODE_QUEUE ? "" : " servers");
    node->exact_size = fabs(trunc(size));
    node->size =
        size < UNLIMITED && !node->declared->facility.is_shared ? (int32_t)size : UNLIMITED;
    node->usual_high = node_usual_high(node);
}

static void size_one(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    node->is_sized = true;
    double unstated = node->kind == NODE_FACILITY ? 1 : INFINITY;
    sizing_set(run, node, evaluate_or(run, &declared->size, run->nobody, unstated),
               declared->size.span);
    if (node->kind == NODE_SOURCE)
        set_limit(run, node);
    if (node->kind != NODE_QUEUE)
        return;
    if (!node->size && !node->queue.passes_to && !node->follows_schedule)
        run_fail(run, declared->size.span,
                 "%s has a capacity of 0, so it must have a single plain exit: one branch, with no "
                 "condition",
                 declared->name);
    sizing_set_accumulate(run, node, evaluate_or(run, &declared->queue.accumulate, run->nobody, 1),
                          declared->queue.accumulate.span);
}

void sizing_node(Run *run, NodeState *node)
{
    while (!node->is_sized) {
        size_one(run, node);
        if (node_is_passage(node))
            node = node->queue.passes_to;
    }
}

void sizing_resource(Run *run, ResourceState *resource)
{
    if (resource->is_sized)
        return;
    resource->is_sized = true;
    resource->most_units = resource->units = resource->level =
        evaluate_or(run, &resource->declared->level, run->nobody, 1);
}
