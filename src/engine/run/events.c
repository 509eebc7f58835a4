#include "src/engine/run/events.h"

#include "src/engine/actions/schedules.h"
#include "src/engine/actions/variables.h"
#include "src/engine/continuous/flow.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/failure.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/rate.h"
#include "src/engine/nodes/request.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/sharing.h"
#include "src/engine/nodes/source.h"

void event_move_clock(Run *run, double time)
{
    if (time <= run->now)
        return;
    variables_refresh(run);
    if (run->periods)
        periods_pass(run, time);
    run->now = time;
    run->steps_left = run->steps_allowed;
}

void event_attend(Run *run, double time)
{
    event_move_clock(run, time);
    if (run->clock_changed.waiters.top || run->clock_changed.dependents)
        signal_fire(run, &run->clock_changed);
    if (run->statistics_were_cleared)
        nodes_wake_all(run);
    run->statistics_were_cleared = false;
    run->is_attentive = run->stale_variables != NULL;
}

void event_end_service(Run *run, Transaction *transaction)
{
    NodeState *node = node_of(run, transaction);
    if (node->kind == NODE_FACILITY)
        facility_finish(run, node, transaction);
    else
        transaction_make_ready(run, transaction);
}

static void end_shared_service(Run *run, const Event *event)
{
    Sharing *sharing = CONTAINER_OF(event->timer, Sharing, timer);
    facility_finish(run, sharing->facility, sharing_next_done(run, sharing, event->order));
}

static void consider_candidate(Run *run, NodeState *source)
{
    if (rate_keeps_candidate(run, source))
        source_begin_creation(run, source, &run->creation);
}

void event_handle(Run *run, const Event *event)
{
    Event current = *event;
    run->is_unsettled = true;
    /* These have a settling of their own only when nothing else happens at that time. */
    while (event_kind(&current) == EVENT_VISIT || event_kind(&current) == EVENT_FLOW) {
        if (event_kind(&current) == EVENT_VISIT) {
            waiter_wake(run, &CONTAINER_OF(current.timer, Listener, visit)->waiter);
        } else {
            run->calendar.background_count--;
            flow_arrive(run, CONTAINER_OF(current.timer, FlowSystem, timer));
        }
        const Event *next = calendar_next(&run->calendar);
        if (!next || next->time > run->now)
            return;
        current = calendar_take(&run->calendar);
    }
    Timer *timer = current.timer;
    run->calendar.background_count -= occasion_is_background(event_kind(&current));
    switch (event_kind(&current)) {
    case EVENT_SERVICE_END:
        event_end_service(run, CONTAINER_OF(timer, Transaction, timer));
        break;
    case EVENT_SHARE_END:
        end_shared_service(run, &current);
        break;
    case EVENT_DELIVERY:
        request_serve(run, CONTAINER_OF(timer, Transaction, timer)->request);
        break;
    case EVENT_RETURN:
        resource_welcome(run, CONTAINER_OF(timer, Return, timer));
        break;
    case EVENT_CREATION:
        source_begin_creation(run, CONTAINER_OF(timer, NodeState, source.timer), &run->creation);
        break;
    case EVENT_CANDIDATE:
        consider_candidate(run, CONTAINER_OF(timer, NodeState, source.timer));
        break;
    case EVENT_EXPIRY:
        queue_renege(run, CONTAINER_OF(timer, Transaction, timer));
        break;
    case EVENT_STEP:
        schedules_step(run, CONTAINER_OF(timer, ScheduleState, timer));
        break;
    case EVENT_FAILURE:
        failure_strike(run, CONTAINER_OF(timer, Server, timer));
        break;
    case EVENT_REPAIR:
        failure_mend(run, CONTAINER_OF(timer, Server, timer));
        break;
    case EVENT_VISIT:
    case EVENT_FLOW:
        break;
    }
}
