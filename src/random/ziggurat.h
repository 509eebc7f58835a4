/* Exponential and normal variates by the ziggurat method (Marsaglia and Tsang, 2000). */
#ifndef SRC_RANDOM_ZIGGURAT_H
#define SRC_RANDOM_ZIGGURAT_H

#include "lang/base/hints.h"
#include "src/random/stream.h"

#include <stdbool.h>

enum { ZIGGURAT_LAYERS = 256 };

/* Rectangles of equal area cover a density, the lowest with its tail. A draw's low bits choose one,
   and its top 53 bits a position along it. Filled before main starts, and only read after. */
typedef struct {
    double step[ZIGGURAT_LAYERS];       /* the width of one position */
    int64_t sure[ZIGGURAT_LAYERS];      /* positions below this lie wholly under the density */
    double bottom[ZIGGURAT_LAYERS + 1]; /* the height at which the layer starts */
} Ziggurat;

extern Ziggurat ziggurat_exponential_table;

static inline int64_t ziggurat_position(uint64_t bits)
{
    return (int64_t)(bits >> 11 | 1);
}

/* For the 2% of draws whose position is not sure. */
double ziggurat_exponential_rare(Stream *stream, uint64_t bits);

/* Positive, with mean 1. */
ALWAYS_INLINE double ziggurat_exponential(Stream *stream)
{
    uint64_t bits = stream_bits(stream), layer = bits % ZIGGURAT_LAYERS;
    int64_t position = ziggurat_position(bits);
    if (LIKELY(position < ziggurat_exponential_table.sure[layer]))
        return (double)position * ziggurat_exponential_table.step[layer];
    return ziggurat_exponential_rare(stream, bits);
}

/* The same for code that may make no call: false, with the stream as it was, in the rare case. */
ALWAYS_INLINE bool ziggurat_try_exponential(Stream *stream, double *value)
{
    uint64_t bits = stream_foresee(stream), layer = bits % ZIGGURAT_LAYERS;
    int64_t position = ziggurat_position(bits);
    if (UNLIKELY(position >= ziggurat_exponential_table.sure[layer]))
        return false;
    stream_bits(stream);
    *value = (double)position * ziggurat_exponential_table.step[layer];
    return true;
}

/* With mean 0 and standard deviation 1. */
double ziggurat_normal(Stream *stream);

#endif
