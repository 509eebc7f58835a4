/* An entry of the calendar. */
#ifndef SRC_ENGINE_STRUCTURES_EVENT_H
#define SRC_ENGINE_STRUCTURES_EVENT_H

#include "lang/base/hints.h"
#include "lang/base/vector.h"
#include "src/engine/structures/occasion.h"

#include <stdbool.h>
#include <stdint.h>

/* Part of whatever an event is about. An event counts only while its timer bears its order, so
   cancelling one takes no search. The timer's memory must stay a timer's. */
typedef struct {
    uint64_t ticket;
} Timer;

typedef struct {
    double time;
    uint64_t order; /* from the top: rank, serial number, kind */
    Timer *timer;
} Event;

typedef VECTOR(Event) EventList;

enum { EVENT_KIND_BITS = 4, EVENT_RANK_SHIFT = 61 };
/* The ticket of a timer that is set for an infinite time. */
enum { TICKET_NEVER = 1 };

ALWAYS_INLINE Occasion order_kind(uint64_t order)
{
    return (Occasion)(order & ((1U << EVENT_KIND_BITS) - 1));
}

ALWAYS_INLINE Occasion event_kind(const Event *event)
{
    return order_kind(event->order);
}

static inline bool timer_is_running(const Timer *timer)
{
    return timer->ticket > TICKET_NEVER;
}

ALWAYS_INLINE bool event_is_live(const Event *event)
{
    return event->timer->ticket == event->order;
}

ALWAYS_INLINE bool event_before(const Event *one, const Event *other)
{
    return one->time < other->time ||
           (UNLIKELY(one->time <= other->time) && one->order < other->order);
}

static inline void event_list_if_live(EventList *events, const Event *event)
{
    if (event_is_live(event))
        VECTOR_PUSH(events, *event);
}

#endif
