#include "src/engine/inspection/explain.h"

#include "src/engine/inspection/census.h"
#include "src/engine/inspection/lists.h"
#include "src/engine/inspection/readings.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/routing/joining.h"
#include "src/engine/state/blockage.h"

enum { MOST_LINKS = 12, MOST_CAUSES = 4 };

/* Each link is about one transaction, and its causes name those that come next. */
typedef struct {
    Run *run;
    StringBuilder text;
    Transaction *subjects[MOST_LINKS];
    int count, cause_count;
    bool is_cut_short;
    CalendarEntries calendar;
} Chain;

static unsigned long long number_of(const Transaction *transaction)
{
    return (unsigned long long)transaction->id;
}

static void blame(Chain *chain, Transaction *transaction)
{
    for (int i = 0; i < chain->count; i++)
        if (chain->subjects[i] == transaction)
            return;
    if (chain->count < MOST_LINKS)
        chain->subjects[chain->count++] = transaction;
    else
        chain->is_cut_short = true;
}

/* Gives whether there is room in this link to tell of another. */
static bool begin_cause(Chain *chain)
{
    int earlier = chain->cause_count++;
    if (earlier && earlier <= MOST_CAUSES)
        string_add(&chain->text, earlier < MOST_CAUSES ? ", and " : ", and more");
    return earlier < MOST_CAUSES;
}

/* INFINITY if it has nothing on the calendar. */
static double due_time(const Chain *chain, const Transaction *transaction)
{
    for (size_t i = 0; i < chain->calendar.count; i++)
        if (chain->calendar.items[i].transaction == transaction->id)
            return chain->calendar.items[i].time;
    return INFINITY;
}

/* NULL if there is none. */
static const CalendarEntry *next_entry(const Chain *chain, Occasion kind, int32_t subject)
{
    for (size_t i = 0; i < chain->calendar.count; i++)
        if (chain->calendar.items[i].kind == kind && chain->calendar.items[i].subject == subject)
            return &chain->calendar.items[i];
    return NULL;
}

/* The one in a facility that is likeliest to make room: the first to finish, or else the first to
   have entered. */
static Transaction *first_to_leave(const Chain *chain, const NodeState *facility)
{
    const CalendarEntry *finish = next_entry(chain, EVENT_SERVICE_END, facility->index);
    if (finish)
        return census_find(chain->run, finish->transaction);
    TransactionViews held = list_node(chain->run, facility->index);
    Transaction *first = held.count ? census_find(chain->run, held.items->id) : NULL;
    VECTOR_FREE(&held);
    return first;
}

static void tell_no_room(Chain *chain, const NodeState *node)
{
    const char *name = node->declared->name;
    bool is_queue = node->kind == NODE_QUEUE;
    if (!node->size)
        string_format(&chain->text, is_queue ? "%s has a capacity of 0" : "%s has no servers",
                      name);
    else if (is_queue)
        string_format(&chain->text, "%s is full (%d of %d)", name, node->length, node->size);
    else
        string_format(&chain->text, "%s has no free server", name);
    Transaction *next = is_queue ? line_first(&node->line) : first_to_leave(chain, node);
    if (next && (node->size || node_is_passage(node)))
        blame(chain, next);
}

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
    bool lacks_set = joins_at(from, to) && !joining_is_possible(chain->run, to);
    if ((!obstacle && !lacks_set) || !begin_cause(chain))
        return;
    if (obstacle)
        tell_no_room(chain, obstacle);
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

static void tell_of_branches(Chain *chain, const NodeState *queue, Transaction *head)
{
    Run *run = chain->run;
    Transaction *mover = grouping_view(run, queue, head);
    int64_t drawn = *grouping_drawn(queue, head) + NOT_DRAWN;
    bool may_draw = queue->branch_kinds >> BRANCH_PROBABILISTIC & 1U;
    if (may_draw && drawn == NONE_DRAWN && begin_cause(chain))
        string_add(&chain->text, "it drew none of the P-branches");
    for (int32_t i = 0; i < queue->declared->branch_count; i++) {
        const Branch *branch = &queue->declared->branches[i];
        bool is_by_chance = branch->kind == BRANCH_PROBABILISTIC;
        if (branch->kind == BRANCH_DEPENDENT || (is_by_chance && drawn != i))
            continue;
        if (!is_by_chance && code_present(&branch->condition) &&
            interpreter_peek(run, &branch->condition, mover) == 0) {
            if (begin_cause(chain))
                readings_describe_false(&chain->text, run, &branch->condition, mover);
            continue;
        }
        NodeState *destination = peek_destination(run, queue, i, mover);
        if (destination)
            tell_of_destination(chain, head, destination);
    }
}

static void tell_of_queued(Chain *chain, Transaction *transaction)
{
    const NodeState *queue = node_of(chain->run, transaction);
    const Line *line = &queue->line;
    if (transaction != line_first(line)) {
        int32_t place = 1;
        for (const Transaction *each = transaction; (each = line_before(line, each));)
            place++;
        string_format(&chain->text, "#%llu is number %d in %s", number_of(transaction), place,
                      queue->declared->name);
        chain->cause_count++;
        blame(chain, line_first(line));
        return;
    }
    string_format(&chain->text, "head of %s: ", queue->declared->name);
    if (grouping_size(chain->run, queue))
        tell_of_branches(chain, queue, transaction);
    else if (begin_cause(chain))
        string_format(&chain->text, "it leaves in a group of %d, and has %d",
                      queue->queue.accumulate, queue->length);
}

static void name_occupant(Chain *chain, const Transaction *transaction)
{
    const NodeState *node = node_of(chain->run, transaction);
    if (node->length == 1)
        string_format(&chain->text, "%s's transaction", node->declared->name);
    else
        string_format(&chain->text, "#%llu in %s", number_of(transaction), node->declared->name);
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
    string_format(&chain->text, " is blocked since %.10g: ", blockage->since);
    for (int32_t i = 0; i < node->declared->branch_count; i++)
        if (blockage->options[i] >= 0 && node->declared->branches[i].kind != BRANCH_DEPENDENT)
            tell_of_destination(chain, transaction, &run->nodes[blockage->options[i]]);
}

static void tell_of_holders(Chain *chain, const ResourceState *resource)
{
    Run *run = chain->run;
    int32_t index = (int32_t)(resource - run->resources);
    TransactionViews holders = list_holders(run, index);
    for (size_t i = 0; i < holders.count && i < MOST_CAUSES; i++) {
        const TransactionView *holder = &holders.items[i];
        string_format(&chain->text, "%s#%llu in %s holds %.10g", i ? ", " : " (",
                      (unsigned long long)holder->id, run->model->nodes[holder->node].name,
                      holder->units);
        blame(chain, census_find(run, holder->id));
    }
    if (holders.count)
        string_add(&chain->text, holders.count > MOST_CAUSES ? ", and others more)" : ")");
    const CalendarEntry *event = next_entry(chain, EVENT_RETURN, index);
    if (event)
        string_format(&chain->text, " until %.10g gets back at %.10g", event->units, event->time);
    else if (!holders.count)
        string_add(&chain->text, " (no transaction holds any)");
    VECTOR_FREE(&holders);
}

static void tell_of_claim(Chain *chain, const Claim *claim)
{
    const ResourceState *resource = claim->resource;
    const char *name = resource->declared->name;
    if (request_claim_is_short(claim, resource->level)) {
        if (!begin_cause(chain))
            return;
        string_format(&chain->text, "it needs %.10g of %s, which has %.10g free", claim->acquired,
                      name, resource->level);
        tell_of_holders(chain, resource);
    } else if (resource->declared->strict && resource->strict_order.top != &claim->strict_turn &&
               begin_cause(chain)) {
        Transaction *ahead =
            CONTAINER_OF(resource->strict_order.top, Claim, strict_turn)->request->transaction;
        string_format(&chain->text, "%s is STRICT, and #%llu is ahead of it", name,
                      number_of(ahead));
        blame(chain, ahead);
    }
}

static void tell_of_starved(Chain *chain, const Transaction *transaction)
{
    const Request *request = transaction->request;
    name_occupant(chain, transaction);
    string_add(&chain->text, " waits for resources: ");
    if (request->state == REQUEST_IN_TRANSIT && begin_cause(chain))
        string_format(&chain->text, "they are on their way until %.10g",
                      due_time(chain, transaction));
    for (int32_t i = 0; request->state < REQUEST_IN_TRANSIT && i < request->claim_count; i++)
        if (request->claims[i].acquired > 0)
            tell_of_claim(chain, &request->claims[i]);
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
        name_occupant(chain, transaction);
        double end = due_time(chain, transaction);
        if (transaction->state == TRANSACTION_READY)
            string_add(&chain->text, " is ready to leave");
        else if (isinf(end))
            string_add(&chain->text, " is busy for ever");
        else
            string_format(&chain->text, " is busy until %.10g", end);
        return;
    }
    if (!chain->cause_count)
        string_add(&chain->text, "it can go on, and only awaits its turn at this instant");
}

char *explain_waiting(Run *run, uint64_t transaction, const char *separator)
{
    Chain chain = {.run = run, .subjects = {census_find(run, transaction)}, .count = 1};
    if (!chain.subjects[0])
        return memory_format("#%llu is not in the model", (unsigned long long)transaction);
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
