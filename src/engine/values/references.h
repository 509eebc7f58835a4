/* Finding the node, resource or variable that a field names. */
#ifndef SRC_ENGINE_VALUES_REFERENCES_H
#define SRC_ENGINE_VALUES_REFERENCES_H

#include "src/engine/state/resource_state.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/subscripts.h"

static inline int32_t reference_index(Run *run, const Reference *reference, Transaction *mover)
{
    if (reference->index != NO_INDEX)
        return reference->index;
    return family_member(run, reference->family, evaluate(run, &reference->subscript, mover),
                         reference->span);
}

static inline NodeState *reference_node(Run *run, const Reference *reference, Transaction *mover)
{
    int32_t index = reference_index(run, reference, mover);
    return index == NODE_TERM ? node_term(run) : &run->nodes[index];
}

static inline ResourceState *reference_resource(Run *run, const Reference *reference,
                                                Transaction *mover)
{
    return &run->resources[reference_index(run, reference, mover)];
}

#endif
