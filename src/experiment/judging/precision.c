/*
 * Replications are added in rounds, each aimed at the number that the spread so far calls for. To
 * look after every one would stop more often on a spread that is small by luck, and would leave the
 * threads nothing to share.
 */
#include "src/experiment/judging/precision.h"

#include "src/experiment/judging/finding.h"
#include "src/experiment/judging/summary.h"

#include <math.h>

/* A guess from few replications may be far too high, and one from many just too low. */
static const double MOST_GROWTH = 4, LEAST_GROWTH = 1.05;

static double widest_allowed(const Precision *precision, const Summary *summary)
{
    return precision->width * (precision->is_relative ? fabs(summary->mean) : 1);
}

static bool is_reached(const Plan *plan, const Precision *precision, const Summary *summary)
{
    return summary->half_width <= widest_allowed(precision, summary) &&
           (summary->n >= LEAST_PRECISE_REPLICATIONS || summary->n >= plan->max_replications);
}

/* Perhaps infinite. */
static double replications_needed(const Precision *precision, const Summary *summary, double now)
{
    double ratio = summary->half_width / widest_allowed(precision, summary);
    /* Where the measure is often undefined, it takes more runs to have enough values. */
    return ceil(now * fmax(ratio * ratio, LEAST_PRECISE_REPLICATIONS / (double)summary->n));
}

ReplicationsWanted precision_wants(const Plan *plan, const Results *results, int32_t index)
{
    const Scenario *scenario = &results->scenarios[index];
    double now = scenario->replications, needed = 0;
    for (size_t i = 0; i < plan->precision_count; i++) {
        const Precision *precision = &plan->precisions[i];
        int32_t slot = plan_slot(plan, index, precision->measure);
        if (slot == NO_INDEX)
            continue;
        Summary summary = summary_of_slot(scenario, slot, plan->confidence);
        if (summary.n > 0 && !is_reached(plan, precision, &summary))
            needed = fmax(needed, fmax(replications_needed(precision, &summary, now),
                                       ceil(LEAST_GROWTH * now)));
    }
    needed = fmax(now, fmin(needed, plan->max_replications));
    return (ReplicationsWanted){(int32_t)fmin(needed, MOST_GROWTH * now), (int32_t)needed};
}

static void explain_miss(StringBuilder *text, const Precision *precision, const Summary *summary,
                         int32_t replications)
{
    if (!summary->n) {
        string_format(text, "it is undefined in all %d replications", replications);
        return;
    }
    string_format(text, "the cap of %d replications came first", replications);
    double needed = replications_needed(precision, summary, replications);
    if (summary->n < LEAST_PRECISE_REPLICATIONS && summary->n < replications)
        string_format(text, ", and it is defined in only %d", (int)summary->n);
    else if (precision->is_relative && !(summary->half_width < fabs(summary->mean)))
        string_add(text, ". Its mean may be 0, so ask for a width rather than a percentage");
    else if (precision->is_relative)
        string_format(text, ", at %.2g%%", 100 * summary->half_width / fabs(summary->mean));
    else
        string_format(text, ", at %.2g", summary->half_width);
    if (summary->half_width < fabs(summary->mean) || !precision->is_relative)
        string_format(text, ". It needs about %.0f (see --max-replications), or longer runs",
                      needed);
}

static void judge(Results *results, const Plan *plan, size_t number)
{
    const Precision *precision = &plan->precisions[number];
    char *name = results_measure_name(results, precision->measure);
    Finding missed = {0}, constant = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        Scenario *scenario = &results->scenarios[i];
        if (results_slot(results, scenario, precision->measure) == NO_INDEX)
            continue;
        const Summary *summary = results_summary(results, scenario, precision->measure);
        bool reached = scenario->replications > 1 && is_reached(plan, precision, summary);
        scenario->precisions[scenario->precision_count++] = (PrecisionOutcome){
            precision->measure, precision->width, precision->is_relative, reached};
        if (!reached && !results->is_partial && finding_add(&missed, i)) {
            string_format(&missed.text, "%s did not reach the precision of %g%s: ", name,
                          precision->width * (precision->is_relative ? 100 : 1),
                          precision->is_relative ? "%" : "");
            explain_miss(&missed.text, precision, summary, scenario->replications);
        }
        if (reached && summary->sd == 0 && scenario->variant->is_random &&
            finding_add(&constant, i))
            string_format(&constant.text,
                          "%s was %g in all %d replications, so its interval has no width. If it "
                          "depends on something rare, ask for more with --replications",
                          name, summary->mean, scenario->replications);
    }
    finding_close(&missed, results, NO_SPAN);
    finding_close(&constant, results, NO_SPAN);
    free(name);
}

void precisions_judge(Results *results, const Plan *plan)
{
    for (size_t i = 0; plan->precision_count && i < results->scenario_count; i++)
        results->scenarios[i].precisions =
            ARENA_NEW(&results->arena, PrecisionOutcome, plan->precision_count);
    for (size_t i = 0; i < plan->precision_count; i++)
        judge(results, plan, i);
}
