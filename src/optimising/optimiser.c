#include "src/optimising/optimiser.h"

#include "lang/limits.h"
#include "src/experiment/experiment.h"
#include "src/machine.h"
#include "src/optimising/runs.h"
#include "src/optimising/search/rules.h"
#include "src/optimising/search/search.h"

enum { SHOWN_DIGITS = 5 };
static const double SECONDS_BETWEEN_REPORTS = 0.1, SECONDS_AFTER_STOP = 1;

struct Optimiser {
    Problem problem;
    const Formulation *formulation;
    ExactAnswers *exact;
    double *known; /* a place that meets the rules */

    /* While it runs. */
    const OptimiserSetup *setup;
    Optimum *optimum;
    DesignRuns searching, stepping;
    Monitor monitor;
    int64_t spent; /* before the batch under way */
    double start_seconds, next_report;
    double deadline; /* for measuring the best after a stop; else INFINITY */
    atomic_bool is_overdue;
    StringBuilder best;
};

static void work_out(Problem *problem, const double *values, double *figures)
{
    const Optimiser *optimiser = (Optimiser *)problem;
    const Formulation *formulation = optimiser->formulation;
    const double *answers = exact_answers(optimiser->exact, values);
    figures[0] = formulation_objective(formulation, answers);
    for (size_t i = 0; problem->rule_count && i < formulation->constraints.count; i++) {
        const Constraint *constraint = &formulation->constraints.items[i];
        if (constraint->is_exact)
            figures[1 + constraint->index] = formulation_gap(constraint, answers);
    }
}

static void tell_progress(Optimiser *optimiser, int64_t finished)
{
    double now = machine_seconds();
    Monitor *monitor = optimiser->setup->execution.monitor;
    optimiser->is_overdue = now > optimiser->deadline;
    if (!monitor || now < optimiser->next_report)
        return;
    optimiser->next_report = now + SECONDS_BETWEEN_REPORTS;
    double fraction = (double)finished / (double)optimiser->formulation->budget;
    double elapsed = now - optimiser->start_seconds;
    monitor->progress(monitor,
                      &(Progress){.stage = STAGE_PRECISION,
                                  .finished = finished,
                                  .planned = optimiser->formulation->budget,
                                  .fraction = fraction,
                                  .seconds_left = finished ? elapsed / fraction - elapsed : NAN,
                                  .note = optimiser->best.text});
}

static void hear_of_batch(Monitor *monitor, const Progress *progress)
{
    Optimiser *optimiser = (Optimiser *)((char *)monitor - offsetof(Optimiser, monitor));
    tell_progress(optimiser, optimiser->spent + progress->finished);
}

static void note_best(Problem *problem, const double *values, Milestone milestone)
{
    Optimiser *optimiser = (Optimiser *)problem;
    milestone.objective *= optimiser->formulation->goal->maximizes ? -1 : 1;
    Onlooker *onlooker = optimiser->setup->onlooker;
    if (onlooker)
        onlooker->note_best(onlooker, values, milestone);
    if (!optimiser->setup->execution.monitor)
        return;
    optimiser->best.length = 0;
    string_format(&optimiser->best, "%s %.*g: ", milestone.is_feasible ? "best" : "infeasible",
                  SHOWN_DIGITS, milestone.objective);
    optimum_add_values(&optimiser->best, optimiser->formulation, values, NULL);
}

typedef struct {
    RecordKeeper keeper;
    const Formulation *formulation;
    const Plan *plan;
    Order *order;
} Listener;

static void hear_of_run(RecordKeeper *keeper, const RunRecord *record)
{
    const Listener *listener = (Listener *)keeper;
    runs_take_outputs(listener->formulation, listener->plan, record, listener->order);
}

/* What a winner wrote before it failed must not stay in the files of the next. */
static void forget_winner(Optimiser *optimiser, const Results *results)
{
    const OptimiserSetup *setup = optimiser->setup;
    Diagnostics *failure = &optimiser->optimum->failure;
    if (results && !failure->list.count)
        diagnostics_copy_one(failure,
                             &results->warnings.list.items[results->warnings.list.count - 1]);
    char *problem = NULL;
    units_free(*setup->units);
    *setup->units = units_open(optimiser->formulation->model, setup->files, &problem);
    free(problem);
}

/* As an ordinary experiment, so that --set and --replications give the very same report. */
static bool measure_winner(Optimiser *optimiser, const Execution *execution, Order *order)
{
    const Formulation *formulation = optimiser->formulation;
    const OptimiserSetup *setup = optimiser->setup;
    Design design = formulation_design_with(formulation, &formulation->design, order->values);
    design.replications = order->count;
    char *problem = NULL;
    Plan *plan = plan_new(&design, formulation->model, &problem);
    design_free(&design);
    if (!plan) {
        diagnostics_add(&optimiser->optimum->failure, SEVERITY_ERROR, NO_SPAN, "%s", problem);
        free(problem);
        order->has_failed = true;
        return true;
    }
    plan->setup.without_shortcuts = formulation->plan->setup.without_shortcuts;
    Listener listener = {{.keep = hear_of_run}, formulation, plan, order};
    Experiment *experiment = experiment_new(plan, *setup->units, setup->warnings);
    experiment_set_keeper(experiment, &listener.keeper);
    ExperimentStatus status = experiment_run(experiment, execution);
    Results *results = experiment_finish(experiment);
    plan_free(plan);
    order->has_failed = status == EXPERIMENT_FAILED;
    if (order->has_failed) {
        forget_winner(optimiser, results);
        results_free(results);
    } else {
        results_free(optimiser->optimum->results);
        optimiser->optimum->results = results;
    }
    return status != EXPERIMENT_STOPPED;
}

static bool replicate(Problem *problem, Purpose purpose, Order *orders, size_t count)
{
    Optimiser *optimiser = (Optimiser *)problem;
    const Execution *asked = &optimiser->setup->execution;
    Execution execution = {.threads = asked->threads,
                           .samples_plots = purpose == PURPOSE_WINNER && asked->samples_plots,
                           .monitor = &optimiser->monitor,
                           .stop = asked->stop};
    if (purpose == PURPOSE_WINNER && asked->stop && *asked->stop) {
        optimiser->deadline = fmin(optimiser->deadline, machine_seconds() + SECONDS_AFTER_STOP);
        execution.stop = &optimiser->is_overdue;
    }
    bool is_done =
        purpose == PURPOSE_WINNER
            ? measure_winner(optimiser, &execution, orders)
            : runs_fulfil(purpose == PURPOSE_SEARCH ? &optimiser->searching : &optimiser->stepping,
                          &execution, orders, count);
    for (size_t i = 0; i < count; i++)
        optimiser->spent += is_done ? orders[i].count : orders[i].done;
    tell_progress(optimiser, optimiser->spent);
    return is_done;
}

static char *explain_rules(const Formulation *formulation, RuleVerdict verdict)
{
    StringBuilder text = {0};
    string_add(&text, verdict == RULES_NEVER_MET ? "no design in the ranges of --vary meets"
                                                 : "no design could be found in the ranges of "
                                                   "--vary that meets");
    const char *joint = " ";
    for (size_t i = 0; i < formulation->constraints.count; i++) {
        if (!formulation->constraints.items[i].is_exact)
            continue;
        string_format(&text, "%s%s", joint, formulation->constraints.items[i].stated.text);
        joint = " and ";
    }
    return string_take(&text);
}

Optimiser *optimiser_new(const Formulation *formulation, char **problem)
{
    const Space space = {formulation->dimensions.items, formulation->dimensions.count};
    Optimiser *optimiser = memory_zeroed(1, sizeof *optimiser);
    optimiser->problem = (Problem){
        .space = space,
        .start = formulation->start,
        .rules = formulation->rules.items,
        .rule_count = formulation->rules.count,
        .limits = formulation->limits.items,
        .limit_count = formulation->limits.count,
        .has_exact_objective = formulation->model->questions[QUESTION_OBJECTIVE].is_known_at_start,
        .is_random = plan_variant(formulation->plan, 0)->is_random,
        .work_out = work_out,
        .replicate = replicate,
        .note_best = note_best};
    optimiser->formulation = formulation;
    optimiser->exact = exact_new(formulation);
    optimiser->known = memory_zeroed(space.count, sizeof *optimiser->known);
    RuleBook book = rules_new(&optimiser->problem, formulation->plan->setup.control.seed);
    RuleVerdict verdict = rules_find_any(&book, optimiser->known);
    rules_free(&book);
    if (verdict == RULES_MET)
        return optimiser;
    *problem = explain_rules(formulation, verdict);
    optimiser_free(optimiser);
    return NULL;
}

void optimiser_free(Optimiser *optimiser)
{
    if (!optimiser)
        return;
    exact_free(optimiser->exact);
    free(optimiser->known);
    runs_free(&optimiser->searching);
    runs_free(&optimiser->stepping);
    string_free(&optimiser->best);
    free(optimiser);
}

Optimum *optimiser_run(Optimiser *optimiser, const OptimiserSetup *setup)
{
    const Formulation *formulation = optimiser->formulation;
    Optimum *optimum = optimiser->optimum = memory_zeroed(1, sizeof *optimum);
    optimum->formulation = formulation;
    optimiser->setup = setup;
    /* The search has streams that no ordinary experiment reaches, which leaves those fresh. */
    optimiser->searching = (DesignRuns){
        .formulation = formulation, .skipped_replications = MAX_RUNS, .failure = &optimum->failure};
    optimiser->stepping = (DesignRuns){.formulation = formulation, .failure = &optimum->failure};
    optimiser->monitor.progress = hear_of_batch;
    optimiser->start_seconds = machine_seconds();
    optimiser->next_report = optimiser->start_seconds + SECONDS_BETWEEN_REPORTS;
    optimiser->deadline = INFINITY;
    optimum->decision =
        search_run(&optimiser->problem, optimiser->known,
                   (SearchTerms){formulation->budget, formulation->plan->setup.control.seed,
                                 formulation->plan->confidence});
    if (!optimum->decision.values)
        return optimum;
    optimum_conclude(optimum, optimiser->exact);
    if (optimum->decision.is_stopped) {
        optimum->results->is_partial = true;
        optimum->results->runs_finished = optimum->decision.replications;
        optimum->results->runs_planned = formulation->budget;
    }
    return optimum;
}
