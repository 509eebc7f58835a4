#include "src/experiment/judging/summary.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Observations of one run are not independent, so each of several runs gives only its mean. */
bool sample_next(Sample *sample)
{
    const Scenario *scenario = sample->scenario;
    const RunObservation *items = scenario->observations.items;
    size_t count = scenario->observations.count;
    while (sample->next < count) {
        sample->from = &items[sample->next];
        Tally run = {0};
        do {
            double value = items[sample->next++].observation.values[sample->slot];
            if (!isnan(value))
                tally_add(&run, value, 1);
        } while (scenario->replications > 1 && sample->next < count &&
                 items[sample->next].replication == sample->from->replication);
        sample->value = tally_mean(&run);
        if (run.weight > 0)
            return true;
    }
    return false;
}

static Tally tally_slot(const Scenario *scenario, int32_t slot)
{
    Tally tally = {0};
    for (Sample sample = {.scenario = scenario, .slot = slot}; sample_next(&sample);)
        tally_add(&tally, sample.value, 1);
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

void results_summarize(Results *results)
{
    int32_t slot_count = results->layout->slot_count;
    /* The quantile is slow to find, and nearly always the same as the last. */
    double count = 0, t = NAN;
    for (size_t i = 0; i < results->scenario_count; i++) {
        Scenario *scenario = &results->scenarios[i];
        scenario->summaries = ARENA_NEW(&results->arena, Summary, (size_t)slot_count);
        for (int32_t slot = 0; slot < slot_count; slot++) {
            Tally tally = tally_slot(scenario, slot);
            if (tally.weight != count)
                t = student_t(tally.weight, results->confidence);
            count = tally.weight;
            scenario->summaries[slot] = summarize(&tally, t);
        }
    }
}
