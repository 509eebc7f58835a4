/* Fields that need each other, and those that do not go together. */
#ifndef LANG_CHECK_NETWORK_COMBINATIONS_H
#define LANG_CHECK_NETWORK_COMBINATIONS_H

#include "lang/check/network/fields.h"

void combinations_check_fields(Checker *checker, const Node *node, const Fields *fields);
/* Those that involve other statements, once all are compiled. */
void combinations_check_network(Checker *checker);

#endif
