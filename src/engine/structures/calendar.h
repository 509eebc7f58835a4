/*
 * Future events, in order of time, then rank, then scheduling. It has three parts:
 *
 *   front     the earliest few, sorted: all that a small model ever uses;
 *   ring      buckets of equal width, unsorted, for constant time at any size;
 *   overflow  whatever does not suit the ring: far-off times and mass ties.
 *
 * Nothing outside the front comes before anything in it.
 */
#ifndef SRC_ENGINE_STRUCTURES_CALENDAR_H
#define SRC_ENGINE_STRUCTURES_CALENDAR_H

#include "lang/base/invariant.h"
#include "src/engine/structures/overflow.h"

#include <math.h>

typedef struct BucketEntry {
    Event event;
    struct BucketEntry *next;
} BucketEntry;

enum { FRONT_CAPACITY = 32, FRONT_USUAL = 12, INBOX_CAPACITY = 32, RECENT_TIMES = 64 };

/* A zeroed calendar with `region` set is empty. */
typedef struct {
    size_t front_count, outside_count;
    size_t front_room; /* how many the front takes unasked: none while there are any outside */
    uint64_t serial;
    Event front[FRONT_CAPACITY]; /* the latest first */

    /* On their way outside, while their buckets are fetched from memory. */
    Event inbox[INBOX_CAPACITY];
    size_t inbox_count;

    BucketEntry **ring;
    uint64_t *occupied; /* a bit for each bucket */
    size_t ring_size;
    double origin, buckets_per_time;
    int64_t cursor; /* the ring covers `ring_size` buckets from this one */

    Overflow overflow;
    double recent_times[RECENT_TIMES]; /* by a hash, for noticing ties */

    size_t batch; /* how many a refill takes, if not the usual few */
    size_t cancelled, count_when_built;
    int64_t waste;  /* work beyond a small allowance for each event, which a rebuilding may save */
    bool heap_only; /* for tests */
    Region *region;
} Calendar;

/* A visit ranks first, so that its queue is tried in every settling at that time. */
ALWAYS_INLINE uint64_t event_rank(Occasion kind)
{
    return kind == EVENT_VISIT ? 0 : kind == EVENT_CREATION ? 2 : kind == EVENT_EXPIRY ? 3 : 1;
}

ALWAYS_INLINE void calendar_put_in_front(Calendar *calendar, Event event)
{
    Event *place = &calendar->front[calendar->front_count++];
    for (; place > calendar->front && event_before(place - 1, &event); place--)
        *place = place[-1];
    *place = event;
}

void calendar_add_to_many(Calendar *calendar, double time, uint64_t order, Timer *timer);

/* An event at an infinite time never happens. */
ALWAYS_INLINE void calendar_add(Calendar *calendar, double time, Occasion kind, Timer *timer)
{
    INVARIANT(!timer->ticket && !isnan(time));
    calendar->serial += 1U << EVENT_KIND_BITS;
    uint64_t order = event_rank(kind) << EVENT_RANK_SHIFT | calendar->serial | kind;
    timer->ticket = order;
    if (UNLIKELY(time >= INFINITY))
        return;
    if (calendar->front_count < calendar->front_room)
        calendar_put_in_front(calendar, (Event){time, order, timer});
    else
        calendar_add_to_many(calendar, time, order, timer);
}

void calendar_cancel_pending(Calendar *calendar, Timer *timer);

ALWAYS_INLINE void calendar_cancel(Calendar *calendar, Timer *timer)
{
    if (timer->ticket)
        calendar_cancel_pending(calendar, timer);
}

/* Adds those that are still to happen, in no order. */
void calendar_list(const Calendar *calendar, EventList *events);

void calendar_refill_front(Calendar *calendar);

/* The next event, valid until the calendar changes, or NULL. */
ALWAYS_INLINE const Event *calendar_next(Calendar *calendar)
{
    for (;;) {
        if (UNLIKELY(!calendar->front_count)) {
            calendar_refill_front(calendar);
            if (!calendar->front_count)
                return NULL;
        }
        const Event *event = &calendar->front[calendar->front_count - 1];
        if (LIKELY(event_is_live(event)))
            return event;
        calendar->front_count--;
        calendar->cancelled -= calendar->cancelled > 0;
    }
}

/* Removes the event that calendar_next gave, and leaves its timer idle. */
ALWAYS_INLINE Event calendar_take(Calendar *calendar)
{
    Event event = calendar->front[--calendar->front_count];
    event.timer->ticket = 0;
    return event;
}

#endif
