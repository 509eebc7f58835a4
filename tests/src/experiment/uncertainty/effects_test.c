#include "src/experiment/uncertainty/effects.h"
#include "src/random/sample.h"
#include "tests/support/suite.h"

#include <math.h>

enum { RESAMPLES = 4000, INPUTS = 2, WIDTH = 2, MANY_ROWS = 1000000 };

static const double Z = 1.959964;

typedef double Response(double first, double second);

static double normal(Stream *stream)
{
    return sample_draw(DISTRIBUTION_NORMAL, (const double[]){0, 1}, stream);
}

/* Each input has one standard normal feature, given twice as the mean and sd of EX are. */
static Effect effect_with(Response *response, double luck, size_t rows, double *shares)
{
    static double features[RESAMPLES][INPUTS * WIDTH];
    static Movement movements[RESAMPLES];
    Stream stream = stream_seeded(1, 1, 1);
    for (size_t i = 0; i < RESAMPLES; i++) {
        features[i][0] = features[i][1] = normal(&stream);
        features[i][2] = features[i][3] = normal(&stream);
        for (size_t half = 0; half < 2; half++)
            movements[i].halves[half] =
                (float)(response(features[i][0], features[i][2]) + luck * normal(&stream));
    }
    EffectModel *model =
        effect_model_new(&features[0][0], RESAMPLES, (const size_t[]){rows, rows}, INPUTS, WIDTH);
    Effect effect = effect_of(model, movements, 0.95, shares);
    effect_model_free(model);
    return effect;
}

static double straight(double first, double second)
{
    return 3 * first - 4 * second + 100;
}

static const double LUCK[] = {0, 3, 12};

TEST_EACH(luck_is_taken_out_of_a_straight_response, LUCK)
{
    double shares[INPUTS];
    Effect effect = effect_with(straight, LUCK[row], MANY_ROWS, shares);
    ck_assert_double_eq_tol(effect.variance, 25, 2.5);
    ck_assert_double_eq_tol(effect.below, 5 * Z, 0.8);
    ck_assert_double_eq_tol(effect.above, 5 * Z, 0.8);
    ck_assert_double_eq_tol(shares[0], 9 / 25.0, 0.05);
    ck_assert_double_eq_tol(shares[1], 16 / 25.0, 0.05);
}

static double steep(double first, double second)
{
    return exp(first) + 0 * second;
}

TEST(a_steep_response_gives_a_lopsided_interval)
{
    double shares[INPUTS];
    Effect effect = effect_with(steep, 0.05, MANY_ROWS, shares);
    ck_assert_double_eq_tol(effect.below, 1 - exp(-Z), 0.08);
    ck_assert_double_eq_tol(effect.above, exp(Z) - 1, 0.7);
    ck_assert_double_gt(shares[0], 0.99);
}

static double level(double first, double second)
{
    return 0 * first * second;
}

TEST(luck_alone_is_next_to_no_effect)
{
    double shares[INPUTS];
    ck_assert_double_lt(effect_with(level, 1, MANY_ROWS, shares).variance, 0.002);
    ck_assert_double_eq(effect_with(level, 0, MANY_ROWS, shares).above, 0);
}

static double first_alone(double first, double second)
{
    return first + 0 * second;
}

TEST(few_rows_widen_it_to_students_interval)
{
    double shares[INPUTS];
    double few = effect_with(first_alone, 0, 10, shares).above;
    double many = effect_with(first_alone, 0, MANY_ROWS, shares).above;
    ck_assert_double_eq_tol(few / many, 2.262157 * sqrt(10 / 9.0) / Z, 1e-4);
}

static double seldom_known(double first, double second)
{
    return first > 3.2 ? second : NAN;
}

TEST(too_few_known_movements_give_nothing)
{
    double shares[INPUTS];
    ck_assert(isnan(effect_with(seldom_known, 0, MANY_ROWS, shares).below));
}
