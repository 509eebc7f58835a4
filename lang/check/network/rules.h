/* Input and output rules. */
#ifndef LANG_CHECK_NETWORK_RULES_H
#define LANG_CHECK_NETWORK_RULES_H

#include "lang/check/state/checker.h"

/* Steps on a Site. */
void rule_compile_input(Checker *checker, const void *subject);
void rule_compile_output(Checker *checker, const void *subject);
/* Makes the node's output rule of `items`, which may be NULL, and of its S-branches. */
void rule_list_selects(Checker *checker, Node *node, const Tree *items);
/* The node that a list names, which fails if the same `lister` has named it already. */
int32_t rule_list_once(Checker *checker, const Tree *name, unsigned subjects, int32_t lister);

#endif
