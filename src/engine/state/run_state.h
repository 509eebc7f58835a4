/* The root of a run's state. All that it points to lies in its region, and has its own header. */
#ifndef SRC_ENGINE_STATE_RUN_STATE_H
#define SRC_ENGINE_STATE_RUN_STATE_H

#include "src/engine/state/run_status.h"
#include "src/engine/state/times.h"
#include "src/engine/state/waiter.h"
#include "src/engine/structures/calendar.h"
#include "src/engine/structures/list.h"
#include "src/random/stream.h"

#include <math.h>
#include <setjmp.h>

typedef struct CellWatch CellWatch;
typedef struct Footprint Footprint;
typedef struct NodeState NodeState;
typedef struct Pieces Pieces;
typedef struct PeriodState PeriodState;
typedef struct QuickCode QuickCode;
typedef struct QuickOp QuickOp;
typedef struct ResourceState ResourceState;
typedef struct ScheduleState ScheduleState;
typedef struct SharedStream SharedStream;
typedef struct Slab Slab;
typedef struct Steppers Steppers;
typedef struct Track Track;
typedef struct Transaction Transaction;
typedef struct VariableState VariableState;
typedef struct Watcher Watcher;

/* A source's making of its MULT transactions, one settling after another. */
typedef struct {
    NodeState *source; /* NULL if none is under way */
    int64_t left;
} Creation;

/* What lasts from one start to the next. */
typedef struct {
    Region region;
    jmp_buf *escape, outermost;
    Watcher *watcher;
    QuickCode *quick;
    Diagnostic error;
    char *message; /* that of the last error, which may have been an onlooker's */
    char *failure; /* that of the one that ended the run */
    Span message_span;
    double *values, *histogram_cells, *answers;
    Steppers *steppers; /* or NULL */
} RunHost;

struct Run {
    double now;
    TimeGrid grid;
    double horizon;        /* the end of the transient period or of this observation */
    double express_end;    /* shortcuts may do the events before it, unasked */
    int64_t steps_left;    /* at this instant */
    int64_t steps_allowed; /* at each instant */
    uint64_t event_count, transaction_count;
    uint64_t next_pace_check; /* an event count */
    double clock_at_pace_check;
    bool is_unsettled; /* something may be able to move */
    bool is_attentive; /* something must be done before the next event */
    bool is_stopping, is_starting, has_saved;
    bool is_peeking; /* evaluating for an onlooker, so nothing may change */
    bool statistics_were_cleared, is_ending, has_preemption;
    bool needs_measures;     /* one that is undefined leaves the value under way missing */
    int32_t class_attribute; /* from 1, or 0 */
    int32_t attribute_count;
    Link *unused;
    double *cells;
    const QuickCode *quick;       /* NULL while the interpreter must take no shortcut */
    NodeState *nodes;             /* the nodes, then TERM */
    Creation creation, triggered; /* by the calendar; and by WHEN=, which interrupts that */
    Footprint *footprints;        /* of each node, in a large model */
    Calendar calendar;

    Link ready, blocked;
    Heap agenda; /* of waiters that may be able to move */
    uint64_t search_count;
    uint64_t wait_count; /* orders blockages, and requests */
    ResourceState *resources, *resources_to_grant;
    Heap due_requests;
    VariableState *variables, *stale_variables;
    ScheduleState *schedules;
    int32_t *followers;   /* room for all those of all the schedules */
    PeriodState *periods; /* or NULL */
    NodeState *rate_sources;
    Track *tracks;        /* for each continuous state, or NULL */
    Pieces *noted_pieces; /* with them */
    Pieces *pieces;       /* those, while code is being followed; else NULL */
    uint64_t goes_on_to;  /* an event count, at which something is known to move */

    Signal clock_changed, *family_signals, *unit_signals;
    CellWatch **cell_watches;
    Cell watched_cell_limit;
    double earliest_threshold; /* that the conditions just tried are waiting for */

    Stream *streams; /* one for each draw */
    SharedStream **shared_streams;
    size_t *rows_read;
    uint64_t lines_written;

    /* Working space. */
    Transaction *nobody; /* stands in where code has no transaction */
    Transaction *merged; /* a group, as its branches see it */
    double *saved_attributes;
    int32_t *options, *chosen, *open_candidates, *rivals;
    Transaction **copies;

    Slab *slab;
    int64_t transactions_made;
    int64_t deleted, absorbed; /* the latter were merged, or were groups or their members */
    Notice *notices;
    size_t notice_count, notice_capacity;
    struct LineNotes
        *line_notes; /* values/shut_lines.c's, for each node; NULL until it needs them */

    RunSetup setup;
    RunStatus status;
    int32_t interval; /* 0 in the transient period */
    double interval_start;
    double divided_from; /* the observations from `divided_interval` on share the time after it */
    int32_t divided_interval;

    const Model *model;
    const MeasureLayout *layout;
    RunHost host;
};

static inline Stream run_stream(const Run *run, uint64_t key)
{
    return stream_seeded(run->setup.control.seed, (uint64_t)run->setup.replication, key);
}

/* The mean of something whose integral over this observation is `area`; NaN if no time has passed.
 */
static inline double run_per_time(const Run *run, double area)
{
    return run->now > run->interval_start ? area / (run->now - run->interval_start) : NAN;
}

#endif
