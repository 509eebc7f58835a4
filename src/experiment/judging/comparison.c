#include "src/experiment/judging/comparison.h"

#include "src/experiment/judging/summary.h"

#include <math.h>

/* Relative differences this small come from rounding, not from the model. */
static const double NOISE = 1e-11;

typedef struct {
    double mean;
    size_t scenario;
} Ranked;

static int by_mean(const void *first, const void *second)
{
    const Ranked *a = first, *b = second;
    if (a->mean != b->mean)
        return a->mean < b->mean ? -1 : 1;
    return a->scenario < b->scenario ? -1 : 1;
}

static void rank(Results *results, Comparison *comparison)
{
    Ranked *sorted = memory_zeroed(results->scenario_count, sizeof *sorted);
    for (size_t i = 0; i < results->scenario_count; i++) {
        double mean = results_summary(results, &results->scenarios[i], comparison->slot)->mean;
        if (!isnan(mean))
            sorted[comparison->ranked++] = (Ranked){mean, i};
    }
    qsort(sorted, comparison->ranked, sizeof *sorted, by_mean);
    size_t *ranking = ARENA_NEW(&results->arena, size_t, comparison->ranked);
    for (size_t i = 0; i < comparison->ranked; i++)
        ranking[i] = sorted[i].scenario;
    comparison->ranking = ranking;
    free(sorted);
}

/* Runs with the same number have the same random numbers, as have the parts of two single runs. */
static int32_t pairing_key(const ValueWalk *walk)
{
    return walk->scenario->replications > 1 ? walk->from->replication
                                            : walk->from->observation.interval;
}

static Tally paired_differences(const Results *results, const Scenario *lower,
                                const Scenario *higher, int32_t measure)
{
    Tally tally = {0};
    if ((lower->replications > 1) != (higher->replications > 1))
        return tally;
    ValueWalk low = {.scenario = lower, .slot = results_slot(results, lower, measure)};
    ValueWalk high = {.scenario = higher, .slot = results_slot(results, higher, measure)};
    bool goes_on = summary_next_value(&low) && summary_next_value(&high);
    while (goes_on) {
        int32_t low_key = pairing_key(&low), high_key = pairing_key(&high);
        if (low_key == high_key)
            tally_add(&tally, high.value - low.value, 1);
        goes_on = (low_key > high_key || summary_next_value(&low)) &&
                  (high_key > low_key || summary_next_value(&high));
    }
    return tally;
}

static void add_difference(const Results *results, Comparison *comparison, size_t lower,
                           size_t higher)
{
    const Scenario *low = &results->scenarios[comparison->ranking[lower]];
    const Scenario *high = &results->scenarios[comparison->ranking[higher]];
    Tally tally = paired_differences(results, low, high, comparison->slot);
    Summary summary = summary_of_tally(&tally, comparison->confidence);
    double noise = NOISE * fabs(results_summary(results, high, comparison->slot)->mean);
    VECTOR_PUSH(
        &comparison->differences,
        (Difference){lower, higher, summary, fabs(summary.mean) > summary.half_width + noise});
}

static void add_differences(const Results *results, Comparison *comparison)
{
    size_t count = comparison->ranked;
    for (size_t lower = 0; lower + 1 < count; lower++) {
        bool takes_all = count <= MOST_FULLY_COMPARED || lower == 0;
        size_t end = takes_all ? count : lower + 2;
        for (size_t higher = lower + 1; higher < end; higher++)
            add_difference(results, comparison, lower, higher);
        if (end < count)
            add_difference(results, comparison, lower, count - 1);
    }
}

void comparisons_make(Results *results, const int32_t *measures, size_t count)
{
    results->comparisons = ARENA_NEW(&results->arena, Comparison, count);
    results->comparison_count = count;
    /* Bonferroni's correction. The data choose which pairs stand out, so all pairs count. */
    double scenarios = (double)results->scenario_count;
    double pairs = (double)count * scenarios * (scenarios - 1) / 2;
    for (size_t i = 0; i < count; i++) {
        Comparison *comparison = &results->comparisons[i];
        comparison->slot = measures[i];
        comparison->confidence = 1 - (1 - results->confidence) / pairs;
        rank(results, comparison);
        add_differences(results, comparison);
    }
}
