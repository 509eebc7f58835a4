#include "src/engine/inspection/explain.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/outlook.h"
#include "src/engine/inspection/readings.h"
#include "src/engine/inspection/shortage.h"
#include "src/engine/inspection/trace.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/routing/joining.h"
#include "src/engine/state/blockage.h"

static void tell_no_set(Chain *chain, const NodeState *facility)
{
    const Rule *input = &facility->declared->facility.input;
    for (int32_t i = 0; i < input->count; i++) {
        const NodeState *queue = &chain->run->nodes[input->candidates[i].index];
        if (!queue->length) {
            string_format(&chain->text, "%s needs one from %s too, which is empty",
                          facility->declared->name, queue->declared->name);
            return;
        }
    }
    string_format(&chain->text, "%s finds no set with equal A(%d) in its queues",
                  facility->declared->name, input->match_attribute);
}

static void tell_of_destination(Chain *chain, const Transaction *mover, NodeState *to)
{
    const NodeState *from = node_of(chain->run, mover);
    const NodeState *obstacle =
        node_obstacle(chain->run, to, from->kind == NODE_FACILITY ? mover : NULL);
    bool lacks_set = joins_at(from, to) && !queues_have_set(chain->run, to);
    if ((!obstacle && !lacks_set) || !chain_begin_cause(chain))
        return;
    if (obstacle)
        shortage_tell_of_room(chain, obstacle);
    else
        tell_no_set(chain, to);
}

/* NULL if its subscript is bad, which the run will report when it gets there. */
static NodeState *peek_destination(Run *run, const NodeState *node, int32_t branch,
                                   Transaction *mover)
{
    if (node->exits[branch].destination)
        return node->exits[branch].destination;
    const Reference *reference = &node->declared->branches[branch].destination;
    const Family *family = &run->model->families[reference->family];
    double offset = trunc(interpreter_peek(run, &reference->subscript, mover)) - family->low;
    return offset >= 0 && offset < family->count ? &run->nodes[family->first + (int32_t)offset]
                                                 : NULL;
}

/* Gives whether the branch is eligible, and if not says so in a cause. */
static bool test_branch(Chain *chain, const Branch *branch, Transaction *mover)
{
    const Code *condition = &branch->condition;
    if (branch->kind == BRANCH_PROBABILISTIC || !code_present(condition) ||
        interpreter_peek(chain->run, condition, mover) != 0)
        return true;
    if (chain_begin_cause(chain)) {
        readings_describe_false(&chain->text, chain->run, condition, mover);
        chain_add_until(chain, outlook_condition_holds(chain->run, condition, mover));
    }
    return false;
}

/* Gives whether one of them is open. */
static bool tell_of_branches(Chain *chain, const NodeState *queue, Transaction *first)
{
    Transaction *mover = grouping_view(chain->run, queue, first);
    int64_t drawn = *grouping_drawn(queue, first) + NOT_DRAWN;
    bool may_draw = node_draws_branches(queue);
    if (may_draw && drawn == NONE_DRAWN && chain_begin_cause(chain))
        string_add(&chain->text, "it drew none of the P-branches");
    bool is_open = false, is_eligible = false, is_exclusive_open = false;
    for (int32_t i = 0; i < queue->declared->branch_count; i++) {
        const Branch *branch = &queue->declared->branches[i];
        if (branch->kind == BRANCH_DEPENDENT ||
            (branch->kind == BRANCH_PROBABILISTIC && drawn != i) ||
            !test_branch(chain, branch, mover))
            continue;
        int earlier_causes = chain->cause_count;
        NodeState *destination = peek_destination(chain->run, queue, i, mover);
        if (destination)
            tell_of_destination(chain, first, destination);
        is_eligible |= branch->kind < BRANCH_DEPENDENT;
        *(branch->kind == BRANCH_EXCLUSIVE ? &is_exclusive_open : &is_open) |=
            chain->cause_count == earlier_causes;
    }
    return is_open || (is_eligible && is_exclusive_open);
}

static bool has_open_branch(Run *run, const NodeState *queue, Transaction *first)
{
    Chain unsaid = {.run = run, .cause_count = CHAIN_MOST_CAUSES + 1};
    return tell_of_branches(&unsaid, queue, first);
}

/* Of one that nothing in its queue stands in the way of. */
static void tell_of_leaving(Chain *chain, const NodeState *queue, Transaction *first)
{
    if (!grouping_size(chain->run, queue)) {
        chain_begin_cause(chain);
        string_format(&chain->text, "it leaves in a group of %d, and has %d",
                      queue->queue.accumulate, queue->length);
        if (queue->queue.times_out && first->belongings->timeout < INFINITY)
            string_format(&chain->text, " (it waits for more until %s)",
                          trace_time(chain->run, first->belongings->timeout).text);
    } else if (!has_open_branch(chain->run, queue, first)) {
        tell_of_branches(chain, queue, first);
    } else if (queue->queue.seizes) {
        shortage_tell_of_request(chain, first->request);
    }
}

static void tell_of_queued(Chain *chain, Transaction *transaction)
{
    const NodeState *queue = node_of(chain->run, transaction);
    const char *name = queue->declared->name;
    const Line *line = &queue->line;
    if (transaction == line_first(line)) {
        string_format(&chain->text, "head of %s: ", name);
        tell_of_leaving(chain, queue, transaction);
    } else if (queue->queue.picks) {
        string_format(&chain->text, "#%llu in %s: ", chain_number(transaction), name);
        tell_of_leaving(chain, queue, transaction);
    } else {
        int32_t place = 1;
        for (const Transaction *each = transaction; (each = line_before(line, each));)
            place++;
        string_format(&chain->text, "#%llu is number %d in %s", chain_number(transaction), place,
                      name);
        chain->cause_count++;
        chain_blame(chain, line_first(line));
    }
}

static void name_occupant(Chain *chain, const Transaction *transaction)
{
    const NodeState *node = node_of(chain->run, transaction);
    if (node->length == 1)
        string_format(&chain->text, "%s's transaction", node->declared->name);
    else
        string_format(&chain->text, "#%llu in %s", chain_number(transaction), node->declared->name);
}

static void tell_of_blocked(Chain *chain, const Transaction *transaction)
{
    Run *run = chain->run;
    const NodeState *node = node_of(run, transaction);
    const Link *link = run->blocked.next;
    while (CONTAINER_OF(link, Blockage, link)->transaction != transaction)
        link = link->next;
    const Blockage *blockage = CONTAINER_OF(link, Blockage, link);
    name_occupant(chain, transaction);
    string_format(&chain->text, " is blocked since %s: ", trace_time(run, blockage->since).text);
    for (int32_t i = 0; i < node->declared->branch_count; i++)
        if (blockage->options[i] >= 0 && node->declared->branches[i].kind != BRANCH_DEPENDENT)
            tell_of_destination(chain, transaction, &run->nodes[blockage->options[i]]);
}

static void tell_of_starved(Chain *chain, const Transaction *transaction)
{
    name_occupant(chain, transaction);
    string_add(&chain->text, " waits for resources: ");
    if (transaction->request->state < REQUEST_IN_TRANSIT) {
        shortage_tell_of_request(chain, transaction->request);
    } else if (chain_begin_cause(chain)) {
        string_add(&chain->text, "they are on their way");
        chain_add_until(chain, chain_due_time(chain, transaction));
    }
}

static void tell_of_paused(Chain *chain, const NodeState *facility, const Seat *seat)
{
    const Servers *servers = facility->facility.servers;
    string_format(&chain->text, " stands still with %.10g to go: ", seat->remaining);
    if (seat->server && seat->server->is_down && chain_begin_cause(chain)) {
        string_add(&chain->text, "its server");
        shortage_tell_of_failure(chain, seat->server);
    }
    if (!seat->is_off_duty || !chain_begin_cause(chain))
        return;
    int32_t ahead = servers->on_duty_count;
    for (const Link *link = servers->off_duty.next; link != &seat->link; link = link->next)
        ahead++;
    string_format(&chain->text, "%s has %d on duty", facility->declared->name, servers->count);
    chain_add_until(chain, outlook_size_exceeds(chain->run, facility, ahead));
    if (servers->on_duty_count)
        chain_blame(chain, CONTAINER_OF(servers->on_duty.next, Seat, link)->transaction);
}

static void tell_of_sharer(Chain *chain, const NodeState *facility, const Seat *seat)
{
    const Sharing *sharing = &facility->facility.servers->sharing;
    double progress = sharing->progress + sharing->speed * (chain->run->now - sharing->since);
    string_format(&chain->text, " is served at %.4g of full speed, with %.10g to go",
                  sharing->speed, fmax(0, seat->due - progress));
}

static void tell_of_busy(Chain *chain, const Transaction *transaction)
{
    const NodeState *node = node_of(chain->run, transaction);
    const Seat *seat = belongings_seat(transaction);
    double end = chain_due_time(chain, transaction);
    name_occupant(chain, transaction);
    if (transaction->state == TRANSACTION_READY) {
        string_add(&chain->text, " is ready to leave");
    } else if (seat && seat->state == SEAT_STILL) {
        tell_of_paused(chain, node, seat);
    } else if (seat && node->facility.servers->is_shared) {
        tell_of_sharer(chain, node, seat);
    } else {
        string_add(&chain->text, isinf(end) ? " is busy for ever" : " is busy");
        chain_add_until(chain, end);
    }
}

static void tell_of(Chain *chain, Transaction *transaction)
{
    chain->cause_count = 0;
    if (transaction->state == TRANSACTION_QUEUED) {
        tell_of_queued(chain, transaction);
    } else if (transaction->state == TRANSACTION_BLOCKED) {
        tell_of_blocked(chain, transaction);
    } else if (transaction->state == TRANSACTION_STARVED) {
        tell_of_starved(chain, transaction);
    } else {
        tell_of_busy(chain, transaction);
        return;
    }
    if (!chain->cause_count)
        string_add(&chain->text, "it can go on, and only awaits its turn at this instant");
}

char *explain_waiting(Run *run, uint64_t transaction, const char *separator)
{
    TransactionView view = inspection_find_transaction(run, transaction);
    if (!view.id)
        return memory_format("#%llu is not in the model", (unsigned long long)transaction);
    Chain chain = {.run = run, .count = 1};
    chain.subjects[0] = census_find(run, view.carrier ? view.carrier : transaction);
    if (view.carrier)
        string_format(&chain.text, "#%llu travels in the group #%llu%s",
                      (unsigned long long)transaction, (unsigned long long)view.carrier, separator);
    chain.calendar = list_calendar(run);
    for (int i = 0; i < chain.count; i++) {
        string_add(&chain.text, i ? separator : "");
        tell_of(&chain, chain.subjects[i]);
    }
    if (chain.is_cut_short)
        string_format(&chain.text, "%sand so on", separator);
    VECTOR_FREE(&chain.calendar);
    return string_take(&chain.text);
}
