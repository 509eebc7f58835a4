#include "src/random/ziggurat.h"

#include <math.h>
#include <stdbool.h>

/* Where the tails start, such that 256 layers just reach the top of the density. */
static const double EXPONENTIAL_TAIL = 7.69711747013104972, NORMAL_TAIL = 3.65415288536100880;

typedef double Curve(double x);

Ziggurat ziggurat_exponential_table;
static Ziggurat normal_ziggurat;

static double exponential_height(double x)
{
    return exp(-x);
}

static double exponential_width(double height)
{
    return -log(height);
}

static double normal_height(double x)
{
    return exp(-x * x / 2);
}

static double normal_width(double height)
{
    return sqrt(-2 * log(height));
}

/* Maths libraries differ in the last bit, which would otherwise reach every draw. */
static double coarsen(double x)
{
    return round(x * 0x1p40) * 0x1p-40;
}

static void build(Ziggurat *ziggurat, Curve *height, Curve *width, double tail, double tail_area)
{
    double area = tail * height(tail) + tail_area;
    double outer = coarsen(area / height(tail)), inner = tail;
    for (int layer = 0; layer < ZIGGURAT_LAYERS; layer++) {
        ziggurat->step[layer] = outer * 0x1p-53;
        ziggurat->sure[layer] = (int64_t)(inner / outer * 0x1p53);
        ziggurat->bottom[layer + 1] = height(inner);
        outer = inner;
        inner = layer + 2 < ZIGGURAT_LAYERS ? coarsen(width(height(outer) + area / outer)) : 0;
    }
}

__attribute__((constructor)) static void build_ziggurats(void)
{
    build(&ziggurat_exponential_table, exponential_height, exponential_width, EXPONENTIAL_TAIL,
          exp(-EXPONENTIAL_TAIL));
    build(&normal_ziggurat, normal_height, normal_width, NORMAL_TAIL,
          sqrt(M_PI / 2) * erfc(NORMAL_TAIL / M_SQRT2));
}

/* Whether a random height in the layer lies under the density. */
static bool falls_under(const Ziggurat *ziggurat, uint64_t layer, double density, Stream *stream)
{
    double bottom = ziggurat->bottom[layer], top = ziggurat->bottom[layer + 1];
    return bottom + (top - bottom) * stream_uniform(stream) < density;
}

NEVER_INLINE double ziggurat_exponential_rare(Stream *stream, uint64_t bits)
{
    uint64_t layer = bits % ZIGGURAT_LAYERS;
    if (layer == 0) /* the tail has no memory */
        return EXPONENTIAL_TAIL + ziggurat_exponential(stream);
    double x = (double)ziggurat_position(bits) * ziggurat_exponential_table.step[layer];
    if (falls_under(&ziggurat_exponential_table, layer, exponential_height(x), stream))
        return x;
    return ziggurat_exponential(stream);
}

static double normal_tail(Stream *stream)
{
    for (;;) {
        double beyond = ziggurat_exponential(stream) / NORMAL_TAIL;
        if (2 * ziggurat_exponential(stream) > beyond * beyond)
            return NORMAL_TAIL + beyond;
    }
}

double ziggurat_normal(Stream *stream)
{
    static const double SIGNS[] = {1, -1};
    for (;;) {
        uint64_t bits = stream_bits(stream), layer = bits % ZIGGURAT_LAYERS;
        int64_t position = ziggurat_position(bits);
        double x = (double)position * normal_ziggurat.step[layer];
        double sign = SIGNS[bits / ZIGGURAT_LAYERS % 2];
        if (LIKELY(position < normal_ziggurat.sure[layer]))
            return sign * x;
        if (layer == 0)
            return sign * normal_tail(stream);
        if (falls_under(&normal_ziggurat, layer, normal_height(x), stream))
            return sign * x;
    }
}
