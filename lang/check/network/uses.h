/* The fields that acquire and return resources. */
#ifndef LANG_CHECK_NETWORK_USES_H
#define LANG_CHECK_NETWORK_USES_H

#include "lang/check/state/checker.h"

/* A step on a Site. */
void uses_compile(Checker *checker, const void *subject);

#endif
