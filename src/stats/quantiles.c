#include "src/stats/quantiles.h"

#include <math.h>

enum { FIRST_WINDOW = 64 };

static void widen(QuantileWindow *window, Region *region, uint64_t key)
{
    uint64_t low = key, high = key + 1;
    if (window->size) {
        low = window->first < low ? window->first : low;
        high = window->first + window->size > high ? window->first + window->size : high;
    }
    uint64_t size = FIRST_WINDOW;
    while (size < high - low)
        size *= 2;
    uint64_t margin = (size - (high - low)) / 2;
    QuantileWindow wider = {low > margin ? low - margin : 0, size,
                            region_grow(region, NULL, 0, size * sizeof(uint64_t))};
    if (window->size) {
        size_t bytes = window->size * sizeof(uint64_t);
        memcpy(wider.counts + (window->first - wider.first), window->counts, bytes);
        region_give(region, window->counts, bytes);
    }
    *window = wider;
}

void quantiles_add_unusual(Quantiles *quantiles, Region *region, double value)
{
    uint64_t key = quantile_key(fabs(value));
    if (!key) {
        quantiles->zeros++;
        return;
    }
    QuantileWindow *window = value < 0 ? &quantiles->negative : &quantiles->positive;
    if (key - window->first >= window->size)
        widen(window, region, key);
    window->counts[key - window->first]++;
    uint64_t finite = quantile_key(INFINITY) - quantiles->positive.first;
    quantiles->usual_size = finite < quantiles->positive.size ? finite : quantiles->positive.size;
}

static double magnitude(uint64_t key)
{
    uint64_t bits = key << QUANTILE_DROPPED_BITS;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

double quantiles_at_rank(const Quantiles *quantiles, uint64_t rank)
{
    const QuantileWindow *negative = &quantiles->negative, *positive = &quantiles->positive;
    uint64_t seen = 0;
    for (uint64_t i = negative->size; i-- > 0;) {
        seen += negative->counts[i];
        if (seen >= rank)
            return -magnitude(negative->first + i);
    }
    seen += quantiles->zeros;
    if (seen >= rank)
        return 0;
    for (uint64_t i = 0; i < positive->size; i++) {
        seen += positive->counts[i];
        if (seen >= rank)
            return magnitude(positive->first + i);
    }
    return NAN;
}

static void clear_window(QuantileWindow *window)
{
    if (window->size)
        memset(window->counts, 0, window->size * sizeof(uint64_t));
}

void quantiles_clear(Quantiles *quantiles)
{
    clear_window(&quantiles->positive);
    clear_window(&quantiles->negative);
    quantiles->zeros = 0;
}
