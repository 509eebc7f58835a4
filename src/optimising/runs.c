#include "src/optimising/runs.h"

#include "src/optimising/exact.h"
#include "src/stats/tally.h"

typedef struct {
    PoolClient client;
    DesignRuns *runs;
    Monitor *monitor;
    VECTOR(Order *) owners; /* of each run */
    size_t heard;
} Batch;

void runs_free(DesignRuns *runs)
{
    VECTOR_FREE(&runs->designs);
    pool_memory_free(&runs->memory);
    arena_free(&runs->arena);
}

/* `constraint` is NULL for the objective. */
static double mean_output(const Formulation *formulation, const RunRecord *record,
                          const Constraint *constraint)
{
    Tally tally = {0};
    for (size_t i = 0; i < record->answers.count; i += formulation->design.questions.count) {
        const double *answers = &record->answers.items[i];
        double value = constraint ? formulation_gap(constraint, answers)
                                  : formulation_objective(formulation, answers);
        if (isinf(value))
            return value;
        if (!isnan(value))
            tally_add(&tally, value, 1);
    }
    return tally_mean(&tally);
}

static bool has_arrivals(const MeasureLayout *layout, const RunRecord *record, int32_t period)
{
    for (const Subject *it = layout->subjects; it < layout->subjects + layout->subject_count;
         it++) {
        int32_t slot = it->kind == SUBJECT_SOURCE
                           ? measure_period_slot(layout, it, MEASURE_LEFT, period)
                           : NO_INDEX;
        for (size_t i = (size_t)slot; slot != NO_INDEX && i < record->values.count;
             i += (size_t)layout->slot_count)
            if (record->values.items[i] > 0)
                return true;
    }
    return false;
}

void runs_take_outputs(const Formulation *formulation, const Plan *plan, const RunRecord *record,
                       Order *order)
{
    double *row =
        &order->outputs[(size_t)order->done++ * (OUTPUT_FIRST_LIMIT + formulation->limits.count)];
    row[OUTPUT_OBJECTIVE] = mean_output(formulation, record, NULL);
    for (size_t i = 0; i < formulation->constraints.count; i++) {
        const Constraint *constraint = &formulation->constraints.items[i];
        if (constraint->is_exact)
            continue;
        double gap = row[OUTPUT_FIRST_LIMIT + constraint->index] =
            mean_output(formulation, record, constraint);
        if (isnan(gap) && constraint->period && !order->is_due[constraint->index])
            order->is_due[constraint->index] = has_arrivals(
                plan_variant(plan, record->id.scenario)->layout, record, constraint->period);
    }
}

static RunSetup set_up(const PoolClient *client, RunId id)
{
    const Batch *batch = (const Batch *)client;
    RunSetup setup = plan_setup(batch->runs->formulation->plan, id);
    setup.replication += batch->runs->skipped_replications;
    return setup;
}

static void drop_line(PoolClient *client, int32_t unit, uint64_t serial, const char *line,
                      size_t length)
{
    (void)client, (void)unit, (void)serial, (void)line, (void)length;
}

static void take(PoolClient *client, const RunRecord *record)
{
    Batch *batch = (Batch *)client;
    DesignRuns *runs = batch->runs;
    Order *order = batch->owners.items[batch->heard++];
    if (order->has_failed)
        return;
    runs_take_outputs(runs->formulation, runs->formulation->plan, record, order);
    overload_add(&runs->designs.items[order->design].overload, &runs->arena,
                 plan_variant(runs->formulation->plan, record->id.scenario), record);
}

static void fail(PoolClient *client, const RunRecord *record, const Diagnostic *error)
{
    Batch *batch = (Batch *)client;
    Diagnostics *failure = batch->runs->failure;
    batch->owners.items[batch->heard++]->has_failed = true;
    if (failure->list.count)
        return;
    const VariantSetting *setting =
        &batch->runs->formulation->plan->scenarios.items[record->id.scenario].setting;
    StringBuilder message = {0};
    string_format(&message, "%s; with", error->message);
    variant_add_parameters(&message, setting->parameters, setting->count);
    Diagnostic named = *error;
    named.message = message.text;
    diagnostics_copy_one(failure, &named);
    string_free(&message);
}

static void tell_progress(PoolClient *client, size_t finished, double done)
{
    (void)done;
    Monitor *monitor = ((Batch *)client)->monitor;
    monitor->progress(monitor, &(Progress){.stage = STAGE_RUNS, .finished = (int64_t)finished});
}

static int32_t scenario_of(DesignRuns *runs, const Order *order)
{
    while (runs->designs.count <= order->design)
        VECTOR_PUSH(&runs->designs, (RunDesign){0});
    RunDesign *design = &runs->designs.items[order->design];
    if (design->is_known)
        return design->scenario;
    char *problem = NULL;
    design->is_known = true;
    design->scenario = exact_add_scenario(runs->formulation, order->values, &problem);
    if (problem && !runs->failure->list.count)
        diagnostics_add(runs->failure, SEVERITY_ERROR, NO_SPAN, "%s", problem);
    free(problem);
    return design->scenario;
}

bool runs_fulfil(DesignRuns *runs, const Execution *execution, Order *orders, size_t count)
{
    Batch batch = {.client = {.set_up = set_up,
                              .write = drop_line,
                              .take = take,
                              .fail = fail,
                              .progress = tell_progress,
                              .outlives_failures = true,
                              .memory = &runs->memory},
                   .runs = runs,
                   .monitor = execution->monitor};
    const Plan *plan = runs->formulation->plan;
    VECTOR(RunId) ids = {0};
    for (Order *order = orders; order < orders + count; order++) {
        int32_t scenario = scenario_of(runs, order);
        order->has_failed = scenario == NO_INDEX;
        for (int32_t i = 1; !order->has_failed && i <= order->count; i++) {
            VECTOR_PUSH(&ids, (RunId){scenario, order->first + i});
            VECTOR_PUSH(&batch.owners, order);
        }
    }
    ExperimentStatus status = pool_run(plan, execution, ids.items, ids.count, &batch.client);
    for (Order *order = orders; order < orders + count; order++) {
        const RunDesign *design = &runs->designs.items[order->design];
        if (!order->has_failed)
            order->overload =
                overload_degree(&design->overload, plan_variant(plan, design->scenario));
    }
    VECTOR_FREE(&ids);
    VECTOR_FREE(&batch.owners);
    return status != EXPERIMENT_STOPPED;
}
