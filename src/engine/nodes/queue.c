#include "src/engine/nodes/queue.h"

#include "src/engine/nodes/backlog.h"
#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/simple_request.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/node_figures.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/formula.h"
#include "src/engine/values/references.h"
#include "src/engine/values/sizing.h"

bool queues_have_set(const Run *run, const NodeState *facility)
{
    if (facility->facility.matcher)
        return matching_has_set(facility->facility.matcher);
    const Rule *input = &facility->declared->facility.input;
    for (int32_t i = 0; i < input->count; i++)
        if (!run->nodes[input->candidates[i].index].length)
            return false;
    return true;
}

void queue_reconsider(Run *run, NodeState *node)
{
    const NodeState *joins_at = node->queue.joins_at;
    if (joins_at) {
        /* Any of them would send the same set, and the first has its turn first. */
        if (queues_have_set(run, joins_at))
            waiter_wake(run, &joins_at->facility.first_joined->queue.listener.waiter);
        return;
    }
    const NodeState *partner = node->partner;
    bool has_room = !partner || partner->length < partner->size;
    if (node->entry == ENTRY_SEIZING) {
        Request *request = node->length && has_room ? line_first(&node->line)->request : NULL;
        if (request != node->queue.asking)
            request_put_forward(run, node, request);
    } else if (!node->length) {
        waiter_unsubscribe(run, &node->queue.listener.waiter);
        calendar_cancel(&run->calendar, &node->queue.listener.visit);
    } else if (has_room || node->entry == ENTRY_GENERAL) {
        /* If not, its partner will wake it. */
        waiter_wake(run, &node->queue.listener.waiter);
    }
}

/* A newcomer may complete a set, so every queue of that set gets its turn. */
static void reconsider_fellows(Run *run, const NodeState *node)
{
    for (int32_t i = 0; i < node->declared->branch_count; i++) {
        const Rule *input = &node->exits[i].destination->declared->facility.input;
        for (int32_t listed = 0; rule_joins(input) && listed < input->count; listed++)
            queue_reconsider(run, &run->nodes[input->candidates[listed].index]);
    }
}

ALWAYS_INLINE Transaction *predecessor(Run *run, NodeState *node, const Transaction *transaction,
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
        return line_at(run, line, (int32_t)(stream_uniform(queue->placing) * (line->count + 1.0)));
    case DISCIPLINE_HI:
    case DISCIPLINE_LO:
        break;
    }
    return line_last_no_lower(run, line, queue->discipline, transaction->attributes);
}

static void add_rank(Run *run, NodeState *node, Transaction *before, Transaction *transaction)
{
    const Pick *pick = &node->declared->queue.pick;
    double rank = evaluate(run, pick->rank, transaction);
    tree_insert_after(&node->queue.ranks, &run->host.region,
                      before ? &before->belongings->rank : NULL,
                      &belongings_of(run, transaction)->rank, pick->kind == PICK_HI ? rank : -rank);
}

/* Whether one that is not at the head has changed what may leave next. */
static bool joins_the_next(const NodeState *node, const Transaction *transaction)
{
    const QueueState *queue = &node->queue;
    if (queue->accumulate == 1)
        return queue->picks;
    return node->line.count == queue->accumulate || line_after(&node->line, transaction) ||
           (queue->times_out && node->line.count < queue->accumulate);
}

/* Gives whether that may have changed what leaves next. */
ALWAYS_INLINE bool put_in_line(Run *run, NodeState *node, Transaction *before,
                               Transaction *transaction)
{
    line_insert_after(run, &node->line, before, transaction);
    if (UNLIKELY(node->queue.is_ranked))
        add_rank(run, node, before, transaction);
    if (node->queue.is_joined) {
        matching_add(run, node, transaction);
        if (node->queue.joins_at)
            return true;
        reconsider_fellows(run, node);
    }
    return !before || joins_the_next(node, transaction);
}

/* Gives whether it was among those next to leave. */
ALWAYS_INLINE bool take_from_line(Run *run, NodeState *node, Transaction *transaction)
{
    bool was_next = node->line.items.next == &transaction->link || node->queue.accumulate > 1 ||
                    node->queue.picks;
    if (UNLIKELY(node->queue.is_ranked))
        tree_remove(&node->queue.ranks, &run->host.region, &transaction->belongings->rank);
    if (node->queue.is_joined)
        matching_remove(run, transaction);
    if (UNLIKELY(node->queue.backlog))
        backlog_remove(run, node, transaction);
    else
        line_remove(run, &node->line, transaction);
    return was_next;
}

static void note_needs(NodeState *node, const Request *request)
{
    double *least_needs = node->queue.least_needs;
    for (int32_t i = 0; i < request->claim_count; i++)
        if (node->length == 1 || request->claims[i].acquired < least_needs[i])
            least_needs[i] = request->claims[i].acquired;
}

static void join_with_extras(Run *run, NodeState *node, Transaction *transaction)
{
    transaction->joined_as = (uint16_t)transaction_class(run, transaction);
    if (transaction->joined_as) {
        ClassFigures *figures = &node->by_class[transaction->joined_as - 1];
        figures->totals.entered++;
        node_count_in_class(run, figures, 1);
    }
    if (node->queue.times_out)
        belongings_of(run, transaction)->timeout = time_after(
            run->grid, run->now, evaluate_time(run, node->declared->queue.timeout, transaction));
    if (node->queue.needs.are_simple)
        simple_request_new(run, node, &node->queue.needs, REQUEST_FOR_SEIZE, transaction);
    else if (node->queue.seizes)
        request_for_seize(run, node, transaction);
    if (node->queue.least_needs)
        note_needs(node, transaction->request);
}

static void leave_with_extras(Run *run, NodeState *node, Transaction *transaction)
{
    double wait = run->now - transaction->since;
    if (transaction->joined_as) {
        ClassFigures *figures = &node->by_class[transaction->joined_as - 1];
        figures->totals.count++;
        figures->totals.sum += wait;
        node_count_in_class(run, figures, -1);
    }
    if (run->periods)
        periods_count(run, node->index, transaction->since, wait);
    if (node->queue.seizes && transaction->request) {
        if (node->queue.asking == transaction->request)
            request_put_forward(run, node, NULL);
        request_free(run, transaction->request);
    }
    if (node->has_releases)
        possession_release(run, &node->declared->releases, transaction);
}

bool queue_add_in_general(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    INVARIANT(node->kind == NODE_QUEUE);
    node_add(run, node, transaction);
    transaction->state = TRANSACTION_QUEUED;
    transaction->drawn = 0;
    if (node->queue.has_extras)
        join_with_extras(run, node, transaction);
    bool is_huge = node->length > FEWEST_FOR_A_BACKLOG || node->queue.backlog;
    bool is_next = !(UNLIKELY(is_huge) && backlog_takes(run, node, transaction)) &&
                   put_in_line(run, node, predecessor(run, node, transaction, place), transaction);
    if (node->has_time)
        calendar_add(&run->calendar, node_time_due(run, node, transaction), EVENT_EXPIRY,
                     &transaction->timer);
    return is_next;
}

bool queue_remove_in_general(Run *run, NodeState *node, Transaction *transaction)
{
    INVARIANT(transaction->state == TRANSACTION_QUEUED && transaction->node == node->index);
    INVARIANT(node->line.count == node->length);
    bool was_next = take_from_line(run, node, transaction);
    calendar_cancel(&run->calendar, &transaction->timer);
    waits_add(&node->waits, run->now - transaction->since);
    node_drop(run, node);
    transaction->state = TRANSACTION_MOVING;
    if (node->queue.has_extras)
        leave_with_extras(run, node, transaction);
    return was_next || node->queue.is_joined;
}

void queue_join(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    if (queue_add(run, node, transaction, place))
        queue_reconsider(run, node);
}

void queue_leave(Run *run, NodeState *node, Transaction *transaction)
{
    if (queue_remove(run, node, transaction))
        queue_reconsider(run, node);
}

void queue_reorder(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    take_from_line(run, node, transaction);
    put_in_line(run, node, predecessor(run, node, transaction, place), transaction);
    queue_reconsider(run, node);
    node_changed(run, node);
}

void queue_replace_attributes(Run *run, NodeState *node, Transaction *transaction,
                              const double *attributes)
{
    Transaction *before = line_before(&node->line, transaction);
    take_from_line(run, node, transaction);
    memmove(transaction->attributes, attributes, attribute_bytes(run));
    put_in_line(run, node, before, transaction);
    queue_reconsider(run, node);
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
    queue_reconsider(run, node);
    node_changed(run, node);
}

static void count_reneging(Run *run, NodeState *node, Transaction *transaction)
{
    node->queue.reneged++;
    if (belongings_possessions(transaction))
        transaction->belongings->reneged_at = node;
    if (!node->queue.has_extras)
        return;
    if (transaction->joined_as)
        node->by_class[transaction->joined_as - 1].totals.reneged++;
    Totals *in_period =
        run->periods ? periods_totals_at(run, node->index, transaction->since) : NULL;
    if (in_period)
        in_period->reneged++;
}

void queue_renege(Run *run, Transaction *transaction)
{
    NodeState *node = node_of(run, transaction);
    run_count_step(run, node);
    NodeState *refuge = reference_node(run, &node->declared->queue.renege, transaction);
    queue_leave(run, node, transaction);
    count_reneging(run, node, transaction);
    transaction_announce(run, MOVE_RENEGED, transaction, refuge->index, 0);
    node_divert(run, node, transaction, refuge);
}

void queue_set_discipline(NodeState *node, Discipline discipline)
{
    node->queue.discipline = discipline;
    node->queue.is_bare = false;
}

void queue_set_accumulate(Run *run, NodeState *node, double count, Span span)
{
    backlog_clear(run, node);
    sizing_set_accumulate(run, node, count, span);
    node_changed(run, node);
    queue_reconsider(run, node);
}
