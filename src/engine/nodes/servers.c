#include "src/engine/nodes/servers.h"

#include "src/engine/nodes/failure.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/service.h"
#include "src/engine/nodes/sharing.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/times.h"

void servers_prepare(Run *run, NodeState *facility)
{
    const Node *declared = facility->declared;
    if (declared->facility.shift == SHIFT_FINISH && !declared->facility.failures.life &&
        !declared->facility.is_shared)
        return;
    Servers *servers = facility->facility.servers = REGION_NEW(&run->host.region, Servers, 1);
    facility->has_servers = facility->has_idle = true;
    servers->shift = declared->facility.shift;
    servers->fails = declared->facility.failures.life != NULL;
    servers->is_shared = declared->facility.is_shared;
    servers->sharing.facility = facility;
    list_init(&servers->on_duty);
    list_init(&servers->off_duty);
}

/* Running and standing still. */

static void count_seat(Servers *servers, const Seat *seat, int32_t more)
{
    if (seat->state == SEAT_STILL) {
        servers->paused += more;
        servers->resting += seat->is_off_duty ? more : 0;
    }
}

static void set_state(Run *run, NodeState *facility, Seat *seat, SeatState state)
{
    count_seat(facility->facility.servers, seat, -1);
    seat->state = state;
    count_seat(facility->facility.servers, seat, 1);
    if (facility->has_resources)
        request_set_preemptible(run, seat->transaction->request, state == SEAT_RUNNING);
}

static void go_on(Run *run, NodeState *facility, Seat *seat)
{
    seat->due = time_after(run->grid, run->now, seat->remaining);
    service_schedule(run, seat->transaction, seat->due);
    transaction_announce(run, seat->has_started ? MOVE_RESUMED : MOVE_STARTED, seat->transaction,
                         NO_INDEX, seat->due);
    seat->has_started = true;
    set_state(run, facility, seat, SEAT_RUNNING);
    if (seat->server)
        failure_start_wear(run, seat->server);
}

static void halt(Run *run, Seat *seat)
{
    calendar_cancel(&run->calendar, &seat->transaction->timer);
    seat->remaining = time_between(run->grid, run->now, seat->due);
    if (seat->server)
        failure_stop_wear(run, seat->server);
}

/* A service that is due at this very instant ends, whatever has happened. */
static void keep_pace(Run *run, NodeState *facility, Seat *seat)
{
    bool must_stand = seat->is_off_duty || (seat->server && seat->server->is_down);
    if (seat->state == SEAT_STILL && !must_stand) {
        go_on(run, facility, seat);
    } else if (seat->state == SEAT_RUNNING && must_stand && seat->due > run->now) {
        halt(run, seat);
        set_state(run, facility, seat, SEAT_STILL);
        transaction_announce(run, MOVE_PAUSED, seat->transaction, NO_INDEX, seat->remaining);
    }
}

void servers_start(Run *run, NodeState *facility, Transaction *transaction, double duration)
{
    Seat *seat = belongings_seat(transaction);
    INVARIANT(seat->state == SEAT_IDLE);
    node_account(facility, run->now);
    transaction->state = TRANSACTION_BUSY;
    if (facility->facility.servers->is_shared) {
        sharing_add(run, &facility->facility.servers->sharing, seat, duration);
        set_state(run, facility, seat, SEAT_RUNNING);
        transaction_announce(run, MOVE_STARTED, transaction, NO_INDEX, NAN);
        return;
    }
    seat->remaining = duration;
    set_state(run, facility, seat, SEAT_STILL);
    keep_pace(run, facility, seat);
    if (seat->state == SEAT_STILL)
        transaction_announce(run, MOVE_PAUSED, transaction, NO_INDEX, duration);
}

double servers_stop(Run *run, NodeState *facility, Transaction *transaction)
{
    Seat *seat = belongings_seat(transaction);
    node_account(facility, run->now);
    if (seat->state == SEAT_RUNNING && facility->facility.servers->is_shared)
        seat->remaining = sharing_remove(run, &facility->facility.servers->sharing, seat);
    else if (seat->state == SEAT_RUNNING)
        halt(run, seat);
    set_state(run, facility, seat, SEAT_IDLE);
    return seat->remaining;
}

/* Duty and room. */

static void set_duty(Run *run, NodeState *facility, Seat *seat, bool is_on)
{
    Servers *servers = facility->facility.servers;
    list_remove(&seat->link);
    if (is_on)
        list_append(&servers->on_duty, &seat->link);
    else
        list_insert_after(&servers->off_duty, &seat->link);
    servers->on_duty_count += is_on ? 1 : -1;
    count_seat(servers, seat, -1);
    seat->is_off_duty = !is_on;
    count_seat(servers, seat, 1);
    keep_pace(run, facility, seat);
}

/* Follows any change in the length, the number of servers, or those that are free. */
static void adjust(Run *run, NodeState *facility)
{
    Servers *servers = facility->facility.servers;
    while (servers->on_duty_count > servers->count)
        set_duty(run, facility, CONTAINER_OF(servers->on_duty.previous, Seat, link), false);
    while (servers->on_duty_count < servers->count && !list_is_empty(&servers->off_duty))
        set_duty(run, facility, CONTAINER_OF(servers->off_duty.next, Seat, link), true);
    if (servers->is_shared)
        sharing_change_speed(run, &servers->sharing);
    else if (servers->count < UNLIMITED)
        facility->size = facility->length + least(servers_room(servers, facility->length, NULL),
                                                  UNLIMITED - facility->length);
}

static void offer_room(Run *run, NodeState *facility)
{
    node_changed(run, facility);
    node_offer_room(run, facility);
    node_wake_partner(run, facility);
}

static void leave_server(Run *run, Seat *seat)
{
    Server *server = seat->server;
    if (!server)
        return;
    if (seat->state == SEAT_RUNNING)
        failure_stop_wear(run, server);
    seat->server = NULL;
    server->seat = NULL;
    failure_file_server(server);
}

void servers_recount(Run *run, NodeState *facility)
{
    Servers *servers = facility->facility.servers;
    int32_t old_count = servers->count;
    servers->is_open = true;
    servers->count = facility->exact_size < UNLIMITED ? (int32_t)facility->exact_size : UNLIMITED;
    if (servers->fails)
        failure_recount_servers(run, facility, old_count);
    adjust(run, facility);
}

void servers_relieve(Run *run, NodeState *facility)
{
    Servers *servers = facility->facility.servers;
    node_account(facility, run->now);
    servers->crew++;
    servers->overtime = facility->length;
    /* One whose server is down stays with it until it is mended. */
    for (int32_t i = 0; i < servers->made; i++)
        if (servers->all[i]->seat && !servers->all[i]->is_down)
            leave_server(run, servers->all[i]->seat);
}

void servers_seat(Run *run, NodeState *facility, Transaction *transaction)
{
    Servers *servers = facility->facility.servers;
    /* $PRE-RUN may put one in. */
    if (!servers->is_open)
        servers_recount(run, facility);
    Seat *seat = belongings_of(run, transaction)->seat =
        region_take(&run->host.region, sizeof *seat);
    *seat = (Seat){.transaction = transaction, .crew = servers->crew};
    if (servers->shift == SHIFT_PAUSE) {
        seat->is_off_duty = true;
        list_append(&servers->off_duty, &seat->link);
    }
    /* There is none only if its own branch's assignments took its room. */
    if (servers->free.top) {
        seat->server = CONTAINER_OF(servers->free.top, Server, turn);
        seat->server->seat = seat;
        failure_file_server(seat->server);
    }
    adjust(run, facility);
}

void servers_unseat(Run *run, NodeState *facility, Transaction *transaction)
{
    Servers *servers = facility->facility.servers;
    Seat *seat = belongings_seat(transaction);
    INVARIANT(seat->state == SEAT_IDLE);
    node_account(facility, run->now);
    facility->length--;
    servers->overtime -= seat_is_in_overtime(servers, seat);
    if (servers->shift == SHIFT_PAUSE) {
        list_remove(&seat->link);
        servers->on_duty_count -= !seat->is_off_duty;
    }
    leave_server(run, seat);
    region_give(&run->host.region, seat, sizeof *seat);
    transaction->belongings->seat = NULL;
    adjust(run, facility);
    offer_room(run, facility);
}

void servers_follow_failure(Run *run, Server *server)
{
    NodeState *facility = server->facility;
    Seat *seat = server->seat;
    if (seat && seat_is_in_overtime(facility->facility.servers, seat))
        leave_server(run, seat);
    if (seat)
        keep_pace(run, facility, seat);
    adjust(run, facility);
    offer_room(run, facility);
}
