#include "src/engine/run/start.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/actions/schedules.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/horizon.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/sizing.h"

static bool is_overridden(const RunSetup *setup, Cell cell)
{
    for (size_t i = 0; i < setup->override_count; i++)
        if (setup->overrides[i].cell == cell)
            return true;
    return false;
}

static void apply_overrides(Run *run)
{
    for (size_t i = 0; i < run->setup.override_count; i++)
        run->cells[run->setup.overrides[i].cell] = run->setup.overrides[i].value;
}

void start_set_data(Run *run)
{
    const RunSetup *setup = &run->setup;
    run->is_starting = run->is_unsettled = true;
    run->steps_left = run->steps_allowed = setup->max_steps;
    run->interval = setup->control.transient > 0 ? 0 : 1;
    horizon_set_length(run, setup->control.length);
    apply_overrides(run);
    for (int32_t i = 0; i < setup->data->value_count; i++) {
        const InitialValue *initial = &setup->data->values[i];
        if (initial->constants) {
            memcpy(&run->cells[initial->cell], initial->constants,
                   (size_t)initial->count * sizeof(double));
            apply_overrides(run);
        } else if (!is_overridden(setup, initial->cell)) {
            run->cells[initial->cell] = evaluate(run, &initial->value, run->nobody);
        }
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
    if (code_present(&model->pre_run)) {
        schedules_work_out(run, true);
        assignments_run(run, &model->pre_run, transaction_stand_in(run));
    }
    schedules_work_out(run, false);
    for (int32_t i = 0; i < model->resource_count; i++)
        sizing_resource(run, &run->resources[i]);
    for (int32_t i = 0; i < model->node_count; i++)
        sizing_node(run, &run->nodes[i]);
    run->is_starting = false;
    schedules_begin(run);
    for (int32_t i = 0; i < model->node_count; i++)
        if (run->nodes[i].has_servers)
            servers_recount(run, &run->nodes[i]);
    admit_initial_contents(run);
    for (int32_t i = 0; i < model->node_count; i++)
        if (model->nodes[i].kind == NODE_SOURCE)
            source_schedule_first(run, &run->nodes[i]);
}
