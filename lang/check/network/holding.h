/* SEIZE= and RELEASE=. */
#ifndef LANG_CHECK_NETWORK_HOLDING_H
#define LANG_CHECK_NETWORK_HOLDING_H

#include "lang/check/state/checker.h"

/* Steps on a Site. */
void holding_seize(Checker *checker, const void *subject);
void holding_release(Checker *checker, const void *subject);

#endif
