#include "src/engine/state/resource_state.h"

#include "src/engine/state/run_state.h"

ResourceState resource_accounted(const Run *run, const ResourceState *resource)
{
    ResourceState copy = *resource;
    resource_account(&copy, run->now);
    return copy;
}

void resource_clear(const Run *run, ResourceState *resource)
{
    resource->since = run->now;
    resource->level_area = resource->in_use_area = 0;
    resource->preemptions = 0;
}
