/* The model's names, and declaring them. */
#ifndef LANG_CHECK_NAMES_SYMBOLS_H
#define LANG_CHECK_NAMES_SYMBOLS_H

#include "lang/check/names/table.h"
#include "lang/check/state/checker.h"
#include "lang/vocabulary/builtins.h"

struct Names {
    Symbols declared, builtins, doubtful, unit_numbers, scenarios;
    Symbols classes;      /* apart, since a node may have the name of one */
    Symbols owned;        /* all that the model sets or is given, anywhere */
    VECTOR(Symbol *) all; /* built in, and then declared */
    size_t comparisons;   /* made so far, in looking for what was meant */
};

void symbols_declare_builtins(Checker *checker);
Symbol *symbol_declare(Checker *checker, const Tree *name, SymbolKind kind, int32_t index);
/* These give NULL for any other tree. */
Symbol *symbol_named(const Checker *checker, const Tree *tree);
/* For a state, the variable that measures it. */
Symbol *symbol_subject(const Checker *checker, const Tree *name);
const Symbol *symbol_class(const Checker *checker, const Tree *name);
const Counter *symbol_counter(const Checker *checker, const Tree *name);
/* The first gives NULL too where a name of the model's own hides the function. */
const Builtin *symbol_function(const Checker *checker, const Tree *name);
const Builtin *symbol_builtin(const Checker *checker, const Tree *name);
/* Whether the model declares it as a value, sets it or is given it. */
bool symbol_is_own(const Checker *checker, const Tree *name);
bool symbol_is_array(const Checker *checker, const Tree *name);
/* ON, OFF or INF. */
bool symbol_number(const Tree *name, double *number);
bool symbol_is_builtin_value(const Checker *checker, const Tree *name);

void symbol_make_family(Checker *checker, Symbol *symbol, Family members, FamilyKind kind);
/* What is single counts as a family of one. */
Family symbol_family(const Checker *checker, const Symbol *symbol);
double symbol_member_number(const Checker *checker, const Symbol *symbol, int32_t offset);
const char *symbol_member_name(Checker *checker, const Symbol *symbol, int32_t offset);

#endif
