#include "src/engine/run/observation.h"

#include "src/engine/actions/variables.h"
#include "src/engine/inspection/audit.h"
#include "src/engine/state/horizon.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/state/periods.h"
#include "src/engine/values/measures.h"

void observation_deliver(Run *run)
{
    INVARIANT(audit_balances(run));
    variables_refresh(run);
    Observation observation = measures_observe(run);
    if (run->setup.sink && run->setup.sink->observe)
        run->setup.sink->observe(run->setup.sink, &observation);
}

void observation_begin_next(Run *run)
{
    const Model *model = run->model;
    for (int32_t i = 0; i < model->node_count; i++)
        node_clear(run, &run->nodes[i]);
    for (int32_t i = 0; i < model->variable_count; i++)
        variable_clear(run, &run->variables[i]);
    for (int32_t i = 0; i < model->resource_count; i++)
        resource_clear(run, &run->resources[i]);
    periods_clear(run);
    run->statistics_were_cleared = run->is_attentive = true;
    run->interval++;
    run->interval_start = run->now;
    horizon_set(run);
}
