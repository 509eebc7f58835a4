#include "src/engine/inspection/inspect.h"

#include "src/engine/continuous/flow.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/state/resource_state.h"
#include "src/engine/state/server_state.h"
#include "src/engine/values/measures.h"

NodeView inspect_node(const Run *run, int32_t index)
{
    const NodeState *node = &run->nodes[index];
    Totals totals = node_figures(run, node).totals;
    NodeView view = {.length = node->length,
                     .entered = node->entered,
                     .left = node_left(node),
                     .lost = node->lost,
                     .terminated = node->ended + node->dismissed,
                     .size = node->exact_size,
                     .length_area = node->before.length_area + totals.length_area,
                     .utilization = totals_utilization(&totals),
                     .is_suspended = node->kind == NODE_SOURCE && node->source.is_suspended,
                     .has_stopped = node->kind == NODE_SOURCE && source_has_stopped(run, node)};
    if (node->kind == NODE_FACILITY) {
        view.blocked = node->facility.blocked;
        view.starved = node->facility.starved;
        const Servers *servers = node->facility.servers;
        view.paused = servers ? servers->paused : 0;
        view.down = servers ? servers->down : 0;
        view.overtime = servers ? servers->overtime : 0;
        view.busy = view.length - view.blocked - view.starved - view.paused;
    }
    return view;
}

ResourceView inspect_resource(const Run *run, int32_t index)
{
    const ResourceState *resource = &run->resources[index];
    return (ResourceView){resource->level, resource->in_use, resource->request_count,
                          resource->units};
}

VariableView inspect_variable(Run *run, int32_t index)
{
    VariableState *variable = &run->variables[index];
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

Extremes inspect_take_node_extremes(Run *run, int32_t index)
{
    NodeState *node = &run->nodes[index];
    Extremes extremes = {node->low, node->high};
    node->taken_high = greatest(node->taken_high, node->high);
    node->taken_low = least(node->taken_low, node->low);
    node_forget_extremes(node);
    return extremes;
}

Extremes inspect_take_variable_extremes(Run *run, int32_t index)
{
    VariableState *variable = &run->variables[index];
    Tally *tally = &variable->tally;
    if (tally->weight <= 0)
        return (Extremes){INFINITY, -INFINITY};
    Extremes extremes = {tally->min, tally->max};
    variable->taken_min = fmin(variable->taken_min, tally->min);
    variable->taken_max = fmax(variable->taken_max, tally->max);
    tally->min = INFINITY;
    tally->max = -INFINITY;
    return extremes;
}

double inspect_cell(const Run *run, Cell cell)
{
    int32_t state = flow_state_of(run, cell);
    return state == NO_INDEX || run->tracks[state].shown_at == run->now
               ? run->cells[cell]
               : curve_value(&run->tracks[state].curve, run->now);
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

/* Gives the run's own model, to be put back. */
static const Model *take_up(Run *run, const Probe *probe)
{
    const Model *model = run->model;
    memcpy(run->cells + model->cell_count, probe->model->cells + model->cell_count,
           (size_t)(probe->model->cell_count - model->cell_count) * sizeof(double));
    run->model = probe->model;
    return model;
}

double inspect_probe(Run *run, const Probe *probe)
{
    const Model *model = take_up(run, probe);
    double value = inspect_evaluate(run, &probe->code);
    run->model = model;
    return value;
}

double inspect_probe_crossing(Run *run, const Probe *probe, double end)
{
    const Model *model = take_up(run, probe);
    run->is_peeking = true;
    double time = flow_first_change(run, &probe->code, end);
    run->is_peeking = false;
    run->model = model;
    return time;
}

const Model *inspect_model(const Run *run)
{
    return run->model;
}
