/* What all four kinds of node do: hold transactions, count them, and have room or not. */
#ifndef SRC_ENGINE_NODES_NODE_H
#define SRC_ENGINE_NODES_NODE_H

#include "src/engine/state/run_state.h"
#include "src/engine/state/signal.h"

static inline Station *term_station(const Run *run)
{
    return &run->stations[run->model->node_count];
}

ALWAYS_INLINE int64_t station_left(const Station *station)
{
    return station->entered - station->length;
}

void station_account_unusual(Station *station, double elapsed);

/* Brings the time-weighted figures up to `now`. It comes before any change to what they weigh. */
ALWAYS_INLINE void station_account(Station *station, double now)
{
    double elapsed = now - station->since;
    int32_t length = station->length;
    station->since = now;
    if (UNLIKELY(length > station->high || length < station->low || length > station->size ||
                 station->has_idle))
        station_account_unusual(station, elapsed);
    else
        station->area += length * elapsed;
}

ALWAYS_INLINE void station_changed(Run *run, Station *station)
{
    if (UNLIKELY(station->is_watched))
        signal_change(run, &station->changed, station->family_changed);
}

ALWAYS_INLINE void station_add(Run *run, Station *station, Transaction *transaction)
{
    station_account(station, run->now);
    station->length++;
    station->entered++;
    transaction->station = station->index;
    transaction->since = run->now;
    station_changed(run, station);
}

/* A facility's partner is not woken here; see station_remove. */
ALWAYS_INLINE void station_drop(Run *run, Station *station)
{
    station_account(station, run->now);
    station->length--;
    station_changed(run, station);
    if (UNLIKELY(station->room_waiters.top))
        offer_room(run, station);
}

/* Wakes the queue that feeds a facility, which needs no subscription. */
static inline void station_wake_partner(Run *run, const Station *station)
{
    if (station->partner && station->kind == NODE_FACILITY && station->partner->length)
        waiter_wake(run, &station->partner->queue.waiter);
}

static inline void station_remove(Run *run, Station *station)
{
    station_drop(run, station);
    station_wake_partner(run, station);
}

/* A queue of capacity 0 that lets transactions through. */
static inline bool station_is_passage(const Station *station)
{
    return !station->size && station->kind == NODE_QUEUE && station->queue.passes_to;
}

static inline bool station_has_own_room(const Station *station)
{
    return station->length < station->size || (!station->length && station_is_passage(station));
}

/* The station whose lack of room keeps a transaction out of `station`, or NULL if it may enter.
   `leaving` is the facility that the transaction is leaving, or NULL. */
Station *station_obstacle(const Run *run, Station *station, const Station *leaving);

ALWAYS_INLINE bool station_has_room(const Run *run, Station *station, const Station *leaving)
{
    return station->length + station->claimed < station->size ||
           !station_obstacle(run, station, leaving);
}

/* Whether or not there is room. */
void station_enter(Run *run, Station *station, Transaction *transaction);
/* Takes a transaction out of a queue's or facility's line, other than by a departure. */
void station_withdraw(Run *run, Station *station, Transaction *transaction);
/* Counts and ends a transaction that has left `station` with nowhere to go. */
void station_lose(Run *run, Station *station, Transaction *transaction);

/* Works out its capacity, servers or limits, unless that has been done. */
void station_size(Run *run, Station *station);
void station_resize(Run *run, Station *station, double size, Span span);

/* The time-weighted figures of this observation, up to now. */
typedef struct {
    double length_area, busy_area, blocked_area, starved_area, capacity_area;
    double high, low; /* NaN if no time has passed */
} Occupancy;

Occupancy station_occupancy(const Run *run, const Station *station);
double occupancy_utilization(const Occupancy *occupancy);
void station_clear(Run *run, Station *station);

#endif
