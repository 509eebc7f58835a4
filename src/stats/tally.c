#include "src/stats/tally.h"

#include <math.h>

double tally_mean(const Tally *tally)
{
    return tally->weight > 0 ? tally->origin + tally->sum / tally->weight : NAN;
}

double tally_min(const Tally *tally)
{
    return tally->weight > 0 ? tally->min : NAN;
}

double tally_max(const Tally *tally)
{
    return tally->weight > 0 ? tally->max : NAN;
}

static double spread(const Tally *tally, double divisor)
{
    if (divisor <= 0)
        return NAN;
    double squares = tally->squares - tally->sum * (tally->sum / tally->weight);
    return squares < 0 ? 0 : sqrt(squares / divisor);
}

double tally_sample_sd(const Tally *tally)
{
    return spread(tally, tally->weight - 1);
}

double tally_weighted_sd(const Tally *tally)
{
    return spread(tally, tally->weight);
}
