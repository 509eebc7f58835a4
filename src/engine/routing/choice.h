/* Choosing the branches of a departure. Nothing here moves a transaction. */
#ifndef SRC_ENGINE_ROUTING_CHOICE_H
#define SRC_ENGINE_ROUTING_CHOICE_H

#include "src/engine/state/blockage.h"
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
Choice choice_resume(Run *run, NodeState *node, Transaction *mover);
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
    ComputedDestination *computed = exit->computed;
    double subscript = formula_value(run, &computed->subscript, mover);
    if (UNLIKELY(!(subscript >= computed->low && subscript < computed->end)))
        subscript_fail(run, node->declared->branches[exit - node->exits].destination.span,
                       computed->family->name, subscript, computed->family->low,
                       computed->family->count);
    return &run->nodes[computed->origin + (int64_t)subscript];
}

ALWAYS_INLINE const Exit *exit_drawn(const NodeState *node, double draw)
{
    const Exit *exit = node->exits;
    while (draw >= exit->threshold)
        exit++;
    return exit;
}

/* Notes in the run's options that the exits from this one on are not known. */
void choice_give_up(Run *run, const NodeState *node, const Exit *first_unknown);
/* Notes that the exit is the only eligible one. */
void choice_note_only(Run *run, const NodeState *node, const Exit *exit,
                      const NodeState *destination);

ALWAYS_INLINE const Exit *choice_first_open(Run *run, const NodeState *node, Transaction *mover,
                                            NodeState **destination)
{
    const Exit *exit = node->exits, *end = exit + node->declared->branch_count;
    for (int32_t *option = run->options; exit < end; exit++, option++) {
        *option = OPTION_INELIGIBLE;
        if (exit->condition && evaluate_quickly(run, exit->condition, mover) == 0)
            continue;
        NodeState *to = *destination = exit_destination(run, node, exit, mover);
        if (LIKELY(to->length < to->size))
            return exit;
        *option = to->index;
        /* Its own facility, or a passage, may have room all the same. */
        if (to == node || !to->size) {
            choice_give_up(run, node, exit + 1);
            break;
        }
    }
    return NULL;
}

/* A shortcut, for any node but a queue: the one exit to be taken, where its Route says that there
   is one and its destination plainly has room. Else it gives NULL, and choice_resume must follow.
 */
ALWAYS_INLINE const Exit *choice_quickly(Run *run, NodeState *node, Transaction *mover,
                                         NodeState **destination)
{
    const Exit *exit = node->exits;
    NodeState *to;
    if (LIKELY(node->route == ROUTE_FIXED)) {
        to = exit->destination;
    } else if (node->route == ROUTE_TESTED) {
        return choice_first_open(run, node, mover, destination);
    } else if (node->route >= ROUTE_SINGLE) {
        if (node->route == ROUTE_DRAWN)
            exit = exit_drawn(node, stream_uniform(&node->drawing));
        to = exit_destination(run, node, exit, mover);
    } else {
        choice_give_up(run, node, exit);
        return NULL;
    }
    *destination = to;
    if (LIKELY(to->length < to->size))
        return exit;
    choice_note_only(run, node, exit, to);
    return NULL;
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
