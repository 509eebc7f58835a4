#include "src/experiment/gathering.h"

#include "src/data/notes.h"

#include "src/experiment/judging/comparison.h"
#include "src/experiment/judging/growth.h"
#include "src/experiment/judging/pilots.h"
#include "src/experiment/judging/precision.h"
#include "src/experiment/judging/summary.h"
#include "src/experiment/judging/warnings.h"

#include <math.h>
#include <string.h>

/* So many values take the room of their tally. */
enum { MOST_UNTALLIED = sizeof(Tally) / sizeof(double) };

static double *copy_numbers(Results *results, const double *numbers, size_t count)
{
    return numbers ? arena_copy(&results->arena, numbers, count, sizeof *numbers) : NULL;
}

static void describe_scenarios(Results *results, const Plan *plan)
{
    for (int32_t i = 0; i < plan->scenario_count; i++) {
        const PlannedScenario *planned = &plan->scenarios.items[i];
        const Variant *variant = planned->setting.variant;
        results->scenarios[i] = (Scenario){
            .name = planned->name,
            .variant = variant,
            .data = &variant->model->data_sets[planned->data_set],
            .parameters = planned->setting.parameters,
            .parameter_count = planned->setting.count,
            .control = variant->control,
            .cells = ARENA_NEW(&results->arena, double, (size_t)variant->layout->cell_count)};
    }
}

static void describe_data(Results *results, const Plan *plan)
{
    for (size_t i = 0; i < variant_set_count(plan->variants); i++) {
        const ModelData *data = &variant_set_at(plan->variants, i)->model->data;
        for (int32_t k = 0; k < data->input_count; k++) {
            const char *note = data_note(&data->inputs[k], &results->arena);
            size_t known = 0;
            while (known < results->notes.count && strcmp(results->notes.items[known], note) != 0)
                known++;
            if (known == results->notes.count)
                VECTOR_PUSH(&results->notes, note);
        }
    }
}

Gathering gathering_new(const Plan *plan, const Diagnostics *warnings)
{
    Results *results = memory_zeroed(1, sizeof *results);
    results->model = plan->model;
    results->layout = plan->layout;
    results->variants = variant_set_hold(plan->variants);
    results->seed = plan->setup.control.seed;
    results->confidence = plan->confidence;
    results->scenario_count = (size_t)plan->scenario_count;
    results->scenarios = ARENA_NEW(&results->arena, Scenario, results->scenario_count);
    describe_scenarios(results, plan);
    for (size_t i = 0; warnings && i < warnings->list.count; i++)
        diagnostics_copy_one(&results->warnings, &warnings->list.items[i]);
    variant_set_add_warnings(plan->variants, &results->warnings);
    describe_data(results, plan);
    return (Gathering){.plan = plan, .results = results};
}

void gathering_free(Gathering *gathering)
{
    results_free(gathering->results);
    notice_log_free(&gathering->notices);
    diagnostics_free(&gathering->failure);
    *gathering = (Gathering){0};
}

static void add_observation(Results *results, Scenario *scenario, RunObservation row)
{
    row.observation.values = copy_numbers(results, row.observation.values,
                                          (size_t)scenario->variant->layout->slot_count);
    VECTOR_PUSH(&scenario->observations, row);
}

static void tally_values(Scenario *scenario, const double *values)
{
    for (int32_t slot = 0; slot < scenario->variant->layout->slot_count; slot++)
        if (!isnan(values[slot]))
            tally_add(&scenario->tallies[slot], values[slot], 1);
}

/* With a tally, memory does not grow as the runs times the measures. A comparison pairs the runs'
   own values, and subintervals are first averaged by run, so those need the rows. */
static void take_observation(Gathering *gathering, Scenario *scenario, RunObservation row)
{
    const Plan *plan = gathering->plan;
    if (scenario->observations.count == MOST_UNTALLIED && plan->needs_only_summaries &&
        !plan->compared_count && scenario->control.intervals == 1) {
        scenario->tallies = ARENA_NEW(&gathering->results->arena, Tally,
                                      (size_t)scenario->variant->layout->slot_count);
        for (size_t i = 0; i < scenario->observations.count; i++)
            tally_values(scenario, scenario->observations.items[i].observation.values);
    }
    if (scenario->tallies) {
        tally_values(scenario, row.observation.values);
        row.observation.values = NULL;
    }
    add_observation(gathering->results, scenario, row);
}

/* Gives the scenario its own copies of what it has from its first run. */
static void own_first_run(Results *results, Scenario *scenario)
{
    const Model *model = scenario->variant->model;
    PlotSeries *plot = &scenario->plot;
    plot->times = copy_numbers(results, plot->times, plot->count);
    plot->values = copy_numbers(results, plot->values, plot->count * (size_t)model->plot_count);
    scenario->sizes = copy_numbers(results, scenario->sizes,
                                   (size_t)model->node_count + (size_t)model->resource_count);
}

static void copy_scenario(Results *results, Scenario *copy, const Scenario *from)
{
    *copy = *from;
    copy->observations.items = NULL;
    VECTOR_FREE(&copy->observations);
    for (size_t i = 0; i < from->observations.count; i++)
        add_observation(results, copy, from->observations.items[i]);
    copy->cells = copy_numbers(results, from->cells, (size_t)from->variant->layout->cell_count);
    copy->trends = copy_numbers(results, from->trends, TREND_POINTS * from->variant->queue_count);
    if (from->tallies)
        copy->tallies = arena_copy(&results->arena, from->tallies,
                                   (size_t)from->variant->layout->slot_count, sizeof(Tally));
    own_first_run(results, copy);
}

Gathering gathering_copy(const Gathering *gathering)
{
    const Results *from = gathering->results;
    Gathering copy = gathering_new(gathering->plan, &from->warnings);
    for (size_t i = 0; i < from->scenario_count; i++)
        copy_scenario(copy.results, &copy.results->scenarios[i], &from->scenarios[i]);
    copy.results->is_altered = from->is_altered;
    copy.results->is_partial = from->is_partial;
    copy.results->runs_finished = from->runs_finished;
    copy.notices = notice_log_copy(&gathering->notices);
    if (gathering->failure.list.count)
        diagnostics_copy_one(&copy.failure, gathering->failure.list.items);
    return copy;
}

void gathering_add(Gathering *gathering, const RunRecord *record)
{
    Results *results = gathering->results;
    Scenario *scenario = &results->scenarios[record->id.scenario];
    if (scenario->replications++ == 0)
        scenario->control = record->control;
    if (record->id.replication == 1) {
        scenario->plot = (PlotSeries){record->plot_times.count, record->plot_times.items,
                                      record->plot_values.items};
        scenario->sizes = record->sizes.count ? record->sizes.items : NULL;
        scenario->have_arrivals_stopped = record->have_arrivals_stopped;
        own_first_run(results, scenario);
    }
    if (record->warm_up.pilots)
        scenario->warm_up = record->warm_up;

    int32_t run = plan_run_number(gathering->plan, record->id);
    for (size_t i = 0; i < record->subintervals.count; i++) {
        Subinterval subinterval = record->subintervals.items[i];
        const double *values =
            &record->values.items[i * (size_t)scenario->variant->layout->slot_count];
        Observation observation = {.interval = subinterval.interval,
                                   .start = subinterval.start,
                                   .end = subinterval.end,
                                   .values = values};
        take_observation(gathering, scenario,
                         (RunObservation){run, record->id.replication, observation});
    }
    for (size_t i = 0; i < record->cells.count; i++)
        scenario->cells[i] += record->cells.items[i];
    growth_add(scenario, &results->arena, &record->history);
    notice_log_add(&gathering->notices, record->notices.items, record->notices.count);
    results->runs_finished += !record->is_unfinished;
    results->is_partial |= record->is_unfinished;
    results->is_altered |= record->is_altered;
}

/* Every combination has the same run numbers, so the message also names the parameters. */
void gathering_fail(Gathering *gathering, const RunRecord *record, const Diagnostic *error)
{
    const Scenario *scenario = &gathering->results->scenarios[record->id.scenario];
    StringBuilder message = {0};
    string_add(&message, error->message);
    if (scenario->name)
        string_format(&message, "; in scenario %s", scenario->name);
    if (scenario->parameter_count)
        string_add(&message, scenario->name ? ", with" : "; with");
    results_add_parameters(&message, scenario);
    if (pilots_include(record->id))
        string_add(&message, "; in a pilot of --transient auto, with random numbers of its own");
    else
        notice_log_add(&gathering->notices, record->notices.items, record->notices.count);
    Diagnostic named = *error;
    named.message = message.text;
    diagnostics_copy_one(&gathering->failure, &named);
    string_free(&message);
}

Results *gathering_close(Gathering *gathering, int64_t planned)
{
    Results *results = gathering->results;
    const Plan *plan = gathering->plan;
    results->runs_planned = planned > results->runs_finished ? planned : results->runs_finished;
    results->is_partial |= results->runs_finished < planned;
    notice_log_warn(&gathering->notices, &results->warnings);
    summaries_make(results);
    comparisons_make(results, plan->compared, plan->compared_count);
    if (gathering->failure.list.count) {
        diagnostics_copy_one(&results->warnings, gathering->failure.list.items);
    } else {
        warnings_judge(results, plan);
        precisions_judge(results, plan);
    }
    gathering->results = NULL;
    gathering_free(gathering);
    return results;
}
