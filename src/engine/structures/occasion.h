/* What an event on the calendar is for. */
#ifndef SRC_ENGINE_STRUCTURES_OCCASION_H
#define SRC_ENGINE_STRUCTURES_OCCASION_H

typedef enum {
    EVENT_SERVICE_END, /* a delay's too */
    EVENT_DELIVERY,    /* granted units reach their transaction */
    EVENT_RETURN,      /* returned units get back */
    EVENT_CREATION,
    EVENT_EXPIRY, /* of patience */
    EVENT_VISIT,  /* a time that a queue's condition waits for */
} Occasion;

#endif
