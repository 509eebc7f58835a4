/* Taking syntax trees apart, and making the ones that the text only implies. */
#ifndef LANG_CHECK_NAMES_TREES_H
#define LANG_CHECK_NAMES_TREES_H

#include "lang/check/state/checker.h"

/* As written, with each run of blanks as one. The model keeps it. */
const char *tree_spelling(Checker *checker, Span span);
/* Of a field or brackets; NULL for NULL. */
const Tree *tree_only_item(Checker *checker, const Tree *holder);
/* The copy has nothing after it. */
Tree *tree_copy(Checker *checker, Tree tree);
Tree *tree_of_number(Checker *checker, Span span, double number);
/* Leaves the size of `size(...)` in `*tree`, and gives the brackets or NULL. A function's or an
   array's brackets are its own. */
const Tree *tree_split_brackets(Checker *checker, const Tree **tree);

#endif
