/* The interpreter's functions of state and of statistics so far. */
#include "src/engine/actions/variables.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/values/interpreter.h"

NodeState *sizing_node_in(Run *run, Cell cell)
{
    NodeState *node = &run->nodes[(int32_t)run->cells[cell]];
    if (UNLIKELY(run->is_starting))
        sizing_node(run, node);
    return node;
}

ResourceState *sizing_resource_in(Run *run, Cell cell)
{
    ResourceState *resource = &run->resources[(int32_t)run->cells[cell]];
    sizing_resource(run, resource);
    return resource;
}

static double node_statistic(const Run *run, const NodeState *node, Query query)
{
    if (query == QUERY_AQWA)
        return queue_mean_wait(node);
    Occupancy occupancy = node_occupancy(run, node);
    if (query == QUERY_ALEN)
        return per_time(run, occupancy.length_area);
    if (query == QUERY_UTIL)
        return node_utilization(&occupancy);
    return query == QUERY_HLEN ? occupancy.high : occupancy.low;
}

static double variable_statistic(Run *run, const VariableState *variable, Query query,
                                 double *attributes)
{
    VariableKind kind = variable->declared->kind;
    if (kind == VARIABLE_RUN_END || (kind == VARIABLE_TIME_BASED && query == QUERY_VAL))
        return evaluate(run, &variable->declared->value, attributes);
    if (query == QUERY_VAL)
        return variable->last;
    Tally tally = variable_tally(run, variable);
    return query == QUERY_AVAL   ? tally_mean(&tally)
           : query == QUERY_HVAL ? tally_max(&tally)
                                 : tally_min(&tally);
}

static double zero_if_none(double value)
{
    return isnan(value) ? 0 : value;
}

double query_answer(Run *run, Query query, Cell subject, double *attributes)
{
    int32_t index = subject == NO_CELL ? 0 : (int32_t)run->cells[subject];
    switch (query) {
    case QUERY_RUN_LENGTH:
        return run->setup.control.length;
    case QUERY_TRANSIENT_PERIOD:
        return run->setup.control.transient;
    case QUERY_RUN:
        return run->setup.run;
    case QUERY_EOF:
        return run->rows_read[index] >= rows_of_unit(run, index);
    case QUERY_COUNT:
        return (double)node_left(&run->nodes[index]);
    case QUERY_CAP:
    case QUERY_SERVERS:
        return sizing_node_in(run, subject)->exact_size;
    case QUERY_ACCUM:
        return sizing_node_in(run, subject)->queue.accumulate;
    case QUERY_LEV:
        return sizing_resource_in(run, subject)->level;
    case QUERY_ALEV:
        return zero_if_none(
            per_time(run, resource_accounted(run, &run->resources[index]).level_area));
    case QUERY_VAL:
    case QUERY_AVAL:
    case QUERY_HVAL:
    case QUERY_LVAL:
        return zero_if_none(variable_statistic(run, &run->variables[index], query, attributes));
    default:
        return zero_if_none(node_statistic(run, &run->nodes[index], query));
    }
}
