#include "lang/check/code/constants.h"

#include "lang/check/code/conditions.h"
#include "lang/check/code/expressions.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/expression.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <math.h>
#include <string.h>

static void list_constants(Checker *checker, const void *subject)
{
    const Statement *statement = subject;
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            if (item->kind != TOKEN_EQUAL || item->left->kind != TOKEN_NAME)
                continue;
            const Symbol *known = table_find(&checker->constants->names, item->left->word);
            if (known) {
                checker->constants->list.items[known->index].is_repeated = true;
                continue;
            }
            table_add(&checker->constants->names, checker->scratch,
                      (Symbol){.word = item->left->word,
                               .index = (int32_t)checker->constants->list.count});
            ARENA_PUSH(checker->scratch, &checker->constants->list,
                       (Constant){.definition = item, .use = NO_SPAN});
        }
    }
}

void constants_find(Checker *checker)
{
    check_section(checker, SECTION_CONSTANTS, list_constants);
    for (size_t i = 0; i < checker->options->preset_count; i++) {
        const Preset *preset = &checker->options->presets[i];
        char *word = name_fold(preset->name, strlen(preset->name));
        const Symbol *symbol = table_find(&checker->constants->names, word);
        free(word);
        if (symbol)
            checker->constants->list.items[symbol->index].preset = preset;
    }
}

Constant *constant_named(const Checker *checker, const Tree *name)
{
    const Symbol *symbol =
        name->kind == TOKEN_NAME ? table_find(&checker->constants->names, name->word) : NULL;
    return symbol ? &checker->constants->list.items[symbol->index] : NULL;
}

bool constant_is_fixed(const Constant *constant)
{
    return constant->use.start != NO_SPAN.start;
}

double constant_fix(Checker *checker, const Tree *name, Constant *constant)
{
    const Tree *definition = constant->definition;
    Scope scope = checker->scope;
    Fixing outer = scope.fixing;
    if (constant->is_repeated && !constant->preset)
        check_fail_noting(checker, name->span, definition->span,
                          "%s is given more than once, and this must be one number for all runs",
                          tree_spelling(checker, name->span));
    if (outer.inside && definition->span.start >= outer.inside->span.start)
        check_fail(checker, name->span, "%s must be given before the constant that uses it",
                   tree_spelling(checker, name->span));
    if (constant_is_fixed(constant))
        return constant->value;
    checker->scope.fixing = (Fixing){true, definition, outer.depth + definition->depth};
    if (checker->scope.fixing.depth > MAX_EXPRESSION_DEPTH)
        check_fail_at_limit(checker, name->span, MAX_EXPRESSION_DEPTH,
                            "steps in a chain of constants");
    checker->scope.counters = NULL;
    constant->value =
        constant->preset ? constant->preset->value : constant_value(checker, definition->right);
    constant->use = name->span;
    checker->scope = scope;
    return constant->value;
}

double constant_value(Checker *checker, const Tree *tree)
{
    bool was_on = checker->scope.fixing.is_on;
    checker->scope.fixing.is_on = true;
    const Expression *value = check_value(checker, tree);
    checker->scope.fixing.is_on = was_on;
    if (expression_is_number(value))
        return value->number;
    check_abandon_if_doubtful(checker, tree);
    check_fail(
        checker, tree->span,
        "this must be known before the run: a number, or arithmetic on numbers and $CONSTANTS");
}

bool constant_truth(Checker *checker, const Tree *condition)
{
    check_condition(checker, condition);
    return constant_value(checker, condition) != 0;
}

int32_t constant_count(Checker *checker, const Tree *tree, int32_t least, int32_t most,
                       const char *what)
{
    double value = constant_value(checker, tree);
    if (trunc(value) < least)
        check_fail(checker, tree->span, "%s must be at least %d, and this is %.15g", what, least,
                   value);
    if (trunc(value) > most)
        check_fail(checker, tree->span, "%s is past the limit of %d", what, most);
    return (int32_t)value;
}

void constants_check_fixed(Checker *checker)
{
    for (size_t i = 0; i < checker->constants->list.count; i++) {
        const Constant *constant = &checker->constants->list.items[i];
        const Symbol *symbol = symbol_named(checker, constant->definition->left);
        if (!constant_is_fixed(constant) || !symbol || symbol->kind != SYMBOL_SCALAR)
            continue;
        checker->draft->scalars.items[symbol->index].is_fixed = true;
        if (symbol->assignment.end)
            syntax_add_note(check_error(checker, symbol->assignment,
                                        "%s is fixed before the run, so it cannot be assigned",
                                        symbol->name),
                            constant->use, "this use fixes it");
    }
}
