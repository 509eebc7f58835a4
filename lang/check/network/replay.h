/* A source's REPLAY=. */
#ifndef LANG_CHECK_NETWORK_REPLAY_H
#define LANG_CHECK_NETWORK_REPLAY_H

#include "lang/check/state/checker.h"

/* A step on a Site. */
void replay_compile(Checker *checker, const void *subject);

#endif
