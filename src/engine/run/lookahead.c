#include "src/engine/run/lookahead.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/request_state.h"

enum { FEWEST_NODES = 1500, BATCH = 24, FOOTPRINT_LINES = 30, MOST_HOPS = 3 };

/* The memory touched by a move at a node, with the facility that it feeds or the queue that
   feeds it. */
struct Footprint {
    const NodeState *queue; /* that feeds it, or NULL */
    int32_t count;
    const char *lines[FOOTPRINT_LINES];
};

static void include(Footprint *footprint, const void *start, size_t bytes)
{
    const char *line = (const char *)start - (uintptr_t)start % CACHE_LINE;
    for (; bytes && line < (const char *)start + bytes; line += CACHE_LINE) {
        bool is_wanted = footprint->count < FOOTPRINT_LINES;
        for (int32_t i = 0; is_wanted && i < footprint->count; i++)
            is_wanted = footprint->lines[i] != line;
        if (is_wanted)
            footprint->lines[footprint->count++] = line;
    }
}

#define INCLUDE(footprint, object) include(footprint, &(object), sizeof(object))

static void include_code(const Run *run, Footprint *footprint, const QuickOp *op)
{
    for (; op; op++) {
        bool compares = op->kind >= QUICK_JUMP_IF_EQUAL && op->kind <= QUICK_JUMP_IF_AT_MOST;
        bool sets = (op->kind >= QUICK_MOVE && op->kind <= QUICK_INT) || op->kind == QUICK_LEN;
        /* The plainest code is all that is worth following. */
        if (!compares && !sets)
            return;
        /* A condition has a second QUICK_RETURN. */
        include(footprint, op, 3 * sizeof *op);
        INCLUDE(footprint, run->cells[op->b]);
        if (sets)
            INCLUDE(footprint, run->cells[op->a]);
    }
}

static void include_exits(const Run *run, Footprint *footprint, const NodeState *node)
{
    INCLUDE(footprint, node->exits);
    /* Those that a family's members share stay in the cache. */
    if (node == run->nodes || node->exits != node[-1].exits)
        include(footprint, node->exits, (size_t)node->declared->branch_count * sizeof(Exit));
    for (const Exit *exit = node->exits; exit < node->exits + node->declared->branch_count;
         exit++) {
        include_code(run, footprint, exit->condition);
        if (exit->assignments) {
            INCLUDE(footprint, *exit->assignments);
            include_code(run, footprint, exit->assignments->start);
        }
    }
}

static void include_node(const Run *run, Footprint *footprint, const NodeState *node)
{
    bool is_queue = node->kind == NODE_QUEUE;
    INCLUDE(footprint, node->length);
    if (is_queue || node->keeps_line)
        INCLUDE(footprint, node->line);
    if (node->has_time)
        INCLUDE(footprint, node->time);
    if (node->is_watched)
        include(footprint, &node->changed, sizeof(Signal) + sizeof(Signal *));
    if (is_queue && node->entry != ENTRY_QUEUE) {
        include(footprint, &node->queue, offsetof(QueueState, placing));
        include(footprint, node->queue.listener.reads, node->queue.listener.read_count ? 1 : 0);

        include_exits(run, footprint, node);
    } else if (node->kind == NODE_FACILITY && node->facility.needs.fixed) {
        include(footprint, &node->facility, offsetof(FacilityState, servers));
        INCLUDE(footprint, *node->facility.needs.fixed);
        include(footprint, &run->resources[node->declared->resources.items->resource.index],
                offsetof(ResourceState, strict_order));
    }
}

static void include_pair(Run *run, const NodeState *queue, const NodeState *facility)
{
    Footprint *entering = &run->footprints[queue->index],
              *leaving = &run->footprints[facility->index];
    include_node(run, entering, facility);
    if (queue->entry != ENTRY_QUEUE)
        INCLUDE(entering, facility->kind);
    include_node(run, leaving, queue);
    leaving->queue = queue;
}

void lookahead_prepare(Run *run)
{
    int32_t count = run->model->node_count;
    if (count < FEWEST_NODES || run->setup.without_shortcuts)
        return;
    run->calendar.batch = BATCH;
    run->footprints = REGION_NEW(&run->host.region, Footprint, count + 1);
    run->is_passing = REGION_NEW(&run->host.region, bool, count + 1);
    for (const NodeState *node = run->nodes; node < run->nodes + count; node++) {
        const NodeState *next = node->exits->destination;
        include_node(run, &run->footprints[node->index], node);
        if (node->kind != NODE_QUEUE)
            include_exits(run, &run->footprints[node->index], node);
        else if (next && next->kind == NODE_FACILITY)
            include_pair(run, node, next);
        run->is_passing[node->index] = node->kind == NODE_AUXILIARY && !node->has_time;
    }
    int64_t lines = 0;
    for (int32_t i = 0; i < count; i++)
        lines += run->footprints[i].count;
    run->footprint_bytes =
        offsetof(Footprint, lines) + (size_t)(lines / count + 1) * sizeof(char *);
}

ALWAYS_INLINE void fetch_list(const Run *run, const Footprint *footprint)
{
    for (size_t offset = 0; offset < run->footprint_bytes; offset += CACHE_LINE)
        PREFETCH((const char *)footprint + offset);
}

ALWAYS_INLINE void fetch_lines(const Footprint *footprint)
{
    for (int32_t i = 0; i < footprint->count; i++)
        PREFETCH(footprint->lines[i]);
}

ALWAYS_INLINE void fetch_range(const void *start, size_t bytes)
{
    for (size_t offset = 0; start && offset < bytes + CACHE_LINE - 1; offset += CACHE_LINE)
        PREFETCH((const char *)start + (offset < bytes ? offset : bytes - 1));
}

/* Its queue's head, and whatever waits on it. */
ALWAYS_INLINE void fetch_waiters(const Footprint *footprint, const NodeState *node)
{
    if (!footprint->queue)
        return;
    fetch_range(footprint->queue->line.items.next,
                sizeof(Transaction) - offsetof(Transaction, link));
    fetch_range(node->room_waiters.top, CACHE_LINE);
    if (node->is_watched)
        fetch_range(node->changed.waiters.top, CACHE_LINE);
}

/* Copies of the streams that this batch is expected to draw from, each drawn from in its stead. */
typedef struct {
    const Stream *real[2];
    Stream copies[2];
} Rehearsal;

static double rehearse(Rehearsal *rehearsal, int which, const Stream *stream)
{
    if (rehearsal->real[which] != stream) {
        rehearsal->real[which] = stream;
        rehearsal->copies[which] = *stream;
    }
    return stream_uniform(&rehearsal->copies[which]);
}

/* The node's index, or NO_INDEX if there is no telling. */
static int32_t guess_exit(const Run *run, const NodeState *from, Rehearsal *rehearsal)
{
    const Exit *exit = from->exits;
    if (from->choosing == ROUTE_DRAWN)
        exit = exit_drawn(from, rehearse(rehearsal, 0, &from->drawing));
    if (exit->destination)
        return (int32_t)(exit->destination - run->nodes);
    const Formula *subscript = exit->subscript;
    if (subscript->form != FORM_UNIFORM)
        return NO_INDEX;
    const Family *family = exit->family;
    double offset =
        *subscript->first - family->low +
        (*subscript->second - *subscript->first) * rehearse(rehearsal, 1, &subscript->stream);
    return offset >= 0 && offset < family->count ? family->first + (int32_t)offset : NO_INDEX;
}

static int32_t guess_destination(const Run *run, const NodeState *from, Rehearsal *rehearsal)
{
    int32_t to = guess_exit(run, from, rehearsal);
    for (int hop = 0; hop < MOST_HOPS && to != NO_INDEX && run->is_passing[to]; hop++)
        to = guess_exit(run, &run->nodes[to], rehearsal);
    return to;
}

static const Transaction *finishing(const Event *event)
{
    return event_kind(event) == EVENT_SERVICE_END && event_is_live(event)
               ? CONTAINER_OF(event->timer, Transaction, timer)
               : NULL;
}

/* Each pass needs what the one before it fetched. */
void lookahead_refill(Run *run)
{
    Calendar *calendar = &run->calendar;
    calendar_refill_front(calendar);
    const Transaction *movers[FRONT_CAPACITY];
    int32_t origins[FRONT_CAPACITY], destinations[FRONT_CAPACITY];
    size_t count = 0, guesses = 0;
    for (size_t i = calendar->front_count; i--;) {
        const Event *event = &calendar->front[i];
        movers[count] = finishing(event);
        if (!movers[count] && event_kind(event) != EVENT_CREATION)
            continue;
        origins[count] = movers[count] ? movers[count]->node
                                       : CONTAINER_OF(event->timer, NodeState, source.timer)->index;
        if (movers[count] && run->model->resource_count)
            PREFETCH(&movers[count]->request);
        fetch_list(run, &run->footprints[origins[count++]]);
    }
    for (size_t i = 0; i < count; i++)
        fetch_lines(&run->footprints[origins[i]]);
    Rehearsal rehearsal = {0};
    for (size_t i = 0; i < count; i++) {
        const NodeState *origin = &run->nodes[origins[i]];
        fetch_waiters(&run->footprints[origins[i]], origin);
        if (movers[i] && origin->has_resources && origin->kind == NODE_FACILITY)
            fetch_range(movers[i]->request, sizeof(Request) + offsetof(Claim, strict_turn));
        destinations[guesses] = guess_destination(run, origin, &rehearsal);
        if (destinations[guesses] != NO_INDEX)
            fetch_list(run, &run->footprints[destinations[guesses++]]);
    }
    for (size_t i = 0; i < guesses; i++)
        fetch_lines(&run->footprints[destinations[i]]);
}
