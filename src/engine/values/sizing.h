/* Capacities, servers, limits and levels as a run starts. They are worked out after $PRE-RUN,
   unless it needs one sooner. */
#ifndef SRC_ENGINE_VALUES_SIZING_H
#define SRC_ENGINE_VALUES_SIZING_H

#include "src/engine/state/resource_state.h"

/* These two do nothing a second time. */
void sizing_node(Run *run, NodeState *node);
void sizing_resource(Run *run, ResourceState *resource);

/* These two check a value and store it, but wake nobody. */
void sizing_set(Run *run, NodeState *node, double size, Span span);
void sizing_set_accumulate(Run *run, NodeState *node, double count, Span span);

/* What an instruction's cell stands for. */
static inline NodeState *sizing_node_in(Run *run, Cell cell)
{
    NodeState *node = &run->nodes[(int32_t)run->cells[cell]];
    if (UNLIKELY(run->is_starting))
        sizing_node(run, node);
    return node;
}

static inline ResourceState *sizing_resource_in(Run *run, Cell cell)
{
    ResourceState *resource = &run->resources[(int32_t)run->cells[cell]];
    sizing_resource(run, resource);
    return resource;
}

#endif
