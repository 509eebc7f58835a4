/*
 * The events that do not suit the calendar's ring. Mass ties come from fixed delays, and so in the
 * order in which they will happen: they queue in a lane for each delay, in constant time. The rest
 * go into a binary heap.
 */
#ifndef SRC_ENGINE_STRUCTURES_OVERFLOW_H
#define SRC_ENGINE_STRUCTURES_OVERFLOW_H

#include "lang/base/region.h"
#include "src/engine/structures/event.h"

enum { LANES = 32 };

/* A circular buffer of events in order. Its capacity is a power of two. */
typedef struct {
    Event *events;
    size_t start, count, capacity;
} TieLane;

/* A zeroed one is empty. */
typedef struct {
    size_t count;
    const Event *first; /* the earliest, while there is any */
    Event *heap;
    size_t heap_count, heap_capacity;
    size_t lane_count; /* the rest are empty */
    TieLane lanes[LANES];
} Overflow;

/* False if it fits no lane. */
bool overflow_add_in_order(Overflow *overflow, Region *region, Event event);
void overflow_add_to_heap(Overflow *overflow, Region *region, Event event);
Event overflow_take(Overflow *overflow);
/* Empties the heap, which the caller has read, and with `purges` drops the lanes' cancelled events.
 */
void overflow_keep_lanes(Overflow *overflow, bool purges);
void overflow_list(const Overflow *overflow, EventList *events);

#endif
