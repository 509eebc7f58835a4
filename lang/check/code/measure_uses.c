#include "lang/check/code/measure_uses.h"

#include "lang/check/code/build.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/classes.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/measures.h"
#include "lang/syntax/grammar.h"

#include <math.h>
#include <string.h>

enum { ANY_SUBJECT = A_NODE | A_RESOURCE | A_VARIABLE };

typedef struct {
    const Tree *subject; /* NULL if the tree has no such parts */
    const char *word;
    Span span; /* of the word */
} Parts;

static Parts parts_of(Checker *checker, const Tree *tree)
{
    if (tree->kind == TOKEN_MEASURE)
        return (Parts){tree->left, tree->word + 1, {tree->left->span.end + 1, tree->span.end}};
    const char *dot = tree->kind == TOKEN_NAME ? strrchr(tree->word, '.') : NULL;
    if (!dot)
        return (Parts){0};
    uint32_t start = tree->span.end;
    while (start > tree->span.start + 1 && checker->syntax->listing->text[start - 1] != '.')
        start--;
    Tree subject = {
        .kind = TOKEN_NAME,
        .span = {tree->span.start, start - 1},
        .word = arena_format(checker->scratch, "%.*s", (int)(dot - tree->word), tree->word)};
    return (Parts){tree_copy(checker, subject), dot + 1, {start, tree->span.end}};
}

static const Symbol *subject_of(const Checker *checker, Parts parts)
{
    const Symbol *symbol = parts.subject ? symbol_subject(checker, tree_head(parts.subject)) : NULL;
    return symbol && symbol->subject ? symbol : NULL;
}

static SubjectKind kind_of(const Checker *checker, const Symbol *symbol)
{
    if (symbol->subject & A_NODE)
        return (SubjectKind)(SUBJECT_SOURCE + checker->draft->nodes.items[symbol->index].kind);
    if (symbol->subject == A_RESOURCE)
        return SUBJECT_RESOURCE;
    return (SubjectKind)(SUBJECT_OBSERVED + checker->draft->variables.items[symbol->index].kind);
}

static bool is_in(unsigned subjects, SubjectKind kind)
{
    return subjects >> kind & 1U;
}

/* MEASURE_KINDS if that kind of subject has none such. */
static MeasureKind measure_called(const char *word, SubjectKind subject)
{
    MeasureKind kind = 0;
    while (kind < MEASURE_KINDS &&
           !(is_in(MEASURES[kind].subjects, subject) && !strcmp(MEASURES[kind].name, word)))
        kind++;
    return kind;
}

bool measure_is_named(Checker *checker, const Tree *name)
{
    if (symbol_named(checker, name) || symbol_is_own(checker, name))
        return false;
    Parts parts = parts_of(checker, name);
    const Symbol *symbol = subject_of(checker, parts);
    return symbol && measure_called(parts.word, kind_of(checker, symbol)) != MEASURE_KINDS;
}

typedef enum { IN_ALL, BY_PERIOD, BY_CLASS } Split;

static bool is_kept(MeasureKind kind, SubjectKind subject, Split split)
{
    const MeasureInfo *info = &MEASURES[kind];
    return is_in(split == BY_CLASS ? info->by_class : info->subjects, subject) &&
           (split != BY_PERIOD || info->by_period);
}

static const char *list_measures(Checker *checker, SubjectKind subject, Split split)
{
    const char *list = NULL;
    for (MeasureKind kind = 0; kind < MEASURE_KINDS; kind++)
        if (is_kept(kind, subject, split))
            list = list ? arena_format(checker->scratch, "%s, %s", list, MEASURES[kind].name)
                        : MEASURES[kind].name;
    return list ? list : "none";
}

static const char *explain_unknown(Checker *checker, Parts parts, const Symbol *symbol, Fix *fix)
{
    SubjectKind subject = kind_of(checker, symbol);
    Suggestion suggestion = {.wanted = parts.word};
    for (MeasureKind kind = 0; kind < MEASURE_KINDS; kind++)
        if (is_kept(kind, subject, IN_ALL))
            name_consider_suggestion(&suggestion, MEASURES[kind].name);
    *fix = (Fix){parts.span, suggestion.best};
    return arena_format(checker->scratch, "%s is %s, and has no measure `%s`%s%s", symbol->name,
                        lookup_in_words(checker, symbol), tree_spelling(checker, parts.span),
                        suggestion.best ? syntax_did_you_mean(checker->syntax, suggestion.best)
                                        : "; it has ",
                        suggestion.best ? "" : list_measures(checker, subject, IN_ALL));
}

static const char *explain_unknown_subject(Checker *checker, Parts parts, Fix *fix)
{
    MeasureKind kind = 0;
    while (kind < MEASURE_KINDS && strcmp(MEASURES[kind].name, parts.word) != 0)
        kind++;
    if (kind == MEASURE_KINDS)
        return NULL;
    const Symbol *named = symbol_named(checker, parts.subject);
    *fix = NO_FIX;
    if (named)
        return arena_format(
            checker->scratch,
            "%s is %s, and has no measures: declare a variable with it as its value", named->name,
            lookup_in_words(checker, named));
    Suggestion suggestion = {.wanted = parts.subject->word};
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *other = checker->names->all.items[i];
        other = other->measured ? other->measured : other;
        if (other->subject && is_kept(kind, kind_of(checker, other), IN_ALL) &&
            !lookup_consider(checker, &suggestion, other->name))
            break;
    }
    *fix = (Fix){parts.subject->span, suggestion.best};
    return arena_format(checker->scratch, "there is no node, resource or variable `%s`%s",
                        tree_spelling(checker, parts.subject->span),
                        syntax_did_you_mean(checker->syntax, suggestion.best));
}

const char *measure_slip(Checker *checker, const Tree *name, Fix *fix)
{
    Parts parts = parts_of(checker, name);
    const Symbol *symbol = subject_of(checker, parts);
    if (symbol)
        return explain_unknown(checker, parts, symbol, fix);
    return parts.subject ? explain_unknown_subject(checker, parts, fix) : NULL;
}

const Tree *measure_as_call(Checker *checker, const Tree *tree)
{
    if (tree->kind != TOKEN_MEASURE &&
        !(tree->kind == TOKEN_NAME && measure_is_named(checker, tree)))
        return NULL;
    Parts parts = parts_of(checker, tree);
    const Symbol *symbol = subject_of(checker, parts);
    if (!symbol || measure_called(parts.word, kind_of(checker, symbol)) != MEASURE_VALUE)
        return NULL;
    Tree *function =
        tree_copy(checker, (Tree){.kind = TOKEN_NAME, .span = tree->span, .word = "val"});
    return tree_copy(checker, (Tree){.kind = TOKEN_CALL,
                                     .span = tree->span,
                                     .left = function,
                                     .body = tree_copy(checker, *parts.subject)});
}

static _Noreturn void fail_unsplittable(Checker *checker, const Tree *tree)
{
    int inner = tree->left->kind;
    if (inner == TOKEN_AT || inner == TOKEN_OPEN_SQUARE)
        check_fail(
            checker, tree->span,
            "a measure is taken in one period or of one class: `@` and `[...]` do not combine");
    if (tree->kind == TOKEN_AT)
        check_fail(checker, tree->span,
                   "`@` gives the period of a measure, as in LINE.mean_wait@3");
    Span brackets = {tree->left->span.end, tree->span.end};
    const char *inside = tree_spelling(checker, (Span){tree->body->span.start, brackets.end - 1});
    check_fail_fixing(checker, (Span){brackets.start, brackets.start + 1},
                      (Fix){brackets, arena_format(checker->scratch, "(%s)", inside)},
                      "`[` is written `(` in this language, except after a measure");
}

static void note_use(Checker *checker, MeasureUse use)
{
    ARENA_PUSH(checker->scratch, &checker->usage->measures, use);
}

static const Expression *check_period(Checker *checker, const Tree *tree)
{
    if (checker->model->periods.width == 0 && checker->syntax->first_entries[SECTION_PERIODS])
        check_abandon(checker);
    if (checker->model->periods.width == 0)
        check_fail(checker, tree->span,
                   "the model has no periods: add them, as in `$PERIODS=60;24:`");
    const Expression *period = check_value(checker, tree);
    if (expression_is_number(period) && period->number < 1)
        check_fail(checker, tree->span, "there is no period %.15g: they count from 1",
                   period->number);
    if (expression_is_number(period))
        note_use(checker,
                 (MeasureUse){tree->span, NO_INDEX, (int32_t)fmin(period->number, INT32_MAX)});
    return period;
}

static const Expression *check_class(Checker *checker, const Tree *tree)
{
    check_abandon_if_doubtful(checker, tree);
    if (!checker->draft->classes.count)
        check_fail(
            checker, tree->span,
            "the model has no classes: declare them, as in `$CLASSES: kind;URGENT,ROUTINE:`");
    const Symbol *class = symbol_class(checker, tree);
    if (class && class->classes != 1)
        check_fail(checker, tree->span,
                   "only the first entry of $CLASSES splits the measures, and %s is in another",
                   class->name);
    if (tree->kind == TOKEN_NAME && !symbol_is_own(checker, tree) &&
        !symbol_counter(checker, tree) && !symbol_is_builtin_value(checker, tree)) {
        classes_report_unknown(checker, tree->span, 1);
        check_abandon(checker);
    }
    const Expression *number = check_value(checker, tree);
    int32_t count = checker->draft->classes.items->count;
    if (expression_is_number(number) && (number->number < 1 || number->number >= count + 1))
        check_fail(checker, tree->span, "there is no class %.15g: they are 1 to %d", number->number,
                   count);
    return number;
}

const Expression *measure_check(Checker *checker, const Tree *tree)
{
    const Tree *call = measure_as_call(checker, tree);
    if (call)
        return check_value(checker, call);
    Split split = tree->kind == TOKEN_AT            ? BY_PERIOD
                  : tree->kind == TOKEN_OPEN_SQUARE ? BY_CLASS
                                                    : IN_ALL;
    Parts parts = parts_of(checker, split ? tree->left : tree);
    if (!parts.subject || (split && symbol_is_array(checker, tree->left)))
        fail_unsplittable(checker, tree);
    const Symbol *symbol = lookup_subject(checker, parts.subject, ANY_SUBJECT);
    SubjectKind subject = kind_of(checker, symbol);
    MeasureKind kind = measure_called(parts.word, subject);
    if (kind == MEASURE_KINDS) {
        Fix fix;
        const char *message = explain_unknown(checker, parts, symbol, &fix);
        check_fail_fixing(checker, parts.span, fix, "%s", message);
    }
    if (!is_kept(kind, subject, split))
        check_fail(checker, tree->span, "%s is not kept by %s; of %s those that are: %s",
                   MEASURES[kind].name, split == BY_PERIOD ? "period" : "class",
                   lookup_in_words(checker, symbol), list_measures(checker, subject, split));
    static const Opcode OPS[] = {
        [IN_ALL] = OP_MEASURE, [BY_PERIOD] = OP_PERIOD_MEASURE, [BY_CLASS] = OP_CLASS_MEASURE};
    Operation operation = {
        {(uint16_t)OPS[split], (uint16_t)kind, .c = NO_CELL, .d = (int32_t)subject},
        .b = operand_subject(checker, parts.subject, ANY_SUBJECT)};
    if (split)
        operation.c = (split == BY_PERIOD ? check_period
                                          : check_class)(checker, tree_only_item(checker, tree));
    if (kind == MEASURE_MEAN_AGE && expression_is_number(operation.b))
        note_use(checker, (MeasureUse){tree->span, (int32_t)operation.b->number, 0});
    checker->piece->measure = tree->span;
    checker->piece->uses |= USES_MEASURES | USES_RUN;
    return build_operation(checker, tree->span, operation);
}

void measure_check_uses(Checker *checker)
{
    const Model *model = checker->model;
    double length = checker_run_length(checker);
    double periods = clock_period_count(model->periods, length);
    for (size_t i = 0; i < checker->usage->measures.count; i++) {
        const MeasureUse *use = &checker->usage->measures.items[i];
        const Node *node = use->node == NO_INDEX ? NULL : &model->nodes[use->node];
        if (use->period > periods)
            check_error(checker, use->span, "there is no period %d: $PERIODS makes %.0f",
                        use->period, periods);
        if (node && !measure_applies(model, (SubjectKind)(SUBJECT_SOURCE + node->kind), use->node,
                                     MEASURE_MEAN_AGE))
            check_error(checker, use->span,
                        "%s has no branch to TERM, and so no mean_age; to measure the age "
                        "elsewhere, collect a variable whose value is AGE",
                        node->name);
    }
    checker->usage->measures.count = 0;
}
