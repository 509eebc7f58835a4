/* Declaring the nodes, with the PROCs that make families of them. */
#ifndef LANG_CHECK_NETWORK_PROCS_H
#define LANG_CHECK_NETWORK_PROCS_H

#include "lang/check/state/checker.h"

void procs_declare_nodes(Checker *checker);

#endif
