#include "src/engine/routing/sending.h"

#include "src/engine/nodes/queue.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/routing/joining.h"
#include "src/engine/routing/picking.h"
#include "src/engine/routing/rules.h"
#include "src/engine/routing/seizing.h"
#include "src/engine/state/run_errors.h"

static void send(Run *run, const Choice *choice, Transaction *first)
{
    departure_along(run, choice, grouping_take(run, choice, first));
}

static Choice choose_for(Run *run, NodeState *queue, const NodeState *only_select)
{
    return grouping_choose(run, queue, grouping_head(queue), only_select);
}

static bool leads_to(const Run *run, const Choice *choice, const NodeState *facility)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (choice_destination(run, choice, i) == facility)
            return true;
    return false;
}

/* The first chosen facility whose input rule lists the queue, or NULL. */
static NodeState *ruling_facility(const Run *run, const Choice *choice)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (joining_lists(choice_destination(run, choice, i), choice->node))
            return choice_destination(run, choice, i);
    return NULL;
}

static bool would_send(Run *run, NodeState *queue, const NodeState *facility)
{
    if (!grouping_size(run, queue))
        return false;
    if (queue->queue.passes_to)
        return queue->queue.passes_to == facility;
    Choice choice = choose_for(run, queue, facility);
    return leads_to(run, &choice, facility);
}

/* The queue that sends to the facility in the place of `sender`, which was about to. */
static NEVER_INLINE NodeState *apply_input_rule(Run *run, NodeState *facility, NodeState *sender)
{
    const Rule *rule = &facility->declared->facility.input;
    FacilityState *state = &facility->facility;
    Picker picker = rule_begin(rule, state->last_input, state->input_stream, run->rivals);
    for (int32_t turn = 0; !picker.is_decided && turn < rule->count; turn++) {
        int32_t candidate = rule_candidate(&picker, turn);
        NodeState *queue = &run->nodes[rule->candidates[candidate].index];
        if (queue == sender || would_send(run, queue, facility))
            rule_consider(run, &picker, candidate, queue, line_first(&queue->line));
    }
    state->last_input = rule_result(&picker);
    return &run->nodes[rule->candidates[state->last_input].index];
}

/* For a queue that has `sends_to`. */
static void send_plainly(Run *run, NodeState *node)
{
    Transaction *head = grouping_head(node);
    queue_remove(run, node, head);
    departure_travel(run, node, node->exits, node->queue.sends_to, head, 0);
    queue_reconsider(run, node);
}

static void send_under_rule(Run *run, NodeState *facility, NodeState *sender)
{
    NodeState *picked = apply_input_rule(run, facility, sender);
    if (picked != sender)
        waiter_wake(run, &sender->queue.listener.waiter);
    if (picked->queue.sends_to) {
        send_plainly(run, picked);
        return;
    }
    Choice choice = choose_for(run, picked, facility);
    /* The sender may have reached the facility by another kind of branch, beside an S-branch. */
    if (picked == sender && choice.picked == NO_INDEX && sender->declared->output.count)
        choice = choose_for(run, picked, NULL);
    send(run, &choice, grouping_head(picked));
}

/* What the choice of branches comes to, where there is one and it leads to no passage. */
static bool send_directly(Run *run, NodeState *node)
{
    QueueState *queue = &node->queue;
    NodeState *destination = queue->sends_to;
    const QuickOp *condition = node->exits->condition;
    bool is_eligible = !condition || evaluate_quickly(run, condition, grouping_head(node)) != 0;
    if (!is_eligible || destination->length >= destination->size) {
        if (is_eligible)
            waiter_subscribe(run, &queue->listener.waiter, &destination->room_waiters);
        listener_wait(run, &queue->listener);
        return false;
    }
    run_count_step(run, node);
    if (queue->is_listed && joining_lists(destination, node))
        send_under_rule(run, destination, node);
    else
        send_plainly(run, node);
    return true;
}

static NEVER_INLINE bool send_head(Run *run, NodeState *node)
{
    Choice choice = choose_for(run, node, NULL);
    if (!choice.count) {
        choice_await_room(run, &choice, &node->queue.listener.waiter, 0);
        listener_wait(run, &node->queue.listener);
        return false;
    }
    run_count_step(run, node);
    NodeState *facility = node->queue.is_listed ? ruling_facility(run, &choice) : NULL;
    if (!facility)
        send(run, &choice, grouping_head(node));
    else if (rule_joins(&facility->declared->facility.input))
        joining_enter(run, facility);
    else
        send_under_rule(run, facility, node);
    return true;
}

static NEVER_INLINE bool send_picked(Run *run, NodeState *node)
{
    Transaction *picked = picking_find(run, node);
    if (!picked) {
        listener_wait(run, &node->queue.listener);
        return false;
    }
    run_count_step(run, node);
    Choice choice = grouping_choose(run, node, picked, NULL);
    send(run, &choice, picked);
    return true;
}

/* It sends nothing yet, but waits for a group, or for the room that its partner wakes it for. */
static bool is_held_back(Run *run, NodeState *node)
{
    if (grouping_size(run, node))
        return node->partner && node->partner->length >= node->partner->size;
    if (node->queue.times_out && node->length)
        calendar_add(&run->calendar, grouping_head(node)->belongings->timeout, EVENT_VISIT,
                     &node->queue.listener.visit);
    return true;
}

static bool send_set(Run *run, NodeState *node)
{
    NodeState *facility = node->queue.joins_at;
    if (!queues_have_set(run, facility))
        return false;
    if (facility->length >= facility->size) {
        waiter_subscribe(run, &node->queue.listener.waiter, &facility->room_waiters);
        return false;
    }
    run_count_step(run, node);
    joining_enter(run, facility);
    return true;
}

bool sending_try(Run *run, NodeState *node)
{
    QueueState *queue = &node->queue;
    if (queue->joins_at)
        return send_set(run, node);
    listener_begin(run, &queue->listener);
    bool waits = is_held_back(run, node);
    if (queue->seizes) {
        seizing_ask(run, node, waits ? NULL : picking_find(run, node));
        if (!waits)
            listener_wait(run, &queue->listener);
        return false;
    }
    if (waits)
        return false;
    if (queue->sends_to && queue->sends_to->size)
        return send_directly(run, node);
    return queue->picks ? send_picked(run, node) : send_head(run, node);
}
