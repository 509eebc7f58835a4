#include "src/experiment/log/stays.h"

#include <math.h>
#include <string.h>

Stays stays_start(const Model *model, void (*take)(void *context, const Stay *stay), void *context)
{
    return (Stays){model,
                   take,
                   context,
                   {.attribute_count = (size_t)model->attribute_count},
                   memory_zeroed((size_t)model->node_count, sizeof(ServerNumbers)),
                   NULL};
}

static bool numbers_its_servers(const Node *node)
{
    return node->kind == NODE_FACILITY && !node->facility.failures.life &&
           !node->facility.is_shared;
}

static void keep_attributes(const Stays *stays, Stay *stay, const Move *move)
{
    memcpy(stay->attributes, move->attributes, stays->table.attribute_count * sizeof(double));
}

static void enter(Stays *stays, const Move *move, int32_t node, double now)
{
    if (node < 0 || node >= stays->model->node_count)
        return;
    Stay *stay = stay_table_add(&stays->table, move->transaction);
    stay->node = node;
    stay->server = numbers_its_servers(&stays->model->nodes[node])
                       ? server_number_take(&stays->servers[node])
                       : 0;
    stay->entered = now;
    stay->started = stay->left = NAN;
    stay->outcome = STAY_PRESENT;
    keep_attributes(stays, stay, move);
}

static Stay *take_out(Stays *stays, uint64_t transaction)
{
    Stay *stay = stay_table_remove(&stays->table, transaction);
    if (stay && numbers_its_servers(&stays->model->nodes[stay->node]))
        server_number_give_back(&stays->servers[stay->node], stay->server);
    return stay;
}

static void let_go(Stays *stays)
{
    if (stays->latest) {
        stays->take(stays->context, stays->latest);
        stay_table_give_back(&stays->table, stays->latest);
    }
    stays->latest = NULL;
}

/* A copy or a group that sets out from a node never stayed in it. */
static void leave(Stays *stays, const Move *move, StayOutcome outcome, double now)
{
    Stay *stay = take_out(stays, move->transaction);
    if (!stay)
        return;
    let_go(stays);
    stay->left = now;
    stay->outcome = outcome;
    /* A source's own branch is what gives a transaction its first attributes. */
    if (stays->model->nodes[stay->node].kind == NODE_SOURCE)
        keep_attributes(stays, stay, move);
    stays->latest = stay;
}

static void go_on(Stays *stays, const Move *move, StayOutcome outcome, double now)
{
    leave(stays, move, outcome, now);
    enter(stays, move, move->other, now);
}

/* It set out for a node, but ended before it got in. One who reneged still counts as that. */
static void call_off_entry(Stays *stays, uint64_t transaction, StayOutcome outcome)
{
    Stay *stay = take_out(stays, transaction), *latest = stays->latest;
    if (!stay)
        return;
    stay_table_give_back(&stays->table, stay);
    if (latest && latest->transaction == transaction && latest->outcome != STAY_RENEGED)
        latest->outcome = outcome;
}

static void end(Stays *stays, const Move *move, StayOutcome outcome, double now)
{
    const Stay *stay = stay_table_find(&stays->table, move->transaction);
    if (stay && stay->node != move->node)
        call_off_entry(stays, move->transaction, outcome);
    else
        leave(stays, move, outcome, now);
}

/* Assembling changes the attributes of one who has just entered. */
static void note_service(Stays *stays, const Move *move, double now)
{
    Stay *stay = stay_table_find(&stays->table, move->transaction);
    if (!stay || stays->model->nodes[stay->node].kind != NODE_FACILITY)
        return;
    stay->server = move->server ? move->server : stay->server;
    if (move->kind == MOVE_STARTED && isnan(stay->started)) {
        stay->started = now;
        keep_attributes(stays, stay, move);
    }
}

void stays_follow(Stays *stays, const Move *move, double now)
{
    if (!move->transaction)
        return;
    switch (move->kind) {
    case MOVE_UNPACKED:
        call_off_entry(stays, move->relative, STAY_ENDED);
        enter(stays, move, move->node, now);
        break;
    case MOVE_CREATED:
        enter(stays, move, move->node, now);
        break;
    case MOVE_TRAVELLED:
        go_on(stays, move, move->other == NODE_TERM ? STAY_ENDED : STAY_MOVED, now);
        break;
    case MOVE_RENEGED:
        go_on(stays, move, STAY_RENEGED, now);
        break;
    case MOVE_TRANSFERRED:
        if (move->other != move->node || stays->model->nodes[move->node].kind != NODE_QUEUE)
            go_on(stays, move, STAY_MOVED, now);
        break;
    case MOVE_PREEMPTED:
        if (move->other != NO_INDEX)
            go_on(stays, move, STAY_PREEMPTED, now);
        break;
    case MOVE_LOST:
        end(stays, move, STAY_LOST, now);
        break;
    case MOVE_DELETED:
        leave(stays, move, STAY_ENDED, now);
        break;
    case MOVE_MERGED:
    case MOVE_PACKED:
        end(stays, move, STAY_MERGED, now);
        break;
    case MOVE_STARTED:
    case MOVE_PAUSED:
    case MOVE_RESUMED:
    case MOVE_GRANTED:
        note_service(stays, move, now);
        break;
    case MOVE_FINISHED:
    case MOVE_BLOCKED:
    case MOVE_RETURNED:
    case MOVE_FAILED:
    case MOVE_REPAIRING:
    case MOVE_MENDED:
    case MOVE_STEPPED:
        break;
    }
}

void stays_finish(Stays *stays)
{
    let_go(stays);
    Stay **present = stay_table_list(&stays->table);
    for (size_t i = 0; i < stays->table.count; i++)
        stays->take(stays->context, present[i]);
    free(present);
}

void stays_free(Stays *stays)
{
    for (int32_t i = 0; stays->model && i < stays->model->node_count; i++)
        VECTOR_FREE(&stays->servers[i].free);
    free(stays->servers);
    stay_table_free(&stays->table);
    *stays = (Stays){0};
}
