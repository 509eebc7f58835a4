#include "ui/ises/workspace/plots/channels.h"

#include "lang/text/names.h"

#include <math.h>
#include <string.h>

static bool are_one_name(const char *first, const char *second)
{
    char *folded[] = {name_fold(first, strlen(first)), name_fold(second, strlen(second))};
    bool same = strcmp(folded[0], folded[1]) == 0;
    free(folded[0]);
    free(folded[1]);
    return same;
}

/* A $PLOT item that names the channel becomes it, and so gets an exact mean. */
static void add(Channels *channels, ChannelKind kind, int32_t index, const char *label,
                const char *meaning)
{
    Channel channel = {kind, index, label, meaning, kind == CHANNEL_ITEM};
    for (size_t i = 0; i < channels->list.count && channels->list.items[i].is_asked_for; i++) {
        if (are_one_name(channels->list.items[i].label, label)) {
            channel.is_asked_for = true;
            channels->list.items[i] = channel;
            return;
        }
    }
    VECTOR_PUSH(&channels->list, channel);
}

static void add_nodes(Channels *channels, NodeKind kind, const char *meaning)
{
    const Model *model = channels->model;
    bool counts = kind == NODE_SOURCE;
    for (int32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].kind == kind)
            add(channels, counts ? CHANNEL_CREATED : CHANNEL_LENGTH, i,
                arena_format(&channels->arena, counts ? "COUNT(%s)" : "LEN(%s)",
                             model->nodes[i].name),
                meaning);
}

Channels channels_of(const Model *model)
{
    static const char *const VARIABLE_MEANINGS[] = {[VARIABLE_OBSERVED] = "observed variable",
                                                    [VARIABLE_TIME_BASED] = "time-based variable",
                                                    [VARIABLE_RUN_END] = "run-end variable"};
    Channels channels = {.model = model};
    for (int32_t i = 0; i < model->plot_count; i++)
        add(&channels, CHANNEL_ITEM, i, model->plots[i].label, "$PLOT item");
    add_nodes(&channels, NODE_QUEUE, "queue length");
    for (int32_t i = 0; i < model->variable_count; i++)
        add(&channels, CHANNEL_VARIABLE, i, model->variables[i].name,
            model->variables[i].is_state ? "continuous state"
                                         : VARIABLE_MEANINGS[model->variables[i].kind]);
    add_nodes(&channels, NODE_FACILITY, "number in the facility");
    add_nodes(&channels, NODE_AUXILIARY, "number in the auxiliary");
    for (int32_t i = 0; i < model->resource_count; i++)
        add(&channels, CHANNEL_LEVEL, i,
            arena_format(&channels.arena, "LEV(%s)", model->resources[i].name), "free units");
    for (int32_t i = 0; i < model->scalar_count; i++)
        if (!model->scalars[i].is_state)
            add(&channels, CHANNEL_CELL, model->scalars[i].cell, model->scalars[i].name,
                model->scalars[i].is_switch ? "switch" : "scalar");
    for (int32_t i = 0; i < model->schedule_count; i++)
        add(&channels, CHANNEL_CELL, model->schedules[i].cell, model->schedules[i].name,
            "schedule");
    add_nodes(&channels, NODE_SOURCE, "number created");
    return channels;
}

void channels_free(Channels *channels)
{
    VECTOR_FREE(&channels->list);
    arena_free(&channels->arena);
}

const Channel *channel_labelled(const Channels *channels, const char *label)
{
    for (size_t i = 0; i < channels->list.count; i++)
        if (strcmp(channels->list.items[i].label, label) == 0)
            return &channels->list.items[i];
    return NULL;
}

const Variable *channel_variable(const Channels *channels, const Channel *channel)
{
    return channel->kind == CHANNEL_VARIABLE ? &channels->model->variables[channel->index] : NULL;
}

static Reading unaccounted(double value)
{
    return (Reading){value, NAN, NAN, NO_RANGE};
}

static Reading read_variable(const Model *model, int32_t index, Run *run)
{
    const Variable *variable = &model->variables[index];
    if (variable->kind == VARIABLE_RUN_END)
        return unaccounted(inspect_evaluate(run, &variable->value));
    VariableView view = inspect_variable(run, index);
    return (Reading){view.value, view.sum, view.weight, NO_RANGE};
}

Reading channel_read(const Channels *channels, const Channel *channel, Run *run)
{
    const Model *model = channels->model;
    switch (channel->kind) {
    case CHANNEL_LENGTH: {
        NodeView node = inspect_node(run, channel->index);
        return (Reading){(double)node.length, node.length_area, run_clock(run), NO_RANGE};
    }
    case CHANNEL_VARIABLE:
        return read_variable(model, channel->index, run);
    case CHANNEL_LEVEL:
        return unaccounted(inspect_resource(run, channel->index).level);
    case CHANNEL_CELL:
        return unaccounted(inspect_cell(run, channel->index));
    case CHANNEL_CREATED:
        return unaccounted((double)inspect_node(run, channel->index).entered);
    case CHANNEL_ITEM:
        break;
    }
    return unaccounted(inspect_evaluate(run, &model->plots[channel->index].value));
}

ReadingRange channel_join_ranges(ReadingRange one, ReadingRange other)
{
    return (ReadingRange){fmin(one.low, other.low), fmax(one.high, other.high)};
}

ReadingRange channel_take_range(const Channels *channels, const Channel *channel, Run *run)
{
    const Variable *variable = channel_variable(channels, channel);
    Extremes extremes = {NAN, NAN};
    if (channel->kind == CHANNEL_LENGTH)
        extremes = inspect_take_node_extremes(run, channel->index);
    else if (variable && variable->kind != VARIABLE_RUN_END)
        extremes = inspect_take_variable_extremes(run, channel->index);
    bool is_known =
        isfinite(extremes.low) && isfinite(extremes.high) && extremes.low <= extremes.high;
    return is_known ? (ReadingRange){extremes.low, extremes.high} : NO_RANGE;
}

const Subject *channel_subject(const Channels *channels, const Channel *channel,
                               const MeasureLayout *layout)
{
    const Model *model = channels->model;

    if (channel->kind == CHANNEL_LENGTH || channel->kind == CHANNEL_CREATED)
        return &layout->subjects[channel->index];
    if (channel->kind == CHANNEL_LEVEL)
        return &layout->subjects[model->node_count + channel->index];
    return channel->kind == CHANNEL_VARIABLE
               ? &layout->subjects[model->node_count + model->resource_count + channel->index]
               : NULL;
}
