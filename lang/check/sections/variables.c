#include "lang/check/sections/variables.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/formulas.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/sections/declarations.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <math.h>

enum { TYPE = 2, VALUE };

static const Tree *leftmost(const Tree *tree)
{
    while (tree->kind == TOKEN_SLASH)
        tree = tree->left;
    return tree;
}

static void read_type(Checker *checker, Variable *variable, const Tree *type)
{
    variable->kind = (VariableKind)lookup_term(checker, leftmost(type), TERM_VARIABLE_TYPES,
                                               "a type of variable");
    if (type->kind != TOKEN_SLASH)
        return;
    if (type->left->kind != TOKEN_SLASH || type->left->left->left != leftmost(type))
        check_fail(checker, type->span, "a histogram is written TYPE/cells/first limit/width");
    if (variable->kind == VARIABLE_RUN_END)
        check_fail(checker, type->span, "a RUN.END variable has one value, and so no histogram");
    HistogramShape *shape = &variable->histogram;
    shape->cells = constant_count(checker, type->left->left->right, 1, MAX_HISTOGRAM_CELLS,
                                  "the number of cells");
    shape->upper = constant_value(checker, type->left->right);
    shape->width = constant_value(checker, type->right);
    if (shape->width <= 0 || !isfinite(shape->width + shape->upper))
        check_fail(checker, type->right->span,
                   "a histogram needs a width above 0, and limits that are not INF");
}

static WrittenFormula value_formula(Checker *checker, Variable *variable, const Tree *value)
{
    static const unsigned FORBIDDEN[] = {[VARIABLE_OBSERVED] = 0,
                                         [VARIABLE_TIME_BASED] =
                                             USES_TRANSACTION | USES_CLOCK | NOT_FOLLOWED,
                                         [VARIABLE_RUN_END] = USES_TRANSACTION};
    int moment = tree_find_term(value, TERM_OBSERVED_TIMES);
    if (moment < 0)
        return (WrittenFormula){.tree = value, .forbidden = FORBIDDEN[variable->kind]};
    if (variable->kind != VARIABLE_OBSERVED)
        check_fail(checker, value->span, "%s is a value only for an OBS.BASED variable",
                   TERM_OBSERVED_TIMES[moment].word);
    variable->observed = (ObservedKind)(OBSERVE_BETWEEN_ARRIVALS + moment);
    return (WrittenFormula){0};
}

void variable_declare(Checker *checker, const void *subject)
{
    const Statement *statement = subject;
    Fields fields = fields_sort(checker, statement, &FORM_OF_VARIABLE);
    const Tree *name = declaration_name(checker, statement, &fields),
               *type = tree_only_item(checker, fields.at[TYPE]),
               *value = tree_only_item(checker, fields.at[VALUE]);
    if (!value && type && tree_find_term(leftmost(type), TERM_VARIABLE_TYPES) < 0) {
        value = type;
        type = NULL;
    }
    if (!value)
        check_fail(checker, statement->span, "this variable has no value: write name;type;value");
    Variable variable = {.span = name->span};
    if (type)
        read_type(checker, &variable, type);
    WrittenFormula formula = value_formula(checker, &variable, value);
    Symbol *symbol = declaration_add_subject(checker, name, checker->draft->variables.count,
                                             FAMILY_OF_VARIABLES);
    symbol->subject = variable.kind == VARIABLE_OBSERVED ? AN_OBSERVED : A_VARIABLE & ~AN_OBSERVED;
    variable.family = symbol->family;
    for (int32_t i = 0; i < symbol_family(checker, symbol).count; i++) {
        variable.name = symbol_member_name(checker, symbol, i);
        formula.member = symbol_member_number(checker, symbol, i);
        piece_enter_field(checker, fingerprint_of_text(symbol->word), (uint64_t)i);
        formula.stream_key = checker->piece->stream_key;
        ARENA_PUSH(checker->arena, &checker->draft->variables, variable);
        ARENA_PUSH(checker->scratch, &checker->formulas->values, formula);
    }
}
