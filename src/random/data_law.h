/* Drawing for SAMPLE and FIT. */
#ifndef SRC_RANDOM_DATA_LAW_H
#define SRC_RANDOM_DATA_LAW_H

#include "lang/model/data_supply.h"
#include "src/random/sample.h"

/* u lies strictly between 0 and 1. */
static inline double data_law_quantile(const DataLaw *law, double u)
{
    if (!law->count)
        return law->shift + law->scale * sample_quantile(law->distribution, law->parameters, u);
    size_t row = (size_t)(u * (double)law->count);
    return law->values[row < law->count ? row : law->count - 1];
}

static inline double data_law_draw(const DataLaw *law, Stream *stream)
{
    if (law->count)
        return data_law_quantile(law, stream_uniform(stream));
    return law->shift + law->scale * sample_draw(law->distribution, law->parameters, stream);
}

#endif
