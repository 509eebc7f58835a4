/* The classic fields of the four kinds of node, as steps on a Site. */
#ifndef LANG_CHECK_NETWORK_NODE_FIELDS_H
#define LANG_CHECK_NETWORK_NODE_FIELDS_H

#include "lang/check/state/checker.h"

void node_time(Checker *checker, const void *subject);
void node_first_creation(Checker *checker, const void *subject);
void node_mark(Checker *checker, const void *subject);
void node_mult(Checker *checker, const void *subject);
void node_limit(Checker *checker, const void *subject);
void node_size(Checker *checker, const void *subject);
void node_accumulate(Checker *checker, const void *subject);
void node_discipline(Checker *checker, const void *subject);
void node_renege(Checker *checker, const void *subject);

#endif
