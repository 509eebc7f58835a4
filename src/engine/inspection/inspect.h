/* Looking at a run that is paused or over. Nothing here changes how it goes on. */
#ifndef SRC_ENGINE_INSPECTION_INSPECT_H
#define SRC_ENGINE_INSPECTION_INSPECT_H

#include "lang/probe.h"
#include "src/engine/state/run_status.h"

typedef struct {
    int64_t length;
    int64_t entered, left, lost; /* since the run began */
    int64_t terminated;          /* of those that left, the ones sent to TERM */
    int64_t busy, blocked, starved, paused;
    int64_t down, overtime; /* servers that have failed; those inside that a step has relieved */
    double size;            /* capacity or servers; INFINITY for no limit */
    double length_area;     /* the integral of `length` since the run began */
    double utilization;     /* since statistics were last cleared; NaN if undefined */
    bool is_suspended;
    bool has_stopped; /* a source that will create no more, unless it is resumed */
} NodeView;

typedef struct {
    double level, in_use;
    int64_t requests; /* that wait */
    double units;     /* that exist */
} ResourceView;

typedef struct {
    double value;       /* the last observed, or the present one; NaN if none */
    double sum, weight; /* since the run began: of values and their count, or over time */
} VariableView;

const Model *inspect_model(const Run *run);
NodeView inspect_node(const Run *run, int32_t index);
ResourceView inspect_resource(const Run *run, int32_t index);
VariableView inspect_variable(Run *run, int32_t index);
/* Of an OBS.BASED variable in the observation under way: the rank-th least value, from 1, to 1%. */
double inspect_ranked(const Run *run, int32_t index, uint64_t rank);
/* `low` is above `high` if there were none. */
typedef struct {
    double low, high;
} Extremes;

/* Of the lengths that lasted, or the values recorded or held, since this was last called or the
   observation began. The present one may be missing. No result changes. */
Extremes inspect_take_node_extremes(Run *run, int32_t index);
Extremes inspect_take_variable_extremes(Run *run, int32_t index);

/* A scalar, a switch or an array's element. */
double inspect_cell(const Run *run, Cell cell);

/* The observation under way as if it ended now (interval 0 during the transient period), or the
   last one of a run that is over. Valid until the next call on the run. */
Observation inspect_observation(Run *run);

/* The value now, or NaN on an error. Random functions draw from streams of their own. */
double inspect_evaluate(Run *run, const Code *code);
double inspect_probe(Run *run, const Probe *probe);
/* When a comparison of states in it first changes, up to `end` and the next event; or INFINITY. */
double inspect_probe_crossing(Run *run, const Probe *probe, double end);

#endif
