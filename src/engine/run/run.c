#include "src/engine/run/run.h"

#include "src/engine/actions/assignments.h"
#include "src/engine/continuous/steppers.h"
#include "src/engine/inspection/audit.h"
#include "src/engine/inspection/deadlock.h"
#include "src/engine/inspection/review.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/run/events.h"
#include "src/engine/run/express.h"
#include "src/engine/run/idling.h"
#include "src/engine/run/observation.h"
#include "src/engine/run/preparation.h"
#include "src/engine/run/settling.h"
#include "src/engine/run/start.h"
#include "src/engine/state/horizon.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/measures.h"

#include <float.h>

static void out_of_memory(Region *region)
{
    run_fail_for_memory(CONTAINER_OF(region, Run, host.region));
}

Run *run_new(const Model *model, const MeasureLayout *layout)
{
    Run *run = memory_zeroed(1, sizeof *run);
    run->model = model;
    run->layout = layout;
    run->host.region.exhausted = out_of_memory;
    run->host.quick = quick_code_new(model);
    run->host.answers = memory_zeroed((size_t)model->question_count, sizeof(double));
    run->host.values = memory_zeroed((size_t)layout->slot_count, sizeof(double));
    run->host.histogram_cells = memory_zeroed((size_t)layout->cell_count, sizeof(double));
    return run;
}

void run_free(Run *run)
{
    if (!run)
        return;
    region_free(&run->host.region);
    steppers_free(run->host.steppers);
    free(run->host.message);
    free(run->host.failure);
    quick_code_free(run->host.quick);
    free(run->host.values);
    free(run->host.answers);
    free(run->host.histogram_cells);
    free(run);
}

RunSetup run_default_setup(const Model *model)
{
    return (RunSetup){.data = model->data_sets,
                      .control = model->control,
                      .run = 1,
                      .replication = 1,
                      .max_transactions = DEFAULT_MAX_TRANSACTIONS,
                      .max_steps = DEFAULT_MAX_STEPS};
}

static RunStatus record_failure(Run *run)
{
    free(run->host.failure);
    run->host.failure =
        memory_format("%s (at time %.10g, in run %d)", run->host.message, run->now, run->setup.run);
    run->host.error = (Diagnostic){
        .severity = SEVERITY_ERROR, .span = run->host.message_span, .message = run->host.failure};
    return run->status = RUN_FAILED;
}

static void reset(Run *run, const RunSetup *setup)
{
    region_clear(&run->host.region);
    *run = (Run){.setup = *setup, .model = run->model, .layout = run->layout, .host = run->host};
    run->host.escape = &run->host.outermost;
}

RunStatus run_start(Run *run, const RunSetup *setup)
{
    reset(run, setup);
    if (setjmp(run->host.outermost))
        return record_failure(run);
    preparation_lay_out(run);
    start_set_data(run);
    start_run(run);
    return run->status;
}

bool run_answer_at_start(Run *run, const RunSetup *setup, double *answers)
{
    reset(run, setup);
    if (setjmp(run->host.outermost)) {
        record_failure(run);
        return false;
    }
    preparation_lay_out(run);
    start_set_data(run);
    measures_answer(run, answers, true);
    run->status = RUN_FINISHED;
    return true;
}

static void finish(Run *run)
{
    const Model *model = run->model;
    run->is_ending = true;
    INVARIANT(audit_balances(run));
    review_run(run);
    Deadlock deadlock = deadlock_find(run);
    if (deadlock.message)
        run_notice(run, NOTICE_DEADLOCK, deadlock.span, "%s", deadlock.message);
    free(deadlock.message);
    if (code_present(&model->post_run))
        assignments_run(run, &model->post_run, transaction_stand_in(run));
    if (run->interval)
        observation_deliver(run);
    if (run->interval < run->setup.control.intervals)
        run_notice(run, NOTICE_ENDED_EARLY, NO_SPAN, "the run ended at time %.10g, %s", run->now,
                   run->interval ? "before its last observation began"
                                 : "within the transient period, so nothing was measured");
    run->status = RUN_FINISHED;
}

/* Delays near the clock's last digit move it only now and then, and by the wrong amounts. That is
   as good as standing still, so the next step is refused. */
static void check_pace(Run *run)
{
    enum { LEAST_LAST_DIGITS_AN_EVENT = 4, CHECKS_IN_THE_LIMIT = 4 };
    uint64_t events = (uint64_t)run->setup.max_steps / CHECKS_IN_THE_LIMIT + 1;
    double progress = run->now - run->clock_at_pace_check;
    if (progress > 0 &&
        progress < (double)events * LEAST_LAST_DIGITS_AN_EVENT * DBL_EPSILON * run->now)
        run->steps_left = run->steps_allowed = 0;
    run->clock_at_pace_check = run->now;
    run->next_pace_check = run->event_count + events;
}

static void go_express(Run *run, double until, uint64_t *events)
{
    uint64_t due = run->next_pace_check - run->event_count;
    uint64_t allowed = due < *events ? due : *events, left = allowed;
    express_advance(run, fmin(until, nextafter(periods_next_start(run), 0)), &left);
    *events -= allowed - left;
}

static void advance(Run *run, double until, uint64_t events, bool settles)
{
    for (settling_finish(run); !run->is_stopping; settling_finish(run)) {
        if (settles && !run->host.watcher && !run->setup.without_shortcuts)
            go_express(run, until, &events);
        if (run->is_stopping || (isinf(run->setup.control.length) && !idling_has_future(run)))
            break;
        const Event *next = calendar_next(&run->calendar);
        if (!events)
            return;
        if (next && next->time <= fmin(until, run->horizon)) {
            if (run->event_count >= run->next_pace_check)
                check_pace(run);
            if (next->time >= periods_next_start(run))
                event_move_clock(run, next->time);
            Event event = event_begin(run);
            event_handle(run, &event);
            if (!settles)
                return;
            events--;
            continue;
        }
        event_move_clock(run, fmin(until, run->horizon));
        if (until <= run->horizon)
            return;
        if (horizon_is_last(run))
            break;
        if (run->interval)
            observation_deliver(run);
        observation_begin_next(run);
    }
    finish(run);
}

static RunStatus advance_guarded(Run *run, double until, uint64_t events, bool settles)
{
    if (run->status != RUN_PAUSED)
        return run->status;
    if (setjmp(run->host.outermost))
        return record_failure(run);
    advance(run, until, events, settles);
    return run->status;
}

RunStatus run_advance(Run *run, double until, uint64_t events)
{
    return advance_guarded(run, until, events, true);
}

RunStatus run_begin_event(Run *run, double until)
{
    return advance_guarded(run, until, 1, false);
}

bool run_make_move(Run *run)
{
    if (run->status != RUN_PAUSED)
        return false;
    if (setjmp(run->host.outermost)) {
        record_failure(run);
        return true;
    }
    return settling_step(run);
}

RunStatus run_alter(Run *run, Alteration alteration)
{
    if (run_advance(run, run->now, 0) != RUN_PAUSED)
        return run->status;
    if (setjmp(run->host.outermost))
        return record_failure(run);
    if (alteration.kind == ALTER_CELL) {
        int32_t state = flow_state_of(run, alteration.index);
        if (state != NO_INDEX)
            flow_bring(run, state);
        run->cells[alteration.index] = alteration.value;
        signal_cell_written(run, alteration.index);
    } else if (alteration.kind == ALTER_SIZE) {
        NodeState *node = &run->nodes[alteration.index];
        node_resize(run, node, alteration.value, node->declared->span);
    } else {
        resource_set_level(run, &run->resources[alteration.index], alteration.value);
    }
    return run_advance(run, run->now, 0);
}
