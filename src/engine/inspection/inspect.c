#include "src/engine/inspection/inspect.h"

#include "src/engine/actions/variables.h"
#include "src/engine/nodes/node.h"
#include "src/engine/run/observation.h"
#include "src/engine/state/run_errors.h"

NodeView inspect_node(const Run *run, int32_t node)
{
    const Station *station = &run->stations[node];
    Occupancy occupancy = station_occupancy(run, station);
    NodeView view = {.length = station->length,
                     .entered = station->entered,
                     .left = station_left(station),
                     .lost = station->lost,
                     .terminated = station->terminated,
                     .size = station->exact_size,
                     .length_area = station->before.length_area + occupancy.length_area,
                     .utilization = occupancy_utilization(&occupancy),
                     .is_suspended = station->kind == NODE_SOURCE && station->source.is_suspended};
    if (station->kind == NODE_FACILITY) {
        view.blocked = station->facility.blocked;
        view.starved = station->facility.starved;
        view.busy = view.length - view.blocked - view.starved;
    }
    return view;
}

ResourceView inspect_resource(const Run *run, int32_t resource)
{
    const Stock *stock = &run->stocks[resource];
    return (ResourceView){stock->level, stock->in_use, stock->request_count};
}

VariableView inspect_variable(Run *run, int32_t variable)
{
    const Tracker *tracker = &run->trackers[variable];
    Tally tally = tracker_tally(run, tracker);
    run->is_peeking = true;
    double value = tracker_value(run, tracker);
    run->is_peeking = false;
    return (VariableView){value, tracker->earlier_sum + tally_total(&tally),
                          tracker->earlier_weight + tally.weight};
}

double inspect_ranked(const Run *run, int32_t variable, uint64_t rank)
{
    return quantiles_at_rank(&run->trackers[variable].quantiles, rank);
}

double inspect_cell(const Run *run, Cell cell)
{
    return run->cells[cell];
}

Observation inspect_observation(Run *run)
{
    run->is_peeking = true;
    Observation observation = observation_measure(run);
    run->is_peeking = false;
    return observation;
}

double inspect_evaluate(Run *run, const Code *code)
{
    return run_peek(run, code, run->no_attributes);
}

double inspect_probe(Run *run, const Probe *probe)
{
    const Model *model = run->model;
    memcpy(run->cells + model->cell_count, probe->model->cells + model->cell_count,
           (size_t)(probe->model->cell_count - model->cell_count) * sizeof(double));
    run->model = probe->model;
    double value = inspect_evaluate(run, &probe->code);
    run->model = model;
    return value;
}
