#include "src/engine/inspection/counts.h"

#include "src/engine/state/node_state.h"

int64_t count_held(const Run *run, int32_t node)
{
    return run->nodes[node].length;
}

int64_t count_entered(const Run *run, int32_t node)
{
    return run->nodes[node].entered;
}
