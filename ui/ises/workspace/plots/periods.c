#include "ui/ises/workspace/plots/periods.h"

MeasureKind periods_measure(const Channels *channels, const Channel *channel)
{
    static const MeasureKind OF_NODE[] = {[NODE_SOURCE] = MEASURE_ENTERED,
                                          [NODE_QUEUE] = MEASURE_MEAN_WAIT,
                                          [NODE_FACILITY] = MEASURE_UTILIZATION,
                                          [NODE_AUXILIARY] = MEASURE_MEAN_LENGTH};
    const Variable *variable = channel_variable(channels, channel);
    if (!(channels->model->periods.width > 0))
        return MEASURE_KINDS;
    if (channel->kind == CHANNEL_LENGTH || channel->kind == CHANNEL_CREATED)
        return OF_NODE[channels->model->nodes[channel->index].kind];
    if (channel->kind == CHANNEL_LEVEL)
        return MEASURE_UTILIZATION;
    return variable && variable->kind != VARIABLE_RUN_END ? MEASURE_MEAN : MEASURE_KINDS;
}

ByPeriod periods_of(const Channels *channels, const Channel *channel, const MeasureLayout *layout,
                    Run *run)
{
    size_t count = (size_t)layout->period_count;
    ByPeriod periods = {periods_measure(channels, channel), layout->period_count,
                        memory_zeroed(count + 1, sizeof(double)),
                        memory_zeroed(count, sizeof(double))};
    const Subject *subject = channel_subject(channels, channel, layout);
    const double *values = inspect_observation(run).values;
    for (int32_t i = 0; i < periods.count; i++) {
        periods.edges[i + 1] = (i + 1) * channels->model->periods.width;
        periods.values[i] = values[measure_period_slot(layout, subject, periods.measure, i + 1)];
    }
    return periods;
}
