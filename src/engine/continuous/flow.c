#include "src/engine/continuous/flow.h"

#include "src/engine/continuous/crossing.h"
#include "src/engine/continuous/stretch.h"
#include "src/engine/continuous/systems.h"
#include "src/engine/routing/grouping.h"
#include "src/engine/state/run_errors.h"

enum { MOST_BRIEF_CROSSINGS = 1000, FEWEST_BOUNCES = 4 };

typedef struct {
    Foresight foresight;
    Followed followed;
} Noting;

static void note_pieces(Run *run, Foresight *foresight)
{
    following_begin(run, &((Noting *)foresight)->followed);
}

/* At a threshold of the clock the code takes another way, and its listener looks again anyway. */
static Crossing first_change(Run *run, const Code *code, Transaction *mover, CrossingSearch search)
{
    Noting noting = {.foresight.look = note_pieces, .followed = {.code = code, .mover = mover}};
    run->noted_pieces->count = 0;
    run->earliest_threshold = INFINITY;
    if (!(code->uses & USES_CROSSINGS) || !following_look_ahead(run, &noting.foresight))
        return (Crossing){INFINITY, false};
    if (run->earliest_threshold <= search.end && run->earliest_threshold < INFINITY)
        search.end = nextafter(run->earliest_threshold, 0);
    return crossing_find(run, &noting.followed, search);
}

static void watch(Run *run, FlowSystem *system, const Code *code, Transaction *mover, double known)
{
    Crossing crossing =
        first_change(run, code, mover, (CrossingSearch){system->due, system->is_straight, known});
    if (crossing.time == INFINITY)
        return;
    system->due = crossing.time;
    system->is_due_to_cross = true;
    system->is_brief = crossing.is_brief;
    system->watched = code;
}

static void watch_queue(Run *run, FlowSystem *system, NodeState *queue, double known)
{
    if (!grouping_size(run, queue))
        return;
    for (Transaction *each = line_first(&queue->line); each;
         each = line_after(&queue->line, each)) {
        for (int32_t i = 0; systems_watched_code(queue->declared, i); i++)
            watch(run, system, systems_watched_code(queue->declared, i),
                  grouping_view(run, queue, each), known);
        if (!queue->queue.picks)
            break;
    }
}

/* Left to go on, they would sink into rounding, and a ball would fall through its floor. */
static bool are_piling_up(Bounces *bounces, double now)
{
    bounces->is_halfway = !bounces->is_halfway;
    if (bounces->is_halfway)
        return false;
    double gap = now - bounces->last_time, factor = gap / bounces->gap;
    bool goes_on = factor < 0.999 && fabs(factor / bounces->factor - 1) < 0.1;
    *bounces = (Bounces){.last_time = now,
                         .first_gap = goes_on ? bounces->first_gap : bounces->gap,
                         .gap = gap,
                         .factor = factor,
                         .count = goes_on ? bounces->count + 1 : 0};
    return bounces->count >= FEWEST_BOUNCES && gap < 1e-6 * bounces->first_gap;
}

static void count_crossing(Run *run, FlowSystem *system)
{
    bool is_brief = system->is_brief || run->now - system->last_crossing <= 1e-11 * run->now;
    system->brief_crossings = is_brief ? system->brief_crossings + 1 : 0;
    system->last_crossing = run->now;
    if (!are_piling_up(&system->bounces, run->now) &&
        system->brief_crossings < MOST_BRIEF_CROSSINGS)
        return;
    const ContinuousState *state = &run->model->states[systems_blamed_state(run, system)];
    run_fail(run, system->watched ? system->watched->span : state->rate.span,
             "%s chatters: it crosses the same value again and again, and the clock stands still. "
             "Switch one way at one value and back at another, as a thermostat does, or hold it "
             "there, as IF(X>0,IN-OUT,MAX(0,IN-OUT)) holds an empty tank",
             state->name);
}

static void wake_listeners(Run *run, const FlowSystem *system)
{
    for (int32_t i = 0; i < system->listener_count; i++)
        waiter_wake(run, &systems_listener(system->listeners[i])->waiter);
}

/* A pump that runs for just the time that it takes must fill the tank, whatever the rounding. */
static void complete_crossing(Run *run, const FlowSystem *system)
{
    if (!system->is_due_to_cross || system->due - run->now > 1e-12 * run->now)
        return;
    for (int32_t i = 0; i < system->state_count; i++) {
        const Track *track = system->tracks[i];
        flow_bring(run, (int32_t)(track - run->tracks));
        if (run->cells[track->cell] == curve_value(&track->curve, run->now))
            run->cells[track->cell] = curve_value(&track->curve, system->due);
    }
    wake_listeners(run, system);
}

void flow_arrive(Run *run, FlowSystem *system)
{
    system->is_disturbed |= system->is_due_to_cross;
    if (system->is_due_to_cross) {
        count_crossing(run, system);
        wake_listeners(run, system);
    }
    system->is_due_to_cross = false;
    system->end = run->now;
    waiter_wake(run, &system->waiter);
}

void flow_attend(Run *run, FlowSystem *system)
{
    calendar_cancel(&run->calendar, &system->timer);
    double known = system->due;
    if (system->is_disturbed || system->end <= run->now) {
        complete_crossing(run, system);
        stretch_begin(run, system, system->is_disturbed ? PACE_FRESH : PACE_STEADY);
        system->is_disturbed = false;
        known = NAN;
    }
    system->due = system->end;
    system->is_due_to_cross = system->ends_in_crossing;
    system->watched = NULL;
    for (int32_t i = 0; i < system->listener_count; i++) {
        NodeState *node = system->listeners[i];
        if (node->kind == NODE_QUEUE)
            watch_queue(run, system, node, known);
        else if (node->source.creations_left > 0 && run->now <= node->source.last_time)
            watch(run, system, systems_watched_code(node->declared, 0), run->nobody, known);
    }
    if (system->due < INFINITY)
        calendar_add(&run->calendar, system->due, EVENT_FLOW, &system->timer);
}

double flow_first_change(Run *run, const Code *code, double end)
{
    const Event *next = calendar_next(&run->calendar);
    end = fmin(fmin(end, run->horizon), next ? next->time : INFINITY);
    if (!run->tracks || run->is_unsettled || isinf(end))
        return INFINITY;
    return first_change(run, code, run->nobody, (CrossingSearch){end, false, NAN}).time;
}
