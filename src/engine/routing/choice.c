#include "src/engine/routing/choice.h"

#include "src/engine/nodes/queue.h"
#include "src/engine/routing/joining.h"
#include "src/engine/routing/rules.h"
#include "src/engine/state/run_errors.h"

void choice_give_up(Run *run, const NodeState *node, const Exit *first_unknown)
{
    for (int32_t i = (int32_t)(first_unknown - node->exits); i < node->declared->branch_count; i++)
        run->options[i] = OPTION_UNKNOWN;
}

void choice_note_only(Run *run, const NodeState *node, const Exit *exit,
                      const NodeState *destination)
{
    /* A last choice is still to be had if the one drawn is full. */
    for (int32_t i = 0; i < node->declared->branch_count; i++)
        run->options[i] = node->declared->branches[i].kind == BRANCH_LAST_CHOICE
                              ? OPTION_UNKNOWN
                              : OPTION_INELIGIBLE;
    run->options[exit - node->exits] = destination->index;
}

Choice choice_resume(Run *run, NodeState *node, Transaction *mover)
{
    return (Choice){.node = node,
                    .mover = mover,
                    .options = run->options,
                    .drawn = NOT_DRAWN,
                    .chosen = run->chosen};
}

Choice choice_begin(Run *run, NodeState *node, Transaction *mover)
{
    choice_give_up(run, node, node->exits);
    return choice_resume(run, node, mover);
}

static bool has_kind(const Choice *choice, BranchKind kind)
{
    return choice->node->branch_kinds >> kind & 1U;
}

static int32_t draw_branch(Run *run, const Choice *choice)
{
    const Node *declared = choice->node->declared;
    double draw = stream_uniform(&choice->node->drawing), total = 0;
    int32_t drawn = NONE_DRAWN, last_possible = NONE_DRAWN;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        const Code *code = &declared->branches[i].condition;
        if (declared->branches[i].kind != BRANCH_PROBABILISTIC)
            continue;
        double probability = evaluate(run, code, choice->mover);
        if (probability < -PROBABILITY_TOLERANCE)
            run_fail(run, code->span, "a probability cannot be negative, and this is %.15g",
                     probability);
        if (probability <= 0)
            continue;
        total += probability;
        if (total > 1 + PROBABILITY_TOLERANCE)
            run_fail(run, code->span,
                     "the probabilities of %s's branches come to %.15g, more than 1",
                     declared->name, total);
        last_possible = i;
        drawn = drawn == NONE_DRAWN && draw < total ? i : drawn;
    }
    return drawn == NONE_DRAWN && total >= 1 - PROBABILITY_TOLERANCE ? last_possible : drawn;
}

static NEVER_INLINE void work_out(Run *run, Choice *choice, int32_t index)
{
    NodeState *node = choice->node;
    const Branch *branch = &node->declared->branches[index];
    bool is_eligible;
    if (branch->kind == BRANCH_PROBABILISTIC) {
        if (choice->drawn == NOT_DRAWN)
            choice->drawn = draw_branch(run, choice);
        is_eligible = choice->drawn == index;
    } else {
        is_eligible = evaluate_or(run, &branch->condition, choice->mover, 1) != 0;
    }
    choice->options[index] =
        is_eligible ? exit_destination(run, node, &node->exits[index], choice->mover)->index
                    : OPTION_INELIGIBLE;
}

/* The mover, if it is leaving a facility. */
static const Transaction *server_leaver(const Choice *choice)
{
    return choice->node->kind == NODE_FACILITY ? choice->mover : NULL;
}

/* The branch's destination if the branch is open, or else NULL. */
ALWAYS_INLINE NodeState *open_destination(Run *run, Choice *choice, int32_t index)
{
    NodeState *destination = choice->node->exits[index].destination;
    const Branch *branch = &choice->node->declared->branches[index];
    if (destination && branch->kind <= BRANCH_SELECT && !code_present(&branch->condition)) {
        choice->options[index] = destination->index;
    } else {
        if (choice->options[index] == OPTION_UNKNOWN)
            work_out(run, choice, index);
        if (choice->options[index] == OPTION_INELIGIBLE)
            return NULL;
        destination = &run->nodes[choice->options[index]];
    }
    if (!node_has_room(run, destination, server_leaver(choice)))
        return NULL;
    return joins_at(choice->node, destination) && !queues_have_set(run, destination) ? NULL
                                                                                     : destination;
}

static void take(Run *run, Choice *choice, int32_t index)
{
    run->nodes[choice->options[index]].claimed++;
    int32_t *place = &choice->chosen[choice->count++];
    for (; place > choice->chosen && place[-1] > index; place--)
        *place = place[-1];
    *place = index;
}

static void take_open(Run *run, Choice *choice, BranchKind kind, int32_t most)
{
    const Node *declared = choice->node->declared;
    for (int32_t i = 0; most > 0 && i < declared->branch_count; i++) {
        if (declared->branches[i].kind == kind && open_destination(run, choice, i)) {
            take(run, choice, i);
            most--;
        }
    }
}

static void take_selected(Run *run, Choice *choice)
{
    NodeState *node = choice->node;
    const Rule *rule = &node->declared->output;
    Picker picker = rule_begin(rule, node->last_output, node->selecting, run->open_candidates);
    for (int32_t turn = 0; !picker.is_decided && turn < rule->count; turn++) {
        int32_t candidate = rule_candidate(&picker, turn),
                branch = rule->candidates[candidate].index;
        const NodeState *destination = open_destination(run, choice, branch);
        if (destination && (!choice->only_select || destination == choice->only_select))
            rule_consider(run, &picker, candidate, destination, choice->mover);
    }
    choice->picked = choice->is_trial ? picker.best : rule_result(&picker);
    if (choice->picked != NO_INDEX)
        take(run, choice, rule->candidates[choice->picked].index);
}

static bool any_eligible(const Choice *choice, bool with_last_choice)
{
    const Node *declared = choice->node->declared;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        BranchKind kind = declared->branches[i].kind;
        if (choice->options[i] >= 0 &&
            (kind < BRANCH_DEPENDENT || (with_last_choice && kind == BRANCH_LAST_CHOICE)))
            return true;
    }
    return false;
}

/* For ROUTE_FORKED. Gives whether all plainly have room. */
static bool take_all(Choice *choice)
{
    const NodeState *node = choice->node;
    int32_t count = node->declared->branch_count;
    for (int32_t i = 0; i < count; i++) {
        const NodeState *destination = node->exits[i].destination;
        if (destination->length >= destination->size)
            return false;
        choice->options[i] = destination->index;
        choice->chosen[i] = i;
    }
    choice->count = count;
    return true;
}

void choice_make(Run *run, Choice *choice)
{
    choice->count = 0;
    choice->picked = NO_INDEX;
    if (choice->node->route == ROUTE_FORKED && take_all(choice))
        return;
    if (has_kind(choice, BRANCH_ALWAYS))
        take_open(run, choice, BRANCH_ALWAYS, INT32_MAX);
    if (has_kind(choice, BRANCH_SELECT))
        take_selected(run, choice);
    if (has_kind(choice, BRANCH_CONDITIONAL))
        take_open(run, choice, BRANCH_CONDITIONAL, choice->node->declared->conditional_limit);
    if (has_kind(choice, BRANCH_PROBABILISTIC))
        take_open(run, choice, BRANCH_PROBABILISTIC, 1);
    if (has_kind(choice, BRANCH_DEPENDENT) && choice->count)
        take_open(run, choice, BRANCH_DEPENDENT, INT32_MAX);
    if (has_kind(choice, BRANCH_EXCLUSIVE) && !choice->count && any_eligible(choice, false))
        take_open(run, choice, BRANCH_EXCLUSIVE, 1);
    if (has_kind(choice, BRANCH_LAST_CHOICE) && !choice->count)
        take_open(run, choice, BRANCH_LAST_CHOICE, 1);
    for (int32_t i = 0; i < choice->count; i++)
        run->nodes[choice->options[choice->chosen[i]]].claimed = 0;
}

bool choice_can_wait(const Choice *choice)
{
    return any_eligible(choice, true);
}

void choice_complete(Run *run, Choice *choice)
{
    const Node *declared = choice->node->declared;
    /* With none of the first four kinds eligible, no D- or E-branch can ever be taken. */
    bool may_follow = any_eligible(choice, false);
    for (int32_t i = 0; i < declared->branch_count; i++) {
        if (choice->options[i] != OPTION_UNKNOWN)
            continue;
        if (may_follow)
            work_out(run, choice, i);
        else
            choice->options[i] = OPTION_INELIGIBLE;
    }
}

void choice_await_room_at(Run *run, NodeState *obstacle, const NodeState *from, Waiter *waiter)
{
    if ((obstacle == from && from->kind == NODE_FACILITY) || node_has_own_room(obstacle)) {
        /* Its own facility has room for it sooner than for others, and a ring of passages has
           none whatever each says. So offers of room do not serve, and any change must. */
        obstacle->is_watched = true;
        waiter_subscribe(run, waiter, &obstacle->changed.waiters);
    } else {
        waiter_subscribe(run, waiter, &obstacle->room_waiters);
    }
}

void choice_await_room(Run *run, const Choice *choice, Waiter *waiter, uint64_t search)
{
    const Node *declared = choice->node->declared;
    for (int32_t i = 0; i < declared->branch_count; i++) {
        if (choice->options[i] < 0 || declared->branches[i].kind == BRANCH_DEPENDENT)
            continue;
        NodeState *obstacle =
            node_obstacle(run, &run->nodes[choice->options[i]], server_leaver(choice));
        if (!obstacle || (search && obstacle->awaited_in == search))
            continue;
        if (search)
            obstacle->awaited_in = search;
        choice_await_room_at(run, obstacle, choice->node, waiter);
    }
}
