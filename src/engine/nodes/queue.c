#include "src/engine/nodes/queue.h"

#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/node.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/line.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/formula.h"

/* Its head, or what it needs to leave, has changed. */
static void reconsider(Run *run, Station *station)
{
    if (station->length) {
        waiter_wake(run, &station->queue.waiter);
    } else {
        waiter_unsubscribe(run, &station->queue.waiter);
        calendar_cancel(&run->calendar, &station->queue.visit);
    }
}

/* A newcomer may complete a set, so every queue of that set gets its turn. */
static void reconsider_fellows(Run *run, const Station *station)
{
    for (int32_t i = 0; i < station->node->branch_count; i++) {
        const Rule *input = &station->exits[i].destination->node->facility.input;
        for (int32_t listed = 0; rule_joins(input) && listed < input->count; listed++)
            reconsider(run, &run->stations[input->candidates[listed].index]);
    }
}

static Transaction *predecessor(Run *run, Station *station, const Transaction *transaction,
                                int32_t place)
{
    Line *line = &station->line;
    QueueState *queue = &station->queue;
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

static void put_in_line(Run *run, Station *station, Transaction *before, Transaction *transaction)
{
    Line *line = &station->line;
    line_insert_after(run, line, before, transaction);
    int32_t group = station->queue.accumulate;
    if (station->queue.is_joined) {
        matching_add(run, station, transaction);
        reconsider_fellows(run, station);
    } else if (!before || (group > 1 && (line->count == group || line_after(line, transaction)))) {
        reconsider(run, station);
    }
}

/* Gives whether it was among those next to leave. */
static bool take_from_line(Run *run, Station *station, Transaction *transaction)
{
    bool was_next = line_first(&station->line) == transaction || station->queue.accumulate > 1;
    if (station->queue.is_joined)
        matching_remove(run, transaction);
    line_remove(run, &station->line, transaction);
    return was_next;
}

void queue_join(Run *run, Station *station, Transaction *transaction, int32_t place)
{
    station_add(run, station, transaction);
    transaction->state = TRANSACTION_QUEUED;
    transaction->drawn = 0;
    put_in_line(run, station, predecessor(run, station, transaction, place), transaction);
    if (station->has_time) {
        double patience = station_time(run, station, transaction->attributes);
        calendar_add(&run->calendar, run->now + patience, EVENT_EXPIRY, &transaction->timer);
    }
}

void queue_leave(Run *run, Station *station, Transaction *transaction)
{
    bool was_next = take_from_line(run, station, transaction);
    calendar_cancel(&run->calendar, &transaction->timer);
    waits_add(&station->waits, run->now - transaction->since);
    station_drop(run, station);
    transaction->state = TRANSACTION_MOVING;
    if (was_next || station->queue.is_joined)
        reconsider(run, station);
}

void queue_reorder(Run *run, Station *station, Transaction *transaction, int32_t place)
{
    take_from_line(run, station, transaction);
    put_in_line(run, station, predecessor(run, station, transaction, place), transaction);
    reconsider(run, station);
    station_changed(run, station);
}

void queue_replace_attributes(Run *run, Station *station, Transaction *transaction,
                              const double *attributes)
{
    Transaction *before = line_before(&station->line, transaction);
    take_from_line(run, station, transaction);
    memmove(transaction->attributes, attributes, attribute_bytes(run));
    put_in_line(run, station, before, transaction);
    reconsider(run, station);
    station_changed(run, station);
}

void queue_sort(Run *run, Station *station)
{
    Link taken;
    list_init(&taken);
    for (Transaction *first; (first = line_first(&station->line));) {
        take_from_line(run, station, first);
        list_append(&taken, &first->link);
    }
    while (!list_is_empty(&taken)) {
        Transaction *next = linked_transaction(taken.next);
        list_remove(&next->link);
        put_in_line(run, station, predecessor(run, station, next, BY_DISCIPLINE), next);
    }
    station_changed(run, station);
}

void queue_renege(Run *run, Transaction *transaction)
{
    Station *station = station_of(run, transaction);
    count_step(run, station);
    Station *refuge = destination_of(run, &station->node->queue.renege, transaction->attributes);
    queue_leave(run, station, transaction);
    station->queue.reneged++;
    announce(run, MOVE_RENEGED, transaction, refuge, 0);
    if (station_has_room(run, refuge, NULL))
        station_enter(run, refuge, transaction);
    else
        station_lose(run, station, transaction);
}

void queue_set_accumulate(Run *run, Station *station, double count, Span span)
{
    if (count <= -1)
        run_fail(run, span, "%s cannot accumulate %.15g transactions", station->node->name, count);
    /* ACCUM(Q)=LEN(Q) on an empty queue is ordinary, and a group has at least one member. */
    int32_t group = count < 1 ? 1 : count < UNLIMITED ? (int32_t)count : UNLIMITED;
    if (group > 1 && station->queue.is_joined)
        run_fail(run, span, "%s is under ASM or MAT, so it cannot accumulate", station->node->name);
    station->queue.accumulate = group;
    if (group > 1) {
        station->entry = ENTRY_GENERAL;
        station->queue.sends_to = NULL;
    }
    station_changed(run, station);
    reconsider(run, station);
}

double queue_mean_wait(const Station *station)
{
    int64_t left = station_left(station) - station->before.left;
    return left ? station->waits.sum / (double)left : NAN;
}
