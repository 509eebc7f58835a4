#include "src/experiment/judging/warnings.h"

#include "src/experiment/judging/finding.h"
#include "src/experiment/judging/growth.h"
#include "src/experiment/judging/subintervals.h"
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

static double measure_total(const Results *results, int32_t measure)
{
    double total = 0;
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        int32_t slot = results_slot(results, scenario, measure);
        Tally tally = slot == NO_INDEX ? (Tally){0} : summary_tally_observations(scenario, slot);
        total += tally_total(&tally);
    }
    return total;
}

static void warn_of_losses(Results *results)
{
    bool one_run = results->scenario_count == 1 && results->scenarios[0].replications == 1;
    for (int32_t measure = 0; measure < results_measure_count(results); measure++) {
        VariantMeasure held = results_measure(results, measure);
        const Slot *slot = &held.variant->layout->slots[held.slot];
        double lost = slot->kind == MEASURE_LOST ? measure_total(results, measure) : 0;
        if (lost > 0) {
            const Node *node = &held.variant->model->nodes[slot->subject];
            diagnostics_add(&results->warnings, SEVERITY_WARNING, node->span,
                            "%.0f %s lost at %s%s", lost,
                            lost > 1 ? "transactions were" : "transaction was", node->name,
                            one_run ? "" : ", over all runs");
        }
    }
}

static void warn_of_single_observations(Results *results)
{
    size_t single = 0;
    for (size_t i = 0; i < results->scenario_count; i++)
        single += results->scenarios[i].observations.count == 1 &&
                  results->scenarios[i].variant->is_random;
    if (!single || results->is_partial)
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
    const MeasureLayout *layout = scenario->variant->layout;
    SerialCorrelation worst = {0};
    int32_t worst_slot = NO_INDEX;
    for (int32_t slot = 0; slot < layout->slot_count; slot++) {
        if (!measure_is_level(scenario->variant->model, layout, slot))
            continue;
        SerialCorrelation found = correlation_of(scenario, slot);
        if (found.score > limit && found.score > worst.score && found.value > HARMFUL_CORRELATION) {
            worst = found;
            worst_slot = slot;
        }
    }
    if (worst_slot == NO_INDEX || !finding_add(finding, index))
        return;
    char *name = measure_name(layout, worst_slot);
    string_format(&finding->text,
                  "the subintervals look correlated (%.2f from one to the next, for %s), which "
                  "makes the confidence intervals too narrow; use fewer subintervals, a longer run "
                  "or --replications. If another seed draws no warning, it may have been chance",
                  worst.value, name);
    free(name);
}

static bool is_open_to_correlation(const Scenario *scenario)
{
    return scenario->replications == 1 && scenario->variant->is_random &&
           !subintervals_unlike(scenario);
}

static void warn_of_correlation(Results *results)
{
    double tests = 0;
    for (int32_t measure = 0; measure < results_measure_count(results); measure++) {
        VariantMeasure held = results_measure(results, measure);
        tests += measure_is_level(held.variant->model, held.variant->layout, held.slot);
    }
    if (tests == 0)
        return;
    double limit = gsl_cdf_ugaussian_Qinv(FALSE_ALARMS / tests / (double)results->scenario_count);
    Finding finding = {0};
    for (size_t i = 0; i < results->scenario_count; i++)
        if (is_open_to_correlation(&results->scenarios[i]))
            test_subintervals(results, i, limit, &finding);
    finding_close(&finding, results, NO_SPAN);
}

static void explain_short_run(StringBuilder *text, const Scenario *scenario)
{
    const WarmUp *warm_up = &scenario->warm_up;
    char *name = measure_name(scenario->variant->layout, warm_up->slot);
    if (warm_up->is_settled)
        string_format(
            text,
            "the run is too short to tell how long the warm-up is: the search for it, led by %s, "
            "stopped at its cap of half the run, which may be more or less than is needed",
            name);
    else
        string_format(
            text,
            "the run is too short to settle, and so to tell how long the warm-up is: %s has not "
            "levelled off by half way, so the figures may still depend on the start",
            name);
    if (warm_up->length_to_try > 0)
        string_format(text, "; try --length %.15g", warm_up->length_to_try);
    else
        string_add(text, "; use a longer run");
    if (!warm_up->is_settled)
        string_add(text, ", unless it never levels off");
    if (scenario->have_arrivals_stopped || growth_lasts_a_day_at_most(scenario))
        string_add(text, "; but a day that opens empty and closes needs no warm-up at all");
    free(name);
}

static void warn_of_warm_ups(Results *results)
{
    Finding unsettled = {0}, capped = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const WarmUp *warm_up = &results->scenarios[i].warm_up;
        Finding *finding = warm_up->is_settled ? &capped : &unsettled;
        if (warm_up->pilots && (!warm_up->is_settled || warm_up->length_to_try > 0) &&
            finding_add(finding, i))
            explain_short_run(&finding->text, &results->scenarios[i]);
    }
    finding_close(&unsettled, results, NO_SPAN);
    finding_close(&capped, results, NO_SPAN);
}

static bool have_same_measures(const Scenario *a, const Scenario *b)
{
    size_t slots = (size_t)a->variant->layout->slot_count;
    if (slots != (size_t)b->variant->layout->slot_count || !a->observations.count ||
        a->observations.count != b->observations.count || !a->tallies != !b->tallies)
        return false;
    if (a->tallies)
        return memcmp(a->tallies, b->tallies, slots * sizeof(Tally)) == 0;
    bool same = true;
    for (size_t i = 0; same && i < a->observations.count; i++)
        same = memcmp(a->observations.items[i].observation.values,
                      b->observations.items[i].observation.values, slots * sizeof(double)) == 0;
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
                      have_same_measures(&results->scenarios[i - stride], &results->scenarios[i]);
        if (is_idle)
            diagnostics_add(&results->warnings, SEVERITY_WARNING, factor->span,
                            "the sweep of %s changed no measure at all; see that the model uses "
                            "it, and does not assign it first",
                            factor->name);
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
    growth_warn(results);
    warn_of_warm_ups(results);
    subintervals_warn(results);
    warn_of_correlation(results);
    warn_of_single_observations(results);
    warn_of_idle_sweeps(results, plan);
    warn_of_low_confidence(results);
}
