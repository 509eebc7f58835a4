#include "src/engine/nodes/source.h"

#include "src/engine/state/run_errors.h"

void source_schedule_first(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    /* $PRE-RUN may have suspended it, and even resumed it. */
    if (source->is_suspended || source->timer.ticket || source->creations_left <= 0)
        return;
    const Code *first = &node->declared->source.first_creation;
    source_schedule_at(run, node, evaluate_time(run, first, run->nobody));
}

void source_suspend(Run *run, NodeState *node)
{
    node->source.is_suspended = true;
    calendar_cancel(&run->calendar, &node->source.timer);
    if (run->creating == node)
        run->creating = NULL;
}

void source_resume(Run *run, NodeState *node)
{
    if (!node->source.is_suspended)
        return;
    node->source.is_suspended = false;
    source_schedule_next(run, node);
}

void source_begin_creation(Run *run, NodeState *node)
{
    const Code *mult = &node->declared->source.mult;
    double count = evaluate_or(run, mult, run->nobody, 1);
    if (count <= -1)
        run_fail(run, mult->span, "MULT is %.15g: %s cannot create fewer than none", count,
                 node->declared->name);
    run_count_step(run, node);
    node->source.creations_left--;
    run->creating = node;
    run->left_to_create = whole_count(count);
    run->is_unsettled = true;
    source_continue_creation(run);
}

bool source_continue_creation(Run *run)
{
    NodeState *node = run->creating;
    if (!run->left_to_create) {
        run->creating = NULL;
        source_schedule_next(run, node);
        return false;
    }
    run->left_to_create--;
    Transaction *transaction = source_make(run, node);
    transaction_make_ready(run, transaction);
    transaction_announce(run, MOVE_CREATED, transaction, NO_INDEX, 0);
    return true;
}
