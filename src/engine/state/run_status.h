/* How far a run has come, and what it has to complain of. */
#ifndef SRC_ENGINE_STATE_RUN_STATUS_H
#define SRC_ENGINE_STATE_RUN_STATUS_H

#include "lang/text/diagnostic.h"
#include "src/engine/state/setup.h"

typedef enum { RUN_PAUSED, RUN_FINISHED, RUN_FAILED } RunStatus;

RunStatus run_status(const Run *run);
double run_clock(const Run *run);
/* As it now stands, since RUN.LEN= can change the length. */
RunControl run_control(const Run *run);
uint64_t run_event_count(const Run *run);

/* After RUN_FAILED. The message names the clock, the run and the values. */
const Diagnostic *run_error(const Run *run);

typedef enum {
    NOTICE_NEGATIVE_TIME,
    NOTICE_NO_ROOM,       /* an assignment found its queue or facility full */
    NOTICE_MISSING_VALUE, /* a RUN.END variable could not be worked out */
    NOTICE_DEADLOCK,
    NOTICE_ENDED_EARLY, /* before the transient period or the last observation */
    NOTICE_TRAP,        /* the model keeps the rules, but is unlikely to mean what it says */
} NoticeKind;

/* A run's warning: one for each kind and place. The message leaves out the count and the run. */
typedef struct {
    NoticeKind kind;
    Span span;
    const char *message;
    uint64_t count;
} Notice;

/* Valid until the run next moves or starts. */
const Notice *run_notices(const Run *run, size_t *count);

#endif
