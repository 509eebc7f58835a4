#include "src/engine/routing/sending.h"

#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/routing/departure.h"
#include "src/engine/routing/joining.h"
#include "src/engine/routing/rules.h"
#include "src/engine/state/line.h"
#include "src/engine/state/run_errors.h"

static bool has_group(const Station *station)
{
    return station->length >= station->queue.accumulate;
}

/* The queue must hold something. */
static Transaction *head_of(const Station *station)
{
    return linked_transaction(station->line.items.next);
}

double *queue_group_attributes(Run *run, const Station *station)
{
    Transaction *member = head_of(station);
    if (station->queue.accumulate == 1)
        return member->attributes;
    memcpy(run->merged_attributes, member->attributes, attribute_bytes(run));
    for (int32_t i = 1; i < station->queue.accumulate; i++) {
        member = linked_transaction(member->link.next);
        merge_attributes(run, station->node->queue.merge, run->merged_attributes,
                         member->attributes);
    }
    return run->merged_attributes;
}

static Choice choose_for(Run *run, Station *station, const Station *only_select)
{
    Choice choice = choice_begin(run, station, queue_group_attributes(run, station));
    choice.only_select = only_select;
    if (!(station->branch_kinds >> BRANCH_PROBABILISTIC & 1U)) {
        choice_make(run, &choice);
        return choice;
    }
    Transaction *head = head_of(station);
    choice.drawn = (int32_t)head->drawn + NOT_DRAWN;
    choice_make(run, &choice);
    head->drawn = choice.drawn - NOT_DRAWN;
    return choice;
}

static void send(Run *run, const Choice *choice)
{
    Station *station = choice->station;
    Transaction *head = head_of(station);
    queue_leave(run, station, head);
    if (choice->attributes != head->attributes) {
        memcpy(head->attributes, choice->attributes, attribute_bytes(run));
        for (int32_t i = 1; i < station->queue.accumulate; i++) {
            Transaction *member = head_of(station);
            queue_leave(run, station, member);
            merge_away(run, member, head);
        }
    }
    depart_along(run, choice, head);
}

static Station *chosen_destination(const Run *run, const Choice *choice, int32_t index)
{
    return &run->stations[choice->options[choice->chosen[index]]];
}

static bool leads_to(const Run *run, const Choice *choice, const Station *facility)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (chosen_destination(run, choice, i) == facility)
            return true;
    return false;
}

/* The first chosen facility whose input rule lists the queue, or NULL. */
static Station *ruling_facility(const Run *run, const Choice *choice)
{
    for (int32_t i = 0; i < choice->count; i++)
        if (rule_lists(chosen_destination(run, choice, i), choice->station))
            return chosen_destination(run, choice, i);
    return NULL;
}

static bool would_send(Run *run, Station *queue, const Station *facility)
{
    if (!has_group(queue))
        return false;
    if (queue->queue.passes_to)
        return queue->queue.passes_to == facility;
    Choice choice = choose_for(run, queue, facility);
    return leads_to(run, &choice, facility);
}

/* The queue that sends to the facility in the place of `sender`, which was about to. */
static Station *apply_input_rule(Run *run, Station *facility, Station *sender)
{
    const Rule *rule = &facility->node->facility.input;
    FacilityState *state = &facility->facility;
    Picker picker = picker_begin(rule, state->last_input, &state->input_stream, run->rivals);
    for (int32_t turn = 0; !picker.is_decided && turn < rule->count; turn++) {
        int32_t candidate = picker_candidate(&picker, turn);
        Station *queue = &run->stations[rule->candidates[candidate].index];
        if (queue == sender || would_send(run, queue, facility))
            picker_consider(run, &picker, candidate, queue, line_first(&queue->line)->attributes);
    }
    state->last_input = picker_result(&picker);
    return &run->stations[rule->candidates[state->last_input].index];
}

static void send_under_rule(Run *run, Station *facility, Station *sender)
{
    Station *picked = apply_input_rule(run, facility, sender);
    Choice choice = choose_for(run, picked, facility);
    /* The sender may have reached the facility by another kind of branch, beside an S-branch. */
    if (picked == sender && choice.picked == NO_INDEX && sender->node->output.count)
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
static bool send_directly(Run *run, Station *station)
{
    QueueState *queue = &station->queue;
    Station *destination = queue->sends_to;
    Transaction *head = head_of(station);
    bool is_eligible = !queue->condition || interpret(run, queue->condition, head->attributes) != 0;
    if (!is_eligible || destination->length >= destination->size) {
        if (is_eligible)
            waiter_subscribe(run, &queue->waiter, &destination->room_waiters);
        await_change(run, queue);
        return false;
    }
    count_step(run, station);
    queue_leave(run, station, head);
    travel(run, station, station->exits, destination, head, 0);
    return true;
}

bool queue_try_to_send(Run *run, Station *station)
{
    calendar_cancel(&run->calendar, &station->queue.visit);
    if (!has_group(station))
        return false;
    /* Its partner wakes it when there is room. */
    if (station->partner && station->partner->length >= station->partner->size)
        return false;
    run->earliest_threshold = INFINITY;
    if (station->queue.sends_to && station->queue.sends_to->size)
        return send_directly(run, station);
    Choice choice = choose_for(run, station, NULL);
    if (!choice.count) {
        choice_await_room(run, &choice, &station->queue.waiter);
        await_change(run, &station->queue);
        return false;
    }
    count_step(run, station);
    Station *facility = station->queue.is_listed ? ruling_facility(run, &choice) : NULL;
    if (!facility)
        send(run, &choice);
    else if (rule_joins(&facility->node->facility.input))
        join_into(run, facility);
    else
        send_under_rule(run, facility, station);
    return true;
}
