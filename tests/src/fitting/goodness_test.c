#include "src/fitting/estimate.h"
#include "src/fitting/goodness.h"
#include "tests/src/fitting/drawn.h"
#include "tests/support/suite.h"

#include <math.h>

enum { SAMPLES = 200 };

typedef struct {
    Fitted truth;
    size_t count;
    double step, censoring;
} Case;

static double p_value(const Drawn *drawn, const Fitted *like)
{
    const FitFamily *family = family_for(like);
    bool is_shifted = family_can_shift(family) && like->shift != 0;
    Evidence evidence = evidence_of(drawn_data(drawn));
    Fitted fitted;
    ck_assert_ptr_null(estimate_family(&evidence, family, is_shifted, &fitted));
    double p = goodness_of(&evidence, &fitted, is_shifted).p_value;
    evidence_free(&evidence);
    return p;
}

static const Case CASES[] = {
    {{DISTRIBUTION_EXPONENTIAL, {5}, 0, 1}, 15, 0, 0},
    {{DISTRIBUTION_EXPONENTIAL, {4}, 10, 1}, 80, 0, 0},
    {{DISTRIBUTION_EXPONENTIAL, {2}, 0, 1}, 300, 1, 0},
    {{DISTRIBUTION_EXPONENTIAL, {4}, 0, 1}, 200, 0, 2},
    {{DISTRIBUTION_GAMMA, {9, 0.4}, 0, 1}, 80, 0.5, 0},
    {{DISTRIBUTION_WEIBULL, {1.5, 6}, 0, 1}, 150, 0.5, 8},
    {{DISTRIBUTION_LOGNORMAL, {4, 3}, 0, 1}, 1000, 1 / 60.0, 0},
    {{DISTRIBUTION_NORMAL, {20, 2}, 0, 1}, 500, 1, 0},
    {{DISTRIBUTION_UNIFORM, {3, 8}, 0, 1}, 60, 0, 0},
    {{DISTRIBUTION_TRIANGULAR, {2, 4, 12}, 0, 1}, 60, 0, 0},
    {{DISTRIBUTION_BETA, {2, 3}, 0, 10}, 100, 0, 0},
    {{DISTRIBUTION_POISSON, {3}, 0, 1}, 100, 0, 0},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {3, 0.3}, 0, 1}, 200, 0, 0},
};

/* Of 200, the bounds hold for all but one in a thousand tests that keep their level. */
TEST_EACH(true_samples_have_uniform_p_values, CASES)
{
    const Case *given = &CASES[row];
    int rejected = 0, lower = 0;
    for (uint64_t seed = 1; seed <= SAMPLES; seed++) {
        Drawn *drawn = drawn_at_random(&given->truth, given->count, seed);
        if (given->censoring > 0)
            drawn_censor(drawn, given->censoring, seed);
        if (given->step > 0)
            drawn_round(drawn, given->step);
        double p = p_value(drawn, &given->truth);
        rejected += p < 0.05;
        lower += p < 0.5;
    }
    ck_assert_msg(rejected >= 2 && rejected <= 21, "%d are rejected", rejected);
    ck_assert_msg(lower >= 77 && lower <= 123, "%d are under a half", lower);
}

static const struct {
    Fitted truth;
    Distribution tried;
    double censoring;
} MISFITS[] = {
    {{DISTRIBUTION_GAMMA, {2, 1}, 0, 1}, DISTRIBUTION_EXPONENTIAL, 0},
    {{DISTRIBUTION_GAMMA, {2, 1}, 0, 1}, DISTRIBUTION_EXPONENTIAL, 3},
    {{DISTRIBUTION_LOGNORMAL, {4, 6}, 0, 1}, DISTRIBUTION_GAMMA, 0},
    {{DISTRIBUTION_UNIFORM, {0, 1}, 0, 1}, DISTRIBUTION_NORMAL, 0},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {4, 0.5}, 0, 1}, DISTRIBUTION_POISSON, 0},
};

TEST_EACH(another_family_is_rejected, MISFITS)
{
    Drawn *drawn = drawn_evenly(&MISFITS[row].truth, 400);
    if (MISFITS[row].censoring > 0)
        drawn_censor(drawn, MISFITS[row].censoring, 1);
    ck_assert_double_lt(p_value(drawn, &(Fitted){.distribution = MISFITS[row].tried}), 0.001);
}

/* With a shape of 1 and its ends at their limits, BE is just the exponential, which these are not.
 */
TEST(a_parameter_at_its_limit_explains_nothing)
{
    Drawn *drawn = drawn_evenly(&(Fitted){DISTRIBUTION_EXPONENTIAL, {2}, 0, 1}, 500);
    for (size_t i = 0; i < 500; i += 2)
        drawn->values[i] = 0;
    ck_assert_double_lt(p_value(drawn, &(Fitted){.distribution = DISTRIBUTION_BETA}), 0.001);
}

TEST(a_fit_that_an_outlier_has_dragged_away_is_rejected)
{
    static const Fitted TRUTH = {DISTRIBUTION_EXPONENTIAL, {1}, 0, 1};
    Drawn *drawn = drawn_evenly(&TRUTH, 500);
    drawn->values[7] = 300;
    ck_assert_double_lt(p_value(drawn, &TRUTH), 0.001);
    drawn->values[7] = 1e12;
    ck_assert_double_lt(p_value(drawn, &TRUTH), 0.001);
}

TEST(seconds_that_were_written_as_minutes_to_three_places_pass)
{
    static const Fitted TRUTH = {DISTRIBUTION_GAMMA, {4, 0.1}, 0, 1};
    Drawn *drawn = drawn_evenly(&TRUTH, 5000);
    drawn_round(drawn, 1 / 60.0);
    drawn_round(drawn, 0.001);
    ck_assert_double_gt(p_value(drawn, &TRUTH), 0.5);
}
