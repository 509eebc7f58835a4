/* Tables of names, and declaring. */
#include "lang/check/compiler.h"

static Symbol **chain_for(const Symbols *symbols, const char *word)
{
    return &symbols->chains[name_hash(word) % symbols->size];
}

static void link_symbol(const Symbols *symbols, Symbol *symbol)
{
    Symbol **chain = chain_for(symbols, symbol->word);
    symbol->next = *chain;
    *chain = symbol;
}

static void grow(Symbols *symbols, Arena *arena)
{
    Symbols old = *symbols;
    symbols->size = 4 * old.size + 7;
    symbols->chains = ARENA_NEW(arena, Symbol *, symbols->size);
    for (size_t i = 0; i < old.size; i++) {
        for (Symbol *symbol = old.chains[i], *next; symbol; symbol = next) {
            next = symbol->next;
            link_symbol(symbols, symbol);
        }
    }
}

Symbol *symbols_add(Symbols *symbols, Arena *arena, Symbol symbol)
{
    if (symbols->count++ == symbols->size)
        grow(symbols, arena);
    symbol.word = arena_copy(arena, symbol.word, strlen(symbol.word) + 1, 1);
    Symbol *kept = arena_copy(arena, &symbol, 1, sizeof symbol);
    link_symbol(symbols, kept);
    return kept;
}

Symbol *symbols_find(const Symbols *symbols, const char *word)
{
    Symbol *symbol = symbols->size ? *chain_for(symbols, word) : NULL;
    while (symbol && strcmp(symbol->word, word) != 0)
        symbol = symbol->next;
    return symbol;
}

static Symbol *add_symbol(Compiler *compiler, Symbols *table, Symbol symbol)
{
    symbol.family = NO_INDEX;
    Symbol *kept = symbols_add(table, compiler->arena, symbol);
    VECTOR_PUSH(&compiler->all_symbols, kept);
    return kept;
}

void declare_builtins(Compiler *compiler)
{
    compiler->symbols = ARENA_NEW(compiler->arena, Symbols, 1);
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        const char *name = BUILTINS[i].name;
        char *word = name_fold(name, strlen(name));
        add_symbol(
            compiler, &compiler->builtins,
            (Symbol){.word = word, .name = name, .kind = SYMBOL_BUILTIN, .index = (int32_t)i});
        free(word);
    }
}

Symbol *symbol_named(const Compiler *compiler, const Tree *tree)
{
    return tree->kind == TOKEN_NAME ? symbols_find(compiler->symbols, tree->word) : NULL;
}

const Builtin *function_named(const Compiler *compiler, const Tree *name)
{
    const Symbol *symbol =
        name->kind == TOKEN_NAME ? symbols_find(&compiler->builtins, name->word) : NULL;
    return symbol ? &BUILTINS[symbol->index] : NULL;
}

bool builtin_number(const Tree *name, double *number)
{
    *number = is_word(name, "inf") ? INFINITY : is_word(name, "on") ? 1.0 : 0.0;
    return *number > 0 || is_word(name, "off");
}

bool is_builtin_value(const Compiler *compiler, const Tree *name)
{
    const Builtin *builtin = function_named(compiler, name);
    double number;
    return (builtin && !builtin->fewest) || builtin_number(name, &number) || is_word(name, "indx");
}

/* A node may be called RUN or LEN, and a scalar MAX, since neither stands where the function would.
 */
static bool clashes(const Compiler *compiler, const Tree *name, SymbolKind kind)
{
    const Tree *head = head_of(name);
    const Builtin *builtin = function_named(compiler, head);
    if (is_word(head, "term"))
        return true;
    if (kind == SYMBOL_SUBJECT)
        return builtin && builtin->fewest && head != name;
    if (head != name)
        return builtin != NULL;
    return is_builtin_value(compiler, head) || (builtin && kind == SYMBOL_ATTRIBUTE);
}

Symbol *declare(Compiler *compiler, const Tree *name, SymbolKind kind, int32_t index)
{
    const Tree *head = head_of(name);
    if (head->kind != TOKEN_NAME)
        fail(compiler, name->span, "a name was expected here, starting with a letter");
    const char *spelt = spelling(compiler, head->span);
    const Symbol *old = symbol_named(compiler, head);
    if (old) {
        abandon_if_doubtful(compiler, head);
        bool is_later = old->span.start < head->span.start;
        fail_noting(compiler, is_later ? head->span : old->span, is_later ? old->span : head->span,
                    "`%s` is declared twice", spelt);
    }
    if (clashes(compiler, name, kind))
        fail(compiler, head->span, "`%s` is built into the language; choose another name", spelt);
    return add_symbol(
        compiler, compiler->symbols,
        (Symbol){
            .word = head->word, .name = spelt, .span = head->span, .kind = kind, .index = index});
}

Family read_members(Compiler *compiler, const Tree *range, size_t first)
{
    if (!range)
        return (Family){.first = (int32_t)first, .count = 1};
    if (range->kind != TOKEN_MINUS)
        fail_fixing(compiler, range->span,
                    range->kind == TOKEN_NUMBER ? insert_before(range->span, "1-") : NO_FIX,
                    "a family needs a range, such as (1-3)");
    int32_t low = constant_count(compiler, range->left, 0, MAX_DECLARED, "the first member");
    int32_t high =
        constant_count(compiler, range->right, low, low + MAX_MEMBERS - 1, "the last member");
    if (first + (size_t)(high - low) >= MAX_DECLARED)
        fail_at_limit(compiler, range->span, MAX_DECLARED, "members of families");
    return (Family){.first = (int32_t)first, .low = low, .count = high - low + 1};
}

void make_family(Compiler *compiler, Symbol *symbol, Family members, FamilyKind kind)
{
    members.name = symbol->name;
    members.kind = kind;
    symbol->family = (int32_t)compiler->families.count;
    VECTOR_PUSH(&compiler->families, members);
}

Family family_of(const Compiler *compiler, const Symbol *symbol)
{
    return symbol->family == NO_INDEX
               ? (Family){.name = symbol->name, .first = symbol->index, .count = 1}
               : compiler->families.items[symbol->family];
}

double member_number(const Compiler *compiler, const Symbol *symbol, int32_t offset)
{
    return symbol->family == NO_INDEX ? NAN : (double)(family_of(compiler, symbol).low + offset);
}

const char *member_name(Compiler *compiler, const Symbol *symbol, int32_t offset)
{
    if (symbol->family == NO_INDEX)
        return symbol->name;
    return arena_format(compiler->arena, "%s(%d)", symbol->name,
                        family_of(compiler, symbol).low + offset);
}
