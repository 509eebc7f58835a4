/* Defining the nodes, field by field. */
#ifndef LANG_CHECK_NETWORK_NODES_H
#define LANG_CHECK_NETWORK_NODES_H

#include "lang/check/state/checker.h"

void nodes_define(Checker *checker);

#endif
