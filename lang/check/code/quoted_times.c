#include "lang/check/code/quoted_times.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <string.h>

ClockMoment quoted_moment(Checker *checker, const Tree *text)
{
    const Syntax *syntax = checker->syntax;
    const Clock *clock = &checker->model->clock;
    ClockMoment moment;
    if (!clock_read_moment(text->word, &moment))
        check_fail(checker, text->span, "%s",
                   strpbrk(text->word, "0123456789")
                       ? "this is no time: write \"08:30\", \"Mon 20:00\" or \"2026-03-02 08:30\", "
                         "by the 24-hour clock"
                       : "a number belongs here, not a text, which only WRITE takes");
    if (!clock->unit &&
        (syntax->first_entries[SECTION_CLOCK] || syntax->is_incomplete[SECTION_CLOCK]))
        check_abandon(checker);
    if (!clock->unit)
        check_fail(checker, text->span,
                   "a quoted time needs the unit of time: put `$CLOCK: MINUTES:` or the like "
                   "before `$BEGIN:`");
    if (moment.kind == MOMENT_DATED && clock->start.kind != MOMENT_DATED)
        check_fail(
            checker, text->span,
            "a date needs a clock that starts on one, as in $CLOCK: MINUTES;\"%s\":", text->word);
    return moment;
}

double quoted_time(Checker *checker, const Tree *text)
{
    return clock_time_of(&checker->model->clock, quoted_moment(checker, text));
}

/* With a clock that starts at midnight "00:05" happens to be five minutes, but with no other. */
void quoted_refuse_as_length(Checker *checker, const Tree *tree)
{
    const Builtin *builtin = tree->kind == TOKEN_CALL ? symbol_function(checker, tree->left) : NULL;
    bool draws = builtin && builtin->kind == BUILTIN_DRAW && builtin->code != HAS_OWN_HANDLER;
    for (const Tree *part = draws ? tree->body : tree; part; part = draws ? part->next : NULL) {
        if (part->kind != TOKEN_STRING)
            continue;
        ClockMoment moment = quoted_moment(checker, part);
        ClockUnit unit = checker->model->clock.unit;
        if (moment.kind == MOMENT_OF_DAY && checker->model->clock.start.seconds == 0)
            continue;
        check_fail_fixing(
            checker, part->span,
            moment.kind == MOMENT_OF_DAY
                ? (Fix){part->span, arena_format(checker->scratch, "%.15g",
                                                 moment.seconds / clock_unit_seconds(unit))}
                : NO_FIX,
            "a quoted time is a moment, and a length of time belongs here: give it in %s, or write "
            "%s-CUR.TIME to last until then",
            clock_unit_name(unit), tree_spelling(checker, part->span));
    }
}
