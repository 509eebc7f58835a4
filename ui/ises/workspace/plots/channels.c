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
            VARIABLE_MEANINGS[model->variables[i].kind]);
    add_nodes(&channels, NODE_FACILITY, "number in the facility");
    add_nodes(&channels, NODE_AUXILIARY, "number in the auxiliary");
    for (int32_t i = 0; i < model->resource_count; i++)
        add(&channels, CHANNEL_LEVEL, i,
            arena_format(&channels.arena, "LEV(%s)", model->resources[i].name), "free units");
    for (int32_t i = 0; i < model->scalar_count; i++)
        add(&channels, CHANNEL_SCALAR, i, model->scalars[i].name,
            model->scalars[i].is_switch ? "switch" : "scalar");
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
    return (Reading){value, NAN, NAN};
}

static Reading read_variable(const Model *model, int32_t index, Run *run)
{
    const Variable *variable = &model->variables[index];
    if (variable->kind == VARIABLE_RUN_END)
        return unaccounted(inspect_evaluate(run, &variable->value));
    VariableView view = inspect_variable(run, index);
    return (Reading){view.value, view.sum, view.weight};
}

Reading channel_read(const Channels *channels, const Channel *channel, Run *run)
{
    const Model *model = channels->model;
    switch (channel->kind) {
    case CHANNEL_LENGTH: {
        NodeView node = inspect_node(run, channel->index);
        return (Reading){(double)node.length, node.length_area, run_clock(run)};
    }
    case CHANNEL_VARIABLE:
        return read_variable(model, channel->index, run);
    case CHANNEL_LEVEL:
        return unaccounted(inspect_resource(run, channel->index).level);
    case CHANNEL_SCALAR:
        return unaccounted(inspect_cell(run, model->scalars[channel->index].cell));
    case CHANNEL_CREATED:
        return unaccounted((double)inspect_node(run, channel->index).entered);
    case CHANNEL_ITEM:
        break;
    }
    return unaccounted(inspect_evaluate(run, &model->plots[channel->index].value));
}
