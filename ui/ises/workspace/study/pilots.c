#include "ui/ises/workspace/study/pilots.h"

#include "src/experiment/experiment.h"

#include <math.h>

struct Pilots {
    Plan *plan;
    Experiment *experiment;
    Background *threads;
    int32_t scenario;
};

Pilots *pilots_start(const Study *study)
{
    Design design = design_copy(&study->design);
    char *problem = NULL;
    Plan *plan = design_add(&design, DESIGN_TRANSIENT, "auto", &problem)
                     ? plan_new(&design, study->build->model, &problem)
                     : NULL;
    design_free(&design);
    free(problem);
    if (!plan)
        return NULL;
    Pilots *pilots = memory_zeroed(1, sizeof *pilots);
    pilots->plan = plan;
    pilots->scenario = study->watched->record.id.scenario;
    /* Pilots read the files, and write to none. */
    pilots->experiment = experiment_new(plan, study->files->units, NULL);
    pilots->threads =
        background_start(pilots->experiment, (BackgroundWork){.is_only_pilots = true,
                                                              .threads = study->settings->threads});
    return pilots;
}

bool pilots_are_done(const Pilots *pilots)
{
    return background_is_done(pilots->threads);
}

double pilots_end(Pilots *pilots)
{
    double transient = NAN;
    if (background_end(pilots->threads) == EXPERIMENT_DONE) {
        RunRecord unrun = {.id = {pilots->scenario, 1}, .is_unfinished = true};
        Results *results = experiment_results(pilots->experiment, &unrun);
        WarmUp found = results->scenarios[pilots->scenario].warm_up;
        transient = found.is_settled ? found.transient : NAN;
        results_free(results);
    }
    experiment_free(pilots->experiment);
    plan_free(pilots->plan);
    free(pilots);
    return transient;
}
