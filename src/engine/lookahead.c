#include "src/engine/lookahead.h"

#include "src/engine/routing/choice.h"
#include "src/engine/transaction.h"

enum { FEWEST_NODES = 1500, BATCH = 24, FOOTPRINT_LINES = 29, MOST_HOPS = 3 };

/* The memory that a move at a station touches. A queue and the facility that it feeds share one. */
struct Footprint {
    const Station *queue; /* or NULL */
    int32_t count;
    int32_t lines[FOOTPRINT_LINES]; /* as distances from the footprint, to keep it small */
};

static void include(Footprint *footprint, const void *start, size_t bytes)
{
    intptr_t base = (intptr_t)footprint / CACHE_LINE;
    for (intptr_t line = (intptr_t)start / CACHE_LINE - base;
         line <= ((intptr_t)start + (intptr_t)bytes - 1) / CACHE_LINE - base; line++) {
        bool is_wanted = footprint->count < FOOTPRINT_LINES && line == (int32_t)line;
        for (int32_t i = 0; is_wanted && i < footprint->count; i++)
            is_wanted = footprint->lines[i] != line;
        if (is_wanted)
            footprint->lines[footprint->count++] = (int32_t)line;
    }
}

#define INCLUDE(footprint, object) include(footprint, &(object), sizeof(object))

static void include_code(const Run *run, Footprint *footprint, int32_t start)
{
    const Instruction *at = &run->model->program.instructions[start];
    for (; start && at->op != OP_RETURN && at->op != OP_END; at++) {
        include(footprint, at, 2 * sizeof *at);
        bool compares = at->op >= OP_JUMP_IF_EQUAL && at->op <= OP_JUMP_IF_AT_MOST;
        if (compares || at->op == OP_MOVE)
            INCLUDE(footprint, run->cells[at->b]);
        if (at->op == OP_QUERY || at->op == OP_MOVE)
            INCLUDE(footprint, run->cells[at->a]);
    }
}

static void include_station(const Run *run, Footprint *footprint, const Station *station)
{
    bool is_queue = station->kind == NODE_QUEUE;
    INCLUDE(footprint, station->length);
    if (is_queue || station->keeps_line)
        INCLUDE(footprint, station->line);
    if (station->has_time)
        INCLUDE(footprint, station->time);
    if (station->entry == ENTRY_QUEUE)
        return;
    INCLUDE(footprint, station->exits);
    include(footprint, station->exits, (size_t)station->branch_count * sizeof(Exit));
    if (station->is_watched)
        INCLUDE(footprint, station->changed);
    if (is_queue) {
        include(footprint, &station->queue, offsetof(QueueState, placing));
        include(footprint, station->queue.reads, 1);
        include_code(run, footprint, station->queue.condition);
    } else if (station->has_resources && station->kind == NODE_FACILITY) {
        const ResourceUse *use = station->node->resources.items;
        include(footprint, &station->facility, offsetof(FacilityState, capacity_area));
        if (station->facility.fixed_claims) {
            INCLUDE(footprint, *station->facility.fixed_claims);
            INCLUDE(footprint, run->stocks[use->resource.index]);
        }
    }
    for (int32_t i = 0; i < station->branch_count; i++) {
        const Branch *actions = station->exits[i].actions;
        if (actions) {
            include(footprint, &actions->assignments,
                    offsetof(Branch, span) - offsetof(Branch, assignments));
            include_code(run, footprint, actions->assignments.start);
        }
    }
}

void lookahead_prepare(Run *run)
{
    int32_t count = run->model->node_count;
    if (count < FEWEST_NODES || run->setup.without_shortcuts)
        return;
    run->calendar.batch = BATCH;
    run->footprints = REGION_NEW(&run->host.region, Footprint, count + 1);
    run->is_passing = REGION_NEW(&run->host.region, bool, count + 1);
    for (int32_t i = 0; i < count; i++) {
        include_station(run, &run->footprints[i], &run->stations[i]);
        run->is_passing[i] = run->stations[i].kind == NODE_AUXILIARY && !run->stations[i].has_time;
    }
    for (const Station *queue = run->stations; queue < run->stations + count; queue++) {
        const Station *next = queue->exits->destination;
        if (queue->kind != NODE_QUEUE || !next || next->kind != NODE_FACILITY)
            continue;
        include_station(run, &run->footprints[queue->index], next);
        include_station(run, &run->footprints[next->index], queue);
        run->footprints[next->index].queue = queue;
    }
}

static void fetch_list(const Footprint *footprint)
{
    __builtin_prefetch(footprint);
    __builtin_prefetch(&footprint->lines[FOOTPRINT_LINES - 1]);
}

static void fetch_lines(const Footprint *footprint)
{
    for (int32_t i = 0; i < footprint->count; i++)
        __builtin_prefetch(
            (const void *)((uintptr_t)footprint + // NOLINT(performance-no-int-to-ptr)
                           (uintptr_t)footprint->lines[i] * CACHE_LINE));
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

/* The station's index, or NO_INDEX if there is no telling. */
static int32_t guess_exit(const Run *run, const Station *from, Rehearsal *rehearsal)
{
    const Exit *exit = from->exits;
    if (from->choosing == ROUTE_DRAWN)
        exit = exit_drawn(from, rehearse(rehearsal, 0, &from->drawing));
    if (exit->destination)
        return (int32_t)(exit->destination - run->stations);
    const Formula *subscript = exit->subscript;
    if (subscript->form != FORM_UNIFORM)
        return NO_INDEX;
    const Family *family = exit->family;
    double offset =
        *subscript->first - family->low +
        (*subscript->second - *subscript->first) * rehearse(rehearsal, 1, &subscript->stream);
    return offset >= 0 && offset < family->count ? family->first + (int32_t)offset : NO_INDEX;
}

static int32_t guess_destination(const Run *run, const Station *from, Rehearsal *rehearsal)
{
    int32_t to = guess_exit(run, from, rehearsal);
    for (int hop = 0; hop < MOST_HOPS && to != NO_INDEX && run->is_passing[to]; hop++)
        to = guess_exit(run, &run->stations[to], rehearsal);
    return to;
}

static int32_t origin_of(const Event *event)
{
    if (event_kind(event) == EVENT_CREATION)
        return CONTAINER_OF(event->timer, Station, source.timer)->index;
    return event_kind(event) == EVENT_SERVICE_END && event_is_live(event)
               ? CONTAINER_OF(event->timer, Transaction, timer)->station
               : NO_INDEX;
}

/* Each pass needs what the one before it fetched. */
void look_ahead(Run *run)
{
    Calendar *calendar = &run->calendar;
    calendar_refill_front(calendar);
    int32_t origins[FRONT_CAPACITY], destinations[FRONT_CAPACITY];
    size_t count = 0, guesses = 0;
    for (size_t i = calendar->front_count; i--;) {
        origins[count] = origin_of(&calendar->front[i]);
        if (origins[count] != NO_INDEX)
            fetch_list(&run->footprints[origins[count++]]);
    }
    for (size_t i = 0; i < count; i++)
        fetch_lines(&run->footprints[origins[i]]);
    Rehearsal rehearsal = {0};
    for (size_t i = 0; i < count; i++) {
        const Station *queue = run->footprints[origins[i]].queue;
        if (queue) {
            __builtin_prefetch(queue->line.items.next);
            __builtin_prefetch(linked_transaction(queue->line.items.next)->attributes);
        }
        destinations[guesses] = guess_destination(run, &run->stations[origins[i]], &rehearsal);
        if (destinations[guesses] != NO_INDEX)
            fetch_list(&run->footprints[destinations[guesses++]]);
    }
    for (size_t i = 0; i < guesses; i++)
        fetch_lines(&run->footprints[destinations[i]]);
}
