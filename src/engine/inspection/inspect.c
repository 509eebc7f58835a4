#include "src/engine/inspection/inspect.h"

#include "src/engine/state/node_state.h"
#include "src/engine/state/resource_state.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/measures.h"

NodeView inspect_node(const Run *run, int32_t index)
{
    const NodeState *node = &run->nodes[index];
    Occupancy occupancy = node_occupancy(run, node);
    NodeView view = {.length = node->length,
                     .entered = node->entered,
                     .left = node_left(node),
                     .lost = node->lost,
                     .terminated = node->terminated,
                     .size = node->exact_size,
                     .length_area = node->before.length_area + occupancy.length_area,
                     .utilization = node_utilization(&occupancy),
                     .is_suspended = node->kind == NODE_SOURCE && node->source.is_suspended};
    if (node->kind == NODE_FACILITY) {
        view.blocked = node->facility.blocked;
        view.starved = node->facility.starved;
        view.busy = view.length - view.blocked - view.starved;
    }
    return view;
}

ResourceView inspect_resource(const Run *run, int32_t index)
{
    const ResourceState *resource = &run->resources[index];
    return (ResourceView){resource->level, resource->in_use, resource->request_count};
}

VariableView inspect_variable(Run *run, int32_t index)
{
    const VariableState *variable = &run->variables[index];
    Tally tally = variable_tally(run, variable);
    run->is_peeking = true;
    double value = measure_present_value(run, variable);
    run->is_peeking = false;
    return (VariableView){value, variable->earlier_sum + tally_total(&tally),
                          variable->earlier_weight + tally.weight};
}

double inspect_ranked(const Run *run, int32_t index, uint64_t rank)
{
    return quantiles_at_rank(&run->variables[index].quantiles, rank);
}

double inspect_cell(const Run *run, Cell cell)
{
    return run->cells[cell];
}

Observation inspect_observation(Run *run)
{
    run->is_peeking = true;
    Observation observation = measures_observe(run);
    run->is_peeking = false;
    return observation;
}

double inspect_evaluate(Run *run, const Code *code)
{
    return interpreter_peek(run, code, run->nobody);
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

const Model *inspect_model(const Run *run)
{
    return run->model;
}
