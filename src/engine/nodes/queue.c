#include "src/engine/nodes/queue.h"

#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/node.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/formula.h"
#include "src/engine/values/references.h"
#include "src/engine/values/sizing.h"

/* Its head, or what it needs to leave, has changed. */
static void reconsider(Run *run, NodeState *node)
{
    if (node->length) {
        waiter_wake(run, &node->queue.waiter);
    } else {
        waiter_unsubscribe(run, &node->queue.waiter);
        calendar_cancel(&run->calendar, &node->queue.visit);
    }
}

/* A newcomer may complete a set, so every queue of that set gets its turn. */
static void reconsider_fellows(Run *run, const NodeState *node)
{
    for (int32_t i = 0; i < node->declared->branch_count; i++) {
        const Rule *input = &node->exits[i].destination->declared->facility.input;
        for (int32_t listed = 0; rule_joins(input) && listed < input->count; listed++)
            reconsider(run, &run->nodes[input->candidates[listed].index]);
    }
}

static Transaction *predecessor(Run *run, NodeState *node, const Transaction *transaction,
                                int32_t place)
{
    Line *line = &node->line;
    QueueState *queue = &node->queue;
    if (place != BY_DISCIPLINE)
        return place > line->count ? line_last(line) : line_at(run, line, place - 1);
    switch (queue->discipline.kind) {
    case DISCIPLINE_FIFO:
        return line_last(line);
    case DISCIPLINE_LIFO:
        return NULL;
    case DISCIPLINE_RAN:
        return line_at(run, line, (int32_t)(stream_uniform(&queue->placing) * (line->count + 1.0)));
    case DISCIPLINE_HI:
    case DISCIPLINE_LO:
        break;
    }
    return line_last_no_lower(run, line, queue->discipline, transaction->attributes);
}

static void put_in_line(Run *run, NodeState *node, Transaction *before, Transaction *transaction)
{
    Line *line = &node->line;
    line_insert_after(run, line, before, transaction);
    int32_t group = node->queue.accumulate;
    if (node->queue.is_joined) {
        matching_add(run, node, transaction);
        reconsider_fellows(run, node);
    } else if (!before || (group > 1 && (line->count == group || line_after(line, transaction)))) {
        reconsider(run, node);
    }
}

/* Gives whether it was among those next to leave. */
static bool take_from_line(Run *run, NodeState *node, Transaction *transaction)
{
    bool was_next = line_first(&node->line) == transaction || node->queue.accumulate > 1;
    if (node->queue.is_joined)
        matching_remove(run, transaction);
    line_remove(run, &node->line, transaction);
    return was_next;
}

void queue_join(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    INVARIANT(node->kind == NODE_QUEUE);
    node_add(run, node, transaction);
    transaction->state = TRANSACTION_QUEUED;
    transaction->drawn = 0;
    put_in_line(run, node, predecessor(run, node, transaction, place), transaction);
    if (node->has_time) {
        double patience = node_time(run, node, transaction);
        calendar_add(&run->calendar, run->now + patience, EVENT_EXPIRY, &transaction->timer);
    }
}

void queue_leave(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(transaction->state == TRANSACTION_QUEUED && transaction->node == node->index);
    INVARIANT(node->line.count == node->length);
    bool was_next = take_from_line(run, node, transaction);
    calendar_cancel(&run->calendar, &transaction->timer);
    waits_add(&node->waits, run->now - transaction->since);
    node_drop(run, node);
    transaction->state = TRANSACTION_MOVING;
    if (was_next || node->queue.is_joined)
        reconsider(run, node);
}

void queue_reorder(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    take_from_line(run, node, transaction);
    put_in_line(run, node, predecessor(run, node, transaction, place), transaction);
    reconsider(run, node);
    node_changed(run, node);
}

void queue_replace_attributes(Run *run, NodeState *node, Transaction *transaction,
                              const double *attributes)
{
    Transaction *before = line_before(&node->line, transaction);
    take_from_line(run, node, transaction);
    memmove(transaction->attributes, attributes, attribute_bytes(run));
    put_in_line(run, node, before, transaction);
    reconsider(run, node);
    node_changed(run, node);
}

void queue_sort(Run *run, NodeState *node)
{
    Link taken;
    list_init(&taken);
    for (Transaction *first; (first = line_first(&node->line));) {
        take_from_line(run, node, first);
        list_append(&taken, &first->link);
    }
    while (!list_is_empty(&taken)) {
        Transaction *next = linked_transaction(taken.next);
        list_remove(&next->link);
        put_in_line(run, node, predecessor(run, node, next, BY_DISCIPLINE), next);
    }
    node_changed(run, node);
}

void queue_renege(Run *run, Transaction *transaction)
{
    NodeState *node = node_of(run, transaction);
    run_count_step(run, node);
    NodeState *refuge = reference_node(run, &node->declared->queue.renege, transaction);
    queue_leave(run, node, transaction);
    node->queue.reneged++;
    transaction_announce(run, MOVE_RENEGED, transaction, refuge->index, 0);
    if (node_has_room(run, refuge, NULL))
        node_enter(run, refuge, transaction);
    else
        node_lose(run, node, transaction);
}

void queue_set_accumulate(Run *run, NodeState *node, double count, Span span)
{
    sizing_set_accumulate(run, node, count, span);
    node_changed(run, node);
    reconsider(run, node);
}

void queues_wake_all(Run *run)
{
    for (int32_t i = 0; i < run->model->node_count; i++)
        if (run->nodes[i].kind == NODE_QUEUE && run->nodes[i].length)
            waiter_wake(run, &run->nodes[i].queue.waiter);
}
