/* What an event on the calendar is for. */
#ifndef SRC_ENGINE_STRUCTURES_OCCASION_H
#define SRC_ENGINE_STRUCTURES_OCCASION_H

#include <stdbool.h>

typedef enum {
    EVENT_SERVICE_END, /* a delay's too */
    EVENT_DELIVERY,    /* granted units reach their transaction */
    EVENT_RETURN,      /* returned units get back */
    EVENT_SHARE_END,   /* of the next service in a SHARED facility */
    EVENT_CREATION,
    EVENT_EXPIRY, /* of patience */
    EVENT_VISIT,  /* a time that a queue's or a source's condition waits for */
    /* The rest go on in the background: by themselves they keep no run going. */
    EVENT_STEP, /* of a schedule */
    EVENT_FAILURE,
    EVENT_REPAIR,    /* its end */
    EVENT_CANDIDATE, /* a time at which a source with PEAK= may create */
    EVENT_FLOW,      /* a system of states meets a crossing, or the end of its stretch */
} Occasion;

static inline bool occasion_is_background(Occasion kind)
{
    return kind >= EVENT_STEP;
}

#endif
