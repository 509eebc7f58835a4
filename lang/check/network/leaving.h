/* A queue's PICK= and TIMEOUT=, and an auxiliary's UNPACK=. */
#ifndef LANG_CHECK_NETWORK_LEAVING_H
#define LANG_CHECK_NETWORK_LEAVING_H

#include "lang/check/state/checker.h"

/* Steps on a Site. */
void leaving_pick(Checker *checker, const void *subject);
void leaving_timeout(Checker *checker, const void *subject);
void leaving_unpack(Checker *checker, const void *subject);

#endif
