#include "src/engine/routing/sending.h"

#include "src/engine/nodes/queue.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/joining.h"
#include "src/engine/routing/rules.h"
#include "src/engine/state/run_errors.h"

static bool has_group(const NodeState *node)
{
    return node->length >= node->queue.accumulate;
}

/* The queue must hold something. */
static Transaction *head_of(const NodeState *node)
{
    return linked_transaction(node->line.items.next);
}

Transaction *sending_group(Run *run, const NodeState *node)
{
    Transaction *member = head_of(node);
    if (node->queue.accumulate == 1)
        return member;
    memcpy(run->merged->attributes, member->attributes, attribute_bytes(run));
    for (int32_t i = 1; i < node->queue.accumulate; i++) {
        member = linked_transaction(member->link.next);
        joining_merge_attributes(run, node->declared->queue.merge, run->merged->attributes,
                                 member->attributes);
    }
    return run->merged;
}

static Choice choose_for(Run *run, NodeState *node, const NodeState *only_select)
{
    Choice choice = choice_begin(run, node, sending_group(run, node));
    choice.only_select = only_select;
    if (!(node->branch_kinds >> BRANCH_PROBABILISTIC & 1U)) {
        choice_make(run, &choice);
        return choice;
    }
    Transaction *head = head_of(node);
    choice.drawn = (int32_t)head->drawn + NOT_DRAWN;
    choice_make(run, &choice);
    head->drawn = choice.drawn - NOT_DRAWN;
    return choice;
}

static void send(Run *run, const Choice *choice)
{
    NodeState *node = choice->node;
    Transaction *head = head_of(node);
    queue_leave(run, node, head);
    if (choice->mover != head) {
        memcpy(head->attributes, choice->mover->attributes, attribute_bytes(run));
        for (int32_t i = 1; i < node->queue.accumulate; i++) {
            Transaction *member = head_of(node);
            queue_leave(run, node, member);
            joining_merge_away(run, member, head);
        }
    }
    departure_along(run, choice, head);
}

static NodeState *chosen_destination(const Run *run, const Choice *choice, int32_t index)
{
    return &run->nodes[choice->options[choice->chosen[index]]];
}

static bool leads_to(const Run *run, const Choice *choice, const NodeState *facility)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (chosen_destination(run, choice, i) == facility)
            return true;
    return false;
}

/* The first chosen facility whose input rule lists the queue, or NULL. */
static NodeState *ruling_facility(const Run *run, const Choice *choice)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (joining_lists(chosen_destination(run, choice, i), choice->node))
            return chosen_destination(run, choice, i);
    return NULL;
}

static bool would_send(Run *run, NodeState *queue, const NodeState *facility)
{
    if (!has_group(queue))
        return false;
    if (queue->queue.passes_to)
        return queue->queue.passes_to == facility;
    Choice choice = choose_for(run, queue, facility);
    return leads_to(run, &choice, facility);
}

/* The queue that sends to the facility in the place of `sender`, which was about to. */
static NodeState *apply_input_rule(Run *run, NodeState *facility, NodeState *sender)
{
    const Rule *rule = &facility->declared->facility.input;
    FacilityState *state = &facility->facility;
    Picker picker = rule_begin(rule, state->last_input, &state->input_stream, run->rivals);
    for (int32_t turn = 0; !picker.is_decided && turn < rule->count; turn++) {
        int32_t candidate = rule_candidate(&picker, turn);
        NodeState *queue = &run->nodes[rule->candidates[candidate].index];
        if (queue == sender || would_send(run, queue, facility))
            rule_consider(run, &picker, candidate, queue, line_first(&queue->line));
    }
    state->last_input = rule_result(&picker);
    return &run->nodes[rule->candidates[state->last_input].index];
}

static void send_under_rule(Run *run, NodeState *facility, NodeState *sender)
{
    NodeState *picked = apply_input_rule(run, facility, sender);
    Choice choice = choose_for(run, picked, facility);
    /* The sender may have reached the facility by another kind of branch, beside an S-branch. */
    if (picked == sender && choice.picked == NO_INDEX && sender->declared->output.count)
        choice = choose_for(run, picked, NULL);
    else if (picked != sender)
        waiter_wake(run, &sender->queue.waiter);
    send(run, &choice);
}

static void await_change(Run *run, QueueState *queue)
{
    for (int32_t i = 0; i < queue->read_count; i++)
        waiter_subscribe(run, &queue->waiter, &queue->reads[i]->waiters);
    run->is_attentive |= run->clock_changed.waiters.top != NULL;
    if (run->earliest_threshold < INFINITY)
        calendar_add(&run->calendar, run->earliest_threshold, EVENT_VISIT, &queue->visit);
}

/* What the choice of branches comes to, where there is one and it leads to no passage. */
static bool send_directly(Run *run, NodeState *node)
{
    QueueState *queue = &node->queue;
    NodeState *destination = queue->sends_to;
    Transaction *head = head_of(node);
    bool is_eligible = !queue->condition || interpret(run, queue->condition, head) != 0;
    if (!is_eligible || destination->length >= destination->size) {
        if (is_eligible)
            waiter_subscribe(run, &queue->waiter, &destination->room_waiters);
        await_change(run, queue);
        return false;
    }
    run_count_step(run, node);
    queue_leave(run, node, head);
    departure_travel(run, node, node->exits, destination, head, 0);
    return true;
}

bool sending_try(Run *run, NodeState *node)
{
    calendar_cancel(&run->calendar, &node->queue.visit);
    if (!has_group(node))
        return false;
    /* Its partner wakes it when there is room. */
    if (node->partner && node->partner->length >= node->partner->size)
        return false;
    run->earliest_threshold = INFINITY;
    if (node->queue.sends_to && node->queue.sends_to->size)
        return send_directly(run, node);
    Choice choice = choose_for(run, node, NULL);
    if (!choice.count) {
        choice_await_room(run, &choice, &node->queue.waiter);
        await_change(run, &node->queue);
        return false;
    }
    run_count_step(run, node);
    NodeState *facility = node->queue.is_listed ? ruling_facility(run, &choice) : NULL;
    if (!facility)
        send(run, &choice);
    else if (rule_joins(&facility->declared->facility.input))
        joining_enter(run, facility);
    else
        send_under_rule(run, facility, node);
    return true;
}
