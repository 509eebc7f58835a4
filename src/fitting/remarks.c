#include "src/fitting/remarks.h"

#include "src/fitting/families/family.h"
#include "src/fitting/order.h"

#include <math.h>

enum { FEWEST_VALUES = 30, FEWEST_FOR_OUTLIERS = 10 };

/* An outlier is this many times as far from the median as any other value. */
static const double OUTLYING = 5;
/* A heap has this many times the values of its neighbours. */
static const double HEAPED = 6;
/* Fits whose BIC differs by less are about as good. */
static const double CLOSE_BIC = 2;
/* Shares of a fit that are worth a word: below 0, and beyond the data. */
static const double SOME_NEGATIVE = 1e-4, MUCH_UNSEEN = 0.2;

void remarks_add(Remarks *remarks, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    VECTOR_PUSH(remarks, memory_vformat(format, arguments));
    va_end(arguments);
}

void remarks_free(Remarks *remarks)
{
    for (size_t i = 0; i < remarks->count; i++)
        free(remarks->items[i]);
    VECTOR_FREE(remarks);
}

static void on_no_fit(Remarks *remarks, const Evidence *evidence, const FitRanking *ranking)
{
    if (evidence->seen_count > 0 && !evidence_is_censored(evidence) && evidence->seen.count == 1)
        remarks_add(remarks, "%s %.15g, so there is nothing to fit: write that number.",
                    evidence->count > 1 ? "Every value is" : "The one value is", evidence->least);
    else
        remarks_add(remarks, "No family can be fitted, since %s.",
                    ranking->refusals.items[ranking->refusals.count - 1].reason);
}

static void on_failure(Remarks *remarks, const Evidence *evidence, const FitRanking *ranking)
{
    const Fit *fits = ranking->fits.items;
    if (evidence_is_censored(evidence))
        remarks_add(remarks,
                    "Nothing fits well: even the best, %s, fails its test. It is still the best "
                    "there is, since SAMPLE would take the censored values for true ones.",
                    fitted_text(&fits[0].fitted).text);
    else
        remarks_add(remarks,
                    "Nothing fits well: even the best, %s, fails its test. SAMPLE, which draws the "
                    "values themselves, is the honest choice. If they mix several kinds, fitting "
                    "each kind apart may do better.",
                    fitted_text(&fits[0].fitted).text);
}

static void on_verdict(Remarks *remarks, const Evidence *evidence, const FitRanking *ranking)
{
    const Fit *fits = ranking->fits.items;
    const char *or_sample = evidence_is_censored(evidence) ? "" : " SAMPLE is the honest choice.";
    switch (ranking->verdict) {
    case FIT_PASSES:
        if (ranking->fits.count > 1 && fits[1].bic - fits[0].bic < CLOSE_BIC &&
            fits[1].p_value >= FIT_LEVEL && evidence->seen_count >= FEWEST_VALUES)
            remarks_add(remarks, "%s fits about as well.", fitted_text(&fits[1].fitted).text);
        break;
    case FIT_IS_CLOSE:
        remarks_add(remarks,
                    "With so many values the test rejects even the best fit, but it is close: its "
                    "share below any value is within %.2g%% of the data's.",
                    100 * fits[0].gap);
        break;
    case FIT_FAILS:
        on_failure(remarks, evidence, ranking);
        break;
    case FIT_TOO_COARSE:
        remarks_add(remarks,
                    "There are only %zu different values, which show no continuous shape.%s",
                    evidence->seen.count, or_sample);
        break;
    case FIT_IS_ASTRAY:
        remarks_add(
            remarks,
            "The best fit, %s, misses the share below some value by %.0f%%, which is more than "
            "chance allows, though its family passes the test. Coarse rounding can do that.%s",
            fitted_text(&fits[0].fitted).text, 100 * fits[0].gap, or_sample);
        break;
    case FIT_IS_MISSING:
        on_no_fit(remarks, evidence, ranking);
        break;
    }
}

static void on_fewness(Remarks *remarks, const Evidence *evidence)
{
    if (evidence->seen_count == 0 || evidence->seen_count >= FEWEST_VALUES)
        return;
    remarks_add(remarks,
                "%.0f %svalue%s too few to tell one family from another, and the test has little "
                "power. Measure %d at the least.",
                evidence->seen_count, evidence_is_censored(evidence) ? "uncensored " : "",
                evidence->seen_count > 1 ? "s are" : " is", FEWEST_VALUES);
}

static void on_order(Remarks *remarks, FitData data, const Evidence *evidence)
{
    OrderFindings order = order_findings(data, evidence);
    if (order.is_sorted)
        remarks_add(remarks, "The values only rise or only fall. If they were sorted, that hides "
                             "any drift or correlation. If they are running totals or times of "
                             "arrival, fit their differences instead.");
    if (order.drifts)
        remarks_add(
            remarks,
            "The values drift %s through the file (their ranks' correlation with the row is "
            "%.2f), so no one distribution describes them all. Fit each period apart.",
            order.drift > 0 ? "upwards" : "downwards", order.drift);
    if (order.is_correlated)
        remarks_add(remarks,
                    "Each value is correlated with the one before (%.2f). FIT and SAMPLE draw "
                    "independently, so a model's queues may come out too %s.",
                    order.correlation, order.correlation > 0 ? "short" : "long");
}

/* `direction` is 1 for the greatest values and -1 for the least. */
static void on_outliers(Remarks *remarks, const Evidence *evidence, int direction)
{
    const PointList *seen = &evidence->seen;
    double median = evidence_quantile(evidence, 0.5), outside = 0, found = 0, others = 0;
    double spread = evidence_quantile(evidence, 0.75) - evidence_quantile(evidence, 0.25);
    const FitPoint *outermost = direction > 0 ? &seen->items[seen->count - 1] : seen->items;
    for (const FitPoint *point = outermost; spread > 0; point -= direction) {
        outside += point->weight;
        if (outside > fmax(evidence->seen_count / 50, 1))
            break;
        double next = point[-direction].value;
        if (fabs(point->value - median) > OUTLYING * fmax(fabs(next - median), spread)) {
            found = outside;
            others = next;
        }
    }
    if (found > 0)
        remarks_add(remarks,
                    "%.0f value%s far %s the rest: %s%.7g, where the others go no further than "
                    "%.7g. A mistake there would spoil every fit, and SAMPLE too.",
                    found, found > 1 ? "s lie" : " lies", direction > 0 ? "above" : "below",
                    found > 1 ? "as far as " : "", outermost->value, others);
}

static void on_signs(Remarks *remarks, const Evidence *evidence)
{
    Points seen = points_of(&evidence->seen);
    seen.count = points_up_to(seen, -1e-300);
    double negative = points_weight(seen);
    if (negative > 0 && negative < evidence->seen_count / 20)
        remarks_add(remarks, "%.0f value%s negative. If these are times, that is a mistake.",
                    negative, negative > 1 ? "s are" : " is");
    const FitPoint *first = evidence->seen.items;
    if (first->value == 0 && !evidence->are_counts && evidence->seen.count > 1)
        remarks_add(remarks,
                    "%.0f value%s 0, which GA, WE, LN, TR and BE take for something too small to "
                    "record.",
                    first->weight, first->weight > 1 ? "s are" : " is");
}

static void on_cap(Remarks *remarks, const Evidence *evidence)
{
    const PointList *seen = &evidence->seen;
    if (seen->count < FEWEST_VALUES)
        return;
    const FitPoint *last = &seen->items[seen->count - 1];
    if (last->weight >= HEAPED * fmax(last[-1].weight, last[-2].weight))
        remarks_add(remarks,
                    "%.0f values are exactly %.7g, the greatest. If longer ones were cut off "
                    "there, mark them as censored.",
                    last->weight, last->value);
}

static void on_counts(Remarks *remarks, const FitRanking *ranking)
{
    const Fit *fits = ranking->fits.items;
    size_t other = 0;
    while (other < ranking->fits.count &&
           family_for(&fits[other].fitted)->support == SUPPORT_COUNTS)
        other++;
    if (other > 0 && other < ranking->fits.count && fits[other].p_value >= FIT_LEVEL)
        remarks_add(
            remarks,
            "%s draws whole numbers. If the values are not counts but rounded times, take %s.",
            fitted_text(&fits[0].fitted).text, fitted_text(&fits[other].fitted).text);
}

static void on_best(Remarks *remarks, const Evidence *evidence, const Fit *best)
{
    const Fitted *fitted = &best->fitted;
    double negative = family_tail(fitted, 0, TAIL_BELOW);
    if (evidence->least >= 0 && family_for(fitted)->support != SUPPORT_COUNTS &&
        negative > SOME_NEGATIVE)
        remarks_add(remarks,
                    "No value is negative, but %.2g%% of the draws of %s are. A model takes a "
                    "negative time as 0.",
                    100 * negative, fitted_text(fitted).text);
    double unseen = family_tail(fitted, evidence->greatest, TAIL_ABOVE);
    if (evidence_is_censored(evidence) && unseen > MUCH_UNSEEN)
        remarks_add(remarks,
                    "%.0f%% of the fit lies beyond %.4g, the greatest value. The data says nothing "
                    "of its shape there, and so little of its mean.",
                    100 * unseen, evidence->greatest);
}

Remarks remarks_on(FitData data, const Evidence *evidence, const FitRanking *ranking)
{
    Remarks remarks = {0};
    on_verdict(&remarks, evidence, ranking);
    on_fewness(&remarks, evidence);
    on_order(&remarks, data, evidence);
    if (evidence->seen_count >= FEWEST_FOR_OUTLIERS) {
        on_outliers(&remarks, evidence, 1);
        on_outliers(&remarks, evidence, -1);
    }
    if (evidence->seen_count > 0)
        on_signs(&remarks, evidence);
    on_cap(&remarks, evidence);
    if (fit_best(ranking)) {
        on_best(&remarks, evidence, fit_best(ranking));
        on_counts(&remarks, ranking);
    }
    return remarks;
}
