#include "lang/check/sections/scenarios.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/sections/control.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/expression.h"
#include "lang/model/arrays.h"
#include "lang/syntax/grammar.h"

#include <string.h>

typedef struct {
    VECTOR(Preset) presets;
    Symbols given;
} Settings;

static const char *scalar_to_give(Checker *checker, const Tree *name)
{
    if (symbol_named(checker, name) || symbol_is_builtin_value(checker, name) ||
        symbol_class(checker, name)) {
        const Symbol *known = symbol_named(checker, name);
        if (known && known->subject == A_RESOURCE)
            check_fail(checker, name->span,
                       "%s is a resource: write a scalar as its level in $RESOURCES, and set that",
                       known->name);
        bool was_set = known && known->is_used;
        Symbol *scalar = lookup_scalar_to_set(checker, name);
        scalar->is_only_in_scenarios |= !was_set;
        const Constant *constant = constant_named(checker, name);
        if (!scalar->is_read && !scalar->measured && !(constant && constant_is_fixed(constant)) &&
            !checker->diagnostics->error_count && !checker->options->question_count)
            check_warn(checker, name->span, "nothing in the model uses %s, so this changes nothing",
                       scalar->name);
        control_warn_of_replaced_preset(checker, scalar);
        return scalar->name;
    }
    check_abandon_if_doubtful(checker, name);
    if (checker->diagnostics->error_count)
        check_abandon(checker);
    Suggestion suggestion = {.wanted = name->word};
    for (size_t i = 0; i < checker->draft->scalars.count; i++)
        lookup_consider(checker, &suggestion, checker->draft->scalars.items[i].name);
    check_fail_fixing(checker, name->span, (Fix){name->span, suggestion.best},
                      "the model has no scalar `%s` for a scenario to set%s",
                      tree_spelling(checker, name->span),
                      syntax_did_you_mean(checker->syntax, suggestion.best));
}

static const char *cell_to_give(Checker *checker, const Tree *target)
{
    if (symbol_function(checker, target->left))
        check_fail(checker, target->span,
                   "a scenario sets only scalars and cells: write a scalar in the node's field, "
                   "and set that");
    int32_t index = lookup_array_to_set(checker, target->left)->index;
    Operation access = {0};
    checker->scope.fixing.is_on = true;
    Cell cell = operand_element(checker, target, index, &access);
    checker->scope.fixing.is_on = false;
    const Array *array = &checker->draft->arrays.items[index];
    if (cell == NO_CELL)
        check_fail(checker, target->span,
                   "this must be one of the cells of %s, known before the run", array->name);
    char *name = array_element_name(array, cell - array->first);
    const char *kept = arena_format(checker->arena, "%s", name);
    free(name);
    return kept;
}

static void add_setting(Checker *checker, Settings *settings, const Tree *item)
{
    if (item->kind != TOKEN_EQUAL || tree_head(item->left)->kind != TOKEN_NAME)
        check_fail(checker, item->span,
                   "a scenario sets scalars and cells, as in ONE MORE;NURSES=4,CREW(2)=7");
    for (const Tree *target = range_expand(checker, item->left, SUFFIX_OF_LIST); target;
         target = target->next) {
        const char *name = target->kind == TOKEN_NAME ? scalar_to_give(checker, target)
                                                      : cell_to_give(checker, target);
        const Symbol *earlier = table_find(&settings->given, name);
        if (earlier)
            check_fail_noting(checker, target->span, earlier->span, "this scenario sets %s twice",
                              name);
        table_add(&settings->given, checker->scratch, (Symbol){.word = name, .span = target->span});
        ARENA_PUSH(checker->arena, &settings->presets,
                   (Preset){name, constant_value(checker, item->right)});
    }
}

typedef struct {
    const Checker *checker;
    const Settings *settings;
    const Tree *item;
} Context;

static bool is_set_elsewhere(const Tree *part, const void *given)
{
    const Context *context = given;
    const Symbol *symbol = symbol_named(context->checker, part);
    return symbol && table_find(&context->settings->given, symbol->name) &&
           !tree_is_word(context->item->left, symbol->word);
}

/* `N=N+1` plainly starts from the model's value, but of another that the scenario sets either might
 * be meant. */
static void refuse_own_values(Checker *checker, const Statement *statement,
                              const Settings *settings)
{
    for (const Tree *field = statement->fields->next; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            if (tree_has_part(item->right, is_set_elsewhere, &(Context){checker, settings, item}))
                check_fail(checker, item->right->span,
                           "this uses a scalar that the same scenario sets; give the number, or "
                           "work it out in $CONSTANTS, where it follows the scenario");
}

static const char *scenario_name(Checker *checker, const Statement *statement)
{
    const Tree *name = statement->fields->body;
    if (name && name->kind == TOKEN_NAME && name->next)
        check_fail_fixing(checker, name->next->span,
                          (Fix){{name->span.end, name->next->span.start},
                                name->next->kind == TOKEN_EQUAL ? ";" : ": "},
                          "a scenario has `;` after its name, and `:` at its end");
    if (!name || name->next || (name->kind != TOKEN_NAME && name->kind != TOKEN_STRING) ||
        !*name->word)
        check_fail(checker, statement->span,
                   "a scenario starts with its name, as in ONE MORE;NURSES=4; quote one that is "
                   "not like other names");
    const char *spelt = name->kind == TOKEN_STRING ? arena_format(checker->arena, "%s", name->word)
                                                   : tree_spelling(checker, name->span);
    char *folded = name_fold(spelt, strlen(spelt));
    const Symbol *earlier = table_find(&checker->names->scenarios, folded);
    table_add(&checker->names->scenarios, checker->scratch,
              (Symbol){.word = folded, .span = name->span});
    free(folded);
    if (earlier)
        check_fail_noting(checker, name->span, earlier->span, "there are two scenarios called %s",
                          spelt);
    return spelt;
}

void scenario_define(Checker *checker, const void *subject)
{
    const Statement *statement = subject;
    if (checker->draft->scenarios.count == MAX_NAMED_SCENARIOS)
        check_fail_at_limit(checker, statement->span, MAX_NAMED_SCENARIOS, "named scenarios");
    const char *name = scenario_name(checker, statement);
    Settings settings = {0};
    for (const Tree *field = statement->fields->next; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            add_setting(checker, &settings, item);
    refuse_own_values(checker, statement, &settings);
    ARENA_PUSH(checker->arena, &checker->draft->scenarios,
               (NamedScenario){name, statement->fields->span,
                               ARENA_ITEMS(checker->arena, &settings.presets),
                               (int32_t)settings.presets.count});
}

static bool gives(const NamedScenario *scenario, const char *name)
{
    for (int32_t i = 0; i < scenario->preset_count; i++)
        if (scenario->presets[i].name == name)
            return true;
    return false;
}

void scenarios_warn_of_gaps(Checker *checker)
{
    const NamedScenario *all = checker->draft->scenarios.items;
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *symbol = checker->names->all.items[i];
        for (size_t at = 0; symbol->is_only_in_scenarios && !symbol->is_preset &&
                            at < checker->draft->scenarios.count;
             at++)
            if (!gives(&all[at], symbol->name))
                check_warn(checker, all[at].span,
                           "%s does not set %s, which is 0 there; give it a value in $CONSTANTS",
                           all[at].name, symbol->name);
    }
}
