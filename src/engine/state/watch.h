/* Watching a run's moves as they happen. */
#ifndef SRC_ENGINE_STATE_WATCH_H
#define SRC_ENGINE_STATE_WATCH_H

#include "src/engine/state/run_status.h"

typedef enum {
    TRANSACTION_UNUSED,
    TRANSACTION_MOVING,
    TRANSACTION_READY,
    TRANSACTION_QUEUED,
    TRANSACTION_STARVED,
    TRANSACTION_BUSY, /* in service, or in an auxiliary's delay */
    TRANSACTION_BLOCKED,
} TransactionState;

typedef enum {
    MOVE_CREATED,   /* at `node`: by a source, as initial contents, or as an inserted copy */
    MOVE_TRAVELLED, /* from `node` along `branch` to `other`, after the branch's assignments */
    MOVE_STARTED,   /* service or delay, until `value` */
    MOVE_FINISHED,  /* service or delay */
    MOVE_BLOCKED,
    MOVE_LOST,
    MOVE_RENEGED,     /* from `node` for `other` */
    MOVE_TRANSFERRED, /* from `node` to `other`, by an assignment */
    MOVE_DELETED,
    MOVE_MERGED,    /* into transaction `relative`, by accumulating, assembling or matching */
    MOVE_GRANTED,   /* `value` units of resource `other` */
    MOVE_RETURNED,  /* `value` units of resource `other` are back; no transaction or node */
    MOVE_PREEMPTED, /* in its service */
} MoveKind;

typedef struct {
    MoveKind kind;
    uint64_t transaction; /* numbered from 1 in each run */
    uint64_t relative;    /* for a copy that travels, the one that it was made from; else 0 */
    int32_t node, branch, other; /* NO_INDEX where they do not apply; `other` may be NODE_TERM */
    double value;
    const double *attributes; /* or NULL */
} Move;

/* Embed it at the start of a struct to give it state. It must not change the run. */
typedef struct Watcher Watcher;
struct Watcher {
    void (*moved)(Watcher *watcher, const Run *run, const Move *move);
};

/* NULL stops watching, and the run goes at full speed again. It lasts across starts. */
void watch_run(Run *run, Watcher *watcher);

#endif
