#include "src/experiment/judging/summary.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Observations of one run are not independent, so each of several runs gives only its mean. */
bool summary_next_value(ValueWalk *walk)
{
    const Scenario *scenario = walk->scenario;
    const RunObservation *items = scenario->observations.items;
    size_t count = scenario->observations.count;
    while (walk->next < count) {
        walk->from = &items[walk->next];
        Tally run = {0};
        do {
            double value = items[walk->next++].observation.values[walk->slot];
            if (!isnan(value))
                tally_add(&run, value, 1);
        } while (scenario->replications > 1 && walk->next < count &&
                 items[walk->next].replication == walk->from->replication);
        walk->value = tally_mean(&run);
        if (run.weight > 0)
            return true;
    }
    return false;
}

Tally summary_tally_observations(const Scenario *scenario, int32_t slot)
{
    if (scenario->tallies)
        return scenario->tallies[slot];
    Tally tally = {0};
    for (size_t i = 0; i < scenario->observations.count; i++)
        if (!isnan(scenario->observations.items[i].observation.values[slot]))
            tally_add(&tally, scenario->observations.items[i].observation.values[slot], 1);
    return tally;
}

static Tally tally_slot(const Scenario *scenario, int32_t slot)
{
    if (scenario->tallies)
        return scenario->tallies[slot];
    Tally tally = {0};
    for (ValueWalk walk = {.scenario = scenario, .slot = slot}; summary_next_value(&walk);)
        tally_add(&tally, walk.value, 1);
    return tally;
}

static double student_t(double count, double confidence)
{
    return count > 1 ? gsl_cdf_tdist_Qinv((1 - confidence) / 2, count - 1) : NAN;
}

static Summary summarize(const Tally *tally, double t)
{
    double sd = tally_sample_sd(tally);
    return (Summary){.n = (int64_t)tally->weight,
                     .mean = tally_mean(tally),
                     .sd = sd,
                     .half_width = t * sd / sqrt(tally->weight),
                     .min = tally_min(tally),
                     .max = tally_max(tally)};
}

Summary summary_of_tally(const Tally *tally, double confidence)
{
    return summarize(tally, student_t(tally->weight, confidence));
}

Summary summary_of_slot(const Scenario *scenario, int32_t slot, double confidence)
{
    Tally tally = tally_slot(scenario, slot);
    return summary_of_tally(&tally, confidence);
}

/* The quantile is slow to find, and few counts occur. */
static double remembered_t(Numbers *known, double count, double confidence)
{
    while ((double)known->count <= count)
        VECTOR_PUSH(known, 0);
    double *t = &known->items[(size_t)count];
    if (*t == 0)
        *t = student_t(count, confidence);
    return *t;
}

void summaries_make(Results *results)
{
    Numbers known = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        Scenario *scenario = &results->scenarios[i];
        int32_t slot_count = scenario->variant->layout->slot_count;
        scenario->summaries = ARENA_NEW(&results->arena, Summary, (size_t)slot_count);
        for (int32_t slot = 0; slot < slot_count; slot++) {
            Tally tally = tally_slot(scenario, slot);
            scenario->summaries[slot] =
                summarize(&tally, remembered_t(&known, tally.weight, results->confidence));
        }
    }
    VECTOR_FREE(&known);
}
