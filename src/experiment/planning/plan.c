#include "src/experiment/planning/plan.h"

#include "src/experiment/planning/scenarios.h"

static bool find_precisions(Plan *plan, const Design *design, char **problem)
{
    Precision *precisions = ARENA_NEW(&plan->arena, Precision, design->precisions.count);
    plan->precisions = precisions;
    for (size_t i = 0; i < design->precisions.count; i++) {
        const WantedPrecision *wanted = &design->precisions.items[i];
        int32_t measure = variant_set_find_measure(plan->variants, wanted->measure, problem);
        if (measure == NO_INDEX)
            return false;
        precisions[plan->precision_count++] =
            (Precision){measure, wanted->width, wanted->is_relative};
    }
    return true;
}

static bool find_compared(Plan *plan, const Design *design, char **problem)
{
    int32_t *measures = ARENA_NEW(&plan->arena, int32_t, design->compared.count);
    plan->compared = measures;
    for (size_t i = 0; i < design->compared.count; i++) {
        int32_t measure =
            variant_set_find_measure(plan->variants, design->compared.items[i], problem);
        if (measure == NO_INDEX)
            return false;
        size_t known = 0;
        while (known < plan->compared_count && measures[known] != measure)
            known++;
        if (known == plan->compared_count)
            measures[plan->compared_count++] = measure;
    }
    if (!plan->compared_count || plan->scenario_count > 1)
        return true;
    *problem = memory_format("--compare needs two scenarios or more; give --sweep, $SCENARIOS, or "
                             "initial data that differ from run to run");
    return false;
}

static bool limit_runs(Plan *plan, char **problem)
{
    double total = 0;
    int32_t intervals = 1;
    for (int32_t i = 0; i < plan->scenario_count; i++) {
        int32_t own = plan_variant(plan, i)->control.intervals;
        total += (double)plan_replications(plan, i) * own;
        intervals = own > intervals ? own : intervals;
    }
    if (total > MAX_EXPERIMENT_OBSERVATIONS) {
        *problem =
            memory_format("%.0f %s are too many; the limit in one experiment is %d", total,
                          intervals > 1 ? "observations" : "runs", MAX_EXPERIMENT_OBSERVATIONS);
        return false;
    }
    /* A precision must keep within that too. */
    int32_t room = MAX_EXPERIMENT_OBSERVATIONS / plan->scenario_count / intervals;
    if (plan->max_replications > room)
        plan->max_replications = room;
    return true;
}

static bool fill_plan(Plan *plan, const Design *design, char **problem)
{
    if (!scenarios_plan(plan, design, problem))
        return false;
    const Variant *first = plan_variant(plan, 0);
    plan->model = first->model;
    plan->layout = first->layout;
    plan->setup = run_default_setup(first->model);
    plan->setup.control = first->control;
    plan->setup.max_transactions = design->max_transactions;
    plan->setup.max_steps = design->max_steps;
    return find_precisions(plan, design, problem) && find_compared(plan, design, problem) &&
           limit_runs(plan, problem);
}

Plan *plan_new(const Design *design, const Model *model, char **problem)
{
    Plan *plan = memory_zeroed(1, sizeof *plan);
    *plan = (Plan){.variants = variant_set_new(design, model),
                   .finds_transient = design->finds_transient,
                   .replications = (int32_t)design->replications,
                   .max_replications = (int32_t)design->max_replications,
                   .confidence = design->confidence};
    if (fill_plan(plan, design, problem))
        return plan;
    plan_free(plan);
    return NULL;
}

void plan_free(Plan *plan)
{
    if (!plan)
        return;
    variant_set_let_go(plan->variants);
    VECTOR_FREE(&plan->scenarios);
    arena_free(&plan->arena);
    free(plan);
}

int32_t plan_add_scenario(Plan *plan, const Parameter *parameters, size_t count, char **problem)
{
    PlannedScenario added = plan->scenarios.items[0];
    size_t own = added.setting.count;
    Parameter *all = memory_zeroed(own + count, sizeof *all);
    for (size_t i = 0; i < own + count; i++)
        all[i] = i < own ? added.setting.parameters[i] : parameters[i - own];
    bool suits = variant_set_apply(plan->variants, all, own + count, &added.setting, problem);
    free(all);
    if (!suits)
        return NO_INDEX;
    VECTOR_PUSH(&plan->scenarios, added);
    return (int32_t)plan->scenarios.count - 1;
}

int32_t plan_slot(const Plan *plan, int32_t scenario, int32_t measure)
{
    return variant_slot(plan_variant(plan, scenario), variant_set_measure(plan->variants, measure));
}

int32_t plan_replications(const Plan *plan, int32_t scenario)
{
    int32_t count = plan->replications;
    if (!count)
        count = variant_own_runs(plan_variant(plan, scenario),
                                 plan->scenarios.items[scenario].data_set);
    if (!plan->precision_count)
        return count;
    count = count > LEAST_PRECISE_REPLICATIONS ? count : LEAST_PRECISE_REPLICATIONS;
    count = count < plan->max_replications ? count : plan->max_replications;
    /* A number given outright is not cut down to the cap. */
    return count > plan->replications ? count : plan->replications;
}

int32_t plan_run_number(const Plan *plan, RunId id)
{
    const PlannedScenario *scenario = &plan->scenarios.items[id.scenario];
    return variant_run_number(scenario->setting.variant, scenario->data_set, id.replication);
}

RunSetup plan_setup(const Plan *plan, RunId id)
{
    const PlannedScenario *scenario = &plan->scenarios.items[id.scenario];
    const Variant *variant = scenario->setting.variant;
    RunSetup setup = plan->setup;
    setup.control = variant->control;
    setup.data = &variant->model->data_sets[scenario->data_set];
    setup.run = plan_run_number(plan, id);
    setup.replication = id.replication;
    setup.overrides = scenario->setting.overrides;
    setup.override_count = scenario->setting.count;
    return setup;
}
