#include "lang/check/warnings/shared_scalars.h"

#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"

#include <string.h>

/* Each costs a search of the network. */
enum { MOST_SUSPECTS = 20 };

/* What the assignments to one cell have in common. */
typedef struct {
    const Change *first;
    bool varies;    /* from one transaction to the next */
    bool is_shared; /* it plainly belongs to the whole model */
} Habit;

/* Of a transaction that enters a node: whether another may have set the scalar since it did. */
typedef enum { NOT_REACHED, STILL_OWN, OVERTAKEN } Reach;

typedef struct {
    const Model *model;
    Cell cell;
    uint8_t *reaches; /* a Reach for each node */
    int32_t *pending, pending_count;
} Search;

static Habit *find_habits(Checker *checker)
{
    const Model *model = checker->model;
    Habit *habits = ARENA_NEW(checker->scratch, Habit, checker->emitter->cells.count);
    for (size_t i = 0; i < checker->usage->changes.count; i++) {
        const Change *change = &checker->usage->changes.items[i];
        if (change->cell == NO_CELL)
            continue;
        Habit *habit = &habits[change->cell];
        habit->first = habit->first ? habit->first : change;
        bool is_label = change->value == VALUE_NUMBER && change->node != NO_INDEX &&
                        model->nodes[change->node].kind == NODE_SOURCE;
        habit->varies |= change->value == VALUE_FRESH || change->number != habit->first->number;
        habit->is_shared |= change->node == NO_INDEX || !(change->value == VALUE_FRESH || is_label);
    }
    for (int32_t set = 0; set < model->data_set_count; set++)
        for (int32_t i = 0; i < model->data_sets[set].value_count; i++)
            habits[model->data_sets[set].values[i].cell].is_shared = true;
    return habits;
}

static void reach(Search *search, const Reference *destination, Reach how)
{
    int32_t node = destination->index == NO_INDEX
                       ? search->model->families[destination->family].first
                       : destination->index;
    if (node == NODE_TERM || search->reaches[node] >= how)
        return;
    search->reaches[node] = (uint8_t)how;
    search->pending[search->pending_count++] = node;
}

static bool makes_a_stream(const Node *node)
{
    return node->kind == NODE_SOURCE && node->source.limit.constant != 1 && !node->source.when;
}

static bool comes_irregularly(const Node *node)
{
    return node->time.uses & USES_CHANCE || node->source.rate || node->source.replay;
}

/* For each node, whether streams of transactions reach it. Clocks made of a source are no streams,
   unless they fill a queue. The result is the search's `reaches`. */
static void find_streams(Search *search)
{
    const Model *model = search->model;
    for (int32_t i = 0; i < model->node_count; i++)
        if (makes_a_stream(&model->nodes[i]))
            reach(search, &(Reference){.index = i},
                  comes_irregularly(&model->nodes[i]) ? OVERTAKEN : STILL_OWN);
    while (search->pending_count) {
        int32_t index = search->pending[--search->pending_count];
        for (int32_t i = 0; i < model->nodes[index].branch_count; i++)
            reach(search, &model->nodes[index].branches[i].destination,
                  (Reach)search->reaches[index]);
    }
}

static bool reads(const Search *search, const Code *code)
{
    for (int32_t i = 0; i < code->read_count; i++)
        if (code->reads[i].kind == READS_CELL && code->reads[i].index == search->cell)
            return true;
    return false;
}

static bool sets(const Search *search, const Branch *branch)
{
    for (int32_t i = 0; i < branch->assignments.write_count; i++)
        if (branch->assignments.writes[i] == search->cell)
            return true;
    return false;
}

/* A queue's condition may well wait for what others set. */
static const Code *reader_on(const Search *search, const Node *node, const Branch *branch)
{
    const Code *codes[] = {&branch->assignments, &branch->destination.subscript,
                           &branch->condition};
    for (size_t i = 0; i < COUNT_OF(codes) - (node->kind == NODE_QUEUE); i++)
        if (reads(search, codes[i]))
            return codes[i];
    for (int32_t i = 0; i < branch->collected_count; i++) {
        int32_t variable = branch->collected[i].index;
        if (variable != NO_INDEX && reads(search, &search->model->variables[variable].value))
            return &search->model->variables[variable].value;
    }
    return NULL;
}

static bool holds_several(const Node *node, bool is_irregular)
{
    if (node->kind == NODE_QUEUE)
        return !node->size.is_constant || node->size.constant >= 1;
    bool has_one_server = node->kind == NODE_FACILITY && !node->facility.is_shared &&
                          (!code_present(&node->size) || node->size.constant == 1);
    return is_irregular && code_present(&node->time) && !has_one_server;
}

/* The code that reads it too late at that node, or else NULL, with the search led on. */
static const Code *visit(Search *search, int32_t index, bool is_irregular)
{
    const Node *node = &search->model->nodes[index];
    Reach how = (Reach)search->reaches[index];
    if (how == OVERTAKEN && reads(search, &node->time))
        return &node->time;
    how = holds_several(node, is_irregular) ? OVERTAKEN : how;
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        if (sets(search, branch))
            continue;
        const Code *reader = how == OVERTAKEN ? reader_on(search, node, branch) : NULL;
        if (reader)
            return reader;
        reach(search, &branch->destination, how);
    }
    return NULL;
}

static const Code *find_late_reader(Search *search, const uint8_t *streams)
{
    const Model *model = search->model;
    memset(search->reaches, NOT_REACHED, (size_t)model->node_count);
    search->pending_count = 0;
    for (int32_t node = 0; node < model->node_count; node++)
        for (int32_t i = 0; streams[node] && i < model->nodes[node].branch_count; i++)
            if (sets(search, &model->nodes[node].branches[i]))
                reach(search, &model->nodes[node].branches[i].destination, STILL_OWN);
    const Code *reader = NULL;
    while (search->pending_count && !reader) {
        int32_t node = search->pending[--search->pending_count];
        reader = visit(search, node, streams[node] == OVERTAKEN);
    }
    return reader;
}

static Search search_new(Checker *checker)
{
    size_t count = (size_t)checker->model->node_count;
    return (Search){checker->model, NO_CELL, ARENA_NEW(checker->scratch, uint8_t, count),
                    ARENA_NEW(checker->scratch, int32_t, OVERTAKEN * count), 0};
}

void warnings_of_shared_scalars(Checker *checker)
{
    const Model *model = checker->model;
    if (!checker->usage->changes.count)
        return;
    const Habit *habits = find_habits(checker);
    Search streams = {0}, search = {0};
    for (int32_t i = 0, suspects = 0; i < model->scalar_count && suspects < MOST_SUSPECTS; i++) {
        const Scalar *scalar = &model->scalars[i];
        if (!habits[scalar->cell].varies || habits[scalar->cell].is_shared || scalar->is_switch)
            continue;
        if (!suspects++) {
            streams = search_new(checker);
            search = search_new(checker);
            find_streams(&streams);
        }
        search.cell = scalar->cell;
        const Code *reader = find_late_reader(&search, streams.reaches);
        if (reader)
            check_warn(
                checker, reader->span,
                "%s is one number for the whole model, so by now a later transaction may "
                "have set it; for each to carry its own, name it in $ATTRIBUTES, or if it is "
                "shared, give it a first value in $CONSTANTS",
                scalar->name);
    }
}
