/* Choosing the branches of a departure. Nothing here moves a transaction. */
#ifndef SRC_ENGINE_ROUTING_CHOICE_H
#define SRC_ENGINE_ROUTING_CHOICE_H

#include "src/engine/values/formula.h"
#include "src/engine/values/subscripts.h"

typedef struct {
    NodeState *node;
    Transaction *mover;
    /* For each branch, its destination or an OPTION_ value. They are worked out as they are needed,
       so that a branch that is never reached raises no error. */
    int32_t *options;
    int32_t drawn;                /* a branch, NONE_DRAWN or NOT_DRAWN */
    const NodeState *only_select; /* if set, S-branches that lead elsewhere are closed */
    bool is_trial; /* only whether it can leave matters, so a RAN rule draws nothing */

    int32_t *chosen; /* branches, in the order written */
    int32_t count;
    int32_t picked; /* the output rule's candidate, or NO_INDEX */
} Choice;

/* It uses the run's working space, so there is one at a time. */
Choice choice_begin(Run *run, NodeState *node, Transaction *mover);
void choice_make(Run *run, Choice *choice);

/* After a choice of nothing: whether there is any branch to wait for. */
bool choice_can_wait(const Choice *choice);
/* Works out every option that is still unknown. */
void choice_complete(Run *run, Choice *choice);
/* After a choice of nothing: subscribes to the room that its branches lack. Choices with the same
   `search`, unless that is 0, subscribe to no node twice. */
void choice_await_room(Run *run, const Choice *choice, Waiter *waiter, uint64_t search);
void choice_await_room_at(Run *run, NodeState *obstacle, const NodeState *from, Waiter *waiter);

/* Of the chosen branch with that number, from 0. */
static inline NodeState *choice_destination(const Run *run, const Choice *choice, int32_t index)
{
    return &run->nodes[choice->options[choice->chosen[index]]];
}

ALWAYS_INLINE NodeState *exit_destination(Run *run, const NodeState *node, const Exit *exit,
                                          Transaction *mover)
{
    if (LIKELY(exit->destination))
        return exit->destination;
    const Family *family = exit->family;
    double subscript = formula_value(run, exit->subscript, mover);
    if (UNLIKELY(!is_subscript(subscript, family->low, family->count)))
        subscript_fail(run, node->declared->branches[exit - node->exits].destination.span,
                       family->name, subscript, family->low, family->count);
    return &run->nodes[family->first + (int32_t)subscript - family->low];
}

/* The nodes that an exit may lead to stand together; gives how many there are. */
static inline int32_t exit_reach(const Run *run, const Exit *exit, NodeState **first)
{
    *first = exit->destination ? exit->destination : &run->nodes[exit->family->first];
    return exit->destination ? 1 : exit->family->count;
}

ALWAYS_INLINE const Exit *exit_drawn(const NodeState *node, double draw)
{
    const Exit *exit = node->exits;
    while (draw >= exit->threshold)
        exit++;
    return exit;
}

/* `route` is the node's, and not ROUTE_GENERAL. */
ALWAYS_INLINE const Exit *exit_chosen(NodeState *node, uint8_t route)
{
    return route == ROUTE_DRAWN ? exit_drawn(node, stream_uniform(&node->drawing)) : node->exits;
}

/* Probabilities whose sum is this close to 1 leave no chance of none. */
#define PROBABILITY_TOLERANCE 1e-6

/* It has one branch, which is always eligible. */
static inline bool branches_are_single(const Node *declared)
{
    return declared->branch_count == 1 && declared->branches->kind == BRANCH_ALWAYS &&
           !code_present(&declared->branches->condition);
}

#endif
