#include "lang/check/names/table.h"

#include "lang/base/fingerprint.h"

#include <string.h>

static Symbol **chain_for(const Symbols *symbols, const char *word)
{
    return &symbols->chains[fingerprint_of_text(word) % symbols->size];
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

Symbol *table_add(Symbols *symbols, Arena *arena, Symbol symbol)
{
    if (symbols->count++ == symbols->size)
        grow(symbols, arena);
    symbol.word = arena_copy(arena, symbol.word, strlen(symbol.word) + 1, 1);
    Symbol *kept = arena_copy(arena, &symbol, 1, sizeof symbol);
    link_symbol(symbols, kept);
    return kept;
}

Symbol *table_find(const Symbols *symbols, const char *word)
{
    Symbol *symbol = symbols->size ? *chain_for(symbols, word) : NULL;
    while (symbol && strcmp(symbol->word, word) != 0)
        symbol = symbol->next;
    return symbol;
}
