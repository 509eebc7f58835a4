#include "src/engine/routing/rules.h"

#include "src/engine/values/references.h"

Picker rule_begin(const Rule *rule, int32_t last_pick, Stream *stream, int32_t *room)
{
    return (Picker){.rule = rule,
                    .first = rule->kind == RULE_ROT ? last_pick + 1 : 0,
                    .stream = stream,
                    .possible = room,
                    .best = NO_INDEX};
}

static double amount_at(const NodeState *node, RuleKind rule)
{
    if (rule == RULE_HBC || rule == RULE_LBC)
        return node->length;
    double size = !node->has_servers       ? node->exact_size
                  : node->size < UNLIMITED ? (double)node->size
                                           : INFINITY;
    return fmax(0, size - node->length);
}

/* The greatest wins. */
static double merit_of(Run *run, const Rule *rule, const Candidate *candidate,
                       const NodeState *node, Transaction *mover)
{
    if (rule->kind == RULE_HFW || rule->kind == RULE_LFW) {
        double since = line_first(&node->line)->since;
        return rule->kind == RULE_HFW ? -since : since;
    }
    double amount = amount_at(node, rule->kind);
    for (int32_t i = 0; i < candidate->companion_count; i++)
        amount += amount_at(reference_node(run, &candidate->companions[i], mover), rule->kind);
    return rule->kind == RULE_HBC || rule->kind == RULE_HIC ? amount : -amount;
}

void rule_consider(Run *run, Picker *picker, int32_t candidate, const NodeState *node,
                   Transaction *mover)
{
    const Rule *rule = picker->rule;
    if (rule->kind == RULE_POR || rule->kind == RULE_ROT) {
        picker->best = candidate;
        picker->is_decided = true;
    } else if (rule->kind == RULE_RAN) {
        picker->best = picker->possible[picker->possible_count++] = candidate;
    } else {
        double merit = merit_of(run, rule, &rule->candidates[candidate], node, mover);
        if (picker->best == NO_INDEX || merit > picker->best_merit) {
            picker->best = candidate;
            picker->best_merit = merit;
        }
    }
}

int32_t rule_result(Picker *picker)
{
    if (picker->possible_count < 2)
        return picker->best;
    return picker->possible[(int32_t)(stream_uniform(picker->stream) * picker->possible_count)];
}
