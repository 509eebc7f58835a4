#include "src/engine/nodes/source.h"

#include "src/engine/nodes/rate.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/schedule_state.h"

void source_prepare(Run *run, NodeState *node)
{
    const Node *declared = node->declared;
    SourceState *source = &node->source;
    source->mark = declared->source.mark;
    if (declared->source.rate) {
        source->timing = TIMED_BY_RATE;
        rate_prepare(run, node);
    } else if (declared->source.when) {
        source->timing = TIMED_BY_CONDITION;
        source->listener.waiter.turn.key = FIRST_WHEN_TURN + (uint64_t)node->index;
        signal_add_reads(run, &source->listener, declared->source.when);
    } else if (declared->source.replay) {
        source->timing = TIMED_BY_REPLAY;
    }
}

/* Rows whose time went by while it was suspended are left out. */
static void schedule_row(Run *run, NodeState *node)
{
    const Replay *replay = node->declared->source.replay;
    SourceState *source = &node->source;
    while (source->next_row < replay->count && replay->times[source->next_row] < run->now)
        source->next_row++;
    if (source->next_row < replay->count)
        source_schedule_at(run, node, replay->times[source->next_row]);
}

static void set_from_row(const NodeState *node, Transaction *transaction)
{
    const Replay *replay = node->declared->source.replay;
    for (int32_t i = 0; i < replay->attribute_count; i++)
        transaction->attributes[replay->attributes[i] - 1] =
            replay->values[i][node->source.next_row - 1];
}

void source_schedule_otherwise(Run *run, NodeState *node)
{
    if (node->source.timing == TIMED_BY_RATE)
        rate_draw(run, node);
    else if (node->source.timing == TIMED_BY_REPLAY)
        schedule_row(run, node);
}

static bool can_be_stopped(const Program *program)
{
    for (int32_t i = 0; i < program->instruction_count; i++)
        if (program->instructions[i].op == OP_SUSPEND || program->instructions[i].op == OP_STOP)
            return true;
    return false;
}

void source_note_zero_gap(Run *run, NodeState *node)
{
    enum { HOPELESS_GAPS = 1000000 };
    SourceState *source = &node->source;
    source->zero_gaps = source->stuck_at == run->now ? source->zero_gaps + 1 : 1;
    source->stuck_at = run->now;
    if (source->zero_gaps == HOPELESS_GAPS && source_is_stuck(source, run->now, HOPELESS_GAPS) &&
        !can_be_stopped(&run->model->program))
        run_fail_stuck_source(run, node, "");
}

void source_schedule_first(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    if (source->listener.waiter.turn.key)
        waiter_wake(run, &source->listener.waiter);
    /* $PRE-RUN may have suspended it, and even resumed it. */
    if (source->is_suspended || source->timer.ticket || source->creations_left <= 0)
        return;
    if (source->timing == TIMED_BY_GAPS)
        source_schedule_at(
            run, node,
            time_tidy(run->grid,
                      evaluate_time(run, &node->declared->source.first_creation, run->nobody)));
    else
        source_schedule_otherwise(run, node);
}

void source_suspend(Run *run, NodeState *node)
{
    node->source.is_suspended = true;
    calendar_cancel(&run->calendar, &node->source.timer);
    if (run->creation.source == node)
        run->creation.source = NULL;
    if (run->triggered.source == node)
        run->triggered.source = NULL;
}

void source_resume(Run *run, NodeState *node)
{
    if (!node->source.is_suspended)
        return;
    node->source.is_suspended = false;
    source_schedule_next(run, node);
}

void source_begin_creation(Run *run, NodeState *node, Creation *creation)
{
    const Code *mult = &node->declared->source.mult;
    double count = evaluate_or(run, mult, run->nobody, 1);
    if (count <= -1)
        run_fail(run, mult->span, "MULT is %.15g: %s cannot create fewer than none", count,
                 node->declared->name);
    run_count_step(run, node);
    node->source.creations_left--;
    node->source.next_row++;
    *creation = (Creation){node, whole_count(count)};
    run->is_unsettled = true;
    source_continue_creation(run, creation);
}

bool source_continue_creation(Run *run, Creation *creation)
{
    NodeState *node = creation->source;
    if (!creation->left) {
        creation->source = NULL;
        source_schedule_next(run, node);
        return false;
    }
    creation->left--;
    Transaction *transaction = source_make(run, node);
    if (node->source.timing == TIMED_BY_REPLAY)
        set_from_row(node, transaction);
    transaction_make_ready(run, transaction);
    transaction_announce(run, MOVE_CREATED, transaction, NO_INDEX, 0);
    return true;
}

static bool is_spent(const Run *run, const SourceState *source)
{
    return source->creations_left <= 0 || run->now > source->last_time;
}

bool source_listen(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    listener_begin(run, &source->listener);
    if (is_spent(run, source))
        return false;
    if (source->timing == TIMED_BY_RATE) {
        rate_follow(run, node);
        listener_wait(run, &source->listener);
        return false;
    }
    bool was_true = source->was_true;
    source->was_true = evaluate(run, node->declared->source.when, run->nobody) != 0;
    if (run->earliest_threshold > source->last_time)
        run->earliest_threshold = INFINITY;
    listener_wait(run, &source->listener);
    if (was_true || !source->was_true || source->is_suspended)
        return false;
    source_begin_creation(run, node, &run->triggered);
    /* After its last creation, no threshold of its own may keep the run going. */
    waiter_wake(run, &source->listener.waiter);
    return true;
}

static bool has_steps_to_come(const Run *run)
{
    for (int32_t i = 0; i < run->model->schedule_count; i++)
        if (timer_is_running(&run->schedules[i].timer))
            return true;
    return false;
}

bool source_has_stopped(const Run *run, const NodeState *node)
{
    const SourceState *source = &node->source;
    if (source->is_suspended || is_spent(run, source) || run->now == source->last_time)
        return true;
    if (timer_is_running(&source->timer) || run->creation.source == node)
        return false;
    return source->timing != TIMED_BY_CONDITION &&
           (source->timing != TIMED_BY_RATE || !has_steps_to_come(run));
}
