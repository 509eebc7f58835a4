/* Models for the tests of drawing. */
#ifndef TESTS_SRC_REPORT_NETWORK_NETWORKS_H
#define TESTS_SRC_REPORT_NETWORK_NETWORKS_H

#include "src/report/network/graph.h"

/* Of the statements between $BEGIN and $END. Both last until the next call of either. */
const Model *model_of(const char *nodes);
const Graph *graph_of(const char *nodes);
int32_t box_with_key(const Graph *graph, const char *key);
/* Auxiliaries that lead to one to three others each, at random. The caller frees it. */
char *tangled_nodes(int count, unsigned seed);

#endif
