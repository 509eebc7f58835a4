/* What a name in use stands for, and what was meant where it is wrong. */
#ifndef LANG_CHECK_NAMES_LOOKUP_H
#define LANG_CHECK_NAMES_LOOKUP_H

#include "lang/check/names/table.h"
#include "lang/check/state/checker.h"
#include "lang/text/names.h"

/* Each of these fails unless the name is what is wanted. A scalar is declared by its first use. */
Symbol *lookup_subject(Checker *checker, const Tree *tree, unsigned subjects);
Symbol *lookup_scalar(Checker *checker, const Tree *name);
Symbol *lookup_scalar_to_set(Checker *checker, const Tree *name);
const Symbol *lookup_array_to_set(Checker *checker, const Tree *name);
const Symbol *lookup_array_to_read(Checker *checker, const Tree *name);
/* The term's place in its list, which is `what`. */
int lookup_term(Checker *checker, const Tree *tree, const Term *terms, const char *what);
int lookup_among(Checker *checker, const Tree *tree, const Term *terms, int count,
                 const char *what);

/* "a queue", "an array" */
const char *lookup_in_words(const Checker *checker, const Symbol *symbol);
_Noreturn void lookup_fail_as_number(Checker *checker, const Tree *tree, const Symbol *symbol);
/* Fails on `RELEASE=R` or the like, where it stands in a branch. */
void lookup_refuse_field(Checker *checker, const Tree *tree);
/* False once enough names have been compared. */
bool lookup_consider(Checker *checker, Suggestion *suggestion, const char *candidate);

#endif
