/* A name is doubtful if a faulty statement may have declared it. Its uses then draw no errors. */
#ifndef LANG_CHECK_NAMES_DOUBTS_H
#define LANG_CHECK_NAMES_DOUBTS_H

#include "lang/check/state/checker.h"

void doubt_faulty_statements(Checker *checker);
/* Those that start the tree and each after it. */
void doubt_names(Checker *checker, const Tree *tree);
void doubt_entry(Checker *checker, const Statement *statement);
void check_abandon_if_doubtful(Checker *checker, const Tree *tree);
/* Attempts a step on each item of each field, and doubts those that fail. */
void check_declaring_items(Checker *checker, const Statement *statement, Step step);

#endif
