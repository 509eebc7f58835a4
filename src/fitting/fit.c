#include "src/fitting/fit.h"

#include "src/fitting/estimate.h"
#include "src/fitting/goodness.h"

#include <math.h>
#include <string.h>

/* A rejected fit is still close enough within this gap, if its mean and sd are as near as this
   share of the data's sd. */
static const double CLOSE_GAP = 0.01, CLOSE_MEAN_SD = 0.03;
/* Fewer different values than this, each more than twice on average, are no continuous quantity. */
enum { FEWEST_DIFFERENT = 5 };

static const char *fit_one(const Evidence *evidence, const FitFamily *family, bool is_shifted,
                           Fit *fit)
{
    const char *reason = estimate_family(evidence, family, is_shifted, &fit->fitted);
    if (reason)
        return reason;
    fit->log_likelihood = estimate_log_likelihood(evidence, &fit->fitted);
    double ranked =
        evidence->are_whole ? estimate_log_chance(evidence, &fit->fitted) : fit->log_likelihood;
    if (!isfinite(fit->log_likelihood) || !isfinite(ranked))
        return "it gives some of the values no chance";
    double unknowns = (double)estimate_unknowns(&fit->fitted, is_shifted).count;
    fit->bic = unknowns * log(evidence->count) - 2 * ranked;
    Goodness goodness = goodness_of(evidence, &fit->fitted, is_shifted);
    fit->p_value = goodness.p_value;
    fit->gap = goodness.gap;
    fit->is_astray = goodness.is_astray;
    return NULL;
}

static void rank_one(const Evidence *evidence, const FitFamily *family, bool is_shifted,
                     FitRanking *ranking)
{
    Fit fit = {0};
    const char *reason = evidence->count > 0 && evidence->least == evidence->greatest
                             ? "the values do not vary"
                             : fit_one(evidence, family, is_shifted, &fit);
    if (reason) {
        VECTOR_PUSH(&ranking->refusals, (FitRefusal){family->name, is_shifted, reason});
        return;
    }
    VECTOR_PUSH(&ranking->fits, fit);
    Fit *fits = ranking->fits.items;
    size_t place = ranking->fits.count - 1;
    for (; place > 0 && fits[place - 1].bic > fit.bic; place--)
        fits[place] = fits[place - 1];
    fits[place] = fit;
}

static bool is_close(const Evidence *evidence, const Fit *fit)
{
    if (fit->gap > CLOSE_GAP)
        return false;
    MeanSd data = points_mean_sd(points_of(&evidence->seen));
    return evidence_is_censored(evidence) ||
           (fabs(fitted_mean(&fit->fitted) - data.mean) < CLOSE_MEAN_SD * data.sd &&
            fabs(fitted_sd(&fit->fitted) - data.sd) < CLOSE_MEAN_SD * data.sd);
}

static FitVerdict verdict_on(const Evidence *evidence, const FitRanking *ranking)
{
    if (!ranking->fits.count)
        return FIT_IS_MISSING;
    const Fit *best = &ranking->fits.items[0];
    if (family_for(&best->fitted)->support != SUPPORT_COUNTS &&
        evidence->seen.count < FEWEST_DIFFERENT &&
        evidence->seen_count > 2 * (double)evidence->seen.count)
        return FIT_TOO_COARSE;
    if (best->p_value >= FIT_LEVEL)
        return best->is_astray ? FIT_IS_ASTRAY : FIT_PASSES;
    return is_close(evidence, best) ? FIT_IS_CLOSE : FIT_FAILS;
}

bool fit_rank_evidence(const Evidence *evidence, const FitProgress *progress, FitRanking *ranking)
{
    *ranking = (FitRanking){0};
    size_t count = 0;
    while (family_at(count))
        count++;
    for (size_t i = 0; i < count; i++) {
        const FitFamily *family = family_at(i);
        if (progress && !progress->proceed(progress->context, (double)i / (double)count)) {
            fit_ranking_free(ranking);
            return false;
        }
        if (family->support != SUPPORT_COUNTS || evidence->are_counts)
            rank_one(evidence, family, false, ranking);
        if (family_can_shift(family))
            rank_one(evidence, family, true, ranking);
    }
    ranking->verdict = verdict_on(evidence, ranking);
    return true;
}

bool fit_rank(FitData data, const FitProgress *progress, FitRanking *ranking)
{
    Evidence evidence = evidence_of(data);
    bool is_done = fit_rank_evidence(&evidence, progress, ranking);
    evidence_free(&evidence);
    return is_done;
}

void fit_ranking_free(FitRanking *ranking)
{
    VECTOR_FREE(&ranking->fits);
    VECTOR_FREE(&ranking->refusals);
}

const Fit *fit_best(const FitRanking *ranking)
{
    bool is_good = ranking->verdict == FIT_PASSES || ranking->verdict == FIT_IS_CLOSE;
    return is_good ? &ranking->fits.items[0] : NULL;
}

const char *fit_family(FitData data, const char *name, Fit *fit)
{
    size_t index = 0;
    while (family_at(index) && strcmp(family_at(index)->name, name) != 0)
        index++;
    if (!family_at(index))
        return "there is no such family";
    data.are_lengths = false;
    Evidence evidence = evidence_of(data);
    const char *reason = fit_one(&evidence, family_at(index), false, fit);
    evidence_free(&evidence);
    return reason;
}

bool fit_again(FitData data, const Fitted *earlier, Fitted *fitted)
{
    const FitFamily *family = family_for(earlier);
    data.are_lengths = false;
    Evidence evidence = evidence_of(data);
    bool is_shifted = family_can_shift(family) && earlier->shift != 0;
    bool is_fitted = !estimate_family(&evidence, family, is_shifted, fitted) ||
                     (is_shifted && !estimate_family(&evidence, family, false, fitted));
    evidence_free(&evidence);
    return is_fitted;
}
