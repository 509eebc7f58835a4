#include "src/engine/run/lookahead.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/routing/choice.h"
#include "src/engine/state/request_state.h"

enum { FEWEST_NODES = 1500, BATCH = 24, FOOTPRINT_LINES = 30, MOST_HOPS = 3 };

/* The memory touched by a move at a node, with the facility that it feeds or the queue that feeds
   it. All is counted from the node, so that a family's members mostly share one list of lines. */
struct Footprint {
    const ptrdiff_t *lines;
    int32_t feeder; /* a queue that leads to it, or NO_INDEX */
    uint8_t count;
    bool is_passing; /* it is a NIL auxiliary */
};

/* One in the making. */
typedef struct {
    const NodeState *node;
    uint8_t count;
    ptrdiff_t lines[FOOTPRINT_LINES];
} Imprint;

static void include(Imprint *imprint, const void *start, size_t bytes)
{
    uintptr_t first = (uintptr_t)start;
    for (uintptr_t at = first - first % CACHE_LINE; bytes && at < first + bytes; at += CACHE_LINE) {
        ptrdiff_t line = (ptrdiff_t)(at - (uintptr_t)imprint->node);
        bool is_wanted = imprint->count < FOOTPRINT_LINES;
        for (int32_t i = 0; is_wanted && i < imprint->count; i++)
            is_wanted = imprint->lines[i] != line;
        if (is_wanted)
            imprint->lines[imprint->count++] = line;
    }
}

#define INCLUDE(imprint, object) include(imprint, &(object), sizeof(object))

static void include_code(const Run *run, Imprint *imprint, const QuickOp *op)
{
    for (; op; op++) {
        bool compares = op->kind >= QUICK_JUMP_IF_EQUAL && op->kind <= QUICK_JUMP_IF_AT_LEAST;
        bool sets = (op->kind >= QUICK_MOVE && op->kind <= QUICK_INT) || op->kind == QUICK_LEN;
        /* The plainest code is all that is worth following. */
        if (!compares && !sets)
            return;
        /* A condition has a second QUICK_RETURN. */
        include(imprint, op, 3 * sizeof *op);
        if (op->origin == FROM_CELL)
            INCLUDE(imprint, run->cells[op->b]);
        if (sets)
            INCLUDE(imprint, run->cells[op->a]);
    }
}

static void include_exits(const Run *run, Imprint *imprint, const NodeState *node)
{
    INCLUDE(imprint, node->exits);
    /* Those that a family's members share stay in the cache. */
    if (node == run->nodes || node->exits != node[-1].exits)
        include(imprint, node->exits, (size_t)node->declared->branch_count * sizeof(Exit));
    for (const Exit *exit = node->exits; exit < node->exits + node->declared->branch_count;
         exit++) {
        include_code(run, imprint, exit->condition);
        if (exit->assignments) {
            INCLUDE(imprint, *exit->assignments);
            include_code(run, imprint, exit->assignments->start);
        }
    }
}

static void include_node(const Run *run, Imprint *imprint, const NodeState *node)
{
    bool is_queue = node->kind == NODE_QUEUE;
    INCLUDE(imprint, node->length);
    if (is_queue || node->keeps_line)
        INCLUDE(imprint, node->line);
    if (node->has_time)
        INCLUDE(imprint, node->time);
    if (node->is_watched)
        include(imprint, &node->changed, sizeof(Signal) + sizeof(Signal *));
    if (is_queue && node->entry != ENTRY_QUEUE) {
        include(imprint, &node->queue, offsetof(QueueState, placing));
        include(imprint, node->queue.listener.reads, node->queue.listener.read_count ? 1 : 0);

        include_exits(run, imprint, node);
    } else if (node->kind == NODE_FACILITY && node->facility.needs.fixed) {
        include(imprint, &node->facility, offsetof(FacilityState, servers));
        INCLUDE(imprint, *node->facility.needs.fixed);
        include(imprint, &run->resources[node->declared->resources.items->resource.index],
                offsetof(ResourceState, strict_order));
    }
}

/* The facility that a queue's first branch leads to, or NULL. */
static const NodeState *facility_fed_by(const NodeState *node)
{
    const NodeState *next = node->kind == NODE_QUEUE ? node->exits->destination : NULL;
    return next && next->kind == NODE_FACILITY ? next : NULL;
}

static Imprint imprint_of(const Run *run, const NodeState *node)
{
    Imprint imprint = {.node = node};
    const NodeState *facility = facility_fed_by(node);
    int32_t feeder = run->footprints[node->index].feeder;
    include_node(run, &imprint, node);
    if (node->kind != NODE_QUEUE)
        include_exits(run, &imprint, node);
    if (facility)
        include_node(run, &imprint, facility);
    if (facility && node->entry != ENTRY_QUEUE)
        INCLUDE(&imprint, facility->kind);
    if (feeder != NO_INDEX)
        include_node(run, &imprint, &run->nodes[feeder]);
    return imprint;
}

static void set_lines(Run *run, const NodeState *node)
{
    Footprint *footprint = &run->footprints[node->index];
    Imprint imprint = imprint_of(run, node);
    size_t bytes = imprint.count * sizeof *imprint.lines;
    footprint->count = imprint.count;
    if (node->index && footprint[-1].count == imprint.count &&
        memcmp(footprint[-1].lines, imprint.lines, bytes) == 0)
        footprint->lines = footprint[-1].lines;
    else
        footprint->lines =
            memcpy(region_allocate(&run->host.region, 1, bytes), imprint.lines, bytes);
}

void lookahead_prepare(Run *run)
{
    int32_t count = run->model->node_count;
    if (count < FEWEST_NODES || run->setup.without_shortcuts)
        return;
    run->calendar.batch = BATCH;
    run->footprints = REGION_NEW(&run->host.region, Footprint, count + 1);
    for (int32_t i = 0; i < count; i++)
        run->footprints[i] =
            (Footprint){.feeder = NO_INDEX, .is_passing = run->nodes[i].entry == ENTRY_PASSING};
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (facility_fed_by(node))
            run->footprints[facility_fed_by(node)->index].feeder = node->index;
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        set_lines(run, node);
}

ALWAYS_INLINE void fetch_list(const Footprint *footprint)
{
    for (int32_t i = 0; i < footprint->count; i += (int32_t)(CACHE_LINE / sizeof(ptrdiff_t)))
        PREFETCH(&footprint->lines[i]);
}

ALWAYS_INLINE void fetch_lines(const Run *run, int32_t node)
{
    const Footprint *footprint = &run->footprints[node];
    for (int32_t i = 0; i < footprint->count; i++)
        PREFETCH((const char *)&run->nodes[node] + footprint->lines[i]);
}

ALWAYS_INLINE void fetch_range(const void *start, size_t bytes)
{
    for (size_t offset = 0; start && offset < bytes + CACHE_LINE - 1; offset += CACHE_LINE)
        PREFETCH((const char *)start + (offset < bytes ? offset : bytes - 1));
}

/* Its queue's head, and whatever waits on it. */
ALWAYS_INLINE void fetch_waiters(const Run *run, const NodeState *node)
{
    int32_t feeder = run->footprints[node->index].feeder;
    if (feeder == NO_INDEX)
        return;
    fetch_range(run->nodes[feeder].line.items.next,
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

/* The node's index, or NO_INDEX if there is no telling. `like` is one whose footprint is likely to
   be in the cache, and is of the same kind. */
static int32_t guess_exit(const Run *run, const NodeState *from, Rehearsal *rehearsal,
                          int32_t *like)
{
    const Exit *exit = from->exits;
    if (from->route == ROUTE_DRAWN)
        exit = exit_drawn(from, rehearse(rehearsal, 0, &from->drawing));
    if (exit->destination)
        return *like = (int32_t)(exit->destination - run->nodes);
    const Formula *subscript = &exit->computed->subscript;
    if (subscript->form != FORM_UNIFORM)
        return NO_INDEX;
    const Family *family = exit->computed->family;
    *like = family->first;
    double offset =
        *subscript->first - family->low +
        (*subscript->second - *subscript->first) * rehearse(rehearsal, 1, &subscript->stream);
    return offset >= 0 && offset < family->count ? family->first + (int32_t)offset : NO_INDEX;
}

static int32_t guess_destination(const Run *run, const NodeState *from, Rehearsal *rehearsal)
{
    int32_t like, to = guess_exit(run, from, rehearsal, &like);
    for (int hop = 0; hop < MOST_HOPS && to != NO_INDEX && run->footprints[like].is_passing; hop++)
        to = guess_exit(run, &run->nodes[to], rehearsal, &like);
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
    for (size_t i = calendar->front_count; i; i--) {
        const Event *event = &calendar->front[i];
        movers[count] = finishing(event);
        if (!movers[count] && event_kind(event) != EVENT_CREATION)
            continue;
        origins[count] = movers[count] ? movers[count]->node
                                       : CONTAINER_OF(event->timer, NodeState, source.timer)->index;
        if (movers[count] && run->model->resource_count)
            PREFETCH(&movers[count]->request);
        PREFETCH(&run->footprints[origins[count++]]);
    }
    for (size_t i = 0; i < count; i++)
        fetch_list(&run->footprints[origins[i]]);
    for (size_t i = 0; i < count; i++)
        fetch_lines(run, origins[i]);
    Rehearsal rehearsal = {0};
    for (size_t i = 0; i < count; i++) {
        const NodeState *origin = &run->nodes[origins[i]];
        fetch_waiters(run, origin);
        if (movers[i] && origin->has_resources && origin->kind == NODE_FACILITY)
            fetch_range(movers[i]->request, sizeof(Request) + offsetof(Claim, strict_turn));
        destinations[guesses] = guess_destination(run, origin, &rehearsal);
        if (destinations[guesses] != NO_INDEX)
            PREFETCH(&run->footprints[destinations[guesses++]]);
    }
    for (size_t i = 0; i < guesses; i++)
        fetch_list(&run->footprints[destinations[i]]);
    for (size_t i = 0; i < guesses; i++)
        fetch_lines(run, destinations[i]);
    /* The last in a line is told of a newcomer, and the second of the head's leaving. */
    for (size_t i = 0; i < count; i++) {
        int32_t feeder = run->footprints[origins[i]].feeder;
        if (feeder != NO_INDEX)
            PREFETCH(run->nodes[feeder].line.items.next->next);
    }
    for (size_t i = 0; i < guesses; i++)
        if (destinations[i] < run->model->node_count)
            PREFETCH(run->nodes[destinations[i]].line.items.previous);
}
