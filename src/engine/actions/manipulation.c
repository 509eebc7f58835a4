/* The interpreter's searching and rearranging of queues and facilities. */
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/state/line.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/interpreter.h"

static int32_t position_in(const Run *run, const Place *place)
{
    double position = place->kind == POSITION_NUMBER ? run->cells[place->position] : UNLIMITED;
    return position < 1 ? 0 : position < UNLIMITED ? (int32_t)position : UNLIMITED;
}

/* For ALL, the first. */
static Transaction *occupant(Run *run, const Place *place)
{
    Line *line = &sizing_node_in(run, place->node)->line;
    if (place->kind == POSITION_NUMBER)
        return line_at(run, line, position_in(run, place));
    return place->kind == POSITION_LAST ? line_last(line) : line_first(line);
}

double search_peek(Run *run, const Instruction *instruction)
{
    int32_t attribute = attribute_offset(run, instruction, instruction->c);
    const Transaction *found = occupant(run, &run->model->program.places[instruction->b]);
    return found ? found->attributes[attribute] : 0;
}

static bool meets(LocateMode mode, double value, double other)
{
    switch (mode) {
    case LOCATE_EQUAL:
        return value == other;
    case LOCATE_UNEQUAL:
        return value != other;
    case LOCATE_AT_MOST:
        return value <= other;
    case LOCATE_AT_LEAST:
        return value >= other;
    case LOCATE_LESS:
    case LOCATE_LOWEST:
        return value < other;
    default:
        return value > other;
    }
}

double search_locate(Run *run, const Instruction *instruction)
{
    const Line *line = &sizing_node_in(run, instruction->b)->line;
    int32_t attribute = attribute_offset(run, instruction, instruction->c), position = 0, found = 0;
    LocateMode mode = (LocateMode)instruction->mode;
    bool seeks_extreme = mode >= LOCATE_HIGHEST;
    double other = seeks_extreme ? 0 : run->cells[instruction->d];
    for (const Transaction *each = line_first(line); each; each = line_after(line, each)) {
        position++;
        if (meets(mode, each->attributes[attribute], other) || (seeks_extreme && !found)) {
            found = position;
            other = each->attributes[attribute];
            if (!seeks_extreme)
                break;
        }
    }
    run_count_work(run, (uint32_t)position);
    return found;
}

/* The place in a queue for the `nth` transaction put there, from 0. */
static int32_t queue_place(const Run *run, const Place *place, int32_t nth)
{
    if (place->kind == POSITION_BY_DISCIPLINE)
        return BY_DISCIPLINE;
    int32_t position = position_in(run, place);
    return position > UNLIMITED / 2 ? UNLIMITED : (position ? position : 1) + nth;
}

static bool finds_room(Run *run, const Instruction *instruction, NodeState *node)
{
    if (node_has_room(run, node, NULL))
        return true;
    run_notice(run, NOTICE_NO_ROOM, instruction_span(run, instruction),
               "nothing was put into %s, which was full", node->declared->name);
    return false;
}

static void put(Run *run, NodeState *node, Transaction *transaction, int32_t place)
{
    if (node->kind == NODE_QUEUE)
        queue_join(run, node, transaction, place);
    else
        facility_enter(run, node, transaction);
}

static void transfer(Run *run, const Instruction *instruction, const Place *to, const Place *from)
{
    NodeState *target = sizing_node_in(run, to->node), *origin = sizing_node_in(run, from->node);
    bool reorders = target == origin && target->kind == NODE_QUEUE;
    if (reorders && from->kind == POSITION_ALL && to->kind != POSITION_BY_DISCIPLINE)
        return;
    if (reorders && from->kind == POSITION_ALL) {
        run->steps_left -= target->line.count;
        queue_sort(run, target);
        return;
    }
    int32_t count = from->kind == POSITION_ALL ? origin->line.count : 1;
    for (int32_t i = 0; i < count; i++) {
        Transaction *moved = occupant(run, from);
        if (!moved || (!reorders && !finds_room(run, instruction, target)))
            return;
        run->steps_left--;
        transaction_announce(run, MOVE_TRANSFERRED, moved, target, 0);
        if (reorders) {
            queue_reorder(run, target, moved, queue_place(run, to, i));
        } else {
            node_withdraw(run, origin, moved);
            put(run, target, moved, queue_place(run, to, i));
        }
    }
}

static void replace_attributes(Run *run, Transaction *transaction, const double *attributes)
{
    NodeState *node = node_of(run, transaction);
    if (node->kind == NODE_QUEUE) {
        queue_replace_attributes(run, node, transaction, attributes);
    } else {
        memmove(transaction->attributes, attributes, attribute_bytes(run));
        node_changed(run, node);
    }
}

static void swap(Run *run, Transaction *one, Transaction *other)
{
    if (!other)
        return;
    memcpy(run->merged, one->attributes, attribute_bytes(run));
    replace_attributes(run, one, other->attributes);
    replace_attributes(run, other, run->merged);
}

void manipulate(Run *run, const Instruction *instruction, double *attributes)
{
    const Place *places = run->model->program.places, *place = &places[instruction->a];
    NodeState *node = sizing_node_in(run, place->node);
    if (instruction->op == OP_TRANSFER) {
        transfer(run, instruction, place, &places[instruction->b]);
        return;
    }
    if (instruction->op == OP_INSERT) {
        if (finds_room(run, instruction, node)) {
            Transaction *copy = transaction_with(run, node, attributes);
            transaction_announce(run, MOVE_CREATED, copy, NULL, 0);
            put(run, node, copy, queue_place(run, place, 0));
        }
        return;
    }
    for (Transaction *found; (found = occupant(run, place));) {
        if (instruction->op == OP_SWAP) {
            swap(run, found, occupant(run, &places[instruction->b]));
        } else if (instruction->op == OP_COPY) {
            memcpy(attributes, found->attributes, attribute_bytes(run));
        } else if (instruction->op == OP_REPLACE) {
            replace_attributes(run, found, attributes);
        } else if (instruction->op == OP_RELEASE) {
            facility_finish(run, node, found);
        } else {
            transaction_announce(run, MOVE_DELETED, found, NULL, 0);
            node_withdraw(run, node, found);
            transaction_end(run, found);
        }
        if (place->kind != POSITION_ALL)
            break;
    }
}
