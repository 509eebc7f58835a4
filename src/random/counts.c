#include "src/random/counts.h"

#include <math.h>
#include <stdbool.h>

/* Adding up chances from 0 is quickest for a few hundred terms, but cannot see the far tail. */
static const double MOST_TERMS = 600, FINEST_SUMMED_TAIL = 1e-9;

typedef struct Count Count;

/* In all three, the chance of k is that of k - 1 times (slope + offset / k). */
struct Count {
    double size, p;
    double log_chance_of_zero, slope, offset;
    /* Whether the cumulative chance at k reaches the split. */
    bool (*reaches)(const Count *count, double k, Split split);
};

static double logit(double p)
{
    return log(p) - log1p(-p);
}

/* At most k events happen if the next comes after the end. */
static bool poisson_reaches(const Count *count, double k, Split split)
{
    return gamma_quantile(k + 1, split_reversed(split)) >= count->size;
}

/* At most k trials succeed if the next smallest of their uniform draws exceeds p. */
static bool binomial_reaches(const Count *count, double k, Split split)
{
    return k >= count->size ||
           beta_quantile_logit(k + 1, count->size - k, split_reversed(split)) >= logit(count->p);
}

static bool negative_binomial_reaches(const Count *count, double k, Split split)
{
    return beta_quantile_logit(count->size, k + 1, split) <= logit(count->p);
}

/* Strides out from a guess until the answer is enclosed, then bisects. */
static double search(const Count *count, double guess, Split split)
{
    double short_of = guess, enough = guess, stride = 1;
    if (count->reaches(count, guess, split))
        do {
            enough = short_of;
            short_of = fmax(guess - stride, -1);
            stride *= 2;
        } while (short_of >= 0 && count->reaches(count, short_of, split));
    else
        do {
            short_of = enough;
            enough = guess + stride;
            stride *= 2;
        } while (isfinite(enough) && !count->reaches(count, enough, split));
    for (;;) {
        double middle = floor((short_of + enough) / 2);
        if (middle <= short_of || middle >= enough)
            return enough;
        *(count->reaches(count, middle, split) ? &enough : &short_of) = middle;
    }
}

static double count_quantile(const Count *count, Split split)
{
    double spread = 1 / (1 - count->slope); /* the variance over the mean */
    double mean = (count->slope + count->offset) * spread;
    if (mean < MOST_TERMS && count->log_chance_of_zero > -MOST_TERMS &&
        split.above > FINEST_SUMMED_TAIL) {
        double chance = exp(count->log_chance_of_zero), total = chance;
        for (int k = 1; k <= 2 * MOST_TERMS; k++) {
            if (total >= split.below)
                return k - 1;
            chance *= count->slope + count->offset / k;
            total += chance;
        }
    }
    double z = random_normal_quantile(split);
    double guess = mean + sqrt(mean * spread) * z + (2 * spread - 1) * (z * z - 1) / 6;
    return search(count, isfinite(guess) ? fmax(round(guess), 0) : 0, split);
}

double count_poisson_quantile(double mean, Split split)
{
    return count_quantile(&(Count){mean, 0, -mean, 0, mean, poisson_reaches}, split);
}

double count_binomial_quantile(double trials, double p, Split split)
{
    if (p == 1)
        return trials;
    double odds = p / (1 - p);
    Count count = {trials, p, trials * log1p(-p), -odds, (trials + 1) * odds, binomial_reaches};
    return count_quantile(&count, split);
}

double count_negative_binomial_quantile(double successes, double p, Split split)
{
    if (successes == 0)
        return 0;
    Count count = {successes,
                   p,
                   successes * log(p),
                   1 - p,
                   (successes - 1) * (1 - p),
                   negative_binomial_reaches};
    return count_quantile(&count, split);
}
