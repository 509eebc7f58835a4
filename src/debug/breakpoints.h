/* What a run is to stop for. */
#ifndef SRC_DEBUG_BREAKPOINTS_H
#define SRC_DEBUG_BREAKPOINTS_H

#include "src/engine/inspection/inspect.h"
#include "src/engine/state/watch.h"

typedef enum {
    BREAK_NODE,        /* a transaction enters it */
    BREAK_BRANCH,      /* a transaction takes it */
    BREAK_TRANSACTION, /* it moves */
    BREAK_TIME,        /* all that happens up to then has happened */
    BREAK_CONDITION,   /* it becomes true */
    BREAK_CHANGE,      /* of an expression's value */
} BreakpointKind;

typedef struct {
    BreakpointKind kind;
    int32_t node, node_count; /* one node, or a family's members */
    int32_t branch;
    uint64_t transaction;
    double time;
    Probe *probe;      /* owned */
    bool is_temporary; /* it goes when the run stops */

    bool is_hit;
    double seen, seen_before; /* a probe's last two values, or whether a time is still ahead */
} Breakpoint;

typedef VECTOR(Breakpoint) Breakpoints;

void breakpoints_remove(Breakpoints *breakpoints, size_t index);
void breakpoints_free(Breakpoints *breakpoints);

/* Takes the run as it stands for the starting point, with nothing hit. */
void breakpoints_arm(Breakpoints *breakpoints, Run *run);
/* Whether any must be tested after every move. */
bool breakpoints_need_moves(const Breakpoints *breakpoints);
/* The earliest time still to stop at, or INFINITY. */
double breakpoints_next_time(const Breakpoints *breakpoints);
/* When the states next change a condition, up to `end` and the next event; else INFINITY. */
double breakpoints_next_crossing(const Breakpoints *breakpoints, Run *run, double end);

void breakpoints_see_move(Breakpoints *breakpoints, const Move *move);
/* Tests the probes, and the times up to `completed`. Gives whether any breakpoint is hit. */
bool breakpoints_test(Breakpoints *breakpoints, Run *run, double completed);

/* These two are allocated: `a transaction enters LINE`, and `X changed from 1 to 2`. */
char *breakpoint_describe(const Breakpoint *breakpoint, const Model *model);
char *breakpoint_describe_hit(const Breakpoint *breakpoint, const Model *model);

#endif
