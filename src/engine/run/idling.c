#include "src/engine/run/idling.h"

#include "src/engine/inspection/checkpoint.h"
#include "src/engine/nodes/source.h"
#include "src/engine/run/events.h"
#include "src/engine/run/settling.h"
#include "src/engine/state/server_state.h"

enum { FEWEST_TRIED = 10000, MOST_TRIED = 2000000 };

/* The arrival that a rate is heading for may yet be called off by a step. */
static size_t count_awaited_arrivals(const Run *run)
{
    size_t count = 0;
    for (const NodeState *each = run->rate_sources; each; each = each->source.next_by_rate)
        count += timer_is_running(&each->source.timer) && !each->declared->source.peak;
    return count;
}

/* Without looking ahead. */
static bool surely_goes_on(Run *run)
{
    const Event *next = calendar_next(&run->calendar);
    if (!next)
        return false;
    if (!occasion_is_background(event_kind(next)) ||
        calendar_foreground_count(&run->calendar) > count_awaited_arrivals(run))
        return true;
    if (event_kind(next) != EVENT_REPAIR)
        return false;
    const Seat *seat = CONTAINER_OF(next->timer, Server, timer)->seat;
    return seat && seat->state == SEAT_STILL && !seat->is_off_duty && seat->remaining < INFINITY;
}

static bool is_deserted(const Run *run)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->length || (node->kind == NODE_SOURCE && !source_has_stopped(run, node)))
            return false;
    return true;
}

/* By then every schedule has shown all that it can do, twice. */
static double time_to_try(const Run *run)
{
    double end = run->now;
    for (int32_t i = 0; i < run->model->schedule_count; i++) {
        const StepSchedule *each = &run->model->schedules[i];
        end = fmax(end, each->cycle > 0 ? run->now + 2 * each->cycle
                                        : each->steps[each->step_count - 1].time);
    }
    return end;
}

typedef struct {
    Watcher watcher;
    bool has_moved;
} Scout;

static void note_move(Watcher *watcher, const Run *run, const Move *move)
{
    (void)run;
    ((Scout *)watcher)->has_moved |= move->kind == MOVE_CREATED || move->kind == MOVE_TRAVELLED;
}

static bool finds_a_move(Run *run, const Scout *scout)
{
    double end = time_to_try(run);
    bool awaits_arrival = false;
    for (int32_t tried = 0; tried < FEWEST_TRIED || (tried < MOST_TRIED && run->now <= end);
         tried++) {
        if (!calendar_next(&run->calendar))
            return false;
        Event event = event_begin(run);
        event_handle(run, &event);
        settling_finish(run);
        if (scout->has_moved || surely_goes_on(run))
            return true;
        awaits_arrival |= tried > FEWEST_TRIED / 2 && count_awaited_arrivals(run);
    }
    /* A rate that is positive again and again will create, however low it is. */
    return awaits_arrival;
}

/* An error counts as a move: the run is to meet it for itself. */
static bool try_ahead(Run *run, Scout *scout)
{
    jmp_buf escape;
    run->host.escape = &escape;
    run->host.watcher = &scout->watcher;
    run->setup.sink = NULL;
    run->periods = NULL;
    if (setjmp(escape))
        return true;
    return finds_a_move(run, scout);
}

bool idling_has_future(Run *run)
{
    if (!calendar_next(&run->calendar))
        return false;
    if (run->event_count < run->goes_on_to || surely_goes_on(run))
        return true;
    if (is_deserted(run))
        return false;
    Checkpoint *present = checkpoint_take(run);
    if (!present)
        memory_exhausted();
    Watcher *watcher = run->host.watcher;
    Scout scout = {.watcher.moved = note_move};
    bool has_future = try_ahead(run, &scout);
    uint64_t event_count = run->event_count;
    checkpoint_restore(present, run);
    free(present);
    run->host.escape = &run->host.outermost;
    run->host.watcher = watcher;
    run->goes_on_to = has_future ? event_count : 0;
    return has_future;
}
