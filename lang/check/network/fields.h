/* Sorting a statement's fields, and saying what a field is for when its value is wrong. */
#ifndef LANG_CHECK_NETWORK_FIELDS_H
#define LANG_CHECK_NETWORK_FIELDS_H

#include "lang/check/state/checker.h"

/* A statement's fields by number from 1, NULL where empty. */
typedef struct {
    const Tree *at[MOST_FIELDS], *transfer;
} Fields;

/* A node's fields below this one seed their draws by their numbers, and its branches by theirs from
 * here on. */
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
/* NULL or empty where the field is left out, or the statement has none such. */
const Tree *field_named(const Fields *fields, const StatementForm *form, const char *keyword);
Span field_span(const Node *node, const char *keyword);

/* Attempts a step on the Site, unless its field is empty. False after any error. */
bool field_compile(Checker *checker, Step step, const Site *site);
/* "field 2 of a facility is its service time" */
const char *field_in_words(Checker *checker, const Site *site);

/* What the steps share. A length of time is worked out as the transaction enters, if there is one.
 */
Code field_length_of_time(Checker *checker, const Site *site, unsigned forbidden);
bool field_is_on(Checker *checker, const Site *site);
void field_warn_of_comparison(Checker *checker, const Site *site, const Tree *tree);
void field_warn_of_waited(Checker *checker, const Code *code);

#endif
