/* Tables of folded names. */
#ifndef LANG_CHECK_NAMES_TABLE_H
#define LANG_CHECK_NAMES_TABLE_H

#include "lang/base/arena.h"
#include "lang/text/listing.h"

#include <stdbool.h>

typedef enum {
    SYMBOL_BUILTIN,
    SYMBOL_SCALAR,
    SYMBOL_ARRAY,
    SYMBOL_ATTRIBUTE,
    SYMBOL_SCHEDULE, /* a family of them is an array */
    SYMBOL_SUBJECT
} SymbolKind;

typedef struct Symbol {
    const char *word, *name;
    Span span;
    SymbolKind kind;
    unsigned subject; /* one of Subjects */
    int32_t index, family;
    bool is_read;   /* of a scalar, an array or a schedule */
    bool is_used;   /* a scalar or an array is set, a variable collected, or a node filled */
    bool is_preset; /* the caller will set it */
    bool is_only_in_scenarios; /* nothing else sets it */
    Span assignment;           /* where code first sets it */
    const char *field;         /* what the field is for, if it first stands as a whole field */
    int32_t classes; /* from 1: the entry of $CLASSES of an attribute or a class, or that a scalar
                        was taken to be one of */
    struct Symbol *measured; /* of a state: the variable of the same name, which is in no table */
    struct Symbol *next;
} Symbol;

/* A zeroed table is empty. */
typedef struct {
    Symbol **chains;
    size_t size, count;
} Symbols;

Symbol *table_add(Symbols *symbols, Arena *arena, Symbol symbol);
Symbol *table_find(const Symbols *symbols, const char *word);

#endif
