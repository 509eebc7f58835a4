/* Resources' levels, and units on their way back. */
#ifndef SRC_ENGINE_NODES_RESOURCE_H
#define SRC_ENGINE_NODES_RESOURCE_H

#include "src/engine/state/periods.h"

/* These two each move the other figure by the same amount. */
void resource_set_level(Run *run, ResourceState *resource, double level);
void resource_set_units(Run *run, ResourceState *resource, double units, Span span);

void resource_send_back(Run *run, ResourceState *resource, double amount, double delay);
void resource_welcome(Run *run, Return *arrival);

/* One that is not listed is in the last group. */
ResourceUser resource_user(const Resource *declared, int32_t facility);

/* A field that gives a number of units. */
double resource_units(Run *run, const Code *code, Transaction *mover, double absent);
/* Puts it among those that step 4 of a settling looks at, if it has requests. */
ALWAYS_INLINE void resource_may_grant(Run *run, ResourceState *resource)
{
    if (!resource->request_count || resource->may_grant ||
        (resource->least_need > resource->level + UNIT_TOLERANCE && !resource->preemptor_count))
        return;
    resource->may_grant = run->is_unsettled = true;
    resource->next_to_grant = run->resources_to_grant;
    run->resources_to_grant = resource;
}

ALWAYS_INLINE void resource_change_level(Run *run, ResourceState *resource, double level)
{
    resource_account(resource, run->now);
    resource->level = level;
    resource_may_grant(run, resource);
    resource_changed(run, resource);
}

ALWAYS_INLINE void resource_acquire(Run *run, ResourceState *resource, double amount)
{
    resource_change_level(run, resource, resource->level - amount);
    resource->in_use += amount;
}

void resource_note_return(Run *run, ResourceState *resource, double amount);

/* More than are in use adds to those that exist. */
ALWAYS_INLINE void resource_receive(Run *run, ResourceState *resource, double amount)
{
    resource_change_level(run, resource, resource->level + amount);
    if (UNLIKELY(amount > resource->in_use || run->host.watcher))
        resource_note_return(run, resource, amount);
    resource->in_use = resource->in_use > amount ? resource->in_use - amount : 0;
}

ALWAYS_INLINE void resource_return_after(Run *run, ResourceState *resource, double amount,
                                         double delay)
{
    if (amount <= 0)
        return;
    if (delay <= 0)
        resource_receive(run, resource, amount);
    else
        resource_send_back(run, resource, amount, delay);
}

/* A request that has waited since then gets its first grant. */
ALWAYS_INLINE void resource_count_wait(Run *run, ResourceState *resource, double since)
{
    resource->wait_count++;
    resource->wait_sum += run->now - since;
    if (UNLIKELY(run->periods))
        periods_count(run, periods_resource(run, resource), since, run->now - since);
}

#endif
