#include "lang/base/string_builder.h"
#include "src/fitting/analysis.h"
#include "src/fitting/order.h"
#include "tests/src/fitting/drawn.h"
#include "tests/support/suite.h"

#include <math.h>

static const Fitted GAMMA = {DISTRIBUTION_GAMMA, {3, 2}, 0, 1};

/* Valid until the next call. */
static const char *remarks_of(FitData data)
{
    static StringBuilder text;
    Analysis analysis;
    ck_assert(analysis_make(data, NULL, &analysis));
    string_free(&text);
    string_add(&text, "");
    for (size_t i = 0; i < analysis.remarks.count; i++)
        string_add(&text, analysis.remarks.items[i]);
    analysis_free(&analysis);
    return text.text;
}

TEST(sound_values_draw_no_remark)
{
    ck_assert_str_eq(remarks_of(drawn_data(drawn_evenly(&GAMMA, 2000))), "");
}

TEST(chance_seldom_looks_like_a_drift_or_a_correlation)
{
    int found = 0;
    for (uint64_t seed = 1; seed <= 2000; seed++) {
        FitData data = drawn_data(drawn_at_random(&GAMMA, 150, seed));
        Evidence evidence = evidence_of(data);
        OrderFindings order = order_findings(data, &evidence);
        found += order.drifts + order.is_correlated;
        evidence_free(&evidence);
    }
    ck_assert_int_le(found, 22);
}

TEST(a_drift_is_told_from_a_correlation)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 400);
    for (size_t i = 0; i < drawn->count; i++)
        drawn->values[i] *= 2 - (double)i / 300;
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "drift downwards");
    ck_assert_ptr_null(strstr(remarks_of(drawn_data(drawn)), "correlated"));

    drawn = drawn_evenly(&GAMMA, 400);
    for (size_t i = 1; i < drawn->count; i++)
        drawn->values[i] += 0.7 * drawn->values[i - 1];
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "correlated");
    ck_assert_ptr_null(strstr(remarks_of(drawn_data(drawn)), "drift"));
}

TEST(a_pattern_in_the_censoring_is_none_in_the_values)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 2000);
    for (size_t i = 0; i < drawn->count; i++) {
        double limit = (double)i / 200 * (1 + sin((double)i / 10));
        drawn->is_censored[i] = limit < drawn->values[i];
        drawn->values[i] = fmin(drawn->values[i], limit);
    }
    ck_assert_ptr_null(strstr(remarks_of(drawn_data(drawn)), "correlat"));
}

TEST(running_totals_are_noticed)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 100);
    for (size_t i = 1; i < drawn->count; i++)
        drawn->values[i] += drawn->values[i - 1];
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "fit their differences");
}

TEST(outliers_and_stray_negatives_are_named)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 200);
    drawn->values[3] = drawn->values[90] = 9999;
    drawn->values[50] = -1;
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)),
                    "2 values lie far above the rest: as far as 9999");
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "1 value is negative");
}

TEST(a_cap_is_noticed)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 400);
    for (size_t i = 0; i < drawn->count; i++)
        drawn->values[i] = fmin(drawn->values[i], 13);
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "exactly 13, the greatest");
}

TEST(whole_numbers_may_be_rounded_times)
{
    Drawn *drawn = drawn_evenly(&(Fitted){DISTRIBUTION_GEOMETRIC, {0.02}, 0, 1}, 50);
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "rounded times, take EX(");
}

TEST(two_humps_call_for_sample_unless_some_are_censored)
{
    Drawn *drawn = drawn_evenly(&GAMMA, 200);
    for (size_t i = 0; i < drawn->count; i += 2)
        drawn->values[i] += 40;
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "is the honest choice");
    drawn_censor(drawn, 100, 1);
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "SAMPLE would take the censored values");
}

TEST(a_tiny_misfit_among_very_many_values_is_let_pass)
{
    Drawn *drawn = drawn_evenly(&(Fitted){DISTRIBUTION_EXPONENTIAL, {1}, 0, 1}, MOST_DRAWN);
    for (size_t i = 0; i < 600; i++)
        drawn->values[i * 150] = 0.7 + (double)i * 1e-6;
    ASSERT_CONTAINS(remarks_of(drawn_data(drawn)), "but it is close");
}

TEST(censored_values_pass_their_share_on_in_the_plots)
{
    /* Kaplan and Meier give 1/4 to the 1, none to the censored 2, and 3/8 each to the 3 and 4. */
    Analysis analysis;
    FitData data = {(const double[]){1, 2, 3, 4}, (const bool[]){false, true, false, false}, 4,
                    false};
    ck_assert(analysis_make(data, NULL, &analysis));
    const double shares[] = {0.25, 0, 0.375, 0.375};
    ck_assert_uint_eq(analysis.outline.densities.count, COUNT_OF(shares));
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        ck_assert_double_eq_tol(analysis.outline.densities.items[i], shares[i], 1e-12);
    analysis_free(&analysis);
}

static void expect_finite(const Analysis *analysis)
{
    ck_assert(isfinite(analysis->mean) && isfinite(analysis->sd));
    ck_assert(analysis->ranking.fits.count || analysis->remarks.count);
    for (size_t i = 0; i < analysis->ranking.fits.count; i++) {
        const Fit *fit = &analysis->ranking.fits.items[i];
        FittedText text = fitted_text(&fit->fitted);
        ck_assert_msg(isfinite(fit->log_likelihood) && isfinite(fit->bic), "%s", text.text);
        ck_assert_msg(fit->p_value >= 0 && fit->p_value <= 1, "%s", text.text);
        ck_assert_msg(!sample_fault(fit->fitted.distribution, fit->fitted.parameters) &&
                          !strstr(text.text, "nan") && !strstr(text.text, "inf"),
                      "%s", text.text);
    }
    for (size_t i = 0; i < analysis->outline.densities.count; i++)
        ck_assert(isfinite(analysis->outline.densities.items[i]));
}

TEST(a_range_beyond_the_greatest_number_still_has_an_sd)
{
    Analysis analysis;
    const double values[] = {-1.6e308, 1.6e308, 1.6e308, 1.6e308};
    ck_assert(analysis_make((FitData){.values = values, .count = 4}, NULL, &analysis));
    ck_assert_double_eq_tol(analysis.sd / 1.6e308, 1, 1e-12);
    expect_finite(&analysis);
    analysis_free(&analysis);
}

TEST(awkward_values_get_a_fit_or_a_reason)
{
    static const double AWKWARD[] = {0,    1,    2,      3,     -1,     0.1,    1e-9,  1e7,
                                     1e15, 1e99, 1e-300, 1e300, -1e300, 5e-324, 1e308, 1 + 2e-16};
    Stream stream = stream_seeded(1, 1, 1);
    for (int trial = 0; trial < 300; trial++) {
        size_t count = 1 + stream_bits(&stream) % (trial % 2 ? 6 : 40);
        Drawn *drawn = drawn_at_random(&GAMMA, count, (uint64_t)trial);
        double offset = AWKWARD[stream_bits(&stream) % 9], share = stream_uniform(&stream);
        double odd[3];
        for (size_t i = 0; i < COUNT_OF(odd); i++)
            odd[i] = AWKWARD[stream_bits(&stream) % (trial % 3 ? COUNT_OF(AWKWARD) : 4)];
        if (trial % 3 == 0)
            drawn_round(drawn, 1);
        for (size_t i = 0; i < count; i++) {
            drawn->values[i] += trial % 5 ? 0 : offset;
            if (stream_uniform(&stream) < 1.3 * share)
                drawn->values[i] = odd[stream_bits(&stream) % COUNT_OF(odd)];
            drawn->is_censored[i] = trial % 4 == 0 && stream_uniform(&stream) < 0.5;
        }
        Analysis analysis;
        ck_assert(analysis_make(drawn_data(drawn), NULL, &analysis));
        expect_finite(&analysis);
        analysis_free(&analysis);
    }
}
