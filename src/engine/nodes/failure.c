#include "src/engine/nodes/failure.h"

#include "src/engine/nodes/request.h"
#include "src/engine/nodes/servers.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/interpreter.h"

enum { MOST_FAILING_SERVERS = 10000000 };

static const Failures *failures_of(const Server *server)
{
    return &server->facility->declared->facility.failures;
}

static void announce(const Run *run, MoveKind kind, const Server *server, double value)
{
    if (run->host.watcher)
        transaction_tell_watcher(run, NULL,
                                 (Move){.kind = kind,
                                        .node = server->facility->index,
                                        .branch = NO_INDEX,
                                        .other = NO_INDEX,
                                        .value = value,
                                        .server = server_number(server)});
}

static void set_timer(Run *run, Server *server, Occasion kind, double delay)
{
    server->due = time_after(run->grid, run->now, delay);
    calendar_add(&run->calendar, server->due, kind, &server->timer);
}

void failure_file_server(Server *server)
{
    Servers *servers = server->facility->facility.servers;
    bool is_free = !server->seat && !server->is_down && server_number(server) <= servers->count;
    if (is_free == server->is_free)
        return;
    server->is_free = is_free;
    servers->free_count += is_free ? 1 : -1;
    (is_free ? heap_insert : heap_remove)(&servers->free, &server->turn);
}

static void begin_life(Run *run, Server *server)
{
    server->wear_left = evaluate_time(run, failures_of(server)->life, run->nobody);
    if (!failures_of(server)->counts_busy_time)
        set_timer(run, server, EVENT_FAILURE, server->wear_left);
}

static void add_server(Run *run, NodeState *facility)
{
    Servers *servers = facility->facility.servers;
    /* The room doubles whenever the count is a power of two. */
    size_t made = (size_t)servers->made;
    if (!(made & (made - 1)))
        servers->all = region_grow(&run->host.region, servers->all, made * sizeof(Server *),
                                   (made ? 2 * made : 1) * sizeof(Server *));
    Server *server = servers->all[servers->made++] = REGION_NEW(&run->host.region, Server, 1);
    *server = (Server){.turn.key = made + 1, .facility = facility};
    begin_life(run, server);
}

void failure_recount_servers(Run *run, NodeState *facility, int32_t old_count)
{
    Servers *servers = facility->facility.servers;
    if (servers->count > MOST_FAILING_SERVERS)
        run_fail(run, facility->declared->span,
                 "each server of %s fails on its own, so it can have at most %d, not %.15g",
                 facility->declared->name, MOST_FAILING_SERVERS, facility->exact_size);
    while (servers->made < servers->count)
        add_server(run, facility);
    for (int32_t i = greatest(old_count, servers->count); i-- > least(old_count, servers->count);)
        failure_file_server(servers->all[i]);
}

void failure_start_wear(Run *run, Server *server)
{
    if (failures_of(server)->counts_busy_time && !server->timer.ticket)
        set_timer(run, server, EVENT_FAILURE, server->wear_left);
}

/* Wear that runs out at this very instant is still a failure. */
void failure_stop_wear(Run *run, Server *server)
{
    if (!failures_of(server)->counts_busy_time || server->is_down || server->due <= run->now)
        return;
    server->wear_left = time_between(run->grid, run->now, server->due);
    calendar_cancel(&run->calendar, &server->timer);
}

static void set_down(Run *run, Server *server, bool is_down)
{
    node_account(server->facility, run->now);
    server->is_down = is_down;
    server->facility->facility.servers->down += is_down ? 1 : -1;
    announce(run, is_down ? MOVE_FAILED : MOVE_MENDED, server, 0);
    failure_file_server(server);
}

void failure_strike(Run *run, Server *server)
{
    run_count_step(run, server->facility);
    server->facility->facility.failures++;
    set_down(run, server, true);
    servers_follow_failure(run, server);
    double duration = evaluate_time(run, failures_of(server)->repair, run->nobody);
    if (failures_of(server)->crew)
        request_for_repair(run, server, duration);
    else
        failure_start_repair(run, server, duration);
}

void failure_start_repair(Run *run, Server *server, double duration)
{
    set_timer(run, server, EVENT_REPAIR, duration);
    announce(run, MOVE_REPAIRING, server, server->due);
}

void failure_mend(Run *run, Server *server)
{
    set_down(run, server, false);
    if (server->repair)
        request_end(run, server->repair);
    server->repair = NULL;
    begin_life(run, server);
    servers_follow_failure(run, server);
}
