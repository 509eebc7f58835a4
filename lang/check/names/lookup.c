#include "lang/check/names/lookup.h"

#include "lang/check/names/doubts.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

#include <math.h>
#include <string.h>

static const char *subjects_in_words(unsigned subjects)
{
    switch (subjects) {
    case A_SOURCE:
        return "a source";
    case A_QUEUE:
        return "a queue";
    case A_FACILITY:
        return "a facility";
    case AN_AUXILIARY:
        return "an auxiliary";
    case A_HOLDER:
        return "a queue or a facility";
    case A_RESOURCE:
        return "a resource";
    case AN_OBSERVED:
        return "an OBS.BASED variable";
    case A_VARIABLE:
        return "a variable of $VARIABLES";
    case A_NODE | A_RESOURCE | A_VARIABLE:
        return "a node, a resource or a variable";
    default:
        return "a node";
    }
}

const char *lookup_in_words(const Checker *checker, const Symbol *symbol)
{
    bool measures_state =
        symbol->subject & A_VARIABLE && checker->draft->variables.items[symbol->index].is_state;
    if (symbol->measured || measures_state)
        return (measures_state ? symbol : symbol->measured)->family == NO_INDEX
                   ? "a state"
                   : "a family of states";
    if (symbol->kind == SYMBOL_SCALAR)
        return checker->draft->scalars.items[symbol->index].is_switch ? "a switch" : "a scalar";
    if (symbol->kind == SYMBOL_SCHEDULE)
        return "a schedule";
    if (symbol->kind == SYMBOL_ARRAY && checker->draft->arrays.items[symbol->index].is_schedule)
        return "a family of schedules";
    if (symbol->kind == SYMBOL_ARRAY)
        return checker->draft->arrays.items[symbol->index].is_switch ? "a family of switches"
                                                                     : "an array";
    if (symbol->kind == SYMBOL_ATTRIBUTE)
        return "an attribute";
    if (symbol->subject != (A_VARIABLE & ~AN_OBSERVED))
        return subjects_in_words(symbol->subject);
    return checker->draft->variables.items[symbol->index].kind == VARIABLE_RUN_END
               ? "a RUN.END variable"
               : "a TIME.BASED variable";
}

bool lookup_consider(Checker *checker, Suggestion *suggestion, const char *candidate)
{
    /* A huge model with many errors must not compare every name with every other. */
    const size_t most_comparisons = 200000;
    if (checker->names->comparisons++ >= most_comparisons)
        return false;
    name_consider_suggestion(suggestion, candidate);
    return true;
}

static _Noreturn void fail_suggesting(Checker *checker, const Tree *tree, const char *what,
                                      const char *best)
{
    check_abandon_if_doubtful(checker, tree);
    check_fail_fixing(checker, tree->span, (Fix){tree->span, best}, "`%s` is not %s%s",
                      tree_spelling(checker, tree->span), what,
                      syntax_did_you_mean(checker->syntax, best));
}

static Suggestion suggestion_for(const Tree *name)
{
    return (Suggestion){.wanted = name->kind == TOKEN_NAME ? name->word : ""};
}

/* Other languages spell the distributions out, and EXPO is nearer to EXP than to EX. */
static const char *distribution_meant(const char *word)
{
    static const char *const NAMES[][2] = {
        {"uniform", "UN"},  {"exponential", "EX"}, {"normal", "NO"},     {"lognormal", "LN"},
        {"gamma", "GA"},    {"weibull", "WE"},     {"triangular", "TR"}, {"beta", "BE"},
        {"binomial", "BI"}, {"poisson", "PO"},     {"geometric", "GE"},  {"discrete", "DI"},
        {"erlang", "GA"},   {"random", "RND"}};
    const size_t shortest = 4, length = strlen(word);
    for (size_t i = 0; i < COUNT_OF(NAMES) && length >= shortest; i++)
        if (!strncmp(word, NAMES[i][0], length))
            return NAMES[i][1];
    return NULL;
}

static Symbol *find_array(Checker *checker, const Tree *name, bool may_be_function)
{
    Symbol *symbol = symbol_named(checker, name);
    if (symbol && symbol->kind == SYMBOL_ARRAY)
        return symbol;
    check_abandon_if_doubtful(checker, name);
    if (symbol)
        check_fail(checker, name->span, "`%s` is %s, not %s", symbol->name,
                   lookup_in_words(checker, symbol),
                   may_be_function ? "a function or an array" : "an array");
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *other = checker->names->all.items[i];
        if ((other->kind == SYMBOL_ARRAY || (may_be_function && other->kind == SYMBOL_BUILTIN)) &&
            !lookup_consider(checker, &suggestion, other->name))
            break;
    }
    const char *meant = may_be_function ? distribution_meant(suggestion.wanted) : NULL;
    fail_suggesting(checker, name,
                    may_be_function ? "a function, or an array of $DIMENSION"
                                    : "an array of $DIMENSION",
                    meant ? meant : suggestion.best);
}

static _Noreturn void fail_to_set_schedule(Checker *checker, const Tree *name, const Symbol *symbol)
{
    check_fail(checker, name->span,
               "`%s` is %s, and cannot be set: its values are those in $SCHEDULES, which may be "
               "scalars or an array",
               symbol->name, lookup_in_words(checker, symbol));
}

const Symbol *lookup_array_to_set(Checker *checker, const Tree *name)
{
    Symbol *array = find_array(checker, name, false);
    if (checker->draft->arrays.items[array->index].is_schedule)
        fail_to_set_schedule(checker, name, array);
    array->is_used = true;
    return array;
}

const Symbol *lookup_array_to_read(Checker *checker, const Tree *name)
{
    Symbol *array = find_array(checker, name, true);
    array->is_read = true;
    return array;
}

static _Noreturn void fail_subject(Checker *checker, const Tree *name, unsigned subjects)
{
    check_abandon_if_doubtful(checker, name);
    const Symbol *symbol = symbol_named(checker, name);
    if (symbol && symbol->subject == A_SOURCE && subjects == A_DESTINATION)
        check_fail(checker, name->span, "`%s` is a source, and nothing can be routed into a source",
                   symbol->name);
    if (symbol && (symbol->kind != SYMBOL_SCALAR || symbol->measured))
        check_fail(checker, name->span, "`%s` is %s, not %s", symbol->name,
                   lookup_in_words(checker, symbol), subjects_in_words(subjects));
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < checker->names->all.count; i++) {
        const Symbol *other = checker->names->all.items[i];
        if (other->subject & subjects && !lookup_consider(checker, &suggestion, other->name))
            break;
    }
    if (subjects == A_DESTINATION)
        name_consider_suggestion(&suggestion, "TERM");
    fail_suggesting(checker, name, subjects_in_words(subjects), suggestion.best);
}

Symbol *lookup_subject(Checker *checker, const Tree *tree, unsigned subjects)
{
    const Tree *name = tree_head(tree);
    Symbol *symbol = symbol_subject(checker, name);
    if (!symbol || !(symbol->subject & subjects))
        fail_subject(checker, name, subjects);
    if ((symbol->family == NO_INDEX) == (name == tree))
        return symbol;
    check_abandon_if_doubtful(checker, name);
    if (name == tree)
        check_fail_fixing(checker, tree->span,
                          isnan(checker->scope.member) ? NO_FIX : insert_after(tree->span, "()"),
                          "%s is a family, and its subscript is missing", symbol->name);
    check_fail_fixing(checker, tree->span, (Fix){{name->span.end, tree->span.end}, ""},
                      "%s is not a family, so it takes no subscript", symbol->name);
}

void lookup_fail_as_number(Checker *checker, const Tree *tree, const Symbol *symbol)
{
    check_abandon_if_doubtful(checker, tree_head(tree));
    const char *function = symbol->subject & A_NODE        ? "LEN"
                           : symbol->subject == A_RESOURCE ? "LEV"
                                                           : "VAL";
    const char *meant =
        arena_format(checker->scratch, "%s(%s)", function, tree_spelling(checker, tree->span));
    /* From outside the model, a variable's last value is seldom what is wanted. */
    if (checker->scope.is_question && symbol->subject & A_VARIABLE)
        meant = arena_format(checker->scratch, "%s.%s", tree_spelling(checker, tree->span),
                             checker->draft->variables.items[symbol->index].kind == VARIABLE_RUN_END
                                 ? "value"
                                 : "mean");
    check_fail_fixing(checker, tree->span, (Fix){tree->span, meant}, "`%s` is %s, not a number%s",
                      symbol->name, lookup_in_words(checker, symbol),
                      syntax_did_you_mean(checker->syntax, meant));
}

Symbol *lookup_scalar(Checker *checker, const Tree *name)
{
    Symbol *symbol = symbol_named(checker, name);
    if (!symbol) {
        symbol =
            symbol_declare(checker, name, SYMBOL_SCALAR, (int32_t)checker->draft->scalars.count);
        Cell cell = emit_cell(checker->emitter, 0);
        ARENA_PUSH(checker->arena, &checker->draft->scalars,
                   (Scalar){.name = symbol->name, .span = name->span, .cell = cell});
    }
    if (symbol->kind == SYMBOL_SCALAR)
        return symbol;
    check_abandon_if_doubtful(checker, name);
    if (symbol->kind == SYMBOL_SUBJECT)
        lookup_fail_as_number(checker, name, symbol);
    check_fail(checker, name->span, "`%s` is %s, and needs a subscript", symbol->name,
               lookup_in_words(checker, symbol));
}

Symbol *lookup_scalar_to_set(Checker *checker, const Tree *name)
{
    const Symbol *known = symbol_named(checker, name);
    if (symbol_is_builtin_value(checker, name))
        check_fail(checker, name->span, "`%s` is built into the language, and cannot be set",
                   tree_spelling(checker, name->span));
    if (known && known->kind == SYMBOL_SCHEDULE)
        fail_to_set_schedule(checker, name, known);
    if (known && known->kind != SYMBOL_SCALAR && known->kind != SYMBOL_ARRAY) {
        check_abandon_if_doubtful(checker, name);
        check_fail(checker, name->span, "`%s` is %s, and cannot be set here%s", known->name,
                   lookup_in_words(checker, known),
                   known->subject & A_VARIABLE    ? ": its value is the one in $VARIABLES"
                   : known->subject == A_RESOURCE ? ": LEV() is its level"
                                                  : "");
    }
    Symbol *symbol = lookup_scalar(checker, name);
    symbol->is_used = true;
    return symbol;
}

int lookup_among(Checker *checker, const Tree *tree, const Term *terms, int count, const char *what)
{
    for (int i = 0; i < count; i++)
        if (tree_is_word(tree, terms[i].word))
            return i;
    Suggestion suggestion = suggestion_for(tree);
    const char *choices = arena_format(checker->scratch, "%s (", what);
    for (int i = 0; i < count; i++) {
        name_consider_suggestion(&suggestion, terms[i].word);
        choices = arena_format(checker->scratch, "%s%s%s", choices, terms[i].word,
                               i + 1 < count ? ", " : ")");
    }
    fail_suggesting(checker, tree, choices, suggestion.best);
}

int lookup_term(Checker *checker, const Tree *tree, const Term *terms, const char *what)
{
    int count = 0;
    while (terms[count].word)
        count++;
    return lookup_among(checker, tree, terms, count, what);
}

void lookup_refuse_field(Checker *checker, const Tree *tree)
{
    const Tree *word = tree->kind == TOKEN_EQUAL ? tree_head(tree->left) : NULL;
    if (!word || word->kind != TOKEN_NAME)
        return;
    /* `RATE(S)=5` and `RELEASE=R` name a subject, as no assignment to a scalar does. */
    const Tree *named = word == tree->left ? tree->right : tree->left->body;
    const Symbol *subject = named ? symbol_named(checker, tree_head(named)) : NULL;
    bool is_misplaced = subject && (word == tree->left ? subject->subject == A_RESOURCE
                                                       : subject->subject & A_NODE &&
                                                             !symbol_is_own(checker, word));
    for (const StatementForm *form = STATEMENT_FORMS;
         is_misplaced && form < STATEMENT_FORMS + BRANCH_FORM; form++)
        if (form_field_by_keyword(form, word->word))
            check_fail(checker, word->span,
                       "%s= is a field of a node, and cannot stand on a branch%s",
                       tree_spelling(checker, word->span),
                       word == tree->left ? ""
                                          : "; to change it during the run, put a scalar in that "
                                            "field and assign the scalar");
}
