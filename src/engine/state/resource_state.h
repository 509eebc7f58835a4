/* A resource in a run: its level, its figures, and the requests that wait for it. */
#ifndef SRC_ENGINE_STATE_RESOURCE_STATE_H
#define SRC_ENGINE_STATE_RESOURCE_STATE_H

#include "src/engine/state/node_state.h"

typedef struct ResourceState ResourceState;

/* So that three tenths returned one by one meet a request for .3. */
#define UNIT_TOLERANCE 1e-9

/* Requests that found a resource short. */
typedef struct {
    Heap for_one; /* a shortcut: those that need just one unit */
    BTree others; /* the best last */
} Parked;

/* One of the priority groups of a resource that some facility may preempt. */
typedef struct {
    Link holders; /* busy claims, the latest started last */
    double held;
    double kept; /* by transactions, as possessions, which cannot be preempted */
    /* A shortcut: a bit for each resource that holders of lower groups may hold too; see
     * resource_bit. */
    uint64_t victims_hold;
    Parked parked; /* as a resource's, of requests that would be short even after preempting */
} PriorityGroup;

#define NO_COMMON_NEED (-INFINITY)

struct ResourceState {
    double level, in_use, units;
    double since, level_area, in_use_area;
    Capacity capacity; /* of the greater of `units` and `in_use` */
    double wait_sum;
    int64_t wait_count;
    int64_t request_count;
    /* With no waiting request that may preempt it, a level below this is of no use to any. */
    double least_need;
    int64_t preemptor_count;
    PriorityGroup *groups; /* NULL if none may preempt */
    bool is_strict, is_sized, may_grant, is_watched;
    /* A shortcut. Where every request for it is for this many and nothing else, and none may
       preempt or hold up another, they need only be kept in order, in `waiting`. */
    double common_need;
    Heap waiting;
    Parked parked;
    Link contenders; /* claims of other waiting requests that may preempt */
    ResourceState *next_to_grant;
    Signal changed, *family_changed;
    Heap strict_order;
    int64_t preemptions;
    const Resource *declared;

    /* What the warnings and the audit need to know of the run so far. */
    double most_units, greatest_need, carried_off;
    const NodeState *neediest;
    bool is_supplied;     /* units were added other than by setting their number */
    bool is_loose;        /* units in use may be with nobody, or returned by another */
    bool is_brought_back; /* by a transaction that carried it */
    bool is_returned_by_others;
    bool was_released, was_held_to_the_end;
    const NodeState *used_up_at; /* where one that carried it first ended as it should */
    const NodeState *leak;       /* where one that carried it first came to grief */
};

ALWAYS_INLINE void resource_changed(Run *run, ResourceState *resource)
{
    if (UNLIKELY(resource->is_watched))
        signal_change(run, &resource->changed, resource->family_changed);
}

/* Resources share the bits. */
static inline uint64_t resource_bit(int32_t index)
{
    return UINT64_C(1) << (uint32_t)index % 64;
}

/* The units that a claim of that group could have by preempting. */
static inline double resource_within_reach(const ResourceState *resource, int32_t group)
{
    double units = resource->level;
    for (int32_t lower = resource->declared->group_count - 1; lower > group; lower--)
        units += resource->groups[lower].held;
    return units;
}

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
    capacity_add(&resource->capacity,
                 resource->units > resource->in_use ? resource->units : resource->in_use,
                 now - resource->since);
    resource->since = now;
}

typedef struct {
    Totals totals;
    double level_area;
} ResourceFigures;

/* Of the observation under way, up to now. Looking changes nothing. */
ResourceFigures resource_figures(const Run *run, const ResourceState *resource);
/* Begins its figures for the next observation. */
void resource_clear(const Run *run, ResourceState *resource);

#endif
