#include "tests/src/fitting/drawn.h"

#include <math.h>

static Drawn sample;

Drawn *drawn_at_random(const Fitted *truth, size_t count, uint64_t seed)
{
    Stream stream = stream_seeded(seed, 1, 1);
    sample.count = count;
    for (size_t i = 0; i < count; i++) {
        sample.values[i] = truth->shift + truth->scale * sample_draw(truth->distribution,
                                                                     truth->parameters, &stream);
        sample.is_censored[i] = false;
    }
    return &sample;
}

Drawn *drawn_evenly(const Fitted *truth, size_t count)
{
    Stream stream = stream_seeded(1, 1, 2);
    sample.count = count;
    for (size_t i = 0; i < count; i++) {
        size_t other = (size_t)(stream_uniform(&stream) * (double)(i + 1));
        sample.values[i] = sample.values[other];
        sample.values[other] = fitted_quantile(truth, ((double)i + 0.5) / (double)count);
        sample.is_censored[i] = false;
    }
    return &sample;
}

void drawn_censor(Drawn *drawn, double mean, uint64_t seed)
{
    Stream stream = stream_seeded(seed, 1, 3);
    for (size_t i = 0; i < drawn->count; i++) {
        double limit = sample_draw(DISTRIBUTION_EXPONENTIAL, &mean, &stream);
        drawn->is_censored[i] = limit < drawn->values[i];
        drawn->values[i] = fmin(limit, drawn->values[i]);
    }
}

void drawn_round(Drawn *drawn, double step)
{
    for (size_t i = 0; i < drawn->count; i++)
        drawn->values[i] = round(drawn->values[i] / step) * step;
}

FitData drawn_data(const Drawn *drawn)
{
    return (FitData){
        .values = drawn->values, .is_censored = drawn->is_censored, .count = drawn->count};
}
