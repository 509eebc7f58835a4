#include "src/engine/routing/departure.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/node.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/references.h"

void departure_act(Run *run, const Branch *branch, Transaction *transaction)
{
    if (code_present(&branch->assignments))
        assignments_run(run, &branch->assignments, transaction);
    for (int32_t i = 0; i < branch->collected_count; i++)
        variable_collect(run,
                         &run->variables[reference_index(run, &branch->collected[i], transaction)],
                         transaction);
    if (branch->returns.count)
        possession_return(run, &branch->returns, transaction);
}

void departure_travel(Run *run, const NodeState *node, const Exit *exit, NodeState *destination,
                      Transaction *transaction, uint64_t original)
{
    exit_act(run, exit, transaction);
    if (UNLIKELY(run->host.watcher))
        transaction_tell_watcher(
            run, transaction,
            (Move){.kind = MOVE_TRAVELLED,
                   .relative = original,
                   .branch = (int32_t)(exit - node->exits),
                   .other = destination->declared ? destination->index : NODE_TERM});
    node_enter(run, destination, transaction);
}

static void travel_chosen(Run *run, const Choice *choice, int32_t index, Transaction *transaction,
                          uint64_t original)
{
    int32_t branch = choice->chosen[index];
    departure_travel(run, choice->node, &choice->node->exits[branch],
                     &run->nodes[choice->options[branch]], transaction, original);
}

void departure_along(Run *run, const Choice *choice, Transaction *transaction)
{
    NodeState *node = choice->node;
    if (choice->picked != NO_INDEX)
        node->last_output = choice->picked;
    departure_return_resources(run, node, transaction);
    /* The copies are made before any assignment can change what they copy. */
    for (int32_t i = 1; i < choice->count; i++) {
        run->copies[i] = transaction_copy(run, node->index, transaction);
    }
    uint64_t original = transaction->id;
    travel_chosen(run, choice, 0, transaction, 0);
    for (int32_t i = 1; i < choice->count; i++)
        travel_chosen(run, choice, i, run->copies[i], original);
}

static size_t option_bytes(const NodeState *node)
{
    return (size_t)node->declared->branch_count * sizeof(int32_t);
}

static void block(Run *run, Choice *choice, Transaction *transaction)
{
    NodeState *node = choice->node;
    choice_complete(run, choice);
    Blockage *blockage = region_take(&run->host.region, sizeof *blockage + option_bytes(node));
    blockage->waiter = (Waiter){.turn.key = ++run->wait_count};
    blockage->transaction = transaction;
    blockage->since = run->now;
    memcpy(blockage->options, choice->options, option_bytes(node));
    list_append(&run->blocked, &blockage->link);
    transaction->state = TRANSACTION_BLOCKED;
    facility_count_idle(run, node, 1, 0);
    choice_await_room(run, choice, &blockage->waiter, 0);
    transaction_announce(run, MOVE_BLOCKED, transaction, NO_INDEX, 0);
}

static void depart(Run *run, Choice *choice, Transaction *transaction)
{
    NodeState *node = choice->node;
    choice_make(run, choice);
    if (choice->count) {
        node_leave(run, node, transaction);
        departure_along(run, choice, transaction);
    } else if (node->kind == NODE_FACILITY && choice_can_wait(choice)) {
        block(run, choice, transaction);
    } else {
        node_leave(run, node, transaction);
        ending_lose(run, node, transaction);
    }
}

void departure_of_ready(Run *run, Transaction *transaction)
{
    NodeState *node = node_of(run, transaction);
    INVARIANT(transaction->state == TRANSACTION_READY);
    run_count_step(run, node);
    NodeState *destination;
    const Exit *exit = choice_quickly(run, node, transaction, &destination);
    if (!exit) {
        departure_after_trying(run, transaction);
        return;
    }
    node_leave(run, node, transaction);
    departure_return_resources(run, node, transaction);
    departure_travel(run, node, exit, destination, transaction, 0);
}

void departure_after_trying(Run *run, Transaction *transaction)
{
    Choice choice = choice_resume(run, node_of(run, transaction), transaction);
    depart(run, &choice, transaction);
}

bool departure_of_blocked(Run *run, Blockage *blockage)
{
    Transaction *transaction = blockage->transaction;
    INVARIANT(transaction->state == TRANSACTION_BLOCKED);
    NodeState *node = node_of(run, transaction);
    Choice choice = choice_begin(run, node, transaction);
    memcpy(choice.options, blockage->options, option_bytes(node));
    choice_make(run, &choice);
    if (!choice.count) {
        choice_await_room(run, &choice, &blockage->waiter, 0);
        return false;
    }
    run_count_step(run, node);
    list_remove(&blockage->link);
    region_give(&run->host.region, blockage, sizeof *blockage + option_bytes(node));
    facility_count_idle(run, node, -1, 0);
    node_leave(run, node, transaction);
    departure_along(run, &choice, transaction);
    return true;
}
