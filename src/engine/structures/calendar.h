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

enum { FRONT_CAPACITY = 40, FRONT_USUAL = 32, INBOX_CAPACITY = 32, RECENT_TIMES = 64, SCOUTS = 32 };

/* A zeroed calendar with `region` set is empty. */
typedef struct {
    size_t front_count, outside_count;
    size_t front_room; /* how many the front takes unasked: none while there are any outside */
    uint64_t serial;
    /* The latest first, from 1. Once it has been refilled, one that never comes stands before. */
    Event front[1 + FRONT_CAPACITY];

    /* On their way outside, while their buckets are fetched from memory. */
    Event inbox[INBOX_CAPACITY];
    size_t inbox_count;

    BucketEntry **ring;
    uint64_t *occupied; /* a bit for each bucket */
    size_t ring_size;
    double origin, buckets_per_time;
    int64_t cursor; /* the ring covers `ring_size` buckets from this one */

    /* In a crowded ring: for each of the next buckets, the entry that was last fetched of it. */
    const BucketEntry *scouts[SCOUTS];
    int64_t scouted_to; /* a bucket; there are none for it or beyond */

    Overflow overflow;
    double recent_times[RECENT_TIMES]; /* by a hash, for noticing ties */

    size_t batch; /* how many a refill takes, if not the usual few */
    size_t cancelled, count_when_built;
    size_t background_count; /* its caller takes off those that it takes */
    int64_t waste;  /* work beyond a small allowance for each event, which a rebuilding may save */
    bool heap_only; /* for tests */
    Region *region;
} Calendar;

/* A visit or a crossing ranks first, so that its condition is tried in every settling at that time.
 */
ALWAYS_INLINE uint64_t event_rank(Occasion kind)
{
    static const uint8_t RANKS[] = {
        [EVENT_VISIT] = 0,    [EVENT_STEP] = 1,      [EVENT_SERVICE_END] = 2, [EVENT_SHARE_END] = 2,
        [EVENT_DELIVERY] = 2, [EVENT_RETURN] = 2,    [EVENT_REPAIR] = 2,      [EVENT_FAILURE] = 3,
        [EVENT_CREATION] = 4, [EVENT_CANDIDATE] = 4, [EVENT_EXPIRY] = 5,      [EVENT_FLOW] = 0};
    return RANKS[kind];
}

ALWAYS_INLINE void calendar_put_in_front(Calendar *calendar, Event event)
{
    Event *place = &calendar->front[++calendar->front_count];
    for (; event_before(place - 1, &event); place--)
        *place = place[-1];
    *place = event;
}

void calendar_add_to_many(Calendar *calendar, double time, uint64_t order, Timer *timer);

/* In the place among its ties of an event that has been taken, whose order this was. */
ALWAYS_INLINE void calendar_add_in_order(Calendar *calendar, double time, uint64_t order,
                                         Timer *timer)
{
    timer->ticket = order;
    if (calendar->front_count < calendar->front_room)
        calendar_put_in_front(calendar, (Event){time, order, timer});
    else
        calendar_add_to_many(calendar, time, order, timer);
}

/* An event at an infinite time never happens. */
ALWAYS_INLINE void calendar_add(Calendar *calendar, double time, Occasion kind, Timer *timer)
{
    INVARIANT(!timer->ticket && !isnan(time));
    if (UNLIKELY(time >= INFINITY)) {
        timer->ticket = TICKET_NEVER;
        return;
    }
    calendar->background_count += occasion_is_background(kind);
    calendar->serial += 1U << EVENT_KIND_BITS;
    calendar_add_in_order(calendar, time,
                          event_rank(kind) << EVENT_RANK_SHIFT | calendar->serial | kind, timer);
}

void calendar_cancel_pending(Calendar *calendar, Timer *timer);

ALWAYS_INLINE void calendar_cancel(Calendar *calendar, Timer *timer)
{
    if (timer->ticket)
        calendar_cancel_pending(calendar, timer);
}

/* How many are still to happen, but for those in the background. */
static inline size_t calendar_foreground_count(const Calendar *calendar)
{
    return calendar->front_count + calendar->outside_count - calendar->cancelled -
           calendar->background_count;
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
        const Event *event = &calendar->front[calendar->front_count];
        if (LIKELY(event_is_live(event)))
            return event;
        calendar->front_count--;
        INVARIANT(calendar->cancelled);
        calendar->cancelled--;
    }
}

/* The same with no work, once calendar_next has been called. It may be cancelled, or if the front
   is empty at an infinite time and with no timer. */
ALWAYS_INLINE const Event *calendar_glance(const Calendar *calendar)
{
    return &calendar->front[calendar->front_count];
}

/* Removes the event that calendar_next gave, of which this may be a copy. Its timer is left idle.
 */
ALWAYS_INLINE void calendar_drop(Calendar *calendar, const Event *next)
{
    calendar->front_count--;
    next->timer->ticket = 0;
}

ALWAYS_INLINE Event calendar_take(Calendar *calendar)
{
    Event event = *calendar_glance(calendar);
    calendar_drop(calendar, &event);
    return event;
}

#endif
