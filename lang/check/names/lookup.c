/* What a name in use stands for, and what was meant where it is wrong. */
#include "lang/check/compiler.h"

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
    case A_QUEUE | A_FACILITY:
        return "a queue or a facility";
    case A_RESOURCE:
        return "a resource";
    case AN_OBSERVED:
        return "an OBS.BASED variable";
    case A_VARIABLE:
        return "a variable of $VARIABLES";
    default:
        return "a node";
    }
}

static const char *symbol_in_words(const Compiler *compiler, const Symbol *symbol)
{
    if (symbol->kind == SYMBOL_SCALAR)
        return compiler->scalars.items[symbol->index].is_switch ? "a switch" : "a scalar";
    if (symbol->kind == SYMBOL_ARRAY)
        return compiler->arrays.items[symbol->index].is_switch ? "a family of switches"
                                                               : "an array";
    if (symbol->kind == SYMBOL_ATTRIBUTE)
        return "an attribute";
    if (symbol->subject != (A_VARIABLE & ~AN_OBSERVED))
        return subjects_in_words(symbol->subject);
    return compiler->variables.items[symbol->index].kind == VARIABLE_RUN_END
               ? "a RUN.END variable"
               : "a TIME.BASED variable";
}

bool consider(Compiler *compiler, Suggestion *suggestion, const char *candidate)
{
    /* A huge model with many errors must not compare every name with every other. */
    const size_t most_comparisons = 200000;
    if (compiler->comparisons++ >= most_comparisons)
        return false;
    name_consider_suggestion(suggestion, candidate);
    return true;
}

static _Noreturn void fail_suggesting(Compiler *compiler, const Tree *tree, const char *what,
                                      const char *best)
{
    abandon_if_doubtful(compiler, tree);
    fail_fixing(compiler, tree->span, (Fix){tree->span, best}, "`%s` is not %s%s",
                spelling(compiler, tree->span), what, did_you_mean(&compiler->syntax, best));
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

static Symbol *find_array(Compiler *compiler, const Tree *name, bool may_be_function)
{
    Symbol *symbol = symbol_named(compiler, name);
    if (symbol && symbol->kind == SYMBOL_ARRAY)
        return symbol;
    abandon_if_doubtful(compiler, name);
    if (symbol)
        fail(compiler, name->span, "`%s` is %s, not %s", symbol->name,
             symbol_in_words(compiler, symbol),
             may_be_function ? "a function or an array" : "an array");
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < compiler->all_symbols.count; i++) {
        const Symbol *other = compiler->all_symbols.items[i];
        if ((other->kind == SYMBOL_ARRAY || (may_be_function && other->kind == SYMBOL_BUILTIN)) &&
            !consider(compiler, &suggestion, other->name))
            break;
    }
    const char *meant = may_be_function ? distribution_meant(suggestion.wanted) : NULL;
    fail_suggesting(compiler, name,
                    may_be_function ? "a function, or an array of $DIMENSION"
                                    : "an array of $DIMENSION",
                    meant ? meant : suggestion.best);
}

const Symbol *array_to_set(Compiler *compiler, const Tree *name)
{
    Symbol *array = find_array(compiler, name, false);
    array->is_used = true;
    return array;
}

const Symbol *array_to_read(Compiler *compiler, const Tree *name)
{
    Symbol *array = find_array(compiler, name, true);
    array->is_read = true;
    return array;
}

static _Noreturn void fail_subject(Compiler *compiler, const Tree *name, unsigned subjects)
{
    abandon_if_doubtful(compiler, name);
    const Symbol *symbol = symbol_named(compiler, name);
    if (symbol && symbol->subject == A_SOURCE && subjects == A_DESTINATION)
        fail(compiler, name->span, "`%s` is a source, and nothing can be routed into a source",
             symbol->name);
    if (symbol && symbol->kind != SYMBOL_SCALAR)
        fail(compiler, name->span, "`%s` is %s, not %s", symbol->name,
             symbol_in_words(compiler, symbol), subjects_in_words(subjects));
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < compiler->all_symbols.count; i++) {
        const Symbol *other = compiler->all_symbols.items[i];
        if (other->subject & subjects && !consider(compiler, &suggestion, other->name))
            break;
    }
    if (subjects == A_DESTINATION)
        name_consider_suggestion(&suggestion, "TERM");
    fail_suggesting(compiler, name, subjects_in_words(subjects), suggestion.best);
}

Symbol *subject_named(Compiler *compiler, const Tree *tree, unsigned subjects)
{
    const Tree *name = head_of(tree);
    Symbol *symbol = symbol_named(compiler, name);
    if (!symbol || !(symbol->subject & subjects))
        fail_subject(compiler, name, subjects);
    if ((symbol->family == NO_INDEX) == (name == tree))
        return symbol;
    abandon_if_doubtful(compiler, name);
    if (name == tree)
        fail_fixing(compiler, tree->span,
                    isnan(compiler->member) ? NO_FIX : insert_after(tree->span, "()"),
                    "%s is a family, and its subscript is missing", symbol->name);
    fail_fixing(compiler, tree->span, (Fix){{name->span.end, tree->span.end}, ""},
                "%s is not a family, so it takes no subscript", symbol->name);
}

void fail_as_number(Compiler *compiler, const Tree *tree, const Symbol *symbol)
{
    abandon_if_doubtful(compiler, head_of(tree));
    const char *function = symbol->subject & A_NODE        ? "LEN"
                           : symbol->subject == A_RESOURCE ? "LEV"
                                                           : "VAL";
    const char *meant =
        arena_format(compiler->syntax.arena, "%s(%s)", function, spelling(compiler, tree->span));
    fail_fixing(compiler, tree->span, (Fix){tree->span, meant}, "`%s` is %s, not a number%s",
                symbol->name, symbol_in_words(compiler, symbol),
                did_you_mean(&compiler->syntax, meant));
}

Symbol *scalar_named(Compiler *compiler, const Tree *name)
{
    Symbol *symbol = symbol_named(compiler, name);
    if (!symbol) {
        symbol = declare(compiler, name, SYMBOL_SCALAR, (int32_t)compiler->scalars.count);
        Cell cell = new_cell(compiler, 0);
        VECTOR_PUSH(&compiler->scalars,
                    (Scalar){.name = symbol->name, .span = name->span, .cell = cell});
    }
    if (symbol->kind == SYMBOL_SCALAR)
        return symbol;
    abandon_if_doubtful(compiler, name);
    if (symbol->kind == SYMBOL_SUBJECT)
        fail_as_number(compiler, name, symbol);
    fail(compiler, name->span, "`%s` is %s, and needs a subscript", symbol->name,
         symbol_in_words(compiler, symbol));
}

Symbol *scalar_to_set(Compiler *compiler, const Tree *name)
{
    const Symbol *known = symbol_named(compiler, name);
    if (is_builtin_value(compiler, name))
        fail(compiler, name->span, "`%s` is built into the language, and cannot be set",
             spelling(compiler, name->span));
    if (known && known->kind != SYMBOL_SCALAR && known->kind != SYMBOL_ARRAY) {
        abandon_if_doubtful(compiler, name);
        fail(compiler, name->span, "`%s` is %s, and cannot be set here%s", known->name,
             symbol_in_words(compiler, known),
             known->subject & A_VARIABLE    ? ": its value is the one in $VARIABLES"
             : known->subject == A_RESOURCE ? ": LEV() is its level"
                                            : "");
    }
    Symbol *symbol = scalar_named(compiler, name);
    symbol->is_used = true;
    return symbol;
}

int find_term(const Tree *tree, const Term *terms)
{
    for (int i = 0; terms[i].word; i++)
        if (is_word(tree, terms[i].word))
            return i;
    return -1;
}

int choose_among(Compiler *compiler, const Tree *tree, const Term *terms, int count,
                 const char *what)
{
    for (int i = 0; i < count; i++)
        if (is_word(tree, terms[i].word))
            return i;
    Suggestion suggestion = suggestion_for(tree);
    const char *choices = arena_format(compiler->syntax.arena, "%s (", what);
    for (int i = 0; i < count; i++) {
        name_consider_suggestion(&suggestion, terms[i].word);
        choices = arena_format(compiler->syntax.arena, "%s%s%s", choices, terms[i].word,
                               i + 1 < count ? ", " : ")");
    }
    fail_suggesting(compiler, tree, choices, suggestion.best);
}

int choose_term(Compiler *compiler, const Tree *tree, const Term *terms, const char *what)
{
    int count = 0;
    while (terms[count].word)
        count++;
    return choose_among(compiler, tree, terms, count, what);
}
