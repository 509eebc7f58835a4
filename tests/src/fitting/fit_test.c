#include "src/fitting/fit.h"
#include "tests/src/fitting/drawn.h"
#include "tests/support/suite.h"

#include <math.h>

#define DATA(...)                                       \
    ((FitData){.values = (const double[]){__VA_ARGS__}, \
               .count = COUNT_OF(((double[]){__VA_ARGS__}))})

static Fit fit_of(FitData data, const char *family)
{
    Fit fit;
    const char *reason = fit_family(data, family, &fit);
    ck_assert_msg(!reason, "%s: %s", family, reason);
    return fit;
}

static FitRanking ranking_of(FitData data)
{
    FitRanking ranking;
    ck_assert(fit_rank(data, NULL, &ranking));
    return ranking;
}

TEST(closed_forms_are_those_of_the_textbooks)
{
    FitData data = DATA(1, 2, 2, 7);
    Fit fit = fit_of(data, "EX");
    ck_assert_double_eq_tol(fit.fitted.parameters[0], 3, 1e-12);
    ck_assert_double_eq_tol(fit.log_likelihood, -4 * (log(3) + 1), 1e-12);
    fit = fit_of(data, "NO");
    ck_assert_double_eq_tol(fit.fitted.parameters[1], sqrt(22 / 4.0), 1e-12);
    ck_assert_double_eq_tol(fit.log_likelihood, -2 * (log(2 * M_PI * 5.5) + 1), 1e-12);
    ck_assert_double_eq_tol(fit_of(data, "UN").log_likelihood, -4 * log(6), 1e-12);
    ck_assert_double_eq_tol(fit_of(data, "GE").fitted.parameters[0], 1 / 3.0, 1e-12);
    fit = fit_of(data, "PO");
    ck_assert_double_eq_tol(fit.log_likelihood, 12 * log(3) - 12 - log(2 * 2 * 5040), 1e-10);
    ck_assert_double_eq_tol(fit.bic, log(4) - 2 * fit.log_likelihood, 1e-10);
}

TEST(the_parameters_of_a_lognormal_are_the_values_own)
{
    /* The logarithms have mean 1 and variance 1. */
    Fit fit = fit_of(DATA(1, exp(2)), "LN");
    ck_assert_double_eq_tol(fit.fitted.parameters[0], exp(1.5), 1e-12);
    ck_assert_double_eq_tol(fit.fitted.parameters[1], exp(1.5) * sqrt(M_E - 1), 1e-12);
}

TEST(whole_numbers_rank_a_density_by_unit_intervals)
{
    /* UN(1,5) gives its ends 1/8 each, and the others 1/4. */
    Fit fit = fit_of(DATA(1, 2, 3, 5), "UN");
    ck_assert_double_eq_tol(fit.log_likelihood, -4 * log(4), 1e-12);
    ck_assert_double_eq_tol(fit.bic, 2 * log(4) + 2 * log(8 * 4 * 4 * 8), 1e-10);
}

static const Fitted TRUTHS[] = {
    {DISTRIBUTION_EXPONENTIAL, {5}, 0, 1},
    {DISTRIBUTION_EXPONENTIAL, {4}, 10, 1},
    {DISTRIBUTION_GAMMA, {3, 2}, 0, 1},
    {DISTRIBUTION_GAMMA, {0.4, 2e-6}, 0, 1},
    {DISTRIBUTION_GAMMA, {3, 2}, 40, 1},
    {DISTRIBUTION_WEIBULL, {0.7, 3e8}, 0, 1},
    {DISTRIBUTION_WEIBULL, {1.6, 6}, -20, 1},
    {DISTRIBUTION_LOGNORMAL, {10, 25}, 0, 1},
    {DISTRIBUTION_LOGNORMAL, {6, 5}, 10, 1},
    {DISTRIBUTION_NORMAL, {-20, 4}, 0, 1},
    {DISTRIBUTION_UNIFORM, {3, 8}, 0, 1},
    {DISTRIBUTION_TRIANGULAR, {2, 4, 12}, 0, 1},
    {DISTRIBUTION_TRIANGULAR, {2, 12, 12}, 0, 1},
    {DISTRIBUTION_BETA, {1.5, 1.4}, 5, 20},
    {DISTRIBUTION_POISSON, {3}, 0, 1},
    {DISTRIBUTION_GEOMETRIC, {0.25}, 0, 1},
    {DISTRIBUTION_NEGATIVE_BINOMIAL, {2.5, 0.3}, 0, 1},
    {DISTRIBUTION_BINOMIAL, {8, 0.7}, 0, 1},
};

static void expect_near(const Fitted *found, const Fitted *truth, double share)
{
    ck_assert_msg(found->distribution == truth->distribution, "%s", fitted_text(found).text);
    for (int i = 0; i < FITTED_MAX_PARAMETERS; i++)
        ck_assert_msg(fabs(found->parameters[i] - truth->parameters[i]) <=
                          share * fabs(truth->parameters[i]),
                      "%s", fitted_text(found).text);
    ck_assert_double_le(fabs(found->shift - truth->shift), share * fabs(truth->shift));
    ck_assert_double_eq_tol(found->scale, truth->scale, share * truth->scale);
}

TEST_EACH(the_true_family_comes_first, TRUTHS)
{
    FitRanking ranking = ranking_of(drawn_data(drawn_evenly(&TRUTHS[row], 4000)));
    ck_assert_ptr_nonnull(fit_best(&ranking));
    expect_near(&fit_best(&ranking)->fitted, &TRUTHS[row], 0.03);
    for (size_t i = 1; i < ranking.fits.count; i++)
        ck_assert_double_le(ranking.fits.items[i - 1].bic, ranking.fits.items[i].bic);
    fit_ranking_free(&ranking);
}

/* A censored count is known to exceed a whole number. */
static void censor(Drawn *drawn, const Fitted *truth, uint64_t seed)
{
    bool are_counts = drawn->values[0] == floor(drawn->values[0]);
    drawn_censor(drawn, 2 * fabs(fitted_mean(truth)), seed);
    for (size_t i = 0; i < drawn->count && are_counts; i++)
        drawn->values[i] = floor(drawn->values[i]);
}

TEST_EACH(censored_values_give_the_true_parameters, TRUTHS)
{
    Drawn *drawn = drawn_at_random(&TRUTHS[row], 50000, 1);
    censor(drawn, &TRUTHS[row], 1);
    Fitted found;
    ck_assert(fit_again(drawn_data(drawn), &TRUTHS[row], &found));
    expect_near(&found, &TRUTHS[row], 0.06);
}

TEST(a_censored_exponential_has_the_total_time_over_those_seen)
{
    FitData data = DATA(1.5, 2, 4, 0.25, 7);
    data.is_censored = (const bool[]){false, true, false, true, true};
    Fit fit = fit_of(data, "EX");
    ck_assert_double_eq_tol(fit.fitted.parameters[0], 14.75 / 2, 1e-5);
    ck_assert_double_eq_tol(fit.log_likelihood, -2 * (log(14.75 / 2) + 1), 1e-9);
}

TEST(condensing_many_values_leaves_the_likelihood_equations_true)
{
    Drawn *drawn = drawn_at_random(&(Fitted){DISTRIBUTION_WEIBULL, {0.8, 3}, 0, 1}, MOST_DRAWN, 2);
    const double *p = fit_of(drawn_data(drawn), "WE").fitted.parameters;
    double shape = p[0], scale = p[1], by_shape = 0, by_scale = 0;
    for (size_t i = 0; i < drawn->count; i++) {
        double power = pow(drawn->values[i] / scale, shape);
        by_shape += 1 + log(power) * (1 - power);
        by_scale += power - 1;
    }
    ck_assert_double_eq_tol(by_shape / MOST_DRAWN, 0, 1e-5);
    ck_assert_double_eq_tol(by_scale / MOST_DRAWN, 0, 1e-5);
}

TEST(zeros_from_rounding_do_not_stop_a_gamma)
{
    static const Fitted TRUTH = {DISTRIBUTION_GAMMA, {0.5, 8}, 0, 1};
    Drawn *drawn = drawn_evenly(&TRUTH, 4000);
    drawn_round(drawn, 0.1);
    FitRanking ranking = ranking_of(drawn_data(drawn));
    expect_near(&fit_best(&ranking)->fitted, &TRUTH, 0.02);
    fit_ranking_free(&ranking);
}

TEST(data_that_is_never_negative_gets_no_negative_end)
{
    FitRanking ranking =
        ranking_of(drawn_data(drawn_evenly(&(Fitted){DISTRIBUTION_NORMAL, {10.5, 4}, 0, 1}, 60)));
    for (size_t i = 0; i < ranking.fits.count; i++) {
        const Fitted *fitted = &ranking.fits.items[i].fitted;
        if (fitted->distribution != DISTRIBUTION_NORMAL)
            ck_assert_double_ge(fitted_quantile(fitted, 1e-15), 0);
    }
    fit_ranking_free(&ranking);
}

TEST(lengths_of_time_are_never_counts)
{
    FitData data = drawn_data(drawn_evenly(&(Fitted){DISTRIBUTION_POISSON, {3}, 0, 1}, 200));
    data.are_lengths = true;
    FitRanking ranking = ranking_of(data);
    for (size_t i = 0; i < ranking.fits.count; i++)
        ck_assert(ranking.fits.items[i].fitted.distribution != DISTRIBUTION_POISSON);
    fit_ranking_free(&ranking);
}

TEST(a_family_that_cannot_be_fitted_says_why)
{
    Fit fit;
    ASSERT_CONTAINS(fit_family(DATA(-1, 2, 3), "GA", &fit), "negative");
    ASSERT_CONTAINS(fit_family(DATA(1.5, 2, 3), "PO", &fit), "not counts");
    ASSERT_CONTAINS(fit_family(DATA(0, 2, 3), "GE", &fit), "counts from 1");
    ASSERT_CONTAINS(fit_family(DATA(4, 5, 6), "NE", &fit), "no more than Poisson");
    ASSERT_CONTAINS(fit_family(DATA(0, 1, 30), "BI", &fit), "as much as Poisson");
    ASSERT_CONTAINS(fit_family(DATA(4, 4), "NO", &fit), "too few");
    ASSERT_CONTAINS(fit_family(DATA(0, 0), "EX", &fit), "every value is 0");
}

TEST(two_values_repeated_are_no_continuous_quantity)
{
    FitRanking ranking = ranking_of(DATA(1.5, 9.5, 9.5, 1.5, 1.5, 9.5, 1.5, 9.5));
    ck_assert_int_eq(ranking.verdict, FIT_TOO_COARSE);
    fit_ranking_free(&ranking);
}

TEST(the_throws_of_a_die_are_not_uniform_from_1_to_6)
{
    Drawn *drawn = drawn_evenly(&(Fitted){DISTRIBUTION_UNIFORM, {0.5, 6.5}, 0, 1}, 300);
    drawn_round(drawn, 1);
    FitRanking ranking = ranking_of(drawn_data(drawn));
    ck_assert_int_eq(ranking.verdict, FIT_IS_ASTRAY);
    fit_ranking_free(&ranking);
}

static bool stop_half_way(void *calls, double share)
{
    ++*(int *)calls;
    return share < 0.5;
}

TEST(it_stops_when_it_is_told_to)
{
    int calls = 0;
    FitRanking ranking;
    ck_assert(!fit_rank(DATA(1, 2, 4), &(FitProgress){stop_half_way, &calls}, &ranking));
    ck_assert_int_gt(calls, 1);
    ck_assert_ptr_null(ranking.fits.items);
}

static const struct {
    Fitted fitted;
    const char *text;
} TEXTS[] = {
    {{DISTRIBUTION_WEIBULL, {2.00412, 4.99813}, 0, 1}, "WE(2.004,4.998)"},
    {{DISTRIBUTION_EXPONENTIAL, {145.9378}, 36.84, 1}, "36.84+EX(145.9)"},
    {{DISTRIBUTION_BETA, {2, 3.33333}, -1.5, 20}, "-1.5+20*BE(2,3.333)"},
    {{DISTRIBUTION_BINOMIAL, {123456, 0.5}, 0, 1}, "BI(123456,0.5)"},
    /* Four digits would make these a constant, and move that by an sd. */
    {{DISTRIBUTION_UNIFORM, {1000.125, 1000.375}, 0, 1}, "UN(1000.125,1000.375)"},
    {{DISTRIBUTION_NORMAL, {86400.75, 1.00004}, 0, 1}, "NO(86400.75,1)"},
    {{DISTRIBUTION_TRIANGULAR, {0, 1e-11, 8}, 0, 1}, "TR(0,0,8)"},
    {{DISTRIBUTION_TRIANGULAR, {1.23456, 1.23456, 8}, 0, 1}, "TR(1.235,1.235,8)"},
};

TEST_EACH(an_expression_has_the_digits_that_matter, TEXTS)
{
    ck_assert_str_eq(fitted_text(&TEXTS[row].fitted).text, TEXTS[row].text);
}
