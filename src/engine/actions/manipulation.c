/* The special assignments that rearrange queues and facilities. */
#include "src/engine/actions/specials.h"
#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/search.h"
#include "src/engine/values/sizing.h"
#include "src/engine/values/subscripts.h"

static const Place *place_numbered(const Special *special, int32_t number)
{
    return &special->run->model->program.places[number];
}

static Transaction *occupant_of(const Special *special, int32_t place)
{
    return search_occupant(special->run, place_numbered(special, place));
}

/* The place in a queue for the `nth` transaction put there, from 0. */
static int32_t queue_place(const Run *run, const Place *place, int32_t nth)
{
    if (place->kind == POSITION_BY_DISCIPLINE)
        return BY_DISCIPLINE;
    int32_t position = search_position(run, place);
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

void special_insert(const Special *special)
{
    Run *run = special->run;
    const Place *place = place_numbered(special, special->at->a);
    NodeState *node = sizing_node_in(run, place->node);
    if (!finds_room(run, special->at, node))
        return;
    Transaction *copy = transaction_copy(run, node->index, special->mover);
    transaction_announce(run, MOVE_CREATED, copy, NO_INDEX, 0);
    put(run, node, copy, queue_place(run, place, 0));
}

void special_transfer(const Special *special)
{
    Run *run = special->run;
    const Place *to = place_numbered(special, special->at->a),
                *from = place_numbered(special, special->at->b);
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
        Transaction *moved = search_occupant(run, from);
        if (!moved || (!reorders && !finds_room(run, special->at, target)))
            return;
        run->steps_left--;
        transaction_announce(run, MOVE_TRANSFERRED, moved, target->index, 0);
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

void special_swap(const Special *special)
{
    Run *run = special->run;
    Transaction *one = occupant_of(special, special->at->a);
    Transaction *other = one ? occupant_of(special, special->at->b) : NULL;
    if (!other)
        return;
    memcpy(run->merged->attributes, one->attributes, attribute_bytes(run));
    replace_attributes(run, one, other->attributes);
    replace_attributes(run, other, run->merged->attributes);
}

void special_copy(const Special *special)
{
    const Transaction *found = occupant_of(special, special->at->a);
    if (found)
        memcpy(special->mover->attributes, found->attributes, attribute_bytes(special->run));
}

void special_replace(const Special *special)
{
    Transaction *found = occupant_of(special, special->at->a);
    if (found)
        replace_attributes(special->run, found, special->mover->attributes);
}

/* `take_out` must take its transaction from the line. */
static void take_each(const Special *special, void (*take_out)(Run *, NodeState *, Transaction *))
{
    bool takes_all = place_numbered(special, special->at->a)->kind == POSITION_ALL;
    for (Transaction *found; (found = occupant_of(special, special->at->a));) {
        take_out(special->run, node_of(special->run, found), found);
        if (!takes_all)
            break;
    }
}

static void destroy(Run *run, NodeState *node, Transaction *transaction)
{
    transaction_announce(run, MOVE_DELETED, transaction, NO_INDEX, 0);
    node_withdraw(run, node, transaction);
    ending_delete(run, node, transaction);
}

void special_delete(const Special *special)
{
    take_each(special, destroy);
}

void special_release(const Special *special)
{
    take_each(special, facility_finish);
}
