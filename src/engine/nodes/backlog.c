#include "src/engine/nodes/backlog.h"

enum { CUT_POSITION = 1000 };

/* Nothing but its head may matter. */
static bool may_have_backlog(const NodeState *node)
{
    const QueueState *queue = &node->queue;
    bool is_ranked =
        queue->discipline.kind == DISCIPLINE_HI || queue->discipline.kind == DISCIPLINE_LO;
    return is_ranked && node->line.index.root && !node->declared->is_addressed && !queue->picks &&
           !queue->is_joined && queue->accumulate == 1;
}

bool backlog_takes(Run *run, NodeState *queue, Transaction *transaction)
{
    QueueState *state = &queue->queue;
    if (!state->backlog) {
        if (!may_have_backlog(queue))
            return false;
        state->cut =
            line_rank(state->discipline, line_at(run, &queue->line, CUT_POSITION)->attributes);
    }
    if (line_rank(state->discipline, transaction->attributes) >= state->cut)
        return false;
    transaction->rank.parent = NULL;
    list_append(&queue->line.items, &transaction->link);
    queue->line.count++;
    state->backlog++;
    return true;
}

void backlog_clear(Run *run, NodeState *queue)
{
    Line *line = &queue->line;
    int32_t count = queue->queue.backlog;
    Link *link = &line->items;
    for (int32_t i = 0; i < count; i++)
        link = link->previous;
    /* They are cut off in one piece, and keep their links to each other. */
    line->items.previous = link->previous;
    line->items.previous->next = &line->items;
    line->count -= count;
    queue->queue.backlog = 0;
    for (int32_t i = 0; i < count; i++) {
        Transaction *next = linked_transaction(link);
        link = link->next;
        line_insert_after(run, line,
                          line_last_no_lower(run, line, queue->queue.discipline, next->attributes),
                          next);
    }
}

void backlog_remove(Run *run, NodeState *queue, Transaction *transaction)
{
    Line *line = &queue->line;
    QueueState *state = &queue->queue;
    if (transaction->rank.parent) {
        line_remove(run, line, transaction);
    } else {
        list_remove(&transaction->link);
        line->count--;
        state->backlog--;
    }
    /* A short line drops its index, by which those in place are told from the rest. */
    if (line->count < CUT_POSITION ||
        line_rank(state->discipline, linked_transaction(line->items.next)->attributes) < state->cut)
        backlog_clear(run, queue);
}
