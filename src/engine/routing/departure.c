#include "src/engine/routing/departure.h"

#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/transaction.h"

void branch_act(Run *run, const Branch *branch, Transaction *transaction)
{
    double *attributes = transaction->attributes;
    if (code_present(&branch->assignments))
        run_assignments(run, &branch->assignments, attributes);
    for (int32_t i = 0; i < branch->collected_count; i++)
        tracker_collect(run, &run->trackers[resolve(run, &branch->collected[i], attributes)],
                        attributes);
    if (branch->returns.count)
        stocks_return(run, &branch->returns, transaction);
}

void travel(Run *run, const Station *station, const Exit *exit, Station *destination,
            Transaction *transaction, uint64_t original)
{
    exit_act(run, exit, transaction);
    if (UNLIKELY(run->host.watcher))
        tell_watcher(run, transaction,
                     (Move){.kind = MOVE_TRAVELLED,
                            .relative = original,
                            .branch = (int32_t)(exit - station->exits),
                            .other = destination->node ? destination->index : NODE_TERM});
    station_enter(run, destination, transaction);
}

static void travel_chosen(Run *run, const Choice *choice, int32_t index, Transaction *transaction,
                          uint64_t original)
{
    int32_t branch = choice->chosen[index];
    travel(run, choice->station, &choice->station->exits[branch],
           &run->stations[choice->options[branch]], transaction, original);
}

static void return_resources(Run *run, const Station *station, Transaction *transaction)
{
    if (station->has_resources && station->kind != NODE_FACILITY)
        stocks_return(run, &station->node->resources, transaction);
}

void depart_along(Run *run, const Choice *choice, Transaction *transaction)
{
    Station *station = choice->station;
    if (choice->picked != NO_INDEX)
        station->last_output = choice->picked;
    return_resources(run, station, transaction);
    /* The copies are made before any assignment can change what they copy. */
    for (int32_t i = 1; i < choice->count; i++) {
        run->copies[i] = transaction_with(run, station, transaction->attributes);
    }
    uint64_t original = transaction->id;
    travel_chosen(run, choice, 0, transaction, 0);
    for (int32_t i = 1; i < choice->count; i++)
        travel_chosen(run, choice, i, run->copies[i], original);
}

static size_t option_bytes(const Station *station)
{
    return (size_t)station->node->branch_count * sizeof(int32_t);
}

static void block(Run *run, Choice *choice, Transaction *transaction)
{
    Station *station = choice->station;
    choice_complete(run, choice);
    Blockage *blockage = region_take(&run->host.region, sizeof *blockage + option_bytes(station));
    blockage->waiter = (Waiter){.turn.key = ++run->wait_count};
    blockage->transaction = transaction;
    blockage->since = run->now;
    memcpy(blockage->options, choice->options, option_bytes(station));
    list_append(&run->blocked, &blockage->link);
    transaction->state = TRANSACTION_BLOCKED;
    facility_count_idle(run, station, 1, 0);
    choice_await_room(run, choice, &blockage->waiter);
    announce(run, MOVE_BLOCKED, transaction, NULL, 0);
}

static void leave(Run *run, Station *station, Transaction *transaction)
{
    transaction->state = TRANSACTION_MOVING;
    station_remove(run, station);
}

static void depart(Run *run, Choice *choice, Transaction *transaction)
{
    Station *station = choice->station;
    choice_make(run, choice);
    if (choice->count) {
        leave(run, station, transaction);
        depart_along(run, choice, transaction);
    } else if (station->kind == NODE_FACILITY && choice_can_wait(choice)) {
        block(run, choice, transaction);
    } else {
        leave(run, station, transaction);
        station_lose(run, station, transaction);
    }
}

void depart_ready(Run *run, Transaction *transaction)
{
    Station *station = station_of(run, transaction);
    count_step(run, station);
    if (station->choosing == ROUTE_GENERAL) {
        Choice choice = choice_begin(run, station, transaction->attributes);
        depart(run, &choice, transaction);
        return;
    }
    const Exit *exit = exit_chosen(station, station->choosing);
    Station *destination = exit_destination(run, station, exit, transaction->attributes);
    if (destination->length >= destination->size) {
        depart_by(run, transaction, (int32_t)(exit - station->exits), destination);
        return;
    }
    leave(run, station, transaction);
    return_resources(run, station, transaction);
    travel(run, station, exit, destination, transaction, 0);
}

void depart_by(Run *run, Transaction *transaction, int32_t branch, const Station *destination)
{
    Choice choice = choice_begin(run, station_of(run, transaction), transaction->attributes);
    choice.drawn = branch;
    choice.options[branch] = destination->index;
    depart(run, &choice, transaction);
}

bool depart_blocked(Run *run, Blockage *blockage)
{
    Transaction *transaction = blockage->transaction;
    Station *station = station_of(run, transaction);
    Choice choice = choice_begin(run, station, transaction->attributes);
    memcpy(choice.options, blockage->options, option_bytes(station));
    choice_make(run, &choice);
    if (!choice.count) {
        choice_await_room(run, &choice, &blockage->waiter);
        return false;
    }
    count_step(run, station);
    list_remove(&blockage->link);
    region_give(&run->host.region, blockage, sizeof *blockage + option_bytes(station));
    facility_count_idle(run, station, -1, 0);
    leave(run, station, transaction);
    depart_along(run, &choice, transaction);
    return true;
}
