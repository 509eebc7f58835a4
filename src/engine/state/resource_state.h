/* A resource in a run: its level, its figures, and the requests that wait for it. */
#ifndef SRC_ENGINE_STATE_RESOURCE_STATE_H
#define SRC_ENGINE_STATE_RESOURCE_STATE_H

#include "src/engine/state/waiter.h"
#include "src/engine/structures/event.h"
#include "src/engine/structures/list.h"
#include "src/engine/structures/tree.h"

typedef struct ResourceState ResourceState;

/* One of the priority groups of a resource that some facility may preempt. */
typedef struct {
    Link holders; /* busy claims, the latest started last */
    double held;
    BTree parked; /* as a resource's, of requests that would be short even after preempting */
} PriorityGroup;

struct ResourceState {
    double level, in_use;
    double since, level_area, in_use_area;
    int64_t request_count;
    PriorityGroup *groups; /* NULL if none may preempt */
    bool is_strict, is_sized, may_grant;
    BTree parked;    /* requests that found it short, the best last */
    Link contenders; /* claims of other waiting requests that may preempt */
    ResourceState *next_to_grant;
    Signal changed, *family_changed;
    Heap strict_order;
    int64_t preemptions;
    const Resource *declared;
};

/* Units on their way back. */
typedef struct {
    Timer timer;
    ResourceState *resource;
    double amount;
} Return;

/* Brings the time-weighted figures up to `now`. It comes before any change to what they weigh. */
static inline void resource_account(ResourceState *resource, double now)
{
    if (now <= resource->since)
        return;
    resource->level_area += resource->level * (now - resource->since);
    resource->in_use_area += resource->in_use * (now - resource->since);
    resource->since = now;
}

/* A copy with its time-weighted figures brought up to now. */
ResourceState resource_accounted(const Run *run, const ResourceState *resource);
/* Begins its figures for the next observation. */
void resource_clear(const Run *run, ResourceState *resource);

#endif
