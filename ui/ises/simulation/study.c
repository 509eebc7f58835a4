#include "ui/ises/simulation/study.h"

#include "src/experiment/experiment.h"
#include "src/experiment/judging/warnings.h"
#include "ui/ises/simulation/files.h"

#include <math.h>

Study *study_new(Build *build, const ExperimentSettings *settings)
{
    Study *study = memory_zeroed(1, sizeof *study);
    study->build = build_hold(build);
    study->settings = settings;
    study->design = design_default();
    study->watched = watched_new(build->model);
    return study;
}

static void drop_experiment(Study *study)
{
    if (study->threads)
        background_end(study->threads);
    results_free(study->before_threads);
    experiment_free(study->experiment);
    if (study->files != study->lent)
        files_free(study->files);
    plan_free(study->plan);
    design_free(&study->design);
    diagnostics_free(&study->failure);
    free(study->file_problem);
    *study = (Study){.build = study->build,
                     .settings = study->settings,
                     .lent = study->lent,
                     .watched = study->watched,
                     .overrides = study->overrides,
                     .pilot_warm_up = NAN};
}

void study_free(Study *study)
{
    if (!study)
        return;
    drop_experiment(study);
    watched_free(study->watched);
    files_free(study->lent);
    free(study->overrides);
    build_release(study->build);
    free(study);
}

bool study_design(Study *study, const Design *design, char **problem)
{
    Plan *plan = plan_new(design, study->build->model, problem);
    Files *files = plan ? files_open(study->build->model, study->settings, problem) : NULL;
    if (!files) {
        plan_free(plan);
        return false;
    }
    Design copy = design_copy(design);
    drop_experiment(study);
    study->design = copy;
    study->plan = plan;
    study->files = files;
    study->experiment = experiment_new(plan, files->units, &study->build->diagnostics);
    return true;
}

void study_adopt_run(Study *study)
{
    study->is_watching = true;
    timeline_set_control(study->watched->timeline, study->plan->setup.control);
    study_settle(study);
}

bool study_watch_next(Study *study)
{
    RunId id;
    if (!experiment_next(study->experiment, &id))
        return false;
    if (id.scenario != study->watched->record.id.scenario)
        study->pilot_warm_up = NAN;
    study->overrides =
        memory_resize(study->overrides, study->plan->factor_count + 1, sizeof(Override));
    RunSetup setup = experiment_setup(study->experiment, id, study->overrides);
    watched_start(study->watched, study->plan, id, &setup);
    if (study->lent != study->files)
        files_free(study->lent);
    study->lent = study->files;
    study->is_watching = true;
    study->is_taken = study->is_shared = false;
    return true;
}

bool study_is_at_first(const Study *study)
{
    RunId id = study->watched->record.id;
    return study->is_watching && id.scenario == 0 && id.replication == 1;
}

static void share_watched_run(Study *study)
{
    if (!study->is_shared)
        study->shared_revision = timeline_revision(study->watched->timeline);
    study->is_shared = true;
}

static void complete_if_all_taken(Study *study)
{
    RunId next;
    if (study->is_complete || study->failure.list.count ||
        experiment_next(study->experiment, &next))
        return;
    study->is_complete = true;
    units_commit(study->files->units, &study->file_problem);
}

/* An experiment cannot give a run back, but one that has no other can be begun again. */
static bool take_back_watched_run(Study *study)
{
    char *problem = NULL;
    bool is_begun_again = study_is_at_first(study) && !study->plan->finds_transient &&
                          study_design(study, &study->design, &problem);
    free(problem);
    study->is_watching = true;
    study->shared_revision = timeline_revision(study->watched->timeline);
    return is_begun_again;
}

bool study_settle(Study *study)
{
    if (!study->is_watching || study->threads)
        return true;
    bool counts = true;
    if (study->is_shared && timeline_revision(study->watched->timeline) != study->shared_revision)
        counts = take_back_watched_run(study);
    if (!study->is_taken && run_status(watched_run(study->watched)) == RUN_FINISHED &&
        !study->failure.list.count) {
        experiment_take(study->experiment, watched_record(study->watched, study->plan));
        share_watched_run(study);
        study->is_taken = true;
        complete_if_all_taken(study);
    }
    return counts;
}

void study_start_threads(Study *study, BackgroundWork work)
{
    if (study->is_watching)
        share_watched_run(study);
    study->before_threads = experiment_results(study->experiment, NULL);
    study->threads = background_start(study->experiment, work, study->settings->threads);
}

static void note_failure(Study *study)
{
    Results *results = experiment_results(study->experiment, NULL);
    const Diagnostics *warnings = &results->warnings;
    diagnostics_add_copy(&study->failure, &warnings->list.items[warnings->list.count - 1]);
    results_free(results);
}

void study_end_threads(Study *study)
{
    if (!study->threads)
        return;
    Ending ending = background_end(study->threads);
    study->threads = NULL;
    results_free(study->before_threads);
    study->before_threads = NULL;
    if (ending == ENDED_FAILED)
        note_failure(study);
    RunId next, watched = study->watched->record.id;
    study->is_taken = study->is_watching && (!experiment_next(study->experiment, &next) ||
                                             next.scenario != watched.scenario ||
                                             next.replication != watched.replication);
    complete_if_all_taken(study);
    study_settle(study);
}

const Diagnostic *study_error(const Study *study)
{
    if (study->failure.list.count)
        return study->failure.list.items;
    const Run *run = watched_run(study->watched);
    return study->is_watching && run_status(run) == RUN_FAILED ? run_error(run) : NULL;
}

bool study_is_over(const Study *study)
{
    return study_error(study) ||
           (study->is_complete && run_status(watched_run(study->watched)) != RUN_PAUSED);
}

static int64_t planned_runs(const Plan *plan)
{
    int64_t count = 0;
    for (int32_t i = 0; i < plan->scenario_count; i += plan->combinations)
        count += plan_replications(plan, i);
    return count * plan->combinations;
}

Headway study_headway(const Study *study)
{
    const Plan *plan = study->plan;
    Headway headway = {.planned = planned_runs(plan), .seconds_left = NAN};
    if (study->is_watching) {
        RunId id = study->watched->record.id;
        const Run *run = watched_run(study->watched);
        headway.finished = id.scenario % plan->combinations * headway.planned / plan->combinations +
                           plan_run_number(plan, id) - 1;
        if (headway.planned <= headway.finished)
            headway.planned = headway.finished + 1;
        headway.fraction =
            ((double)headway.finished + fmin(run_clock(run) / run_control(run).length, 1)) /
            (double)headway.planned;
    }
    Headway of_threads = study->threads ? background_headway(study->threads) : headway;
    return of_threads.planned || of_threads.is_in_pilots ? of_threads : headway;
}

const Results *study_borrow_results(Study *study)
{
    bool is_under_way = study->is_watching && !study->is_taken && !study_error(study);
    const RunRecord *record = is_under_way ? watched_record(study->watched, study->plan) : NULL;
    if (!study->threads)
        return experiment_results(study->experiment, record);
    if (!record)
        return study->before_threads;
    /* The threads have the experiment, and began with this very run. */
    Experiment *alone = experiment_new(study->plan, NULL, &study->build->diagnostics);
    Results *results = experiment_results(alone, record);
    experiment_free(alone);
    return results;
}

void study_return_results(const Study *study, const Results *results)
{
    if (results != study->before_threads)
        results_free((Results *)results);
}

static bool goes_to_screen(const Study *study, int32_t index)
{
    const Unit *unit = &study->build->model->units[index];
    for (size_t i = 0; i < study->settings->binding_count; i++)
        if (study->settings->bindings[i].number == unit->number)
            return false;
    return unit->number == 0 && !unit->path;
}

/* From the end, so that a long record costs no more than a short one. */
static void add_held_lines(const Study *study, size_t most, StringBuilder *out)
{
    const WrittenLines *lines = &study->watched->record.written;
    size_t line = lines->units.count, start = lines->text.length;
    for (; line > 0 && lines->text.length - start < most; line--)
        for (start--; start > 0 && lines->text.text[start - 1] != '\n';)
            start--;
    for (; line < lines->units.count; line++) {
        size_t length = record_line_length(lines->text.text + start);
        if (goes_to_screen(study, lines->units.items[line]))
            string_add_bytes(out, lines->text.text + start, length);
        start += length;
    }
}

void study_add_screen_lines(const Study *study, size_t most, StringBuilder *out)
{
    bool holds_lines = study->is_watching && !study->is_taken;
    /* What the threads have written of the first run is held here too. */
    if (!holds_lines || !study->is_shared)
        files_add_screen_lines(study->files, most, out);
    if (holds_lines)
        add_held_lines(study, most, out);
}
