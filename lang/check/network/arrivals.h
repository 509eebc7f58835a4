/* A source's RATE=, PEAK= and WHEN=. */
#ifndef LANG_CHECK_NETWORK_ARRIVALS_H
#define LANG_CHECK_NETWORK_ARRIVALS_H

#include "lang/check/state/checker.h"

/* Steps on a Site. */
void arrivals_rate(Checker *checker, const void *subject);
void arrivals_peak(Checker *checker, const void *subject);
void arrivals_when(Checker *checker, const void *subject);

/* Whether a source with no limit may yet fall silent for good. */
bool arrivals_may_end(const Checker *checker, const Node *source);

#endif
