/* Quantiles are checked against distribution functions worked out another way, and samplers against
   the same functions by a chi-squared test whose cells reach into both tails. */
#include "src/random/sample.h"

#include "src/random/ziggurat.h"
#include "tests/support/suite.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    Distribution distribution;
    double p[MAX_DRAW_PARAMETERS];
} Case;

static const Case CASES[] = {
    {DISTRIBUTION_RND, {0}},
    {DISTRIBUTION_UNIFORM, {-2, 5}},
    {DISTRIBUTION_EXPONENTIAL, {3}},
    {DISTRIBUTION_NORMAL, {10, 2}},
    {DISTRIBUTION_LOGNORMAL, {5, 8}},
    {DISTRIBUTION_GAMMA, {0.05, 1}},
    {DISTRIBUTION_GAMMA, {2.5, 3}},
    {DISTRIBUTION_GAMMA, {9000, 1}},
    {DISTRIBUTION_GAMMA, {20000, 1}},
    {DISTRIBUTION_WEIBULL, {0.7, 4}},
    {DISTRIBUTION_TRIANGULAR, {1, 2, 6}},
    {DISTRIBUTION_TRIANGULAR, {1, 1, 2}},
    {DISTRIBUTION_BETA, {0.1, 0.7}},
    {DISTRIBUTION_BETA, {5, 2}},
    {DISTRIBUTION_BETA, {3, 1e6}},
    {DISTRIBUTION_BETA, {20000, 30000}},
    {DISTRIBUTION_BINOMIAL, {10, 0.3}},
    {DISTRIBUTION_BINOMIAL, {500, 0.99}},
    {DISTRIBUTION_BINOMIAL, {1e5, 0.4}},
    {DISTRIBUTION_BINOMIAL, {1e12, 3e-12}},
    {DISTRIBUTION_POISSON, {0.2}},
    {DISTRIBUTION_POISSON, {30}},
    {DISTRIBUTION_POISSON, {900}},
    {DISTRIBUTION_POISSON, {50000}},
    {DISTRIBUTION_GEOMETRIC, {0.25}},
    {DISTRIBUTION_GEOMETRIC, {1e-10}},
    {DISTRIBUTION_NEGATIVE_BINOMIAL, {3, 0.4}},
    {DISTRIBUTION_NEGATIVE_BINOMIAL, {0.5, 0.001}},
    {DISTRIBUTION_NEGATIVE_BINOMIAL, {2000, 0.5}},
};

static const double LEVELS[] = {0x1p-53, 1e-12, 1e-8, 1e-5, 1e-4, 1e-3, 0.01, 0.03,
                                0.07,    0.11,  0.17, 0.23, 0.31, 0.39, 0.47};
enum { POINTS = 2 * COUNT_OF(LEVELS) };

static double level(size_t point)
{
    return point < COUNT_OF(LEVELS) ? LEVELS[point] : 1 - LEVELS[POINTS - 1 - point];
}

static bool counts(const Case *c)
{
    return c->distribution >= DISTRIBUTION_BINOMIAL;
}

/* By the textbook's ratio of each chance to the one before, on a logarithmic scale. */
static double summed_tail(const Case *c, double x, bool below)
{
    bool is_poisson = c->distribution == DISTRIBUTION_POISSON;
    bool is_binomial = c->distribution == DISTRIBUTION_BINOMIAL;
    double n = c->p[0], p = c->p[1], total = 0;
    double log_chance = is_poisson ? -n : is_binomial ? n * log1p(-p) : n * log(p);
    for (double k = 0; k <= x || (!below && log_chance > -80); k++) {
        total += (k <= x) == below ? exp(log_chance) : 0;
        double ratio = is_poisson ? n : is_binomial ? (n - k) * p / (1 - p) : (n + k) * (1 - p);
        log_chance += log(fmax(ratio, 0) / (k + 1));
    }
    return total;
}

static double triangular_tail(const double *p, double x, bool below)
{
    if (x <= p[0])
        return below ? 0 : 1;
    bool rising = x < p[1];
    double end = rising ? p[0] : p[2], reach = rising ? x - end : fmax(end - x, 0);
    double corner = reach * reach / (fabs(p[1] - end) * (p[2] - p[0]));
    return rising == below ? corner : 1 - corner;
}

/* The chance of x or less, or of more. */
static double tail(const Case *c, double x, bool below)
{
    const double *p = c->p;
    double variance = log(1 + pow(p[1] / p[0], 2));
#define GSL_TAIL(name, ...) (below ? gsl_cdf_##name##_P : gsl_cdf_##name##_Q)(x, __VA_ARGS__)
    switch (c->distribution) {
    case DISTRIBUTION_RND:
        return GSL_TAIL(flat, 0, 1);
    case DISTRIBUTION_UNIFORM:
        return GSL_TAIL(flat, p[0], p[1]);
    case DISTRIBUTION_EXPONENTIAL:
        return GSL_TAIL(exponential, p[0]);
    case DISTRIBUTION_NORMAL:
        x -= p[0];
        return GSL_TAIL(gaussian, p[1]);
    case DISTRIBUTION_LOGNORMAL:
        return GSL_TAIL(lognormal, log(p[0]) - variance / 2, sqrt(variance));
    case DISTRIBUTION_GAMMA:
        return GSL_TAIL(gamma, p[0], p[1]);
    case DISTRIBUTION_WEIBULL:
        return GSL_TAIL(weibull, p[1], p[0]);
    case DISTRIBUTION_TRIANGULAR:
        return triangular_tail(p, x, below);
    case DISTRIBUTION_BETA:
        return GSL_TAIL(beta, p[0], p[1]);
    case DISTRIBUTION_GEOMETRIC:
        return below ? -expm1(x * log1p(-p[0])) : exp(x * log1p(-p[0]));
    default:
        return summed_tail(c, x, below);
    }
}

TEST_EACH(quantiles_invert_the_distribution_function, CASES)
{
    const Case *c = &CASES[row];
    ck_assert_ptr_null(sample_fault(c->distribution, c->p));
    for (size_t point = 0; point < POINTS; point++) {
        double u = level(point), x = sample_quantile(c->distribution, c->p, u);
        bool below = u < 0.5;
        double slack = 8 * DBL_EPSILON * fabs(x) + DBL_MIN, wanted = below ? u : 1 - u;
        double before = tail(c, counts(c) ? x - 1 : x - slack, below);
        double after = tail(c, counts(c) ? x : x + slack, below);
        /* The expansion for large shapes is at its worst eight standard deviations out. */
        double tolerance = wanted < 1e-8 ? 2e-4 : 2e-5;
        ck_assert_msg(fmin(before, after) <= wanted * (1 + tolerance) &&
                          fmax(before, after) >= wanted * (1 - tolerance),
                      "%.17g for a tail of %g lies between %g and %g", x, wanted, before, after);
    }
}

static void assert_fits(const Case *c, int draws)
{
    double edges[POINTS], chances[POINTS + 1], observed[POINTS + 1] = {0}, covered = 0;
    size_t cells = 0;
    for (size_t point = 0; point < POINTS; point++) {
        double edge = sample_quantile(c->distribution, c->p, level(point));
        double reached = tail(c, edge, true);
        if ((reached - covered) * draws < 10 || (1 - reached) * draws < 10)
            continue;
        edges[cells] = edge;
        chances[cells++] = reached - covered;
        covered = reached;
    }
    chances[cells] = 1 - covered;
    Stream stream = stream_seeded(1, 1, (uint64_t)draws + c->distribution);
    for (int i = 0; i < draws; i++) {
        double x = sample_draw(c->distribution, c->p, &stream);
        size_t cell = 0;
        while (cell < cells && x > edges[cell])
            cell++;
        observed[cell]++;
    }
    double statistic = 0;
    for (size_t cell = 0; cell <= cells; cell++)
        statistic += pow(observed[cell] - chances[cell] * draws, 2) / (chances[cell] * draws);
    ck_assert_uint_ge(cells, 3);
    ck_assert_double_gt(gsl_cdf_chisq_Q(statistic, (double)cells), 1e-4);
}

TEST_EACH(samples_fit_the_distribution_function, CASES)
{
    assert_fits(&CASES[row], 200000);
}

/* Enough draws to fill the cells that only the wedges and the tails reach. */
TEST(the_ziggurats_fit_far_out)
{
    assert_fits(&(Case){DISTRIBUTION_EXPONENTIAL, {1}}, 5000000);
    assert_fits(&(Case){DISTRIBUTION_NORMAL, {0, 1}}, 5000000);
}

TEST(the_top_layer_has_the_area_of_the_rest)
{
    const Ziggurat *z = &ziggurat_exponential_table;
    double top = z->step[255] * (z->bottom[256] - z->bottom[255]);
    ck_assert_double_eq_tol(top / (z->step[0] * z->bottom[1]), 1, 1e-8);
}

static const struct {
    Case c;
    double mean, sd;
} HUGE_CASES[] = {
    {{DISTRIBUTION_POISSON, {1e14}}, 1e14, 1e7},
    {{DISTRIBUTION_BINOMIAL, {4e12, 0.5}}, 2e12, 1e6},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {2e12, 0.5}}, 2e12, 2e6},
    {{DISTRIBUTION_GAMMA, {1e12, 1}}, 1e12, 1e6},
    {{DISTRIBUTION_BETA, {5e11, 5e11}}, 0.5, 5e-7},
};

TEST_EACH(huge_parameters_give_the_normal_limit, HUGE_CASES)
{
    const Case *c = &HUGE_CASES[row].c;
    double mean = HUGE_CASES[row].mean, sd = HUGE_CASES[row].sd, squares = 0;
    double upper = sample_quantile(c->distribution, c->p, 0.975);
    ck_assert_double_eq_tol((upper - mean) / sd, 1.959964, 1e-5);
    Stream stream = stream_seeded(1, 1, 1);
    for (int i = 0; i < 10000; i++)
        squares += pow((sample_draw(c->distribution, c->p, &stream) - mean) / sd, 2);
    ck_assert_double_eq_tol(squares / 10000, 1, 0.06);
}

static void assert_orderly(Case c)
{
    if (sample_fault(c.distribution, c.p))
        return;
    Stream stream = stream_seeded(1, 1, 1);
    double previous = 0;
    for (size_t point = 0; point < POINTS; point++) {
        double x = sample_quantile(c.distribution, c.p, level(point));
        double drawn = sample_draw(c.distribution, c.p, &stream);
        ck_assert_msg(isfinite(x) && x >= previous * (1 - 1e-12) && isfinite(drawn) && drawn >= 0,
                      "(%g, %g) at %g: %.17g after %.17g; drew %g", c.p[0], c.p[1], level(point), x,
                      previous, drawn);
        previous = x;
    }
}

static const Distribution SEARCHED[] = {DISTRIBUTION_GAMMA, DISTRIBUTION_BETA,
                                        DISTRIBUTION_BINOMIAL, DISTRIBUTION_POISSON,
                                        DISTRIBUTION_NEGATIVE_BINOMIAL};

TEST_EACH(quantiles_ascend_whatever_the_parameters, SEARCHED)
{
    static const double VALUES[] = {0, 1e-15, 1e-6, 0.003, 0.5, 1 - 1e-12, 1, 7, 9999, 5e7, 1e15};
    for (size_t i = 0; i < COUNT_OF(VALUES); i++)
        for (size_t j = 0; j < COUNT_OF(VALUES); j++)
            assert_orderly((Case){SEARCHED[row], {VALUES[i], VALUES[j]}});
}

static const struct {
    Case c;
    double value;
} CERTAIN[] = {
    {{DISTRIBUTION_UNIFORM, {3, 3}}, 3},
    {{DISTRIBUTION_EXPONENTIAL, {0}}, 0},
    {{DISTRIBUTION_NORMAL, {-4, 0}}, -4},
    {{DISTRIBUTION_LOGNORMAL, {7, 0}}, 7},
    {{DISTRIBUTION_GAMMA, {2, 0}}, 0},
    {{DISTRIBUTION_WEIBULL, {2, 0}}, 0},
    {{DISTRIBUTION_TRIANGULAR, {2, 2, 2}}, 2},
    {{DISTRIBUTION_BINOMIAL, {5.9, 1}}, 5},
    {{DISTRIBUTION_BINOMIAL, {5, 0}}, 0},
    {{DISTRIBUTION_BINOMIAL, {0, 0.5}}, 0},
    {{DISTRIBUTION_POISSON, {0}}, 0},
    {{DISTRIBUTION_GEOMETRIC, {1}}, 1},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {3, 1}}, 0},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {0, 0.5}}, 0},
};

TEST_EACH(a_distribution_may_have_one_value, CERTAIN)
{
    const Case *c = &CERTAIN[row].c;
    Stream stream = stream_seeded(1, 1, 1);
    ck_assert_ptr_null(sample_fault(c->distribution, c->p));
    for (size_t point = 0; point < POINTS; point++) {
        ck_assert(sample_draw(c->distribution, c->p, &stream) == CERTAIN[row].value);
        ck_assert(sample_quantile(c->distribution, c->p, level(point)) == CERTAIN[row].value);
    }
}

static const struct {
    Case c;
    const char *fault;
} BAD[] = {
    {{DISTRIBUTION_UNIFORM, {3, 2}}, "minimum"},
    {{DISTRIBUTION_UNIFORM, {0, INFINITY}}, "finite"},
    {{DISTRIBUTION_EXPONENTIAL, {-1}}, "negative"},
    {{DISTRIBUTION_EXPONENTIAL, {NAN}}, "finite"},
    {{DISTRIBUTION_NORMAL, {0, -1}}, "deviation"},
    {{DISTRIBUTION_LOGNORMAL, {0, 1}}, "mean"},
    {{DISTRIBUTION_GAMMA, {0, 1}}, "shape"},
    {{DISTRIBUTION_WEIBULL, {1, -1}}, "scale"},
    {{DISTRIBUTION_TRIANGULAR, {1, 3, 2}}, "order"},
    {{DISTRIBUTION_BETA, {1, 0}}, "shapes"},
    {{DISTRIBUTION_BINOMIAL, {-1, 0.5}}, "trials"},
    {{DISTRIBUTION_BINOMIAL, {1, 1.5}}, "probability"},
    {{DISTRIBUTION_POISSON, {1e16}}, "at most"},
    {{DISTRIBUTION_GEOMETRIC, {0}}, "probability"},
    {{DISTRIBUTION_NEGATIVE_BINOMIAL, {-1, 0.5}}, "successes"},
};

TEST_EACH(bad_parameters_are_named, BAD)
{
    ASSERT_CONTAINS(sample_fault(BAD[row].c.distribution, BAD[row].c.p), BAD[row].fault);
}

/* The engine's shortcuts rely on this. */
TEST(uniform_and_exponential_draws_are_the_inline_ones)
{
    Stream general = stream_seeded(1, 2, 3), direct = general;
    for (int i = 0; i < 1000; i++) {
        ck_assert(sample_draw(DISTRIBUTION_UNIFORM, (double[]){0.1, 0.7}, &general) ==
                  0.1 + (0.7 - 0.1) * stream_uniform(&direct));
        ck_assert(sample_draw(DISTRIBUTION_EXPONENTIAL, (double[]){0.3}, &general) ==
                  0.3 * ziggurat_exponential(&direct));
    }
}
