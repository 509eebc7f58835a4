#include "src/engine/state/resource_state.h"

ResourceFigures resource_figures(const Run *run, const ResourceState *resource)
{
    ResourceState copy = *resource;
    resource_account(&copy, run->now);
    return (ResourceFigures){{.count = (double)copy.wait_count,
                              .sum = copy.wait_sum,
                              .busy_area = copy.in_use_area,
                              .capacity = copy.capacity},
                             copy.level_area};
}

void resource_clear(const Run *run, ResourceState *resource)
{
    resource->since = run->now;
    resource->level_area = resource->in_use_area = 0;
    resource->capacity = (Capacity){0};
    resource->wait_sum = 0;
    resource->wait_count = resource->preemptions = 0;
}
