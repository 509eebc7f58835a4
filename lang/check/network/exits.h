/* The exits that are left unsaid: to the facilities that list a queue, or to the next node. */
#ifndef LANG_CHECK_NETWORK_EXITS_H
#define LANG_CHECK_NETWORK_EXITS_H

#include "lang/check/state/checker.h"

void exits_add_implied(Checker *checker);

#endif
