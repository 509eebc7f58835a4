#include "src/engine/routing/picking.h"

#include "src/engine/nodes/grant.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/state/run_errors.h"

typedef struct {
    Run *run;
    NodeState *queue;
    uint64_t number; /* for subscribing to each node once */
    bool is_open_to_all;
    bool tests_units;
} Search;

static bool has_open_exit(const Search *search, Transaction *transaction)
{
    if (search->is_open_to_all)
        return true;
    Choice choice = grouping_try(search->run, search->queue, transaction);
    if (!choice.count)
        choice_await_room(search->run, &choice, &search->queue->queue.listener.waiter,
                          search->number);
    return choice.count > 0;
}

static bool can_have_units(const Search *search, Transaction *transaction)
{
    return !search->tests_units || grant_is_possible(transaction->request);
}

/* Whether no exit has room for anybody, where that is quicker to see than by asking each. */
static bool is_shut_in(const Search *search)
{
    Run *run = search->run;
    NodeState *queue = search->queue, *first;
    int32_t branch_count = queue->declared->branch_count;
    for (int32_t i = 0; i < branch_count; i++) {
        int32_t count = exit_reach(run, &queue->exits[i], &first);
        for (NodeState *each = first; each < first + count; each++)
            if (count > queue->length || node_has_room(run, each, NULL))
                return false;
    }
    for (int32_t i = 0; i < branch_count; i++) {
        int32_t count = exit_reach(run, &queue->exits[i], &first);
        for (NodeState *each = first; each < first + count; each++)
            choice_await_room_at(run, node_obstacle(run, each, NULL), queue,
                                 &queue->queue.listener.waiter);
    }
    return true;
}

/* Whether some resource is too low for even the least need of it. */
static bool is_out_of_units(const NodeState *queue)
{
    const double *least_needs = queue->queue.least_needs;
    const Request *any = grouping_head(queue)->request;
    for (int32_t i = 0; least_needs && i < any->claim_count; i++)
        if (least_needs[i] > 0 &&
            least_needs[i] > request_claim_reach(&any->claims[i]) + UNIT_TOLERANCE)
            return true;
    return false;
}

static Transaction *scan(const Search *search)
{
    const Pick *pick = &search->queue->declared->queue.pick;
    const Line *line = &search->queue->line;
    Transaction *best = NULL;
    double best_rank = 0;
    bool best_has_units = false;
    uint32_t scanned = 0;
    for (Transaction *each = line_first(line); each; each = line_after(line, each), scanned++) {
        if (!has_open_exit(search, each))
            continue;
        bool has_units = can_have_units(search, each);
        if (has_units < best_has_units)
            continue;
        double rank = pick->kind == PICK_FIRST ? 0 : evaluate(search->run, pick->rank, each);
        rank = pick->kind == PICK_LO ? -rank : rank;
        if (!best || has_units > best_has_units || rank > best_rank) {
            best = each;
            best_rank = rank;
            best_has_units = has_units;
        }
        if (pick->kind == PICK_FIRST && has_units)
            break;
    }
    run_count_work(search->run, scanned);
    return best;
}

Transaction *picking_find(Run *run, NodeState *queue)
{
    const QueueState *state = &queue->queue;
    Search search = {.run = run, .queue = queue};
    if (!state->picks)
        return has_open_exit(&search, grouping_head(queue)) ? grouping_head(queue) : NULL;
    search.number = ++run->search_count;
    if (is_shut_in(&search) ||
        (state->treats_all_alike && !has_open_exit(&search, grouping_head(queue))))
        return NULL;
    search.is_open_to_all = state->treats_all_alike;
    search.tests_units = state->seizes && !is_out_of_units(queue);
    if (state->is_ranked) {
        Transaction *best =
            CONTAINER_OF(tree_first_greatest(&state->ranks), Belongings, rank)->owner;
        if (has_open_exit(&search, best) && can_have_units(&search, best))
            return best;
    }
    return scan(&search);
}
