#include "lang/check/warnings/copies.h"

#include "lang/check/state/faults.h"

#include <math.h>

/* The node to which the branch leads whenever there is room, or NULL. */
static const Node *plain_destination(const Model *model, const Branch *branch)
{
    bool is_plain = branch->kind == BRANCH_ALWAYS && !code_present(&branch->condition);
    return is_plain && branch->destination.index >= 0 ? &model->nodes[branch->destination.index]
                                                      : NULL;
}

/* Were it a fork, the copy for a facility that is busy would never be made. */
static void warn_of_parallel_servers(Checker *checker, const Node *queue)
{
    const Node *first = NULL;
    for (int32_t i = 0; i < queue->branch_count; i++) {
        const Node *next = plain_destination(checker->model, &queue->branches[i]);
        if (!next || next == first || next->kind != NODE_FACILITY || next->facility.is_shared ||
            isinf(next->size.constant))
            continue;
        if (first) {
            check_warn(checker, queue->branches[i].destination.span,
                       "when both are free, %s and %s each get a copy of the same transaction; to "
                       "send it to one of them, give %s the output rule /s/POR(%s,%s)",
                       first->name, next->name, queue->name, first->name, next->name);
            return;
        }
        first = next;
    }
}

/* The plain branch to a node whose state the condition looks at, or NULL. */
static const Branch *avoided_by(const Model *model, const Node *node, const Code *condition)
{
    for (int32_t at = 0; at < condition->read_count; at++)
        for (int32_t i = 0; condition->reads[at].kind == READS_NODE && i < node->branch_count; i++)
            if (plain_destination(model, &node->branches[i]) ==
                &model->nodes[condition->reads[at].index])
                return &node->branches[i];
    return NULL;
}

/* A copy that assigns or collects something may be meant as a signal. */
static void warn_of_missing_else(Checker *checker, const Node *node)
{
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        if ((branch->kind != BRANCH_ALWAYS && branch->kind != BRANCH_CONDITIONAL) ||
            code_present(&branch->assignments) || branch->collected_count || branch->returns.count)
            continue;
        const Branch *plain = avoided_by(checker->model, node, &branch->condition);
        if (!plain)
            continue;
        const char *name = plain_destination(checker->model, plain)->name;
        check_warn(checker, branch->condition.span,
                   "when this holds only a copy goes here, and the transaction goes to %s as well; "
                   "for one or the other, write that branch as %s/L",
                   name, name);
        return;
    }
}

void warnings_of_copies(Checker *checker)
{
    enum { MOST_BRANCHES_COMPARED = 50 };
    const Model *model = checker->model;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->family != NO_INDEX && &model->nodes[model->families[node->family].first] != node)
            continue;
        if (node->kind == NODE_QUEUE)
            warn_of_parallel_servers(checker, node);
        if (node->branch_count <= MOST_BRANCHES_COMPARED)
            warn_of_missing_else(checker, node);
    }
}
