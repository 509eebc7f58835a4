#include "src/experiment/uncertainty/effects.h"

#include "lang/base/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdbool.h>

enum { LEAST_FREEDOM = 10 };

/* A feature that the others give to within this share, as the mean of EX gives its sd, adds none.
 */
static const double DEPENDENT = 1e-6;
/* The residuals must exceed the luck by so many standard errors. */
static const double TELLING_SCORE = 3;
/* With fewer resamples than this beyond a quantile, a nearer one is scaled as if it were normal. */
static const double FEWEST_BEYOND = 5;

struct EffectModel {
    size_t resamples, inputs, width, columns, rank;
    size_t *rows;
    double *features; /* each column has mean 0, and sd 1 or 0 */
    double *inverse;  /* for each resample, what a unit of its movement adds to each coefficient */
};

static void standardise(double *column, size_t stride, size_t count)
{
    double mean = gsl_stats_mean(column, stride, count);
    double sd = gsl_stats_sd_m(column, stride, count, mean);
    bool varies = isfinite(sd) && sd > 1e-13 * fabs(mean);
    for (size_t i = 0; i < count; i++)
        column[i * stride] = varies ? (column[i * stride] - mean) / sd : 0;
}

/* The pseudo-inverse, which parts an effect evenly among features that always agree. */
static void invert(EffectModel *model)
{
    size_t rows = model->resamples, columns = model->columns;
    gsl_matrix *left = gsl_matrix_alloc(rows, columns), *right = gsl_matrix_alloc(columns, columns);
    gsl_vector *sizes = gsl_vector_alloc(columns);
    if (!left || !right || !sizes)
        memory_exhausted();
    gsl_matrix_const_view features = gsl_matrix_const_view_array(model->features, rows, columns);
    gsl_matrix_memcpy(left, &features.matrix);
    gsl_linalg_SV_decomp_jacobi(left, right, sizes);
    for (size_t k = 0; k < columns; k++) {
        double size = gsl_vector_get(sizes, k);
        if (!(size > DEPENDENT * sqrt((double)rows)))
            continue;
        model->rank++;
        for (size_t row = 0; row < rows; row++)
            for (size_t column = 0; column < columns; column++)
                model->inverse[row * columns + column] +=
                    gsl_matrix_get(left, row, k) * gsl_matrix_get(right, column, k) / size;
    }
    gsl_matrix_free(left);
    gsl_matrix_free(right);
    gsl_vector_free(sizes);
}

EffectModel *effect_model_new(const double *features, size_t resamples, const size_t *rows,
                              size_t inputs, size_t width)
{
    EffectModel *model = memory_zeroed(1, sizeof *model);
    size_t columns = inputs * width;
    *model = (EffectModel){.resamples = resamples,
                           .inputs = inputs,
                           .width = width,
                           .columns = columns,
                           .rows = memory_zeroed(inputs, sizeof *rows),
                           .features = memory_zeroed(resamples * columns, sizeof(double)),
                           .inverse = memory_zeroed(resamples * columns, sizeof(double))};
    for (size_t i = 0; i < inputs; i++)
        model->rows[i] = rows[i];
    for (size_t i = 0; i < resamples * columns; i++)
        model->features[i] = features[i];
    for (size_t column = 0; column < columns; column++)
        standardise(model->features + column, columns, resamples);
    invert(model);
    return model;
}

void effect_model_free(EffectModel *model)
{
    free(model->rows);
    free(model->features);
    free(model->inverse);
    free(model);
}

/* Of the resamples whose movement is known. */
typedef struct {
    size_t count;
    size_t *resamples;
    double *moved, *explained; /* both from the mean movement */
    double luck;               /* the variance that the runs give a movement */
    double residual;           /* the variance that the regression leaves */
} Regression;

static Regression gather(const EffectModel *model, const Movement *movements)
{
    Regression found = {.resamples = memory_zeroed(model->resamples, sizeof(size_t)),
                        .moved = memory_zeroed(model->resamples, sizeof(double)),
                        .explained = memory_zeroed(model->resamples, sizeof(double))};
    for (size_t i = 0; i < model->resamples; i++) {
        double first = movements[i].halves[0], second = movements[i].halves[1];
        if (!isfinite(first + second))
            continue;
        found.resamples[found.count] = i;
        found.moved[found.count++] = (first + second) / 2;
        found.luck += (first - second) * (first - second) / 4;
    }
    double mean = gsl_stats_mean(found.moved, 1, found.count);
    for (size_t i = 0; i < found.count; i++)
        found.moved[i] -= mean;
    found.luck /= fmax((double)found.count, 1);
    return found;
}

/* Sets each input's sum of squares. */
static void regress(const EffectModel *model, Regression *found, double *squares)
{
    size_t columns = model->columns;
    double *slopes = memory_zeroed(columns, sizeof *slopes);
    double known = (double)found->count / (double)model->resamples;
    for (size_t i = 0; i < found->count; i++)
        for (size_t column = 0; column < columns; column++)
            slopes[column] +=
                found->moved[i] * model->inverse[found->resamples[i] * columns + column] / known;
    for (size_t i = 0; i < found->count; i++) {
        const double *features = &model->features[found->resamples[i] * columns];
        for (size_t input = 0, column = 0; input < model->inputs; input++) {
            double part = 0;
            for (size_t k = 0; k < model->width; k++, column++)
                part += slopes[column] * features[column];
            squares[input] += part * part;
            found->explained[i] += part;
        }
        found->residual += pow(found->moved[i] - found->explained[i], 2);
    }
    found->residual /= (double)(found->count - model->rank - 1);
    free(slopes);
}

/* From sums of squares, less what each gets by chance. What no feature explains is shared alike. */
static void make_shares(const EffectModel *model, const Regression *found, double *shares)
{
    double by_chance = found->residual * (double)model->rank / (double)model->inputs, total = 0;
    for (size_t i = 0; i < model->inputs; i++) {
        shares[i] = fmax(shares[i] - by_chance, 0);
        total += shares[i];
    }
    for (size_t i = 0; i < model->inputs; i++)
        shares[i] = total > 0 ? shares[i] / total : 1 / (double)model->inputs;
}

/* Turns `explained` into the movements as they would be with no luck. */
static void take_out_luck(const EffectModel *model, Regression *found)
{
    double squares = gsl_stats_tss_m(found->explained, 1, found->count, 0);
    double by_chance = (double)model->rank * found->residual;
    double of_explained = squares > by_chance ? sqrt(1 - by_chance / squares) : 0;
    double doubt = TELLING_SCORE * 2 * found->luck / sqrt((double)found->count);
    double of_residual =
        found->residual > found->luck + doubt ? sqrt(1 - found->luck / found->residual) : 0;
    for (size_t i = 0; i < found->count; i++)
        found->explained[i] = of_explained * found->explained[i] +
                              of_residual * (found->moved[i] - found->explained[i]);
}

/* From the median to the quantiles with that share beyond them. It sorts the values. */
static Effect reach_of(double *values, size_t count, double tail)
{
    double n = (double)count, place = fmax(tail * (n + 1) - 1, 0) / (n - 1);
    gsl_sort(values, 1, count);
    double median = gsl_stats_median_from_sorted_data(values, 1, count);
    return (Effect){median - gsl_stats_quantile_from_sorted_data(values, 1, count, place),
                    gsl_stats_quantile_from_sorted_data(values, 1, count, 1 - place) - median,
                    gsl_stats_variance(values, 1, count)};
}

/* Resampling a few values understates their spread, and knows nothing of Student's t. The degrees
   of freedom are Satterthwaite's. */
static double widening(const EffectModel *model, const double *shares, double tail)
{
    double variance = 0, per_freedom = 0;
    for (size_t i = 0; i < model->inputs; i++) {
        double freedom = fmax((double)model->rows[i] - 1, 1);
        variance += shares[i] * (freedom + 1) / freedom;
        per_freedom += shares[i] * shares[i] / freedom;
    }
    return sqrt(variance) * gsl_cdf_tdist_Qinv(tail, 1 / per_freedom);
}

Effect effect_of(const EffectModel *model, const Movement *movements, double confidence,
                 double *shares)
{
    Regression found = gather(model, movements);
    Effect effect = {NAN, NAN, NAN};
    for (size_t i = 0; i < model->inputs; i++)
        shares[i] = 0;
    if (found.count > model->rank + LEAST_FREEDOM) {
        regress(model, &found, shares);
        make_shares(model, &found, shares);
        take_out_luck(model, &found);
        double tail = (1 - confidence) / 2;
        double seen = fmin(fmax(tail, FEWEST_BEYOND / (double)found.count), 0.25);
        Effect plain = reach_of(found.moved, found.count, seen);
        effect = reach_of(found.explained, found.count, seen);
        double factor =
            effect.variance > 0 ? widening(model, shares, tail) / gsl_cdf_ugaussian_Qinv(seen) : 0;
        /* A straight line through a steep curve overshoots where that flattens. */
        effect.below = factor * fmin(effect.below, plain.below);
        effect.above = factor * fmin(effect.above, plain.above);
    }
    free(found.resamples);
    free(found.moved);
    free(found.explained);
    return effect;
}
