#include "src/fitting/order.h"

#include "src/stats/correlation.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { FEWEST_VALUES = 10 };

static const double TELLING_SCORE = 3;
/* Among very many values a correlation may be certain, and yet too small to matter. */
static const double LEAST_CORRELATION = 0.05;

/* Equal values share the middle of their ranks. */
static double *ranks_of(FitData data)
{
    PointList list = {0};
    for (size_t i = 0; i < data.count; i++)
        VECTOR_PUSH(&list, (FitPoint){data.values[i], 1});
    points_sort(&list);
    double before = 0;
    for (size_t i = 0; i < list.count; i++) {
        double weight = list.items[i].weight;
        list.items[i].weight = before + weight / 2;
        before += weight;
    }
    double *ranks = memory_zeroed(data.count, sizeof *ranks);
    for (size_t i = 0; i < data.count; i++)
        ranks[i] = list.items[points_up_to(points_of(&list), data.values[i]) - 1].weight;
    VECTOR_FREE(&list);
    return ranks;
}

OrderFindings order_findings(FitData data)
{
    size_t rises = 0, falls = 0;
    for (size_t i = 1; i < data.count; i++) {
        rises += data.values[i] > data.values[i - 1];
        falls += data.values[i] < data.values[i - 1];
    }
    if (data.count < FEWEST_VALUES || !rises || !falls)
        return (OrderFindings){.is_sorted = data.count >= FEWEST_VALUES && rises + falls > 1};

    double *ranks = ranks_of(data), *places = memory_zeroed(data.count, sizeof *places);
    for (size_t i = 0; i < data.count; i++)
        places[i] = (double)i;
    OrderFindings found = {.drift = gsl_stats_correlation(places, 1, ranks, 1, data.count)};
    double slope =
        found.drift * gsl_stats_sd(ranks, 1, data.count) / gsl_stats_sd(places, 1, data.count);
    for (size_t i = 0; i < data.count; i++)
        ranks[i] -= slope * places[i];
    SerialCorrelation serial = correlation_serial(ranks, data.count);
    free(ranks);
    free(places);

    found.correlation = serial.value;
    found.is_correlated =
        fabs(serial.score) > TELLING_SCORE && fabs(serial.value) > LEAST_CORRELATION;
    /* Correlated values wander further by chance, as fewer independent ones would. */
    double shrinking = found.is_correlated ? (1 - serial.value) / (1 + serial.value) : 1;
    double score = found.drift * sqrt((double)(data.count - 1) * fmin(shrinking, 1));
    found.drifts = fabs(score) > TELLING_SCORE && fabs(found.drift) > LEAST_CORRELATION;
    return found;
}
