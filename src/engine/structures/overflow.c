#include "src/engine/structures/overflow.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

static Event *lane_at(const TieLane *lane, size_t offset)
{
    return &lane->events[(lane->start + offset) & (lane->capacity - 1)];
}

static void find_first(Overflow *overflow)
{
    const Event *first = overflow->heap_count ? overflow->heap : NULL;
    for (const TieLane *lane = overflow->lanes; lane < overflow->lanes + overflow->lane_count;
         lane++)
        first = !first || event_before(lane_at(lane, 0), first) ? lane_at(lane, 0) : first;
    overflow->first = first;
}

static Event *doubled(Region *region, Event *events, size_t *capacity)
{
    size_t old = *capacity;
    *capacity = old ? 2 * old : FIRST_CAPACITY;
    Event *larger = region_take(region, *capacity * sizeof(Event));
    if (old) {
        memcpy(larger, events, old * sizeof(Event));
        region_give(region, events, old * sizeof(Event));
    }
    return larger;
}

/* The tightest fit leaves the other lanes for earlier events. NULL if there is none. */
static TieLane *lane_for(Overflow *overflow, const Event *event)
{
    TieLane *best = NULL;
    const Event *best_last = NULL;
    for (TieLane *lane = overflow->lanes; lane < overflow->lanes + overflow->lane_count; lane++) {
        const Event *last = lane_at(lane, lane->count - 1);
        if (event_before(last, event) && (!best || event_before(best_last, last))) {
            best = lane;
            best_last = last;
        }
    }
    return best || overflow->lane_count == LANES ? best : &overflow->lanes[overflow->lane_count++];
}

bool overflow_add_in_order(Overflow *overflow, Region *region, Event event)
{
    TieLane *lane = lane_for(overflow, &event);
    if (!lane)
        return false;
    bool moves_first = !lane->count || lane->count == lane->capacity;
    if (lane->count == lane->capacity) {
        lane->events = doubled(region, lane->events, &lane->capacity);
        memcpy(lane->events + lane->count, lane->events, lane->start * sizeof event);
    }
    *lane_at(lane, lane->count++) = event;
    overflow->count++;
    if (moves_first)
        find_first(overflow);
    return true;
}

void overflow_add_to_heap(Overflow *overflow, Region *region, Event event)
{
    if (overflow->heap_count == overflow->heap_capacity)
        overflow->heap = doubled(region, overflow->heap, &overflow->heap_capacity);
    Event *heap = overflow->heap;
    size_t place = overflow->heap_count++;
    for (; place && event_before(&event, &heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = event;
    overflow->count++;
    find_first(overflow);
}

static void drop_top_of_heap(Overflow *overflow)
{
    Event *heap = overflow->heap;
    size_t count = --overflow->heap_count, place = 0;
    Event last = heap[count];
    for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && event_before(&heap[child + 1], &heap[child]);
        if (!event_before(&heap[child], &last))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
}

/* An empty lane keeps its memory. */
static void retire_if_empty(Overflow *overflow, TieLane *lane)
{
    if (lane->count)
        return;
    TieLane empty = *lane;
    *lane = overflow->lanes[--overflow->lane_count];
    overflow->lanes[overflow->lane_count] = empty;
}

Event overflow_take(Overflow *overflow)
{
    Event first = *overflow->first;
    if (overflow->first == overflow->heap) {
        drop_top_of_heap(overflow);
    } else {
        TieLane *lane = overflow->lanes;
        while (lane_at(lane, 0) != overflow->first)
            lane++;
        lane->start = (lane->start + 1) & (lane->capacity - 1);
        lane->count--;
        retire_if_empty(overflow, lane);
    }
    overflow->count--;
    find_first(overflow);
    return first;
}

static void purge(TieLane *lane)
{
    size_t kept = 0;
    for (size_t i = 0; i < lane->count; i++)
        if (event_is_live(lane_at(lane, i)))
            *lane_at(lane, kept++) = *lane_at(lane, i);
    lane->count = kept;
}

void overflow_keep_lanes(Overflow *overflow, bool purges)
{
    overflow->count = overflow->heap_count = 0;
    for (size_t i = overflow->lane_count; i--;) {
        if (purges)
            purge(&overflow->lanes[i]);
        overflow->count += overflow->lanes[i].count;
        retire_if_empty(overflow, &overflow->lanes[i]);
    }
    find_first(overflow);
}

void overflow_list(const Overflow *overflow, EventList *events)
{
    for (size_t i = 0; i < overflow->heap_count; i++)
        event_list_if_live(events, &overflow->heap[i]);
    for (const TieLane *lane = overflow->lanes; lane < overflow->lanes + overflow->lane_count;
         lane++)
        for (size_t i = 0; i < lane->count; i++)
            event_list_if_live(events, lane_at(lane, i));
}
