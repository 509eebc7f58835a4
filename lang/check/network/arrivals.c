#include "lang/check/network/arrivals.h"

#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/network.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <math.h>

void arrivals_rate(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *tree = tree_only_item(checker, site->field);
    Code rate =
        piece_of_expression(checker, tree, USES_TRANSACTION | USES_MEASURES | USES_FLOW_EQUALITY);
    if (rate.uses & USES_CHANCE)
        check_fail(checker, tree->span,
                   "a rate cannot be random, since the arrivals at it are so already: for a mean "
                   "gap of 5 write RATE=1/5. To vary it from run to run, draw it in $CONSTANTS");
    if (rate.uses & USES_CLOCK && !field_span(site->node, "PEAK").end)
        check_fail(checker, tree->span,
                   "a rate that uses the clock needs PEAK=, the most that it can be; one that "
                   "changes in steps is better made a schedule");
    if (rate.uses & USES_FLOW && !field_span(site->node, "PEAK").end)
        check_fail(checker, tree->span,
                   "a rate that follows a state continuously needs PEAK=, the most that it can be");
    if (rate.constant < 0 || isinf(rate.constant))
        check_fail(checker, tree->span, "a rate cannot be %s; 0 makes no arrivals",
                   rate.constant < 0 ? "negative" : "INF");
    field_warn_of_comparison(checker, site, tree);
    site->node->source.rate = piece_keep(checker, rate);
}

void arrivals_peak(Checker *checker, const void *subject)
{
    const Site *site = subject;
    Code peak = piece_of_expression(checker, tree_only_item(checker, site->field),
                                    USES_TRANSACTION | USES_SCHEDULES | USES_MEASURES);
    const Code *rate = site->node->source.rate;
    if (peak.uses & (USES_NOW | USES_STATES))
        check_fail(checker, peak.span,
                   "the peak is worked out once, as the run starts, so it cannot use the clock or "
                   "a state");
    if (peak.constant < 0 || isinf(peak.constant))
        check_fail(checker, peak.span, "the peak rate cannot be %s",
                   peak.constant < 0 ? "negative" : "INF");
    if (peak.is_constant && rate && rate->constant > peak.constant)
        check_fail(checker, peak.span, "the rate is %.15g, which is above this PEAK",
                   rate->constant);
    site->node->source.peak = piece_keep(checker, peak);
}

void arrivals_when(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *first = site->field->body;
    if (first->next && tree_is_condition(first))
        check_fail_fixing(checker, first->next->span, insert_before(first->next->span, "AND,"),
                          "conditions are joined by ,AND, or ,OR,");
    site->node->source.when =
        piece_keep(checker, piece_of_awaited_condition(
                                checker, tree_only_item(checker, site->field), USES_TRANSACTION));
}

/* It is a schedule that ends in 0, perhaps times or over something. */
static bool ends_in_zero(const Checker *checker, const Tree *rate)
{
    if (rate->kind == TOKEN_STAR || rate->kind == TOKEN_SLASH)
        return ends_in_zero(checker, rate->left) ||
               (rate->kind == TOKEN_STAR && ends_in_zero(checker, rate->right));
    if (rate->kind == TOKEN_OPEN)
        return ends_in_zero(checker, rate->body);
    const Symbol *symbol = symbol_named(checker, tree_head(rate));
    const StepSchedule *schedule =
        !symbol                           ? NULL
        : symbol->kind == SYMBOL_SCHEDULE ? &checker->draft->schedules.items[symbol->index]
        : symbol->kind == SYMBOL_ARRAY
            ? draft_schedule_in(checker, checker->draft->arrays.items[symbol->index].first)
            : NULL;
    const ScheduleStep *last = schedule ? &schedule->steps[schedule->step_count - 1] : NULL;
    return last && schedule->cycle == 0 && !last->value && last->constant == 0;
}

bool arrivals_may_end(const Checker *checker, const Node *source)
{
    const Code *rate = source->source.rate, *when = source->source.when;
    /* States move by themselves, so they may cross again for ever with no other event. */
    if (!rate)
        return (when && !(when->uses & USES_CROSSINGS)) || source->source.replay;
    return (rate->is_constant && rate->constant == 0) ||
           ends_in_zero(checker, field_named(network_written(checker, source)->fields,
                                             &STATEMENT_FORMS[NODE_SOURCE], "RATE")
                                     ->body);
}
