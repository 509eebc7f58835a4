/*
 * Neyman's smooth test, on a life table. The line is cut into bands, at edges that no rounding
 * crosses. Of the values that reach a band, the fit expects a share to end there. The misses, each
 * over its standard error, are nearly independent and normal, whatever is censored. What a change
 * of the parameters could explain is projected out. The rest is parted into a few smooth shapes,
 * which have most of the power, and all the others, which show lumps. Each part is chi-squared.
 */
#include "src/fitting/goodness.h"

#include "src/fitting/estimate.h"

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum { MAX_BANDS = 128, MIDDLE_BANDS = 32, SMOOTH_SHAPES = 4 };

static const double FEWEST_EXPECTED = 3, FEWEST_EXPECTED_IN_TAIL = 8;
/* The share of the test's level that is spent on the smooth shapes. */
static const double SMOOTH_SHARE = 0.85;
/* What is projected out tells against a fit only if it is this many times as unlikely. */
static const double PARAMETER_HANDICAP = 20;
static const double ASTRAY_LEVEL = 0.05, ASTRAY_GAP = 0.03;

/* A band reaches from above the edge of the one before, up to its own. */
typedef struct {
    double edge;
    double reaching, ending; /* how many values */
    double foreseen;         /* how many would end in it, given only the fit and the censoring */
} Band;

typedef struct {
    Band bands[MAX_BANDS];
    int count;
    double foreseen; /* in all, with those beyond the last edge */
} LifeTable;

static void place_edges(LifeTable *table, const Evidence *evidence, const Fitted *fitted)
{
    bool is_count = family_for(fitted)->support == SUPPORT_COUNTS;
    double top =
        evidence_is_censored(evidence) ? family_tail(fitted, evidence->greatest, TAIL_BELOW) : 1;
    double last = 0;
    for (int i = 1; i < MAX_BANDS && top > 0; i++) {
        double edge = fitted_quantile(fitted, top * (1 - cos(M_PI * i / MAX_BANDS)) / 2);
        if (!is_count)
            edge = evidence_edge_near(evidence, edge);
        double below = family_tail(fitted, edge, TAIL_BELOW);
        if (below > last + 1e-9 && below < 1 - 1e-9) {
            table->bands[table->count++].edge = edge;
            last = below;
        }
    }
}

static void count_values(LifeTable *table, const Evidence *evidence, const Fitted *fitted)
{
    const PointList *seen = &evidence->seen, *censored = &evidence->censored.fine;
    double reaching = evidence->count, followed = evidence->count, above = 1;
    size_t next_seen = 0, next_censored = 0;
    for (int i = 0; i < table->count; i++) {
        Band *band = &table->bands[i];
        double leaving = 0, still_above = family_tail(fitted, band->edge, TAIL_ABOVE);
        while (next_seen < seen->count && seen->items[next_seen].value <= band->edge)
            band->ending += seen->items[next_seen++].weight;
        while (next_censored < censored->count && censored->items[next_censored].value < band->edge)
            leaving += censored->items[next_censored++].weight;
        double staying = leaving > 0 ? fmax(1 - leaving / (reaching - band->ending / 2), 0) : 1;
        band->reaching = reaching;
        band->foreseen = followed * (1 + staying) / 2 * (above - still_above);
        table->foreseen += band->foreseen;
        followed *= staying;
        reaching = fmax(reaching - band->ending - leaving, 0);
        above = still_above;
    }
    if (!evidence_is_censored(evidence))
        table->foreseen = evidence->count;
}

/* Joins bands until enough values are foreseen in each, and beyond the last. */
static void join_bands(LifeTable *table)
{
    double usual = fmax(table->foreseen / MIDDLE_BANDS, FEWEST_EXPECTED), before = 0;
    int count = 0;
    Band joined = {0};
    for (int i = 0; i < table->count; i++) {
        Band band = table->bands[i];
        joined = (Band){band.edge, fmax(joined.reaching, band.reaching),
                        joined.ending + band.ending, joined.foreseen + band.foreseen};
        double after = table->foreseen - before - joined.foreseen;
        double least = fmin(usual, FEWEST_EXPECTED_IN_TAIL);
        if (joined.foreseen >= fmin(usual, fmax(fmin(before, after), least)) &&
            after >= fmin(least, FEWEST_EXPECTED_IN_TAIL / 2) * 2 / 3) {
            table->bands[count++] = joined;
            before += joined.foreseen;
            joined = (Band){0};
        }
    }
    table->count = count;
}

typedef struct {
    double ending[MAX_BANDS], variance[MAX_BANDS];
} Expected;

/* One who is censored in a band misses the chance of ending in the rest of it. */
static Expected expected_by(const Fitted *fitted, const LifeTable *table, const PointList *censored)
{
    Expected expected = {0};
    double above = 1;
    size_t next = 0;
    for (int i = 0; i < table->count; i++) {
        const Band *band = &table->bands[i];
        double still_above = family_tail(fitted, band->edge, TAIL_ABOVE);
        double ending = band->reaching * (1 - still_above / above);
        for (; next < censored->count && censored->items[next].value < band->edge; next++)
            ending -=
                censored->items[next].weight *
                (1 - still_above / family_tail(fitted, censored->items[next].value, TAIL_ABOVE));
        expected.ending[i] = ending;
        expected.variance[i] = ending * still_above / above;
        above = still_above;
    }
    return expected;
}

/* The misses that are still unexplained, and the directions that have been taken from them. */
typedef struct {
    int bands, freedom, taken;
    double misses[MAX_BANDS], errors[MAX_BANDS]; /* an error of 0 leaves a band out */
    double directions[ESTIMATE_MAX_UNKNOWNS + SMOOTH_SHAPES][MAX_BANDS];
} Residuals;

typedef struct {
    double squares;
    int freedom;
} ChiSquared;

static double chi_squared_above(ChiSquared part)
{
    return part.freedom ? gsl_cdf_chisq_Q(fmin(part.squares, 1e6), part.freedom) : 1;
}

static ChiSquared what_is_left(const Residuals *residuals)
{
    const double *misses = residuals->misses;
    return (ChiSquared){cblas_ddot(residuals->bands, misses, 1, misses, 1), residuals->freedom};
}

/* Moves into the part what lies along the next direction, unless earlier ones span it. */
static void take_direction(Residuals *residuals, ChiSquared *part)
{
    int bands = residuals->bands;
    double *direction = residuals->directions[residuals->taken];
    double length = cblas_dnrm2(bands, direction, 1);
    for (int i = 0; i < residuals->taken; i++) {
        const double *earlier = residuals->directions[i];
        cblas_daxpy(bands, -cblas_ddot(bands, earlier, 1, direction, 1), earlier, 1, direction, 1);
    }
    double rest = cblas_dnrm2(bands, direction, 1);
    if (!residuals->freedom || !(rest > 1e-6 * length))
        return;
    cblas_dscal(bands, 1 / rest, direction, 1);
    double along = cblas_ddot(bands, direction, 1, residuals->misses, 1);
    cblas_daxpy(bands, -along, direction, 1, residuals->misses, 1);
    part->squares += along * along;
    part->freedom++;
    residuals->freedom--;
    residuals->taken++;
}

static double nudge_for(ParameterRole role, double value, const Fitted *fitted)
{
    double spread = fitted_quantile(fitted, 0.75) - fitted_quantile(fitted, 0.25);
    switch (role) {
    case PARAMETER_LOW_END:
        return -1e-6 * spread;
    case PARAMETER_CENTRE:
    case PARAMETER_HIGH_END:
        return 1e-6 * spread;
    case PARAMETER_CHANCE:
        return -1e-6 * value * (1 - value);
    case PARAMETER_POSITIVE:
    case PARAMETER_SHAPE:
    case PARAMETER_TRIALS:
        break;
    }
    return 1e-6 * value * fmin(100 * fitted_sd(fitted) / fabs(fitted_mean(fitted)), 1);
}

static ChiSquared take_parameters(Residuals *residuals, const LifeTable *table,
                                  const Evidence *evidence, const Fitted *fitted, bool is_shifted)
{
    const PointList *censored = &evidence->censored.fine;
    ChiSquared part = {0};
    Expected expected = expected_by(fitted, table, censored);
    for (size_t k = 0; k < estimate_unknowns(fitted, is_shifted).count; k++) {
        if (estimate_is_at_limit(evidence, fitted, k))
            continue;
        Unknowns unknowns = estimate_unknowns(fitted, is_shifted);
        unknowns.values[k] += nudge_for(unknowns.roles[k], unknowns.values[k], fitted);
        Fitted nudged = estimate_with(fitted, unknowns.values, unknowns.count);
        Expected other = expected_by(&nudged, table, censored);
        for (int i = 0; i < table->count; i++)
            residuals->directions[residuals->taken][i] =
                residuals->errors[i] > 0
                    ? (other.ending[i] - expected.ending[i]) / residuals->errors[i]
                    : 0;
        take_direction(residuals, &part);
    }
    return part;
}

/* The shapes are the powers of a band's place among the foreseen values. */
static ChiSquared take_smooth_shapes(Residuals *residuals, const LifeTable *table)
{
    ChiSquared part = {0};
    for (int power = 0; power < SMOOTH_SHAPES; power++) {
        double before = 0;
        for (int i = 0; i < table->count; i++) {
            double place = (2 * before + table->bands[i].foreseen) / table->foreseen - 1;
            residuals->directions[residuals->taken][i] = residuals->errors[i] * pow(place, power);
            before += table->bands[i].foreseen;
        }
        take_direction(residuals, &part);
    }
    return part;
}

/* The p-value of the lesser of two independent ones, each with its share of the level. */
static double combined(ChiSquared smooth, ChiSquared rough)
{
    if (!rough.freedom)
        return chi_squared_above(smooth);
    return -expm1(fmax(log1p(-chi_squared_above(smooth)) / SMOOTH_SHARE,
                       log1p(-chi_squared_above(rough)) / (1 - SMOOTH_SHARE)));
}

/* Rounding alone can move a fit by as much as the commonest value's share. */
static double gap_from_rounding(const Evidence *evidence, const Fitted *fitted)
{
    double most = 0;
    if (family_for(fitted)->support != SUPPORT_COUNTS)
        for (size_t i = 0; i < evidence->seen.count; i++)
            most = fmax(most, evidence->seen.items[i].weight);
    return most / evidence->seen_count;
}

Goodness goodness_of(const Evidence *evidence, const Fitted *fitted, bool is_shifted)
{
    LifeTable table = {0};
    Goodness goodness = {0};
    place_edges(&table, evidence, fitted);
    for (int i = 0; i < table.count; i++) {
        double edge = table.bands[i].edge;
        goodness.gap = fmax(goodness.gap, fabs(evidence_share_above(evidence, edge) -
                                               family_tail(fitted, edge, TAIL_ABOVE)));
    }
    count_values(&table, evidence, fitted);
    join_bands(&table);

    const PointList *censored = &evidence->censored.fine;
    Expected expected = expected_by(fitted, &table, censored);
    Residuals residuals = {.bands = table.count};
    for (int i = 0; i < table.count; i++)
        if (expected.variance[i] > 1e-9) {
            residuals.errors[i] = sqrt(expected.variance[i]);
            residuals.misses[i] =
                (table.bands[i].ending - expected.ending[i]) / residuals.errors[i];
            residuals.freedom++;
        }
    ChiSquared parameters = take_parameters(&residuals, &table, evidence, fitted, is_shifted);
    ChiSquared smooth = take_smooth_shapes(&residuals, &table);
    /* With no more bands than parameters, all that can be asked is whether these ones match. */
    goodness.p_value =
        smooth.freedom ? combined(smooth, what_is_left(&residuals)) : chi_squared_above(parameters);
    /* Outliers can drag the parameters far from where the bands would have them. */
    double of_parameters = PARAMETER_HANDICAP * chi_squared_above(parameters);
    if (goodness.gap > gap_from_rounding(evidence, fitted))
        goodness.p_value = fmin(goodness.p_value, of_parameters);
    goodness.is_astray = of_parameters < ASTRAY_LEVEL && goodness.gap > ASTRAY_GAP;
    return goodness;
}
