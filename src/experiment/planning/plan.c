#include "src/experiment/planning/plan.h"

#include "lang/text/names.h"
#include "src/experiment/planning/measure_names.h"

#include <math.h>

enum { MOST_SCALARS_NAMED = 8 };

static bool PRINTF_LIKE(2, 3) refuse(char **problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    *problem = memory_vformat(format, arguments);
    va_end(arguments);
    return false;
}

static bool choose_control(const Design *design, RunControl *control, char **problem)
{
    if (design->length >= 0)
        control->length = design->length;
    if (design->transient >= 0)
        control->transient = design->transient;
    if (design->intervals != NOT_GIVEN)
        control->intervals = (int32_t)design->intervals;
    if (design->seed != NOT_GIVEN)
        control->seed = (uint64_t)design->seed;
    if (control->transient > 0 && control->transient >= control->length)
        return refuse(problem, "the transient period (%g) must be shorter than the run (%g)",
                      control->transient, control->length);
    if ((design->intervals > 1 || design->finds_transient) && isinf(control->length))
        return refuse(problem, "%s needs a run length; give --length or $RUN-LENGTH",
                      design->finds_transient ? "--transient auto" : "--intervals");
    return true;
}

static char *unknown_scalar(const Model *model, const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (int32_t i = 0; i < model->scalar_count; i++)
        name_consider_suggestion(&suggestion, model->scalars[i].name);
    StringBuilder text = {0};
    string_format(&text, "the model has no scalar '%s' to set or sweep", name);
    if (suggestion.best)
        string_format(&text, "; did you mean %s?", suggestion.best);
    for (int32_t i = 0; !suggestion.best && i < model->scalar_count && i <= MOST_SCALARS_NAMED; i++)
        string_format(&text, "%s%s", i ? ", " : "; it has ",
                      i < MOST_SCALARS_NAMED ? model->scalars[i].name : "...");
    return string_take(&text);
}

static bool find_factors(Plan *plan, const Design *design, char **problem)
{
    Factor *factors = ARENA_NEW(&plan->arena, Factor, design->settings.count);
    double scenarios = plan->model->data_set_count;
    for (size_t i = 0; i < design->settings.count; i++) {
        const Setting *setting = &design->settings.items[i];
        const Scalar *scalar = model_find_scalar(plan->model, setting->name);
        if (!scalar) {
            *problem = unknown_scalar(plan->model, setting->name);
            return false;
        }
        if (scalar->is_fixed)
            return refuse(
                problem,
                "%s cannot be set or swept, since it shapes the model when that is compiled",
                scalar->name);
        for (size_t k = 0; k < i; k++)
            if (factors[k].scalar == scalar)
                return refuse(problem, "%s is set or swept twice", scalar->name);
        size_t count = setting->values.count;
        factors[i] = (Factor){
            scalar, arena_copy(&plan->arena, setting->values.items, count, sizeof(double)), count};
        scenarios *= (double)count;
    }
    if (scenarios > MAX_COMBINATIONS)
        return refuse(problem, "%.0f scenarios are too many; the limit is %d", scenarios,
                      MAX_COMBINATIONS);
    plan->factors = factors;
    plan->factor_count = design->settings.count;
    plan->scenario_count = (int32_t)scenarios;
    plan->combinations = plan->scenario_count / plan->model->data_set_count;
    return true;
}

static bool find_precisions(Plan *plan, const Design *design, char **problem)
{
    Precision *precisions = ARENA_NEW(&plan->arena, Precision, design->precisions.count);
    plan->precisions = precisions;
    for (size_t i = 0; i < design->precisions.count; i++) {
        const WantedPrecision *wanted = &design->precisions.items[i];
        int32_t slot = measure_find(plan->layout, wanted->measure, problem);
        if (slot == NO_INDEX)
            return false;
        precisions[plan->precision_count++] = (Precision){slot, wanted->width, wanted->is_relative};
    }
    return true;
}

static bool find_compared(Plan *plan, const Design *design, char **problem)
{
    int32_t *slots = ARENA_NEW(&plan->arena, int32_t, design->compared.count);
    plan->compared = slots;
    for (size_t i = 0; i < design->compared.count; i++) {
        int32_t slot = measure_find(plan->layout, design->compared.items[i], problem);
        if (slot == NO_INDEX)
            return false;
        size_t known = 0;
        while (known < plan->compared_count && slots[known] != slot)
            known++;
        if (known == plan->compared_count)
            slots[plan->compared_count++] = slot;
    }
    if (plan->compared_count && plan->scenario_count < 2)
        return refuse(problem, "--compare needs two scenarios or more; give --sweep, or initial "
                               "data that differ from run to run");
    return true;
}

static int32_t own_runs(const DataSet *data)
{
    int32_t count = 0;
    for (int32_t i = 0; i < data->range_count; i++)
        count += data->runs[i].last - data->runs[i].first + 1;
    return count;
}

static bool number_runs(Plan *plan, char **problem)
{
    const Model *model = plan->model;
    double total = 0;
    for (int32_t i = 0; i < model->data_set_count; i++)
        total += (double)plan_replications(plan, i * plan->combinations) * plan->combinations;
    int32_t intervals = plan->setup.control.intervals;
    if (total * intervals > MAX_EXPERIMENT_OBSERVATIONS)
        return refuse(problem, "%.0f %s are too many; the limit in one experiment is %d",
                      total * intervals, intervals > 1 ? "observations" : "runs",
                      MAX_EXPERIMENT_OBSERVATIONS);
    /* A precision must keep within that too. */
    int32_t room = MAX_EXPERIMENT_OBSERVATIONS / plan->scenario_count / intervals;
    if (plan->max_replications > room)
        plan->max_replications = room;

    int32_t *before = ARENA_NEW(&plan->arena, int32_t, (size_t)model->data_set_count + 1);
    before[0] = model->run_count;
    for (int32_t i = 0; i < model->data_set_count; i++) {
        int32_t added = plan->replications - own_runs(&model->data_sets[i]);
        before[i + 1] = before[i] + (added > 0 ? added : 0);
    }
    plan->runs_before = before;
    return true;
}

static bool can_hold_a_line(const Node *node)
{
    return node->kind == NODE_QUEUE ||
           (node->kind == NODE_FACILITY && node->resources.count && code_present(&node->size));
}

static void list_queues(Plan *plan)
{
    int32_t *queues = ARENA_NEW(&plan->arena, int32_t, (size_t)plan->model->node_count);
    for (int32_t i = 0; i < plan->model->node_count; i++)
        if (can_hold_a_line(&plan->model->nodes[i]))
            queues[plan->queue_count++] = i;
    plan->queues = queues;
}

Plan *plan_new(const Design *design, const Model *model, char **problem)
{
    Plan *plan = memory_zeroed(1, sizeof *plan);
    *plan = (Plan){.model = model,
                   .layout = measure_layout_new(model),
                   .setup = run_default_setup(model),
                   .finds_transient = design->finds_transient,
                   .replications = (int32_t)design->replications,
                   .max_replications = (int32_t)design->max_replications,
                   .confidence = design->confidence};
    plan->setup.max_transactions = design->max_transactions;
    plan->setup.max_steps = design->max_steps;
    list_queues(plan);
    if (choose_control(design, &plan->setup.control, problem) &&
        find_factors(plan, design, problem) && find_precisions(plan, design, problem) &&
        find_compared(plan, design, problem) && number_runs(plan, problem))
        return plan;
    plan_free(plan);
    return NULL;
}

void plan_free(Plan *plan)
{
    if (!plan)
        return;
    measure_layout_free(plan->layout);
    arena_free(&plan->arena);
    free(plan);
}

int32_t plan_replications(const Plan *plan, int32_t scenario)
{
    int32_t count = plan->replications;
    if (!count)
        count = own_runs(&plan->model->data_sets[scenario / plan->combinations]);
    if (!plan->precision_count)
        return count;
    count = count > LEAST_PRECISE_REPLICATIONS ? count : LEAST_PRECISE_REPLICATIONS;
    count = count < plan->max_replications ? count : plan->max_replications;
    /* A number given outright is not cut down to the cap. */
    return count > plan->replications ? count : plan->replications;
}

int32_t plan_run_number(const Plan *plan, RunId id)
{
    int32_t set = id.scenario / plan->combinations, sets = plan->model->data_set_count;
    const DataSet *data = &plan->model->data_sets[set];
    int32_t rest = id.replication;
    for (int32_t i = 0; i < data->range_count; i++) {
        int32_t count = data->runs[i].last - data->runs[i].first + 1;
        if (rest <= count)
            return data->runs[i].first + rest - 1;
        rest -= count;
    }
    int32_t added = plan->runs_before[set + 1] - plan->runs_before[set];
    if (rest <= added)
        return plan->runs_before[set] + rest;
    /* How many a precision will add is not known, so the data sets take numbers in turn. */
    return plan->runs_before[sets] + (rest - added - 1) * sets + set + 1;
}

RunSetup plan_setup(const Plan *plan, RunId id, Override *overrides)
{
    size_t rest = (size_t)(id.scenario % plan->combinations);
    for (size_t i = plan->factor_count; i-- > 0;) {
        const Factor *factor = &plan->factors[i];
        overrides[i] = (Override){factor->scalar->cell, factor->values[rest % factor->count]};
        rest /= factor->count;
    }
    RunSetup setup = plan->setup;
    setup.data = &plan->model->data_sets[id.scenario / plan->combinations];
    setup.run = plan_run_number(plan, id);
    setup.replication = id.replication;
    setup.overrides = overrides;
    setup.override_count = plan->factor_count;
    return setup;
}

static bool node_is_random(const Node *node)
{
    for (int32_t i = 0; i < node->branch_count; i++)
        if (node->branches[i].kind == BRANCH_PROBABILISTIC)
            return true;
    return node->output.kind == RULE_RAN || node->facility.input.kind == RULE_RAN ||
           node->queue.discipline.kind == DISCIPLINE_RAN;
}

bool plan_is_random(const Plan *plan)
{
    const Model *model = plan->model;
    for (int32_t i = 0; !model->program.draw_count && i < model->node_count; i++)
        if (node_is_random(&model->nodes[i]))
            return true;
    return model->program.draw_count > 0;
}
