/* What may happen to a facility's servers: shifts, failures, preemption and sharing. */
#ifndef LANG_CHECK_NETWORK_SERVERS_H
#define LANG_CHECK_NETWORK_SERVERS_H

#include "lang/check/state/checker.h"

/* Steps on a Site. */
void servers_shift(Checker *checker, const void *subject);
void servers_uptime(Checker *checker, const void *subject);
void servers_wear(Checker *checker, const void *subject);
void servers_repair(Checker *checker, const void *subject);
void servers_crew(Checker *checker, const void *subject);
void servers_preempted(Checker *checker, const void *subject);
void servers_remaining(Checker *checker, const void *subject);
void servers_shared(Checker *checker, const void *subject);

#endif
