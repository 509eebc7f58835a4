#include "src/experiment/summary.h"

#include "src/stats/tally.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static void add_if_defined(Tally *tally, double value)
{
    if (!isnan(value))
        tally_add(tally, value, 1);
}

/* Observations of one run are not independent, so each of several runs gives only its mean. */
static Tally tally_slot(const Scenario *scenario, int32_t slot)
{
    const RunObservation *items = scenario->observations.items;
    size_t count = scenario->observations.count;
    Tally sample = {0};
    Tally run = {0};
    for (size_t i = 0; i < count; i++) {
        add_if_defined(&run, items[i].observation.values[slot]);
        bool last_of_run = i + 1 == count || items[i + 1].replication != items[i].replication;
        if (last_of_run || scenario->replications == 1) {
            add_if_defined(&sample, tally_mean(&run));
            run = (Tally){0};
        }
    }
    return sample;
}

static Summary summarize(const Tally *sample, double confidence)
{
    Summary summary = {.n = (int64_t)sample->weight,
                       .mean = tally_mean(sample),
                       .sd = tally_sample_sd(sample),
                       .half_width = NAN,
                       .min = tally_min(sample),
                       .max = tally_max(sample)};
    if (summary.n > 1) {
        double t = gsl_cdf_tdist_Qinv((1 - confidence) / 2, sample->weight - 1);
        summary.half_width = t * summary.sd / sqrt(sample->weight);
    }
    return summary;
}

void results_summarize(Results *results)
{
    int32_t slot_count = results->layout->slot_count;
    for (size_t i = 0; i < results->scenario_count; i++) {
        Scenario *scenario = &results->scenarios[i];
        scenario->summaries = ARENA_NEW(&results->arena, Summary, (size_t)slot_count);
        for (int32_t slot = 0; slot < slot_count; slot++) {
            Tally sample = tally_slot(scenario, slot);
            scenario->summaries[slot] = summarize(&sample, results->confidence);
        }
    }
}
