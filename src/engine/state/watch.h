/* Watching a run's moves as they happen. */
#ifndef SRC_ENGINE_STATE_WATCH_H
#define SRC_ENGINE_STATE_WATCH_H

#include "src/engine/state/run_status.h"

typedef enum {
    TRANSACTION_UNUSED,
    TRANSACTION_MEMBER, /* of a group, which carries it */
    TRANSACTION_MOVING,
    TRANSACTION_READY,
    TRANSACTION_QUEUED,
    TRANSACTION_STARVED,
    TRANSACTION_BUSY, /* in service, even one that stands still, or in an auxiliary's delay */
    TRANSACTION_BLOCKED,
} TransactionState;

typedef enum {
    MOVE_CREATED,   /* at `node`: by a source, as initial contents, or as an inserted copy */
    MOVE_TRAVELLED, /* from `node` along `branch` to `other`, after the branch's assignments */
    MOVE_STARTED,   /* service or delay, until `value`, which is NaN in a SHARED facility */
    MOVE_FINISHED,  /* service or delay */
    MOVE_BLOCKED,
    MOVE_LOST,
    MOVE_RENEGED,     /* from `node` for `other` */
    MOVE_TRANSFERRED, /* from `node` to `other`, by an assignment */
    MOVE_DELETED,
    MOVE_MERGED,    /* into transaction `relative`, by accumulating, assembling or matching */
    MOVE_GRANTED,   /* `value` units of resource `other`; with no transaction, for a repair */
    MOVE_RETURNED,  /* `value` units of resource `other` are back; no transaction or node */
    MOVE_PREEMPTED, /* in its service, or with no transaction a repair; it leaves for any `other` */
    MOVE_PAUSED,    /* with `value` of its service still to come */
    MOVE_RESUMED,   /* until `value` */
    MOVE_PACKED,    /* into the group `relative`, which then travels */
    MOVE_UNPACKED,  /* from the group `relative`, which ends; it enters `node` */
    MOVE_FAILED,    /* a server of `node`; no transaction */
    MOVE_REPAIRING, /* that server, until `value` */
    MOVE_MENDED,
    MOVE_STEPPED, /* schedule `other`, to `value`; no transaction or node */
} MoveKind;

typedef struct {
    MoveKind kind;
    uint64_t transaction; /* numbered from 1 in each run */
    uint64_t relative;    /* for a copy that travels, the one that it was made from; else 0 */
    int32_t node, branch, other; /* NO_INDEX where they do not apply; `other` may be NODE_TERM */
    double value;
    const double *attributes; /* or NULL */
    int32_t server;           /* from 1, in a facility whose servers fail; else 0 */
} Move;

/* Embed it at the start of a struct to give it state. It must not change the run. */
typedef struct Watcher Watcher;
struct Watcher {
    void (*moved)(Watcher *watcher, const Run *run, const Move *move);
};

/* NULL stops watching, and the run goes at full speed again. It lasts across starts. */
void watch_run(Run *run, Watcher *watcher);

#endif
