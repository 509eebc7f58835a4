#include "lang/check/warnings/repeats.h"

#include "lang/check/code/constants.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/sections/runs.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <string.h>

static void warn_of_repeat(Checker *checker, const Tree *name, Span earlier)
{
    const char *spelt = tree_spelling(checker, name->span),
               *before = tree_spelling(checker, earlier);
    Diagnostic *warning =
        strcmp(spelt, before)
            ? check_warn(checker, name->span,
                         "%s and %s are one scalar, since names ignore case and blanks, so this "
                         "replaces the first value; give one another name",
                         before, spelt)
            : check_warn(checker, name->span,
                         "%s is set twice for the same runs, so this replaces the first value",
                         spelt);
    syntax_add_note(warning, earlier, "the first is here");
}

/* `X=X*60` builds on the value before it. */
static void find_repeated_constants(Checker *checker)
{
    Symbols given = {0};
    RunRange runs = {0};
    for (size_t i = 0; i < checker->runs->data.count; i++) {
        const Datum *datum = &checker->runs->data.items[i];
        if (datum->statement->section != SECTION_CONSTANTS)
            continue;
        if (datum->runs.first != runs.first || datum->runs.last != runs.last)
            given = (Symbols){0};
        runs = datum->runs;
        for (const Tree *field = datum->statement->fields; field; field = field->next) {
            for (const Tree *item = field->body; item; item = item->next) {
                const Symbol *earlier = table_find(&given, item->left->word);
                if (earlier && !tree_mentions(item->right, item->left->word))
                    warn_of_repeat(checker, item->left, earlier->span);
                table_add(&given, checker->scratch,
                          (Symbol){.word = item->left->word, .span = item->left->span});
            }
        }
    }
}

static bool sets_scalar(const Tree *action)
{
    return action->kind == TOKEN_EQUAL && action->left->kind == TOKEN_NAME;
}

static bool differ(Checker *checker, const Tree *one, const Tree *other)
{
    return strcmp(tree_spelling(checker, one->span), tree_spelling(checker, other->span)) != 0;
}

static bool is_first_mention(const Tree *first, const Tree *action)
{
    while (first != action && !tree_mentions(first, action->left->word))
        first = first->next;
    return first == action && !tree_mentions(action->right, action->left->word);
}

/* In $PRE-RUN only two spellings make it plain that two names were meant. */
static void find_replaced_values(Checker *checker, const Tree *first)
{
    const int furthest = 12;
    for (const Tree *action = first; action; action = action->next) {
        const Constant *constant =
            sets_scalar(action) ? constant_named(checker, action->left) : NULL;
        if (constant && differ(checker, action->left, constant->definition->left) &&
            is_first_mention(first, action))
            warn_of_repeat(checker, action->left, constant->definition->left->span);
        const Tree *later =
            sets_scalar(action) && symbol_is_own(checker, action->left) ? action->next : NULL;
        for (int distance = 1; later && sets_scalar(later) && distance < furthest &&
                               !tree_mentions(later, action->left->word);
             distance++)
            later = later->next;
        if (later && sets_scalar(later) && tree_is_word(later->left, action->left->word) &&
            !tree_mentions(later->right, action->left->word) &&
            differ(checker, later->left, action->left))
            warn_of_repeat(checker, later->left, action->left->span);
    }
}

void warnings_of_repeats(Checker *checker)
{
    find_repeated_constants(checker);
    for (size_t i = 0; i < checker->syntax->statements.count; i++) {
        const Statement *statement = &checker->syntax->statements.items[i];
        for (const Tree *field = statement->section == SECTION_PRE_RUN ? statement->fields : NULL;
             field; field = field->next)
            find_replaced_values(checker, field->body->body);
    }
}
