#include "src/engine/run/start.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/horizon.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/sizing.h"

static void set_initial_values(Run *run)
{
    const RunSetup *setup = &run->setup;
    for (size_t i = 0; i < setup->override_count; i++)
        run->cells[setup->overrides[i].cell] = setup->overrides[i].value;
    for (int32_t i = 0; i < setup->data->value_count; i++) {
        const InitialValue *initial = &setup->data->values[i];
        bool is_overridden = false;
        for (size_t j = 0; j < setup->override_count; j++)
            is_overridden |= setup->overrides[j].cell == initial->cell;
        if (!is_overridden)
            run->cells[initial->cell] = evaluate(run, &initial->value, run->nobody);
    }
}

static void admit(Run *run, NodeState *node, const InitialEntry *entry)
{
    if (!node_has_room(run, node, NULL))
        run_fail(run, entry->span, "%s has room for only %d of its initial contents",
                 node->declared->name, node->length);
    Transaction *transaction = transaction_new(run, node->index);
    for (int32_t i = 0; i < entry->attribute_count; i++)
        transaction->attributes[i] = evaluate(run, &entry->attributes[i], run->nobody);
    transaction_announce(run, MOVE_CREATED, transaction, NO_INDEX, 0);
    node_enter(run, node, transaction);
}

static void admit_initial_contents(Run *run)
{
    const DataSet *data = run->setup.data;
    for (int32_t i = 0, entry = 0; i < run->model->node_count; i++) {
        const Code *initial = &run->model->nodes[i].initial;
        double count = evaluate_or(run, initial, run->nobody, 0);
        for (int64_t made = 1; (double)made <= count; made++)
            admit(run, &run->nodes[i], &(InitialEntry){.span = initial->span});
        for (; entry < data->entry_count && data->entries[entry].node == i; entry++)
            admit(run, &run->nodes[i], &data->entries[entry]);
    }
}

void start_run(Run *run)
{
    const Model *model = run->model;
    run->is_starting = run->is_unsettled = true;
    run->steps_left = run->steps_allowed = run->setup.max_steps;
    run->interval = run->setup.control.transient > 0 ? 0 : 1;
    horizon_set_length(run, run->setup.control.length);
    set_initial_values(run);
    if (code_present(&model->pre_run))
        assignments_run(run, &model->pre_run, transaction_stand_in(run));
    for (int32_t i = 0; i < model->resource_count; i++)
        sizing_resource(run, &run->resources[i]);
    for (int32_t i = 0; i < model->node_count; i++)
        sizing_node(run, &run->nodes[i]);
    run->is_starting = false;
    admit_initial_contents(run);
    for (int32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].kind == NODE_SOURCE)
            source_schedule_first(run, &run->nodes[i]);
}
