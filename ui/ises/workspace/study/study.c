#include "ui/ises/workspace/study/study.h"

#include "src/experiment/experiment.h"

#include "ui/ises/workspace/study/files.h"

#include <math.h>

Study *study_new(Build *build, const ExperimentSettings *settings, const Design *design,
                 char **problem)
{
    Design supplied = *design;
    supplied.data = build->model->data.supply;
    Plan *plan = plan_new(&supplied, build->model, problem);
    Files *files = plan ? files_open(build->model, settings, problem) : NULL;
    if (!files) {
        plan_free(plan);
        return NULL;
    }
    Study *study = memory_zeroed(1, sizeof *study);
    *study = (Study){.build = build_hold(build),
                     .settings = settings,
                     .design = design_copy(&supplied),
                     .plan = plan,
                     .experiment = experiment_new(plan, files->units, &build->diagnostics),
                     .files = files,

                     .watched = watched_new(build, plan),
                     .pilot_warm_up = NAN};
    return study;
}

void study_free(Study *study)
{
    if (!study)
        return;
    if (study->threads)
        background_end(study->threads);
    results_free(study->before_threads);
    experiment_free(study->experiment);
    watched_free(study->watched);
    files_free(study->files);

    plan_free(study->plan);
    design_free(&study->design);
    diagnostics_free(&study->failure);
    free(study->file_problem);
    build_release(study->build);
    free(study);
}

bool study_watch(Study *study, size_t turn)
{
    RunId id;
    if (!experiment_find(study->experiment, turn, &id))
        return false;
    if (id.scenario != study->watched->record.id.scenario)
        study->pilot_warm_up = NAN;
    RunSetup setup = experiment_run_setup(study->experiment, id);
    bool is_new = watched_start(study->watched, study->plan, id, &setup) || !study->is_watching;

    study->is_watching = true;
    study->turn = turn;
    study->next_turn = turn + 1;
    if (is_new && study->listener)
        study->listener->timeline_made(study->listener);
    return true;
}

bool study_has_taken_watched(const Study *study)
{
    return study->is_watching && study->turn < study->taken;
}

static bool is_next(const Study *study)
{
    return study->is_watching && study->turn == study->taken;
}

static void note_taken(Study *study)
{
    RunId next;
    study->taken = experiment_taken(study->experiment);
    if (study->is_complete || experiment_find(study->experiment, study->taken, &next))
        return;
    study->is_complete = true;
    if (!study->file_problem)
        units_commit(study->files->units, &study->file_problem);
}

void study_settle(Study *study)
{
    if (!is_next(study) || run_status(watched_run(study->watched)) != RUN_FINISHED ||
        study->failure.list.count)
        return;
    if (!study->threads) {
        experiment_take(study->experiment, watched_record(study->watched, study->plan));
        note_taken(study);
    } else if (background_awaits_watched(study->threads)) {
        background_hand_over(study->threads, watched_record(study->watched, study->plan));
    }
}

/* If they cannot be opened afresh the runs go on with the old ones, which are then never kept. */
static void renew_files(Study *study)
{
    free(study->file_problem);
    study->file_problem = NULL;
    Files *files = files_open(study->build->model, study->settings, &study->file_problem);
    if (!files)
        return;
    files_free(study->files);
    study->files = files;
}

void study_revise(Study *study)
{
    bool is_begun = study->failure.list.count || experiment_lines_written(study->experiment);
    if (!study_has_taken_watched(study) && !(is_next(study) && is_begun))
        return;
    renew_files(study);
    experiment_begin_again(study->experiment, study->files->units);
    diagnostics_free(&study->failure);
    study->is_complete = false;
    study->taken = 0;
    study->next_turn = study->turn + 1;
}

static void start_threads(Study *study, BackgroundWork work)
{
    work.threads = study->settings->threads;
    work.changes = &study->watched->changes;
    study->before_threads = experiment_results(study->experiment, NULL);
    study->threads = background_start(study->experiment, work);
}

void study_start_pilots(Study *study)
{
    start_threads(study, (BackgroundWork){.is_only_pilots = true});
}

void study_start_catching_up(Study *study, size_t turn)
{
    start_threads(study, (BackgroundWork){.most_taken = turn});
}

void study_start_the_rest(Study *study)
{
    start_threads(study,
                  (BackgroundWork){.watched = is_next(study) ? &study->watched->record.id : NULL});
}

static void note_failure(Study *study)
{
    Results *results = experiment_results(study->experiment, NULL);
    const Diagnostics *warnings = &results->warnings;
    diagnostics_copy_one(&study->failure, &warnings->list.items[warnings->list.count - 1]);
    results_free(results);
}

void study_end_threads(Study *study)
{
    if (!study->threads)
        return;
    ExperimentStatus status = background_end(study->threads);
    study->threads = NULL;
    results_free(study->before_threads);
    study->before_threads = NULL;
    if (status == EXPERIMENT_FAILED && !study->failure.list.count)
        note_failure(study);
    note_taken(study);
    if (study->next_turn < study->taken)
        study->next_turn = study->taken;
    study_settle(study);
}

const Diagnostic *study_error(const Study *study)
{
    const Run *run = watched_run(study->watched);
    if (study->failure.list.count &&
        (!study->is_watching || (is_next(study) && run_status(run) != RUN_PAUSED)))
        return study->failure.list.items;
    return study->is_watching && run_status(run) == RUN_FAILED ? run_error(run) : NULL;
}

bool study_is_over(const Study *study)
{
    return study_error(study) || (study->is_complete && study->next_turn >= study->taken &&
                                  run_status(watched_run(study->watched)) != RUN_PAUSED);
}

static int64_t planned_runs(const Plan *plan)
{
    int64_t count = 0;
    for (int32_t i = 0; i < plan->scenario_count; i += plan->combinations)
        count += plan_replications(plan, i);
    return count * plan->combinations;
}

Progress study_progress(const Study *study)
{
    Progress progress = {
        .stage = STAGE_RUNS, .planned = planned_runs(study->plan), .seconds_left = NAN};
    double part = 0;
    if (study->is_watching) {
        const Run *run = watched_run(study->watched);
        size_t known = study->taken > study->turn ? study->taken : study->turn + 1;
        part = fmin(run_clock(run) / run_control(run).length, 1);
        progress.finished = (int64_t)study->turn;
        if (progress.planned < (int64_t)known)
            progress.planned = (int64_t)known;
        progress.fraction = ((double)progress.finished + part) / (double)progress.planned;
    }
    Progress of_threads =
        study->threads ? background_progress(study->threads) : (Progress){.stage = STAGE_RUNS};
    if (of_threads.planned && background_awaits_watched(study->threads))
        of_threads.fraction += part / (double)of_threads.planned;
    return of_threads.planned || of_threads.stage == STAGE_PILOTS ? of_threads : progress;
}

static bool holds_record(const Study *study)
{
    return study->is_watching && !study_has_taken_watched(study);
}

const Results *study_borrow_results(Study *study)
{
    bool is_under_way = holds_record(study) && !study_error(study);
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
static void add_held_lines(const Study *study, uint64_t first, size_t most, StringBuilder *out)
{
    const WrittenLines *lines = &study->watched->record.written;
    size_t line = lines->units.count, start = lines->text.length;
    for (; line > first && lines->text.length - start < most; line--)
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
    /* Threads that began with the watched run write its lines as soon as they have it. */
    if (!holds_record(study) || !study->threads)
        files_add_screen_lines(study->files, most, out);
    if (!holds_record(study))
        return;
    bool may_be_begun = is_next(study) && !study->threads;
    add_held_lines(study, may_be_begun ? experiment_lines_written(study->experiment) : 0, most,
                   out);
}
