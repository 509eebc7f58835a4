#include "lang/check/names/symbols.h"

#include "lang/check/names/doubts.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <math.h>
#include <string.h>

static Symbol *add_symbol(Checker *checker, Symbols *table, Symbol symbol)
{
    symbol.family = NO_INDEX;
    Symbol *kept = table_add(table, checker->scratch, symbol);
    ARENA_PUSH(checker->scratch, &checker->names->all, kept);
    return kept;
}

void symbols_declare_builtins(Checker *checker)
{
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        const char *name = BUILTINS[i].name;
        char *word = name_fold(name, strlen(name));
        add_symbol(
            checker, &checker->names->builtins,
            (Symbol){.word = word, .name = name, .kind = SYMBOL_BUILTIN, .index = (int32_t)i});
        free(word);
    }
}

Symbol *symbol_named(const Checker *checker, const Tree *tree)
{
    return tree->kind == TOKEN_NAME ? table_find(&checker->names->declared, tree->word) : NULL;
}

const Builtin *symbol_builtin(const Checker *checker, const Tree *name)
{
    const Symbol *symbol =
        name->kind == TOKEN_NAME ? table_find(&checker->names->builtins, name->word) : NULL;
    return symbol ? &BUILTINS[symbol->index] : NULL;
}

bool symbol_is_own(const Checker *checker, const Tree *name)
{
    const Symbol *symbol = symbol_named(checker, name);
    return (symbol && symbol->kind != SYMBOL_SUBJECT) || symbol_class(checker, name) ||
           (name->kind == TOKEN_NAME && table_find(&checker->names->owned, name->word));
}

const Builtin *symbol_function(const Checker *checker, const Tree *name)
{
    const Builtin *builtin = symbol_builtin(checker, name);
    return builtin && symbol_is_own(checker, name) && !builtin_is_reserved(builtin) ? NULL
                                                                                    : builtin;
}

static const Builtin *reserved_function(const Checker *checker, const Tree *name)
{
    const Builtin *builtin = symbol_builtin(checker, name);
    return builtin && builtin_is_reserved(builtin) ? builtin : NULL;
}

Symbol *symbol_subject(const Checker *checker, const Tree *name)
{
    Symbol *symbol = symbol_named(checker, name);
    return symbol && symbol->measured ? symbol->measured : symbol;
}

const Symbol *symbol_class(const Checker *checker, const Tree *name)
{
    return name->kind == TOKEN_NAME ? table_find(&checker->names->classes, name->word) : NULL;
}

const Counter *symbol_counter(const Checker *checker, const Tree *name)
{
    const Counter *counter = checker->scope.counters;
    while (counter && !tree_is_word(name, counter->word))
        counter = counter->outer;
    return counter;
}

bool symbol_is_array(const Checker *checker, const Tree *name)
{
    const Symbol *symbol = name ? symbol_named(checker, name) : NULL;
    return symbol && symbol->kind == SYMBOL_ARRAY;
}

bool symbol_number(const Tree *name, double *number)
{
    *number = tree_is_word(name, "inf") ? INFINITY : tree_is_word(name, "on") ? 1.0 : 0.0;
    return *number > 0 || tree_is_word(name, "off");
}

bool symbol_is_builtin_value(const Checker *checker, const Tree *name)
{
    const Builtin *builtin = reserved_function(checker, name);
    double number;
    return (builtin && !builtin->fewest) || symbol_number(name, &number) ||
           tree_is_word(name, "indx");
}

/* A node may be called RUN or LEN, and a scalar MAX, since neither stands where the function would.
 */
static bool clashes(const Checker *checker, const Tree *name, SymbolKind kind)
{
    const Tree *head = tree_head(name);
    const Builtin *builtin = reserved_function(checker, head);
    if (tree_is_word(head, "term"))
        return true;
    if (kind == SYMBOL_SUBJECT)
        return builtin && builtin->fewest && head != name;
    if (head != name)
        return builtin != NULL;
    return symbol_is_builtin_value(checker, head) || (builtin && kind == SYMBOL_ATTRIBUTE);
}

Symbol *symbol_declare(Checker *checker, const Tree *name, SymbolKind kind, int32_t index)
{
    const Tree *head = tree_head(name);
    if (head->kind != TOKEN_NAME)
        check_fail(checker, name->span, "a name was expected here, starting with a letter");
    const char *spelt = tree_spelling(checker, head->span);
    const Symbol *old = symbol_named(checker, head);
    if (old) {
        check_abandon_if_doubtful(checker, head);
        bool is_later = old->span.start < head->span.start;
        check_fail_noting(checker, is_later ? head->span : old->span,
                          is_later ? old->span : head->span, "`%s` is declared twice", spelt);
    }
    const Symbol *class = kind == SYMBOL_SUBJECT ? NULL : symbol_class(checker, head);
    if (class)
        check_fail_noting(checker, head->span, class->span, "`%s` is the name of a class", spelt);
    if (clashes(checker, name, kind))
        check_fail(checker, head->span, "`%s` is built into the language; choose another name",
                   spelt);
    return add_symbol(
        checker, &checker->names->declared,
        (Symbol){
            .word = head->word, .name = spelt, .span = head->span, .kind = kind, .index = index});
}

void symbol_make_family(Checker *checker, Symbol *symbol, Family members, FamilyKind kind)
{
    members.name = symbol->name;
    members.kind = kind;
    symbol->family = (int32_t)checker->draft->families.count;
    ARENA_PUSH(checker->arena, &checker->draft->families, members);
}

Family symbol_family(const Checker *checker, const Symbol *symbol)
{
    return symbol->family == NO_INDEX
               ? (Family){.name = symbol->name, .first = symbol->index, .count = 1}
               : checker->draft->families.items[symbol->family];
}

double symbol_member_number(const Checker *checker, const Symbol *symbol, int32_t offset)
{
    return symbol->family == NO_INDEX ? NAN : (double)(symbol_family(checker, symbol).low + offset);
}

const char *symbol_member_name(Checker *checker, const Symbol *symbol, int32_t offset)
{
    if (symbol->family == NO_INDEX)
        return symbol->name;
    return arena_format(checker->arena, "%s(%d)", symbol->name,
                        symbol_family(checker, symbol).low + offset);
}
