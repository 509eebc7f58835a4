/* Branches and transfer fields. */
#ifndef LANG_CHECK_NETWORK_BRANCHES_H
#define LANG_CHECK_NETWORK_BRANCHES_H

#include "lang/check/network/fields.h"

/* Those of its transfer field, of the `*B` statements after it, and of its output rule. */
void branches_compile(Checker *checker, Node *node, const Tree *transfer, const Site *rule);
Reference branch_destination(Checker *checker, const Node *node, const Tree *tree);
/* Towards the limit. */
void branches_count(Checker *checker, const Node *node, Span span, size_t count);

#endif
