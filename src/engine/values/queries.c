/* The interpreter's functions of state and of statistics so far. */
#include "src/engine/actions/variables.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/values/interpreter.h"

Station *station_in(Run *run, Cell cell)
{
    Station *station = &run->stations[(int32_t)run->cells[cell]];
    if (UNLIKELY(run->is_starting))
        station_size(run, station);
    return station;
}

Stock *stock_in(Run *run, Cell cell)
{
    Stock *stock = &run->stocks[(int32_t)run->cells[cell]];
    stock_size(run, stock);
    return stock;
}

static double node_statistic(const Run *run, const Station *station, Query query)
{
    if (query == QUERY_AQWA)
        return queue_mean_wait(station);
    Occupancy occupancy = station_occupancy(run, station);
    if (query == QUERY_ALEN)
        return per_time(run, occupancy.length_area);
    if (query == QUERY_UTIL)
        return occupancy_utilization(&occupancy);
    return query == QUERY_HLEN ? occupancy.high : occupancy.low;
}

static double variable_statistic(Run *run, const Tracker *tracker, Query query, double *attributes)
{
    VariableKind kind = tracker->variable->kind;
    if (kind == VARIABLE_RUN_END || (kind == VARIABLE_TIME_BASED && query == QUERY_VAL))
        return evaluate(run, &tracker->variable->value, attributes);
    if (query == QUERY_VAL)
        return tracker->last;
    Tally tally = tracker_tally(run, tracker);
    return query == QUERY_AVAL   ? tally_mean(&tally)
           : query == QUERY_HVAL ? tally_max(&tally)
                                 : tally_min(&tally);
}

static double zero_if_none(double value)
{
    return isnan(value) ? 0 : value;
}

double answer_query(Run *run, Query query, Cell subject, double *attributes)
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
        return (double)station_left(&run->stations[index]);
    case QUERY_CAP:
    case QUERY_SERVERS:
        return station_in(run, subject)->exact_size;
    case QUERY_ACCUM:
        return station_in(run, subject)->queue.accumulate;
    case QUERY_LEV:
        return stock_in(run, subject)->level;
    case QUERY_ALEV:
        return zero_if_none(per_time(run, stock_accounted(run, &run->stocks[index]).level_area));
    case QUERY_VAL:
    case QUERY_AVAL:
    case QUERY_HVAL:
    case QUERY_LVAL:
        return zero_if_none(variable_statistic(run, &run->trackers[index], query, attributes));
    default:
        return zero_if_none(node_statistic(run, &run->stations[index], query));
    }
}
