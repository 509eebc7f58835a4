#include "lang/check/code/quoted_times.h"

#include "lang/check/code/constants.h"
#include "lang/check/names/classes.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static _Noreturn void fail_as_no_time(Checker *checker, const Tree *text)
{
    const char *class = classes_nearest(checker, text->word, 0);
    if (class)
        check_fail_fixing(checker, text->span, (Fix){text->span, class},
                          "a class's name is written with no quotes");
    if (strchr(text->word, '-') && isalpha((unsigned char)*text->word))
        check_fail(checker, text->span,
                   "a quoted time is one moment; for several days, multiply a daily schedule by a "
                   "weekly one such as WEEKDAY;\"Mon\",\"Sat\";1,0");
    check_fail(checker, text->span, "%s",
               strpbrk(text->word, "0123456789")
                   ? "this is no time: write \"08:30\", \"Mon 20:00\" or \"2026-03-02 08:30\", "
                     "by the 24-hour clock"
                   : "a number belongs here, not a text, which only WRITE takes");
}

ClockMoment quoted_moment(Checker *checker, const Tree *text)
{
    const Syntax *syntax = checker->syntax;
    const Clock *clock = &checker->model->clock;
    ClockMoment moment;
    if (!clock_read_moment(text->word, &moment))
        fail_as_no_time(checker, text);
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

/* Those that are added, less those that are taken away. */
static int count_moments(Checker *checker, const Tree *tree, int depth, ClockMomentKind *kind)
{
    const int deepest = 8;
    const Constant *constant = constant_named(checker, tree);
    if (tree->kind == TOKEN_STRING) {
        *kind = quoted_moment(checker, tree).kind;
        return 1;
    }
    if (depth == deepest)
        return 0;
    if (constant || (tree->kind == TOKEN_OPEN && tree->body))
        return count_moments(checker, constant ? constant->definition->right : tree->body,
                             depth + 1, kind);
    if (tree->kind != TOKEN_PLUS && tree->kind != TOKEN_MINUS)
        return 0;
    int right = count_moments(checker, tree->right, depth + 1, kind);
    return count_moments(checker, tree->left, depth + 1, kind) +
           (tree->kind == TOKEN_PLUS ? right : -right);
}

bool quoted_kind_of(Checker *checker, const Tree *tree, ClockMomentKind *kind)
{
    return count_moments(checker, tree, 0, kind) == 1;
}

double quoted_cycle(const Checker *checker, ClockMomentKind kind)
{
    static const double DAYS[] = {
        [MOMENT_OF_DAY] = 1, [MOMENT_OF_WEEK] = DAYS_IN_WEEK, [MOMENT_DATED] = 0};
    return DAYS[kind] * SECONDS_IN_DAY / clock_unit_seconds(checker->model->clock.unit);
}

/* The quoted time that the clock is compared with, or NULL. */
static const Tree *compared_time(const Tree *tree, bool *is_earliest)
{
    if (!tree_is_comparison(tree))
        return NULL;
    bool is_clock_first = tree_is_word(tree->left, "cur.time");
    const Tree *other = is_clock_first ? tree->right : tree->left;
    *is_earliest = is_clock_first == (tree->kind == TOKEN_GREATER || tree->kind == TOKEN_AT_LEAST);
    return other->kind == TOKEN_STRING && (is_clock_first || tree_is_word(tree->right, "cur.time"))
               ? other
               : NULL;
}

void quoted_note_comparison(Checker *checker, const Tree *comparison)
{
    bool is_earliest;
    const Tree *time = compared_time(comparison, &is_earliest);
    if (time && checker->scope.node)
        ARENA_PUSH(checker->scratch, &checker->usage->compared_times, time);
}

void quoted_check_window(Checker *checker, const Tree *both)
{
    bool is_left_earliest, is_right_earliest;
    const Tree *left = compared_time(both->left, &is_left_earliest),
               *right = compared_time(both->right, &is_right_earliest);
    if (!left || !right || is_left_earliest == is_right_earliest)
        return;
    const Tree *from = is_left_earliest ? left : right, *until = is_left_earliest ? right : left;
    if (quoted_time(checker, from) > quoted_time(checker, until))
        check_warn(checker, from->span,
                   "this never holds: a quoted time is the first such moment from time 0, so %s is "
                   "%.15g and %s is %.15g; for hours of every day, test a schedule",
                   tree_spelling(checker, from->span), quoted_time(checker, from),
                   tree_spelling(checker, until->span), quoted_time(checker, until));
}

void quoted_warn_of_later_days(Checker *checker)
{
    double length = checker_run_length(checker);
    for (size_t i = 0; isfinite(length) && i < checker->usage->compared_times.count; i++) {
        const Tree *text = checker->usage->compared_times.items[i];
        ClockMomentKind kind = quoted_moment(checker, text).kind;
        if (kind != MOMENT_DATED &&
            quoted_time(checker, text) + quoted_cycle(checker, kind) < length)
            check_warn(checker, text->span,
                       "this is only the first %s, and the run meets others; for every %s, test a "
                       "schedule, as in $SCHEDULES: OPEN;\"08:00\",\"17:00\";1,0: and OPEN=1. If "
                       "the first is meant, write %.15g",
                       tree_spelling(checker, text->span), kind == MOMENT_OF_DAY ? "day" : "week",
                       quoted_time(checker, text));
    }
}
