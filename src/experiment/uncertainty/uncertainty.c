#include "src/experiment/uncertainty/uncertainty.h"

#include "lang/base/bounds.h"
#include "src/experiment/uncertainty/reruns.h"
#include "src/machine.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    USUAL_RESAMPLES = 200,
    MOST_FOR_CONFIDENCE = 2000,
    RESAMPLES_PER_FEATURE = 5,
    FEWEST_ROWS = 30,
    /* A resample has two runs for each so many of the experiment's, so that its luck, over all the
       resamples, is small beside theirs. */
    RUNS_PER_PAIR = 10,
};

typedef struct {
    Results *results;
    Resamples resamples;
    RerunPlan plan;
    EffectModel *model;
    double *shares;                /* one for each input, to work in */
    UncertainInterval **intervals; /* for each scenario */
    float **kept_shares;           /* likewise */
    Movement *compared;            /* for each comparison and scenario, one for each resample */
    Diagnostics warnings;
} Assessment;

/* Five resamples lie beyond each end of an interval. */
static int32_t resamples_needed(const Results *results, size_t inputs, int32_t asked)
{
    int32_t features = (int32_t)inputs * RESAMPLE_FEATURES;
    if (asked)
        return greatest(asked, 2 * features + UNCERTAINTY_MIN_RESAMPLES / 2);
    int32_t for_tails = (int32_t)fmin(round(10 / (1 - results->confidence)), MOST_FOR_CONFIDENCE);
    return greatest(greatest(USUAL_RESAMPLES, for_tails), RESAMPLES_PER_FEATURE * features);
}

static int32_t runs_of_each_resample(const Results *results)
{
    int32_t most = 1;
    for (size_t i = 0; i < results->scenario_count; i++)
        most = greatest(most, results->scenarios[i].replications);
    return 2 * ((most + RUNS_PER_PAIR - 1) / RUNS_PER_PAIR);
}

/* The two errors are independent, so on each side they add as squares do. */
static UncertainInterval combined(double mean, double half_width, Effect effect)
{
    return (UncertainInterval){mean - hypot(effect.below, half_width),
                               mean + hypot(effect.above, half_width)};
}

/* One run has no interval of its own, but the reruns on the original data show its spread. */
static Summary with_spread(Summary summary, const Tally *originals, double confidence)
{
    if (summary.n == 1 && originals->weight > 1) {
        summary.sd = tally_sample_sd(originals);
        summary.half_width =
            summary.sd * gsl_cdf_tdist_Qinv((1 - confidence) / 2, originals->weight - 1);
    }
    return summary;
}

static void assess_slot(Assessment *assessment, size_t scenario, const Reruns *reruns, size_t slot)
{
    const Results *results = assessment->results;
    size_t inputs = assessment->resamples.columns.count;
    Summary summary = with_spread(results->scenarios[scenario].summaries[slot],
                                  &reruns->originals[slot], results->confidence);
    Effect effect =
        effect_of(assessment->model, &reruns->movements[slot * (size_t)assessment->resamples.count],
                  results->confidence, assessment->shares);
    /* No data could give a mean beyond every run: a wait below 0, say. */
    const Tally *seen = &reruns->resampled[slot];
    if (!isnan(effect.variance)) {
        effect.below = fmin(effect.below, fmax(summary.mean - seen->min, 0));
        effect.above = fmin(effect.above, fmax(seen->max - summary.mean, 0));
    }
    assessment->intervals[scenario][slot] = combined(summary.mean, summary.half_width, effect);

    double of_runs = summary.sd * summary.sd / (double)summary.n, all = effect.variance + of_runs;
    float *shares = &assessment->kept_shares[scenario][slot * (inputs + 1)];
    for (size_t i = 0; i <= inputs; i++)
        shares[i] = (float)((i < inputs ? assessment->shares[i] * effect.variance : of_runs) / all);
}

static Movement *compared_movements(const Assessment *assessment, size_t comparison,
                                    size_t scenario)
{
    return assessment->compared + (comparison * assessment->results->scenario_count + scenario) *
                                      (size_t)assessment->resamples.count;
}

static void warn_of_reruns(Assessment *assessment, size_t scenario, const Reruns *reruns)
{
    Results *results = assessment->results;
    const char *where =
        results->scenario_count == 1
            ? ""
            : arena_format(&results->arena, ", in scenario %s",
                           results_scenario_label(&results->arena, results, scenario));
    int32_t count = assessment->resamples.count;
    if (reruns->overloaded > count * (1 - results->confidence) / 2)
        diagnostics_add(
            &assessment->warnings, SEVERITY_WARNING, NO_SPAN,
            "the data cannot rule out an overload: with %d of %d resamples a queue keeps "
            "growing%s, so the upper ends for waits and lengths would rise with a longer "
            "run",
            reruns->overloaded, count, where);
    if (reruns->failed)
        diagnostics_add(
            &assessment->warnings, SEVERITY_WARNING, reruns->failure.list.items->span,
            "%d of the runs of --uncertainty failed%s, and leaving them out may make its "
            "intervals too narrow; the first with: %s",
            reruns->failed, where, reruns->failure.list.items->message);
}

static void make_room(Assessment *assessment, size_t scenario)
{
    Results *results = assessment->results;
    size_t slots = (size_t)results->scenarios[scenario].variant->layout->slot_count;
    assessment->intervals[scenario] = ARENA_NEW(&results->arena, UncertainInterval, slots);
    assessment->kept_shares[scenario] =
        ARENA_NEW(&results->arena, float, (assessment->resamples.columns.count + 1) * slots);
}

static bool assess_scenario(Assessment *assessment, size_t index)
{
    const Results *results = assessment->results;
    const Scenario *scenario = &results->scenarios[index];
    size_t count = (size_t)assessment->resamples.count;
    Reruns reruns;
    bool is_done = reruns_do(&assessment->plan, (int32_t)index, &reruns);
    if (is_done) {
        make_room(assessment, index);
        for (int32_t slot = 0; slot < scenario->variant->layout->slot_count; slot++)
            assess_slot(assessment, index, &reruns, (size_t)slot);
        for (size_t i = 0; i < results->comparison_count; i++) {
            int32_t slot = results_slot(results, scenario, results->comparisons[i].slot);
            for (size_t resample = 0; resample < count && slot != NO_INDEX; resample++)
                compared_movements(assessment, i, index)[resample] =
                    reruns.movements[(size_t)slot * count + resample];
        }
        warn_of_reruns(assessment, index, &reruns);
    }
    reruns_free(&reruns);
    return is_done;
}

/* Both scenarios had the same resamples, so much of the data's error drops out of a difference. */
static Effect effect_on_difference(const Assessment *assessment, size_t index,
                                   const Difference *difference)
{
    const Comparison *comparison = &assessment->results->comparisons[index];
    if (!assessment->model)
        return (Effect){0};
    const Movement *low =
        compared_movements(assessment, index, comparison->ranking[difference->lower]);
    const Movement *high =
        compared_movements(assessment, index, comparison->ranking[difference->higher]);
    Movement *movements = memory_zeroed((size_t)assessment->resamples.count, sizeof *movements);
    for (int32_t i = 0; i < assessment->resamples.count; i++)
        for (size_t half = 0; half < 2; half++)
            movements[i].halves[half] = high[i].halves[half] - low[i].halves[half];
    Effect effect =
        effect_of(assessment->model, movements, comparison->confidence, assessment->shares);
    free(movements);
    return effect;
}

static const UncertainInterval *assess_comparison(const Assessment *assessment, size_t index)
{
    Results *results = assessment->results;
    Comparison *comparison = &results->comparisons[index];
    UncertainInterval *intervals =
        ARENA_NEW(&results->arena, UncertainInterval, comparison->differences.count);
    for (size_t i = 0; i < comparison->differences.count; i++) {
        Difference *difference = &comparison->differences.items[i];
        intervals[i] = combined(difference->summary.mean, difference->summary.half_width,
                                effect_on_difference(assessment, index, difference));
        difference->is_real =
            difference->is_real && (intervals[i].low > 0 || intervals[i].high < 0);
    }
    return intervals;
}

static bool assess_inputs(Assessment *assessment, int32_t asked)
{
    Results *results = assessment->results;
    Resamples *resamples = &assessment->resamples;
    size_t inputs = resamples->columns.count;
    if (!resamples_draw(resamples, resamples_needed(results, inputs, asked),
                        assessment->plan.execution))
        return false;
    size_t *rows = memory_zeroed(inputs, sizeof *rows);
    for (size_t i = 0; i < inputs; i++) {
        const DataInput *input = resamples->columns.items[i];
        rows[i] = input->count;
        if (input->count < FEWEST_ROWS)
            diagnostics_add(
                &assessment->warnings, SEVERITY_WARNING, input->span,
                "%s has %zu value%s, too few for resampling to show all their error, so "
                "the intervals of --uncertainty may be too narrow",
                input->title, input->count, input->count == 1 ? "" : "s");
    }
    assessment->model = effect_model_new(resamples->features, (size_t)resamples->count, rows,
                                         inputs, RESAMPLE_FEATURES);
    free(rows);
    assessment->shares = memory_zeroed(inputs, sizeof(double));
    assessment->compared = memory_zeroed(results->comparison_count * results->scenario_count,
                                         (size_t)resamples->count * sizeof(Movement));
    assessment->plan.start_seconds = machine_seconds();
    for (size_t i = 0; i < results->scenario_count; i++)
        if (!assess_scenario(assessment, i))
            return false;
    return true;
}

static void assess_without_inputs(Assessment *assessment)
{
    const Results *results = assessment->results;
    diagnostics_add(
        &assessment->warnings, SEVERITY_WARNING, NO_SPAN,
        "--uncertainty adds nothing, since the model has no SAMPLE or FIT; write "
        "FIT(file,column,GA) where a fitted GA(...) was pasted, and likewise for others");
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        make_room(assessment, i);
        for (int32_t slot = 0; slot < scenario->variant->layout->slot_count; slot++) {
            const Summary *summary = &scenario->summaries[slot];
            assessment->intervals[i][slot] =
                combined(summary->mean, summary->half_width, (Effect){0});
            assessment->kept_shares[i][slot] = summary->sd > 0 ? 1 : NAN;
        }
    }
}

static const Uncertainty *conclude(const Assessment *assessment)
{
    Results *results = assessment->results;
    const Resamples *resamples = &assessment->resamples;
    UncertainInput *inputs = ARENA_NEW(&results->arena, UncertainInput, resamples->columns.count);
    for (size_t i = 0; i < resamples->inputs.count; i++) {
        const DataInput *input = resamples->inputs.items[i].input;
        UncertainInput *named = &inputs[resamples->inputs.items[i].column];
        named->count = input->count;
        named->title = named->title
                           ? arena_format(&results->arena, "%s and %s", named->title, input->title)
                           : input->title;
    }
    for (size_t i = 0; i < results->scenario_count; i++)
        results->scenarios[i].uncertain = assessment->intervals[i];
    const UncertainInterval **differences =
        ARENA_NEW(&results->arena, const UncertainInterval *, results->comparison_count);
    for (size_t i = 0; i < results->comparison_count; i++)
        differences[i] = assess_comparison(assessment, i);
    for (size_t i = 0; i < assessment->warnings.list.count; i++)
        diagnostics_copy_one(&results->warnings, &assessment->warnings.list.items[i]);
    Uncertainty *uncertainty = ARENA_NEW(&results->arena, Uncertainty, 1);
    *uncertainty = (Uncertainty){.inputs = inputs,
                                 .input_count = resamples->columns.count,
                                 .resamples = resamples->count,
                                 .runs = assessment->plan.finished,
                                 .shares = (const float *const *)assessment->kept_shares,
                                 .differences = differences};
    return uncertainty;
}

const Uncertainty *uncertainty_add(Results *results, const Plan *plan, const Experiment *experiment,
                                   int32_t resamples, const Execution *execution)
{
    /* Traces, plots and the like are of the experiment's own runs. */
    Execution plain = {
        .threads = execution->threads, .monitor = execution->monitor, .stop = execution->stop};
    Assessment assessment = {
        .results = results,
        .resamples = resamples_of(plan),
        .plan = {plan, experiment, &assessment.resamples, &plain, runs_of_each_resample(results), 0,
                 0},
        .intervals = ARENA_NEW(&results->arena, UncertainInterval *, results->scenario_count),
        .kept_shares = ARENA_NEW(&results->arena, float *, results->scenario_count),
    };
    const Uncertainty *uncertainty = NULL;
    if (!assessment.resamples.columns.count)
        assess_without_inputs(&assessment);
    if (!assessment.resamples.columns.count || assess_inputs(&assessment, resamples)) {
        uncertainty = conclude(&assessment);
    } else {
        diagnostics_add(&results->warnings, SEVERITY_WARNING, NO_SPAN,
                        "--uncertainty was stopped, so no interval takes in the error of the data");
        results->is_partial = true;
        results->runs_planned += reruns_planned(&assessment.plan);
    }
    if (assessment.model)
        effect_model_free(assessment.model);
    resamples_free(&assessment.resamples);
    diagnostics_free(&assessment.warnings);
    free(assessment.shares);
    free(assessment.compared);
    return uncertainty;
}
