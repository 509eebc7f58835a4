/* Sorting a statement's fields, and saying what a field is for when its value is wrong. */
#ifndef LANG_CHECK_NETWORK_FIELDS_H
#define LANG_CHECK_NETWORK_FIELDS_H

#include "lang/check/state/checker.h"

/* A statement's fields by number from 1, NULL where empty. */
typedef struct {
    const Tree *at[MOST_FIELDS], *transfer;
} Fields;

/* A node's fields seed their draws by their numbers, and its branches by theirs from this one on.
 */
enum { FIRST_BRANCH_STREAM = 8 };

/* One field of a node or of one of its branches. */
typedef struct {
    const StatementForm *form;
    int number;
    const Tree *field;
    Node *node;
    Branch *branch;
    uint64_t stream_key;
} Site;

Fields fields_sort(Checker *checker, const Statement *statement, const StatementForm *form);
/* Attempts a step on the Site, unless its field is empty. False after any error. */
bool field_compile(Checker *checker, Step step, const Site *site);
/* "field 2 of a facility is its service time" */
const char *field_in_words(Checker *checker, const Site *site);

#endif
