/* Watching a run: its moves as they happen, and its state between them. */
#ifndef SRC_ENGINE_WATCH_H
#define SRC_ENGINE_WATCH_H

#include "src/engine/run.h"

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
    MOVE_PREEMPTED, /* by transaction `relative` */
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
void run_watch(Run *run, Watcher *watcher);

typedef struct {
    int64_t length;
    int64_t entered, left, lost; /* since the run began */
    int64_t busy, blocked, starved;
    double size;        /* capacity or servers; INFINITY for no limit */
    double length_area; /* the integral of `length` since the run began */
    double utilization; /* since statistics were last cleared; NaN if undefined */
    bool suspended;
} NodeView;

typedef struct {
    double level, in_use;
    int64_t requests;
} ResourceView;

typedef struct {
    double value;       /* the last observed, or the present one; NaN if none */
    double sum, weight; /* since the run began: of values and their count, or over time */
} VariableView;

NodeView run_view_node(const Run *run, int32_t node);
ResourceView run_view_resource(const Run *run, int32_t resource);
VariableView run_view_variable(const Run *run, int32_t variable);
double run_view_cell(const Run *run, Cell cell);
/* Transactions that have reached TERM since the run began. */
int64_t run_view_terminated(const Run *run);

/* A copy of a run's whole state. It fits only that Run, and only until its next start. */
typedef struct Checkpoint Checkpoint;

/* NULL if there is no memory for it. */
Checkpoint *run_checkpoint(const Run *run);
void run_restore(Run *run, const Checkpoint *checkpoint);
size_t checkpoint_size(const Checkpoint *checkpoint);
void checkpoint_free(Checkpoint *checkpoint);

#endif
