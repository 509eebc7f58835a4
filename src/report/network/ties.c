#include "src/report/network/ties.h"

const TieInfo TIES[TIE_KINDS] = {
    [TIE_BRANCH] = {"", "a branch", true},
    [TIE_RENEGING] = {"renege", "giving up", true},
    [TIE_PREEMPTION] = {"preempted", "leaving when preempted", true},
    [TIE_MOVE] = {"move", "a move by assignment", true},
    [TIE_CONDITION] = {"if", "a condition depends on it", false},
    [TIE_CONTROL] = {"sets", "an assignment changes it", false},
    [TIE_RESOURCE] = {"", "uses a resource", false},
};

/* What more nodes than this assign is everybody's business, and lines would only hide the rest. */
enum { MOST_SETTERS = 4 };

/* The nodes whose branches assign to a scalar, a switch or an array. A family counts once. */
typedef struct {
    TieEnd nodes[MOST_SETTERS];
    int32_t count;
} Setters;

typedef struct {
    const Model *model;
    unsigned kinds;
    Ties ties;
    int32_t *setters_of_cell; /* places in `setters`, from 1; an array goes by its first cell */
    VECTOR(Setters) setters;
} Finder;

static const TieEnd THE_END = {NODE_TERM, 1, false, false};

static TieEnd one(int32_t index, bool is_resource)
{
    return (TieEnd){index, 1, is_resource, false};
}

static TieEnd any_member(const Model *model, int32_t index)
{
    const Family *family = &model->families[index];
    return (TieEnd){family->first, family->count, family->kind == FAMILY_OF_RESOURCES, true};
}

static TieEnd referred_to(const Model *model, const Reference *reference, bool is_resource)
{
    return reference->index == NO_INDEX ? any_member(model, reference->family)
                                        : one(reference->index, is_resource);
}

static void add_tie(Finder *finder, Tie tie)
{
    if (finder->kinds >> tie.kind & 1U)
        VECTOR_PUSH(&finder->ties, tie);
}

static void tie(Finder *finder, TieKind kind, TieEnd from, TieEnd to)
{
    add_tie(finder, (Tie){kind, from, to, NULL});
}

static void note_setter(Finder *finder, Cell cell, int32_t node)
{
    if (!finder->setters_of_cell[cell]) {
        VECTOR_PUSH(&finder->setters, (Setters){0});
        finder->setters_of_cell[cell] = (int32_t)finder->setters.count;
    }
    Setters *setters = &finder->setters.items[finder->setters_of_cell[cell] - 1];
    if (setters->count > MOST_SETTERS)
        return;
    if (setters->count) {
        TieEnd *last = &setters->nodes[setters->count - 1];
        int32_t family = finder->model->nodes[node].family;
        if (node < last->first + last->count)
            return;
        if (node == last->first + last->count && family != NO_INDEX &&
            family == finder->model->nodes[last->first].family) {
            last->count++;
            return;
        }
    }
    if (setters->count < MOST_SETTERS)
        setters->nodes[setters->count] = one(node, false);
    setters->count++;
}

/* The node or resource whose index an instruction of this list finds in `cell`. */
static TieEnd operand(const Model *model, const Code *list, const Instruction *user, Cell cell,
                      bool is_resource)
{
    for (const Instruction *at = user; at-- > &model->program.instructions[list->start];)
        if (at->op == OP_MEMBER && at->a == cell)
            return any_member(model, at->d);
    return one((int32_t)model->cells[cell], is_resource);
}

static TieEnd holder(const Model *model, const Code *list, const Instruction *user, int32_t place)
{
    return operand(model, list, user, model->program.places[place].node, false);
}

static void follow_assignments(Finder *finder, int32_t node, const Code *list)
{
    const Model *model = finder->model;
    TieEnd here = one(node, false);
    for (int32_t i = 0; i < list->write_count; i++)
        note_setter(finder, list->writes[i], node);
    for (const Instruction *at = &model->program.instructions[list->start]; at->op != OP_END;
         at++) {
        switch (at->op) {
        case OP_STORE_ELEMENT:
            note_setter(finder, model->arrays[at->d].first, node);
            break;
        case OP_INSERT:
            tie(finder, TIE_MOVE, here, holder(model, list, at, at->a));
            break;
        case OP_TRANSFER:
            tie(finder, TIE_MOVE, holder(model, list, at, at->b), holder(model, list, at, at->a));
            tie(finder, TIE_CONTROL, here, holder(model, list, at, at->b));
            break;
        case OP_DELETE:
            tie(finder, TIE_MOVE, holder(model, list, at, at->a), THE_END);
            tie(finder, TIE_CONTROL, here, holder(model, list, at, at->a));
            break;
        case OP_SWAP:
            tie(finder, TIE_CONTROL, here, holder(model, list, at, at->a));
            tie(finder, TIE_CONTROL, here, holder(model, list, at, at->b));
            break;
        case OP_REPLACE:
        case OP_RELEASE:
            tie(finder, TIE_CONTROL, here, holder(model, list, at, at->a));
            break;
        case OP_SUSPEND:
        case OP_RESUME:
        case OP_SET_CAPACITY:
        case OP_SET_ACCUMULATE:
        case OP_SET_DISCIPLINE:
        case OP_SET_SERVERS:
            tie(finder, TIE_CONTROL, here, operand(model, list, at, at->b, false));
            break;
        case OP_SET_LEVEL:
        case OP_SET_UNITS:
            tie(finder, TIE_CONTROL, here, operand(model, list, at, at->b, true));
            break;
        default:
            break;
        }
    }
}

static void follow_uses(Finder *finder, int32_t node, const ResourceUses *uses)
{
    for (int32_t i = 0; i < uses->count; i++)
        tie(finder, TIE_RESOURCE, referred_to(finder->model, &uses->items[i].resource, true),
            one(node, false));
}

static void follow_holdings(Finder *finder, int32_t node, const Holdings *holdings)
{
    for (int32_t i = 0; i < holdings->count; i++)
        tie(finder, TIE_RESOURCE, referred_to(finder->model, &holdings->items[i].resource, true),
            one(node, false));
}

static void follow_node(Finder *finder, int32_t index)
{
    const Model *model = finder->model;
    const Node *node = &model->nodes[index];
    TieEnd here = one(index, false);
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        add_tie(finder,
                (Tie){TIE_BRANCH, here, referred_to(model, &branch->destination, false), branch});
        if (code_present(&branch->assignments))
            follow_assignments(finder, index, &branch->assignments);
        follow_uses(finder, index, &branch->returns);
    }
    if (node->kind == NODE_QUEUE && code_present(&node->time))
        tie(finder, TIE_RENEGING, here, referred_to(model, &node->queue.renege, false));
    if (node->facility.preempted)
        tie(finder, TIE_PREEMPTION, here, referred_to(model, node->facility.preempted, false));
    if (node->facility.failures.crew)
        tie(finder, TIE_RESOURCE, referred_to(model, node->facility.failures.crew, true), here);
    follow_uses(finder, index, &node->resources);
    follow_holdings(finder, index, &node->queue.seizes);
    follow_holdings(finder, index, &node->releases);
}

static void tie_setters(Finder *finder, Cell cell, TieEnd reader)
{
    if (!finder->setters_of_cell[cell])
        return;
    const Setters *setters = &finder->setters.items[finder->setters_of_cell[cell] - 1];
    for (int32_t i = 0; setters->count <= MOST_SETTERS && i < setters->count; i++)
        tie(finder, TIE_CONDITION, setters->nodes[i], reader);
}

/* An element of an array may also be assigned by a computed subscript. */
static void tie_setters_of_cell(Finder *finder, Cell cell, TieEnd reader)
{
    const Model *model = finder->model;
    tie_setters(finder, cell, reader);
    for (const Array *array = model->arrays; array < model->arrays + model->array_count; array++)
        if (cell > array->first &&
            cell - array->first < array->rows * (array->columns ? array->columns : 1))
            tie_setters(finder, array->first, reader);
}

static void tie_what_it_reads(Finder *finder, int32_t node, const Code *code)
{
    const Model *model = finder->model;
    TieEnd here = one(node, false);
    for (int32_t i = 0; i < code->read_count; i++) {
        int32_t index = code->reads[i].index;
        switch (code->reads[i].kind) {
        case READS_CELL:
            tie_setters_of_cell(finder, index, here);
            break;
        case READS_ARRAY:
            tie_setters(finder, model->arrays[index].first, here);
            break;
        case READS_NODE:
        case READS_RESOURCE:
            tie(finder, TIE_CONDITION, one(index, code->reads[i].kind == READS_RESOURCE), here);
            break;
        case READS_FAMILY:
            if (model->families[index].kind != FAMILY_OF_VARIABLES)
                tie(finder, TIE_CONDITION, any_member(model, index), here);
            break;
        case READS_VARIABLE:
        case READS_UNIT:
        case READS_CLOCK:
            break;
        }
    }
}

static bool reads_cell(const Model *model, const Code *code, Cell cell)
{
    for (const Dependency *read = code->reads; read && read < code->reads + code->read_count;
         read++) {
        const Array *array = read->kind == READS_ARRAY ? &model->arrays[read->index] : NULL;
        if (array ? cell >= array->first && cell - array->first < array->rows
                  : read->kind == READS_CELL && read->index == cell)
            return true;
    }
    return false;
}

/* A state has no box, so a condition on one is tied to whatever drives it. */
static void follow_condition(Finder *finder, int32_t node, const Code *code)
{
    const Model *model = finder->model;
    if (!code->read_count || !(finder->kinds >> TIE_CONDITION & 1U))
        return;
    tie_what_it_reads(finder, node, code);
    for (int32_t i = 0; i < model->state_count; i++)
        if (reads_cell(model, code, model->states[i].cell))
            tie_what_it_reads(finder, node, &model->states[i].rate);
}

Ties ties_find(const Model *model, unsigned kinds)
{
    Finder finder = {model, kinds,
                     .setters_of_cell = memory_zeroed((size_t)model->cell_count, sizeof(int32_t))};
    for (int32_t node = 0; node < model->node_count; node++)
        follow_node(&finder, node);
    for (int32_t index = 0; index < model->node_count; index++) {
        const Node *node = &model->nodes[index];
        for (int32_t branch = 0; branch < node->branch_count; branch++)
            follow_condition(&finder, index, &node->branches[branch].condition);
        if (node->source.when)
            follow_condition(&finder, index, node->source.when);
        if (node->source.rate)
            follow_condition(&finder, index, node->source.rate);
    }
    free(finder.setters_of_cell);
    VECTOR_FREE(&finder.setters);
    return finder.ties;
}
