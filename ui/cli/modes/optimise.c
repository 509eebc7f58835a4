#include "ui/cli/modes/optimise.h"

#include "src/optimising/optimiser.h"
#include "src/report/optimum/preface.h"
#include "ui/cli/runner.h"

static const Option OPTIONS[GOAL_FIELDS] = {
    [GOAL_MINIMIZE] = {.name = "minimize",
                       .value = "E",
                       .help = "find the design with the least mean of E",
                       .chooses_mode = true},
    [GOAL_MAXIMIZE] = {.name = "maximize",
                       .value = "E",
                       .help = "or with the greatest",
                       .chooses_mode = true},
    [GOAL_VARY] = {.name = "vary",
                   .value = "NAME=VALUES",
                   .help = "what may be chosen: 1:8, 1,2,5, or real 0..8"},
    [GOAL_SUBJECT_TO] = {.name = "subject-to",
                         .value = "C",
                         .help = "a comparison that must hold of the means"},
    [GOAL_BUDGET] = {.name = "budget", .value = "N", .help = "the most replications in all"},
};

static bool read_goal(const Options *options, Goal *goal)
{
    for (size_t i = 0; i < options->given.count; i++) {
        const GivenOption *given = &options->given.items[i];
        for (GoalField field = 0; (int)field < GOAL_FIELDS; field++) {
            char *problem = NULL;
            if (given->option != &OPTIONS[field] || goal_add(goal, field, given->text, &problem))
                continue;
            status_complain("--%s %s", given->option->name, problem);
            free(problem);
            return false;
        }
    }
    return true;
}

static ExitStatus report(Runner *runner, const Optimum *optimum)
{
    bool is_stopped = optimum->decision.is_stopped;
    if (optimum->decision.values && runner->delivery.units) {
        OptimumPreface opening = optimum_preface(optimum, &runner->delivery.files);
        return runner_report(runner, is_stopped ? EXPERIMENT_STOPPED : EXPERIMENT_DONE,
                             (Report){.preface = &opening.preface, .results = optimum->results});
    }
    progress_bar_clear(&runner->bar);
    if (!runner->delivery.units)
        return status_usage_failure(memory_format("the model's files cannot be opened again"));
    cli_print_diagnostics(runner->loaded->listing, &optimum->failure, 0);
    char *absence = optimum_explain_absence(optimum);
    status_complain("%s", absence);
    free(absence);
    return is_stopped ? STATUS_INTERRUPTED : STATUS_RUN_ERROR;
}

static ExitStatus search(const Options *options, const LoadedModel *loaded, Optimiser *optimiser)
{
    Runner runner;
    ExitStatus status = runner_open(&runner, options, loaded);
    if (status == STATUS_DONE) {
        /* No run of the search is traced or writes, so nothing can break up the bar. */
        runner.execution.monitor = progress_bar_start(&runner.bar);
        Optimum *optimum =
            optimiser_run(optimiser, &(OptimiserSetup){.units = &runner.delivery.units,
                                                       .files = &runner.delivery.files,
                                                       .warnings = &loaded->warnings,
                                                       .execution = runner.execution});
        status = report(&runner, optimum);
        optimum_free(optimum);
    }
    runner_close(&runner);
    return status;
}

static ExitStatus pursue(const Options *options, const Goal *goal, Listing *listing)
{
    LoadedModel loaded = {.listing = listing};
    char *problem = NULL;
    Formulation *formulation =
        formulation_new(goal, &options->design, listing, &loaded.warnings, &problem);
    cli_print_diagnostics(listing, &loaded.warnings, 0);
    Optimiser *optimiser = formulation ? optimiser_new(formulation, &problem) : NULL;
    ExitStatus status = STATUS_DONE;
    if (!optimiser) {
        status = problem ? status_usage_failure(problem) : STATUS_MODEL_ERROR;
    } else if (!options_include(options, TAKES_CHECK)) {
        loaded.model = formulation->model;
        loaded.plan = formulation->plan;
        status = search(options, &loaded, optimiser);
    }
    optimiser_free(optimiser);
    formulation_free(formulation);
    diagnostics_free(&loaded.warnings);
    return status;
}

static ExitStatus optimise(const Options *options)
{
    Goal goal = {0};
    Listing *listing = NULL;
    ExitStatus status = read_goal(options, &goal) ? loading_read(options, &listing) : STATUS_USAGE;
    if (status == STATUS_DONE) {
        status = pursue(options, &goal, listing);
        listing_free(listing);
    }
    goal_free(&goal);
    return status;
}

const Mode OPTIMISE_MODE = {.synopsis = "-b MODEL --minimize E --vary NAME=VALUES [OPTION]...",
                            .options = OPTIONS,
                            .option_count = GOAL_FIELDS,
                            .takes = TAKES_BATCH | TAKES_CHECK | TAKES_REPORT | TAKES_DESIGN |
                                     TAKES_JOBS | TAKES_FILES,
                            .why_not_others = "since the search chooses the designs and their runs",
                            .run = optimise};
