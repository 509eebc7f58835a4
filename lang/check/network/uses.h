/* The fields that acquire and return resources. */
#ifndef LANG_CHECK_NETWORK_USES_H
#define LANG_CHECK_NETWORK_USES_H

#include "lang/check/state/checker.h"

/* A step on a Site. */
void uses_compile(Checker *checker, const void *subject);
/* Compiles the `R` or `R(2)` that starts an item, and gives that part of it. */
const Tree *uses_resource(Checker *checker, const Tree *item, Reference *resource);

#endif
