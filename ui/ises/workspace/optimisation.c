#include "ui/ises/workspace/optimisation.h"

#include "src/optimising/command.h"
#include "src/optimising/optimiser.h"
#include "src/report/optimum/preface.h"
#include "ui/ises/workspace/job.h"

#include <pthread.h>

struct Optimisation {
    Onlooker onlooker;
    Monitor monitor;
    Build *build;
    Goal goal;
    Design design;
    UnitSetup files;
    int32_t threads;
    Diagnostics warnings;
    Formulation *formulation;
    Optimiser *optimiser;
    Units *units;
    Job *job;         /* NULL once it is finished */
    Optimum *optimum; /* the job's until then */

    pthread_mutex_t lock; /* of the rest */
    int64_t spent;
    VECTOR(Milestone) milestones;
    StringBuilder best;
};

static void note_best(Onlooker *onlooker, const double *values, Milestone milestone)
{
    Optimisation *optimisation = (Optimisation *)onlooker;
    pthread_mutex_lock(&optimisation->lock);
    VECTOR_PUSH(&optimisation->milestones, milestone);
    optimisation->spent = milestone.replications;
    optimisation->best.length = 0;
    optimum_add_values(&optimisation->best, optimisation->formulation, values, NULL);
    pthread_mutex_unlock(&optimisation->lock);
}

static void note_progress(Monitor *monitor, const Progress *progress)
{
    Optimisation *optimisation =
        (Optimisation *)((char *)monitor - offsetof(Optimisation, monitor));
    pthread_mutex_lock(&optimisation->lock);
    optimisation->spent = progress->finished;
    pthread_mutex_unlock(&optimisation->lock);
}

static void search(Job *job, void *context)
{
    Optimisation *optimisation = context;
    optimisation->optimum = optimiser_run(
        optimisation->optimiser, &(OptimiserSetup){.units = &optimisation->units,
                                                   .files = &optimisation->files,
                                                   .warnings = &optimisation->warnings,
                                                   .execution = {.threads = optimisation->threads,
                                                                 .samples_plots = true,
                                                                 .monitor = &optimisation->monitor,
                                                                 .stop = job_stop_flag(job)},
                                                   .onlooker = &optimisation->onlooker});
}

static bool prepare(Optimisation *optimisation, char **problem)
{
    optimisation->formulation =
        formulation_new(&optimisation->goal, &optimisation->design, optimisation->build->listing,
                        &optimisation->warnings, problem);
    if (!optimisation->formulation && !*problem) {
        const Diagnostic *error = optimisation->warnings.list.items;
        while (error->severity != SEVERITY_ERROR)
            error++;
        *problem = memory_format("with these values the model has an error: %s", error->message);
    }
    if (!optimisation->formulation)
        return false;
    optimisation->optimiser = optimiser_new(optimisation->formulation, problem);
    if (optimisation->optimiser)
        optimisation->units =
            units_open(optimisation->formulation->model, &optimisation->files, problem);
    return optimisation->units;
}

Optimisation *optimisation_start(Build *build, Goal goal, Design design,
                                 const ExperimentSettings *settings, char **problem)
{
    design.data = build->model->data.supply;
    Optimisation *optimisation = memory_zeroed(1, sizeof *optimisation);
    *optimisation = (Optimisation){.onlooker = {note_best},
                                   .monitor = {note_progress},
                                   .build = build_hold(build),
                                   .goal = goal,
                                   .design = design,
                                   .files = {.model_path = build->listing->name,
                                             .bindings = settings->bindings,
                                             .binding_count = settings->binding_count,
                                             .skips_writing = true},
                                   .threads = settings->threads};
    pthread_mutex_init(&optimisation->lock, NULL);
    if (prepare(optimisation, problem) && !(optimisation->job = job_start(search, optimisation)))
        *problem = memory_format("no thread could be started for the search");
    if (optimisation->job)
        return optimisation;
    optimisation_free(optimisation);
    return NULL;
}

void optimisation_free(Optimisation *optimisation)
{
    if (!optimisation)
        return;
    optimisation_finish(optimisation);
    optimum_free(optimisation->optimum);
    units_free(optimisation->units);
    optimiser_free(optimisation->optimiser);
    formulation_free(optimisation->formulation);
    diagnostics_free(&optimisation->warnings);
    design_free(&optimisation->design);
    goal_free(&optimisation->goal);
    build_release(optimisation->build);
    VECTOR_FREE(&optimisation->milestones);
    string_free(&optimisation->best);
    pthread_mutex_destroy(&optimisation->lock);
    free(optimisation);
}

bool optimisation_is_done(const Optimisation *optimisation)
{
    return !optimisation->job || job_is_done(optimisation->job);
}

const Optimum *optimisation_finish(Optimisation *optimisation)
{
    if (optimisation->job)
        job_end(optimisation->job);
    optimisation->job = NULL;
    return optimisation->optimum;
}

static void add_point(OptimisationNews *news, int64_t time)
{
    VECTOR_PUSH(&news->times, (double)time);
    VECTOR_PUSH(&news->objectives, news->latest.is_feasible ? news->latest.objective : NAN);
}

OptimisationNews optimisation_news(Optimisation *optimisation)
{
    pthread_mutex_lock(&optimisation->lock);
    OptimisationNews news = {.spent = optimisation->spent,
                             .budget = optimisation->formulation->budget};
    for (size_t i = 0; i < optimisation->milestones.count; i++) {
        news.latest = optimisation->milestones.items[i];
        add_point(&news, news.latest.replications);
    }
    if (optimisation->milestones.count) {
        add_point(&news, news.spent);
        string_add(&news.best, optimisation->best.text);
    }
    pthread_mutex_unlock(&optimisation->lock);
    return news;
}

void optimisation_news_free(OptimisationNews *news)
{
    VECTOR_FREE(&news->times);
    VECTOR_FREE(&news->objectives);
    string_free(&news->best);
}

const Build *optimisation_build(const Optimisation *optimisation)
{
    return optimisation->build;
}

char *optimisation_command(const Optimisation *optimisation, size_t width)
{
    return command_for_search(&optimisation->goal, &optimisation->design, &optimisation->files,
                              width);
}

Design optimisation_winning_design(const Optimisation *optimisation)
{
    return formulation_design_with(optimisation->formulation, &optimisation->design,
                                   optimisation->optimum->decision.values);
}

bool optimisation_put_report(const Optimisation *optimisation, FILE *out, ReportFormat format)
{
    OptimumPreface opening = optimum_preface(optimisation->optimum, &optimisation->files);
    return report_put(
        out, &(Report){.preface = &opening.preface, .results = optimisation->optimum->results},
        format);
}
