#include "src/experiment/judging/warnings.h"

#include "src/experiment/judging/finding.h"
#include "src/experiment/judging/growth.h"
#include "src/experiment/judging/summary.h"
#include "src/experiment/planning/measure_names.h"
#include "src/stats/correlation.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

enum { LEAST_TESTED_INTERVALS = 5 };
/* The chance of a false alarm in a whole experiment. */
static const double FALSE_ALARMS = 0.01;
/* Among very many subintervals, a weaker correlation is real but does little harm. */
static const double HARMFUL_CORRELATION = 0.15;

static double slot_total(const Results *results, int32_t slot)
{
    double total = 0;
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        for (size_t k = 0; k < scenario->observations.count; k++)
            total += scenario->observations.items[k].observation.values[slot];
    }
    return total;
}

static void warn_of_losses(Results *results)
{
    bool one_run = results->scenario_count == 1 && results->scenarios[0].replications == 1;
    for (int32_t i = 0; i < results->model->node_count; i++) {
        const Node *node = &results->model->nodes[i];
        double lost =
            slot_total(results, measure_slot(&results->layout->subjects[i], MEASURE_LOST));
        if (lost > 0)
            diagnostics_add(&results->warnings, SEVERITY_WARNING, node->span,
                            "%.0f %s lost at %s%s", lost,
                            lost > 1 ? "transactions were" : "transaction was", node->name,
                            one_run ? "" : ", over all runs");
    }
}

static void warn_of_single_observations(Results *results, const Plan *plan)
{
    size_t single = 0;
    for (size_t i = 0; i < results->scenario_count; i++)
        single += results->scenarios[i].observations.count == 1;
    if (!single || results->is_partial || !plan_is_random(plan))
        return;
    diagnostics_add(&results->warnings, SEVERITY_WARNING, NO_SPAN,
                    "%s a single observation, so there is no confidence interval, and another seed "
                    "may give quite other figures; ask for several with $RUNS=10 or "
                    "--replications 10",
                    results->scenario_count == 1        ? "the run gives"
                    : single == results->scenario_count ? "each scenario has"
                                                        : "some scenarios have");
}

static SerialCorrelation correlation_of(const Scenario *scenario, int32_t slot)
{
    Numbers series = {0};
    for (ValueWalk walk = {.scenario = scenario, .slot = slot}; summary_next_value(&walk);)
        VECTOR_PUSH(&series, walk.value);
    SerialCorrelation found = {0};
    if (series.count >= LEAST_TESTED_INTERVALS)
        found = correlation_serial(series.items, series.count);
    VECTOR_FREE(&series);
    return found;
}

static void test_subintervals(const Results *results, size_t index, double limit, Finding *finding)
{
    const Scenario *scenario = &results->scenarios[index];
    SerialCorrelation worst = {0};
    int32_t worst_slot = NO_INDEX;
    for (int32_t slot = 0; slot < results->layout->slot_count; slot++) {
        if (!measure_is_level(results->model, results->layout, slot))
            continue;
        SerialCorrelation found = correlation_of(scenario, slot);
        if (found.score > limit && found.score > worst.score && found.value > HARMFUL_CORRELATION) {
            worst = found;
            worst_slot = slot;
        }
    }
    if (worst_slot == NO_INDEX || !finding_add(finding, index))
        return;
    char *name = measure_full_name(results->layout, worst_slot);
    string_format(&finding->text,
                  "the subintervals look correlated (%.2f from one to the next, for %s), which "
                  "makes the confidence intervals too narrow; use fewer subintervals, a longer run "
                  "or --replications. If another seed draws no warning, it may have been chance",
                  worst.value, name);
    free(name);
}

static void warn_of_correlation(Results *results, const Plan *plan)
{
    double tests = 0;
    for (int32_t slot = 0; slot < results->layout->slot_count; slot++)
        tests += measure_is_level(results->model, results->layout, slot);
    if (tests == 0 || !plan_is_random(plan))
        return;
    double limit = gsl_cdf_ugaussian_Qinv(FALSE_ALARMS / tests / (double)results->scenario_count);
    Finding finding = {0};
    for (size_t i = 0; i < results->scenario_count; i++)
        if (results->scenarios[i].replications == 1)
            test_subintervals(results, i, limit, &finding);
    finding_close(&finding, results, NO_SPAN);
}

static void warn_of_warm_ups(Results *results)
{
    Finding finding = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const WarmUp *warm_up = &results->scenarios[i].warm_up;
        if (!warm_up->pilots || warm_up->is_settled || !finding_add(&finding, i))
            continue;
        char *name = measure_full_name(results->layout, warm_up->slot);
        string_format(&finding.text,
                      "the run is too short to settle: %s has not levelled off by half way, so the "
                      "figures may still depend on the start; use a longer run, unless it never "
                      "levels off",
                      name);
        free(name);
    }
    finding_close(&finding, results, NO_SPAN);
}

static bool have_same_measures(const Results *results, const Scenario *a, const Scenario *b)
{
    size_t bytes = (size_t)results->layout->slot_count * sizeof(double);
    bool same = a->observations.count && a->observations.count == b->observations.count;
    for (size_t i = 0; same && i < a->observations.count; i++)
        same = memcmp(a->observations.items[i].observation.values,
                      b->observations.items[i].observation.values, bytes) == 0;
    return same;
}

static void warn_of_idle_sweeps(Results *results, const Plan *plan)
{
    size_t stride = 1;
    for (size_t k = plan->factor_count; k-- > 0; stride *= plan->factors[k].count) {
        const Factor *factor = &plan->factors[k];
        bool is_idle = factor->count > 1;
        for (size_t i = 0; is_idle && i < results->scenario_count; i++)
            is_idle = i / stride % factor->count == 0 ||
                      have_same_measures(results, &results->scenarios[i - stride],
                                         &results->scenarios[i]);
        if (is_idle)
            diagnostics_add(&results->warnings, SEVERITY_WARNING, factor->scalar->span,
                            "the sweep of %s changed no measure at all; see that the model uses "
                            "it, and does not assign it first",
                            factor->scalar->name);
    }
}

static void warn_of_low_confidence(Results *results)
{
    if (results->confidence < 0.5)
        diagnostics_add(&results->warnings, SEVERITY_WARNING, NO_SPAN,
                        "at a confidence of %g most intervals miss the truth; did you mean %g?",
                        results->confidence, 1 - results->confidence);
}

void warnings_judge(Results *results, const Plan *plan)
{
    warn_of_losses(results);
    growth_warn(results, plan);
    warn_of_warm_ups(results);
    warn_of_correlation(results, plan);
    warn_of_single_observations(results, plan);
    warn_of_idle_sweeps(results, plan);
    warn_of_low_confidence(results);
}
