/* What it means that a transaction ends at a node, as far as the network's shape tells. */
#ifndef SRC_REPORT_CONTENT_FATES_H
#define SRC_REPORT_CONTENT_FATES_H

#include "lang/model/model.h"

/* What may have happened to those that a node sends to TERM, as a set. It is empty for those that
   were never customers, such as the ticks of a clock. */
typedef enum {
    FATE_SERVED = 1,
    FATE_GAVE_UP = 2,     /* they reneged or were preempted, and were not served after that */
    FATE_TURNED_AWAY = 4, /* a branch led them out where another would have led to service */
    FATE_PASSED_BY = 8,   /* the same, but by chance alone */
} Fate;

/* A set for each node. */
const uint8_t *fates_of_nodes(Arena *arena, const Model *model);

#endif
