#include "src/fitting/order.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { FEWEST_VALUES = 10 };

static const double TELLING_SCORE = 3;
/* Among very many values a correlation may be certain, and yet too small to matter. */
static const double LEAST_CORRELATION = 0.05;

/* Peto's scores: ranks from -1 to 1, in which a censored value has the mean of those that it may
   have. So a pattern in what did the censoring leaves none in them. */
static double *ranks_of(FitData data, const Evidence *evidence)
{
    double *ranks = memory_zeroed(data.count, sizeof *ranks);
    for (size_t i = 0; i < data.count; i++) {
        size_t passed = points_up_to(points_of(&evidence->seen), data.values[i]);
        ranks[i] = passed ? 1 - evidence->above[passed - 1] : 0;
        if (!data.is_censored || !data.is_censored[i])
            ranks[i] -= passed > 1 ? evidence->above[passed - 2] : 1;
    }
    return ranks;
}

typedef struct {
    double value;
    double score; /* nearly standard normal if there is none, even where the spread varies */
} Correlation;

/* Of two series whose means are 0. */
static Correlation correlation_of(const double *first, const double *second, size_t count)
{
    double sum = 0, squares = 0;
    for (size_t i = 0; i < count; i++) {
        sum += first[i] * second[i];
        squares += pow(first[i] * second[i], 2);
    }
    if (!(squares > 0))
        return (Correlation){0};
    return (Correlation){
        sum / sqrt(gsl_stats_tss_m(first, 1, count, 0) * gsl_stats_tss_m(second, 1, count, 0)),
        sum / sqrt(squares)};
}

static bool is_telling(Correlation correlation)
{
    return fabs(correlation.score) > TELLING_SCORE && fabs(correlation.value) > LEAST_CORRELATION;
}

OrderFindings order_findings(FitData data, const Evidence *evidence)
{
    size_t count = data.count, rises = 0, falls = 0;
    for (size_t i = 1; i < count; i++) {
        rises += data.values[i] > data.values[i - 1];
        falls += data.values[i] < data.values[i - 1];
    }
    if (count < FEWEST_VALUES || !rises || !falls)
        return (OrderFindings){.is_sorted = count >= FEWEST_VALUES && rises + falls > 1};

    double *ranks = ranks_of(data, evidence), *places = memory_zeroed(count, sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[i] = (double)i - (double)(count - 1) / 2;
    Correlation drift = correlation_of(places, ranks, count);
    double slope = drift.value * gsl_stats_sd(ranks, 1, count) / gsl_stats_sd(places, 1, count);
    for (size_t i = 0; i < count; i++)
        ranks[i] -= slope * places[i];
    Correlation serial = correlation_of(ranks, ranks + 1, count - 1);
    free(ranks);
    free(places);

    /* Correlated values wander further by chance, as fewer independent ones would. */
    if (is_telling(serial) && serial.value > 0)
        drift.score *= sqrt((1 - serial.value) / (1 + serial.value));
    return (OrderFindings){.drifts = is_telling(drift),
                           .is_correlated = is_telling(serial),
                           .drift = drift.value,
                           .correlation = serial.value};
}
