#include "src/experiment/experiment.h"

#include "src/engine/inspect.h"
#include "src/experiment/summary.h"
#include "src/experiment/warnings.h"
#include "src/files/number_text.h"

#include <math.h>
#include <string.h>

enum { EVENTS_BETWEEN_CHECKS = 1 << 16, MAX_PLOT_POINTS = 1024 };
/* For a run of unknown length. The step doubles whenever the series is full. */
static const double FIRST_PLOT_STEP = 0x1p-20;

typedef struct {
    RunSink sink;
    const Plan *plan;
    Results *results;
    Run *run;
    RunSetup setup;
    Scenario *scenario; /* of the run under way */
    size_t combinations;
    NoticeLog notices;
} Runner;

static void keep_observation(RunSink *sink, const Observation *observation)
{
    Runner *runner = (Runner *)sink;
    const MeasureLayout *layout = runner->results->layout;
    RunObservation kept = {runner->setup.run, runner->setup.replication, *observation};
    kept.observation.values = arena_copy(&runner->results->arena, observation->values,
                                         (size_t)layout->slot_count, sizeof(double));
    kept.observation.cells = NULL;
    VECTOR_PUSH(&runner->scenario->observations, kept);
    for (int32_t i = 0; i < layout->cell_count; i++)
        runner->scenario->cells[i] += observation->cells[i];
}

static void write_line(RunSink *sink, int32_t unit, uint64_t serial, const WrittenField *fields,
                       size_t count)
{
    (void)serial;
    units_write(((Runner *)sink)->plan->units, unit, fields, count);
}

/* Does every event up to and at `until`. False if the run is over or the experiment is stopped. */
static bool advance(Runner *runner, double until)
{
    while (!*runner->plan->stop) {
        uint64_t events = run_event_count(runner->run);
        if (run_advance(runner->run, until, EVENTS_BETWEEN_CHECKS) != RUN_PAUSED)
            return false;
        if (run_clock(runner->run) >= until && run_event_count(runner->run) == events)
            return true;
    }
    return false;
}

static void keep_every_other_point(PlotSeries *plot, size_t width)
{
    plot->count /= 2;
    for (size_t i = 1; i < plot->count; i++) {
        plot->times[i] = plot->times[2 * i];
        memcpy(&plot->values[i * width], &plot->values[2 * i * width], width * sizeof(double));
    }
}

static void run_and_plot(Runner *runner)
{
    const Model *model = runner->plan->model;
    size_t width = (size_t)model->plot_count;
    PlotSeries *plot = &runner->scenario->plot;
    plot->times = ARENA_NEW(&runner->results->arena, double, MAX_PLOT_POINTS);
    plot->values = ARENA_NEW(&runner->results->arena, double, width *MAX_PLOT_POINTS);
    double length = run_control(runner->run).length;
    double step = 2 * length / MAX_PLOT_POINTS;
    if (!isnormal(step))
        step = FIRST_PLOT_STEP;
    while (advance(runner, (double)plot->count * step)) {
        plot->times[plot->count] = (double)plot->count * step;
        for (size_t i = 0; i < width; i++)
            plot->values[plot->count * width + i] =
                run_evaluate(runner->run, &model->plots[i].value);
        if (++plot->count == MAX_PLOT_POINTS) {
            keep_every_other_point(plot, width);
            step *= 2;
        }
    }
}

static ExperimentStatus replicate(Runner *runner, Scenario *scenario, int32_t run_number)
{
    const Plan *plan = runner->plan;
    runner->scenario = scenario;
    runner->setup.data = scenario->data;
    runner->setup.run = run_number;
    runner->setup.replication = ++scenario->replications;
    bool first = scenario->replications == 1;

    if (run_start(runner->run, &runner->setup) == RUN_PAUSED) {
        if (first && plan->samples_plots && plan->model->plot_count > 0)
            run_and_plot(runner);
        else
            advance(runner, INFINITY);
    }
    if (first)
        scenario->control = run_control(runner->run);
    notice_log_add(&runner->notices, runner->run);
    if (run_status(runner->run) == RUN_FAILED)
        return EXPERIMENT_FAILED;
    return *plan->stop ? EXPERIMENT_STOPPED : EXPERIMENT_DONE;
}

static Scenario *scenario_at(const Runner *runner, int32_t data_set, size_t combination)
{
    return &runner->results->scenarios[(size_t)data_set * runner->combinations + combination];
}

static bool applies_to_run(const DataSet *data, int32_t run)
{
    for (int32_t i = 0; i < data->range_count; i++)
        if (data->runs[i].first <= run && run <= data->runs[i].last)
            return true;
    return false;
}

/* The model's own runs come first, in their order. Further replications are numbered after them. */
static ExperimentStatus run_combination(Runner *runner, size_t combination)
{
    const Model *model = runner->plan->model;
    int32_t wanted = runner->plan->replications;
    ExperimentStatus status = EXPERIMENT_DONE;
    int32_t run = 0;
    while (status == EXPERIMENT_DONE && run < model->run_count) {
        run++;
        for (int32_t i = 0; i < model->data_set_count; i++) {
            Scenario *scenario = scenario_at(runner, i, combination);
            if (applies_to_run(scenario->data, run) && (!wanted || scenario->replications < wanted))
                status = replicate(runner, scenario, run);
        }
    }
    for (int32_t i = 0; i < model->data_set_count; i++) {
        Scenario *scenario = scenario_at(runner, i, combination);
        while (status == EXPERIMENT_DONE && scenario->replications < wanted)
            status = replicate(runner, scenario, ++run);
    }
    return status;
}

/* The last factor varies fastest. */
static void prepare_combination(Runner *runner, size_t combination)
{
    const Plan *plan = runner->plan;
    Arena *arena = &runner->results->arena;
    Parameter *parameters = ARENA_NEW(arena, Parameter, plan->factor_count);
    Override *overrides = ARENA_NEW(arena, Override, plan->factor_count);
    size_t rest = combination;
    for (size_t i = plan->factor_count; i-- > 0;) {
        const Factor *factor = &plan->factors[i];
        double value = factor->values[rest % factor->count];
        rest /= factor->count;
        parameters[i] = (Parameter){factor->scalar->name, value};
        overrides[i] = (Override){factor->scalar->cell, value};
    }
    runner->setup.overrides = overrides;
    runner->setup.override_count = plan->factor_count;
    for (int32_t i = 0; i < plan->model->data_set_count; i++)
        *scenario_at(runner, i, combination) = (Scenario){
            .data = &plan->model->data_sets[i],
            .parameters = parameters,
            .parameter_count = plan->factor_count,
            .cells = ARENA_NEW(arena, double, (size_t)runner->results->layout->cell_count)};
}

/* Every combination has the same run numbers, so the message also names the parameters. */
static void add_run_error(const Runner *runner)
{
    const Scenario *scenario = runner->scenario;
    const Diagnostic *error = run_error(runner->run);
    Diagnostics *diagnostics = &runner->results->warnings;
    StringBuilder message = {0};
    string_add(&message, error->message);
    for (size_t i = 0; i < scenario->parameter_count; i++)
        string_format(&message, "%s%s=%s", i ? ", " : "; with ", scenario->parameters[i].name,
                      number_text(scenario->parameters[i].value).text);
    Diagnostic *copy =
        diagnostics_add(diagnostics, SEVERITY_ERROR, error->span, "%s", message.text);
    string_free(&message);
    if (error->note) {
        copy->note = arena_format(&diagnostics->arena, "%s", error->note);
        copy->note_span = error->note_span;
    }
}

static Results *results_new(const Plan *plan, size_t combinations, Diagnostics *warnings)
{
    Results *results = memory_zeroed(1, sizeof *results);
    results->model = plan->model;
    results->layout = measure_layout_new(plan->model);
    results->seed = plan->setup.control.seed;
    results->confidence = plan->confidence;
    results->scenario_count = combinations * (size_t)plan->model->data_set_count;
    results->scenarios = ARENA_NEW(&results->arena, Scenario, results->scenario_count);
    results->warnings = *warnings;
    *warnings = (Diagnostics){0};
    return results;
}

ExperimentStatus experiment_run(const Plan *plan, Diagnostics *warnings, Results **results)
{
    Runner runner = {.sink = {keep_observation, write_line},
                     .plan = plan,
                     .setup = plan->setup,
                     .combinations = 1};
    for (size_t i = 0; i < plan->factor_count; i++)
        runner.combinations *= plan->factors[i].count;
    runner.setup.sink = &runner.sink;
    runner.setup.inputs = units_inputs(plan->units);
    runner.results = *results = results_new(plan, runner.combinations, warnings);
    runner.run = run_new(plan->model, runner.results->layout);
    run_watch(runner.run, plan->watcher);

    ExperimentStatus status = EXPERIMENT_DONE;
    for (size_t i = 0; status == EXPERIMENT_DONE && i < runner.combinations; i++) {
        prepare_combination(&runner, i);
        status = run_combination(&runner, i);
    }
    notice_log_close(&runner.notices, &runner.results->warnings);
    if (status == EXPERIMENT_FAILED)
        add_run_error(&runner);
    if (status == EXPERIMENT_DONE) {
        results_summarize(runner.results);
        results_warn_of_losses(runner.results);
    }
    run_free(runner.run);
    return status;
}
