/* Output and input rules: picking one of several nodes. */
#ifndef SRC_ENGINE_ROUTING_RULES_H
#define SRC_ENGINE_ROUTING_RULES_H

#include "src/engine/state/node_state.h"

/* The caller goes through the turns until it is decided, putting forward each possible candidate.
 */
typedef struct {
    const Rule *rule;
    int32_t first; /* the candidate whose turn is 0 */
    Stream *stream;
    int32_t *possible; /* room for all the candidates */
    int32_t possible_count;
    int32_t best;
    double best_merit;
    bool is_decided;
} Picker;

Picker rule_begin(const Rule *rule, int32_t last_pick, Stream *stream, int32_t *room);

static inline int32_t rule_candidate(const Picker *picker, int32_t turn)
{
    int32_t candidate = picker->first + turn;
    return candidate < picker->rule->count ? candidate : candidate - picker->rule->count;
}

void rule_consider(Run *run, Picker *picker, int32_t candidate, const NodeState *node,
                   Transaction *mover);
/* NO_INDEX if none was put forward. */
int32_t rule_result(Picker *picker);

#endif
