#include "src/engine/nodes/node.h"

#include "src/engine/nodes/auxiliary.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/transaction.h"
#include "src/engine/values/interpreter.h"

void station_account_unusual(Station *station, double elapsed)
{
    if (elapsed <= 0)
        return;
    int32_t length = station->length, busy = length;
    station->high = length > station->high ? length : station->high;
    station->low = length < station->low ? length : station->low;
    if (station->kind == NODE_FACILITY) {
        FacilityState *facility = &station->facility;
        busy -= facility->blocked + facility->starved;
        facility->blocked_area += facility->blocked * elapsed;
        facility->starved_area += facility->starved * elapsed;
        if (length > station->size)
            facility->excess_area += (length - station->size) * elapsed;
    }
    station->area += busy * elapsed;
}

Station *station_obstacle(const Run *run, Station *station, const Station *leaving)
{
    /* Passages may form a ring, which never has room. */
    for (int32_t hops = 0; hops <= run->model->node_count; hops++) {
        int32_t held = station->length + station->claimed - (station == leaving);
        if (held < station->size)
            return NULL;
        if (held || !station_is_passage(station))
            break;
        station = station->queue.passes_to;
    }
    return station;
}

void station_enter(Run *run, Station *station, Transaction *transaction)
{
    if (station->entry == ENTRY_TERM) {
        station_of(run, transaction)->terminated++;
        transaction_end(run, transaction);
    } else if (station->kind == NODE_QUEUE) {
        queue_join(run, station, transaction, BY_DISCIPLINE);
    } else if (station->kind == NODE_FACILITY) {
        facility_enter(run, station, transaction);
    } else {
        auxiliary_enter(run, station, transaction);
    }
}

void station_withdraw(Run *run, Station *station, Transaction *transaction)
{
    if (station->kind == NODE_QUEUE) {
        queue_leave(run, station, transaction);
    } else {
        facility_stop_service(run, station, transaction);
        station_remove(run, station);
    }
    transaction->state = TRANSACTION_MOVING;
}

void station_lose(Run *run, Station *station, Transaction *transaction)
{
    station->lost++;
    announce(run, MOVE_LOST, transaction, NULL, 0);
    transaction_end(run, transaction);
}

static void set_size(Run *run, Station *station, double size, Span span)
{
    if (size <= -1)
        run_fail(run, span, "%s cannot have %s%.15g%s", station->node->name,
                 station->kind == NODE_QUEUE ? "a capacity of " : "", size,
                 station->kind == NODE_QUEUE ? "" : " servers");
    station->exact_size = fabs(trunc(size));
    station->size = size < UNLIMITED ? (int32_t)size : UNLIMITED;
}

static void size_one(Run *run, Station *station)
{
    const Node *node = station->node;
    station->is_sized = true;
    double unstated = station->kind == NODE_FACILITY ? 1 : INFINITY;
    set_size(run, station, evaluate_or(run, &node->size, run->no_attributes, unstated),
             node->size.span);
    if (station->kind == NODE_SOURCE)
        source_set_limit(run, station);
    if (station->kind != NODE_QUEUE)
        return;
    if (!station->size && !station->queue.passes_to)
        run_fail(run, node->size.span,
                 "%s has a capacity of 0, so it must have a single plain exit: one branch, with no "
                 "condition",
                 node->name);
    queue_set_accumulate(run, station,
                         evaluate_or(run, &node->queue.accumulate, run->no_attributes, 1),
                         node->queue.accumulate.span);
}

void station_size(Run *run, Station *station)
{
    while (!station->is_sized) {
        size_one(run, station);
        if (station_is_passage(station))
            station = station->queue.passes_to;
    }
}

static double capacity_area(const Run *run, const Station *station)
{
    double elapsed = run->now - station->facility.capacity_since;
    return station->facility.capacity_area + (elapsed > 0 ? station->exact_size * elapsed : 0);
}

void station_resize(Run *run, Station *station, double size, Span span)
{
    station_account(station, run->now);
    if (station->kind == NODE_FACILITY) {
        station->facility.capacity_area = capacity_area(run, station);
        station->facility.capacity_since = run->now;
    }
    /* Those held up beyond a passage may now find room in it. */
    Station *beyond = station_is_passage(station) ? station_obstacle(run, station, NULL) : NULL;
    set_size(run, station, size, span);
    if (beyond && station->size)
        wake_all(run, &beyond->room_waiters);
    station_changed(run, station);
    offer_room(run, station);
    station_wake_partner(run, station);
    /* What a shortcut knew of the room here no longer holds. */
    run->is_unsettled = true;
}

Occupancy station_occupancy(const Run *run, const Station *station)
{
    /* On a copy, since rounding must not depend on who looks and when. */
    Station now = *station;
    station_account(&now, run->now);
    Occupancy occupancy = {.length_area = now.area, .busy_area = now.area, .high = NAN, .low = NAN};
    if (now.high >= 0) {
        occupancy.high = now.high;
        occupancy.low = now.low;
    }
    if (now.kind == NODE_FACILITY) {
        occupancy.blocked_area = now.facility.blocked_area;
        occupancy.starved_area = now.facility.starved_area;
        occupancy.length_area += occupancy.blocked_area + occupancy.starved_area;
        occupancy.capacity_area = capacity_area(run, &now) + now.facility.excess_area;
    }
    return occupancy;
}

double occupancy_utilization(const Occupancy *occupancy)
{
    if (occupancy->capacity_area <= 0)
        return NAN;
    return fmin(1, occupancy->busy_area / occupancy->capacity_area);
}

void station_clear(Run *run, Station *station)
{
    station->before.entered = station->entered;
    station->before.left = station_left(station);
    station->before.lost = station->lost;
    station->before.length_area += station_occupancy(run, station).length_area;
    station->since = run->now;
    station->area = 0;
    station->high = -1;
    station->low = UNLIMITED;
    station->waits = (Waits){0};
    if (station->kind == NODE_QUEUE)
        station->queue.reneged = 0;
    if (station->kind == NODE_FACILITY) {
        FacilityState *facility = &station->facility;
        facility->blocked_area = facility->starved_area = 0;
        facility->capacity_area = facility->excess_area = 0;
        facility->capacity_since = run->now;
    }
}
