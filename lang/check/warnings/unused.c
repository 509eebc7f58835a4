#include "lang/check/warnings/unused.h"

#include "lang/check/code/measure_uses.h"
#include "lang/check/names/classes.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <string.h>
#include <strings.h>

static void warn_of_unset(Checker *checker, const Symbol *symbol)
{
    Fix fix;
    const char *slip = measure_slip(
        checker, &(Tree){.kind = TOKEN_NAME, .span = symbol->span, .word = symbol->word}, &fix);
    if (slip) {
        syntax_offer_fix(checker->syntax,
                         check_warn(checker, symbol->span, "%s is never set, so it is always 0; %s",
                                    symbol->name, slip),
                         fix);
        return;
    }
    if (symbol->classes || classes_nearest(checker, symbol->name, 0)) {
        classes_report_unknown(checker, symbol->span, symbol->classes);
        return;
    }
    Suggestion suggestion = {.wanted = symbol->name};
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *other = checker->names->all.items[i];
        bool is_value = other->kind == SYMBOL_ATTRIBUTE || other->kind == SYMBOL_SCHEDULE ||
                        (other->kind == SYMBOL_SCALAR && other->is_used) ||
                        (other->kind == SYMBOL_BUILTIN && !BUILTINS[other->index].fewest);
        if (is_value && !lookup_consider(checker, &suggestion, other->name))
            break;
    }
    for (const Term *state = TERM_SWITCH_STATES; state->word && strlen(symbol->word) > 1; state++)
        name_consider_suggestion(&suggestion, state->word);
    if (!strncasecmp(symbol->name, "NOT ", strlen("NOT "))) {
        check_warn(checker, symbol->span,
                   "this is a name, and is never set: a negation is NOT(condition)");
        return;
    }
    const char *more = suggestion.best || !symbol->field
                           ? syntax_did_you_mean(checker->syntax, suggestion.best)
                           : arena_format(checker->scratch, "; %s", symbol->field);
    syntax_offer_fix(checker->syntax,
                     check_warn(checker, symbol->span, "%s is never set, so it is always 0%s",
                                symbol->name, more),
                     (Fix){symbol->span, suggestion.best});
}

static void warn_of_unset_attributes(Checker *checker)
{
    for (int32_t i = 0; i < checker->model->attribute_count && !checker->usage->sets_any_attribute;
         i++) {
        const AttributeUse *use = &checker->usage->attribute_uses[i];
        if (use->first_read.end && !use->is_set)
            check_warn(
                checker, use->first_read,
                "A(%d) is never set, so it is always 0; a source marks it with the time if its "
                "field 3 is %d",
                i + 1, i + 1);
    }
}

static void warn_of_unset_classes(Checker *checker)
{
    if (!checker->draft->classes.count || checker->usage->sets_any_attribute)
        return;
    const Classes *classes = checker->draft->classes.items;
    const AttributeUse *use = &checker->usage->attribute_uses[classes->attribute - 1];
    const Tree *name = checker->syntax->first_entries[SECTION_CLASSES]->fields->body;
    const char *spelt = tree_spelling(checker, name->span);
    if (!use->is_set && !use->first_read.end)
        check_warn(
            checker, name->span,
            "%s is never set, so every class is empty; set it on a branch, as in *B;N;;%s=%s%%",
            spelt, spelt, classes->names[0]);
}

void warnings_of_unused(Checker *checker)
{
    warn_of_unset_attributes(checker);
    warn_of_unset_classes(checker);
    size_t warned = 0;
    for (size_t i = 0; i < checker->names->all.count && warned < MAX_DIAGNOSTICS; i++) {
        const Symbol *symbol = checker->names->all.items[i];
        bool is_array = symbol->kind == SYMBOL_ARRAY && symbol->is_read &&
                        !checker->draft->arrays.items[symbol->index].is_switch;
        bool is_schedule = symbol->kind == SYMBOL_SCHEDULE ||
                           (symbol->kind == SYMBOL_ARRAY &&
                            checker->draft->arrays.items[symbol->index].is_schedule);
        if (is_schedule && !symbol->is_read)
            check_warn(checker, symbol->span,
                       "nothing follows the schedule %s: name it as a facility's servers, a "
                       "resource's level or a RATE=",
                       symbol->name);
        if (symbol->is_used ||
            !(is_array || symbol->kind == SYMBOL_SCALAR || symbol->subject == AN_OBSERVED))
            continue;
        warned++;
        if (symbol->kind == SYMBOL_SCALAR)
            warn_of_unset(checker, symbol);
        else if (is_array)
            check_warn(checker, symbol->span, "%s is never set, so all its cells are 0",
                       symbol->name);
        else
            check_warn(checker, symbol->span,
                       "%s is never collected: name it in a branch's field 4, or in COLLECT=",
                       symbol->name);
    }
}
