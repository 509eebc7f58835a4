#include "src/engine/nodes/source.h"

#include "src/engine/state/run_errors.h"

static int64_t whole_count(double count)
{
    return count < 0x1p62 ? (int64_t)count : INT64_MAX;
}

void source_set_limit(Run *run, Station *station)
{
    double limit = evaluate_or(run, &station->node->source.limit, run->no_attributes, INFINITY);
    station->source.creations_left = limit < 0 ? INT64_MAX : whole_count(limit);
    station->source.last_time = limit < 0 ? -limit : INFINITY;
}

void source_schedule_first(Run *run, Station *station)
{
    SourceState *source = &station->source;
    /* $PRE-RUN may have suspended it, and even resumed it. */
    if (source->is_suspended || source->timer.ticket || source->creations_left <= 0)
        return;
    const Code *first = &station->node->source.first_creation;
    source_schedule_at(run, station, evaluate_time(run, first, run->no_attributes));
}

void source_suspend(Run *run, Station *station)
{
    station->source.is_suspended = true;
    calendar_cancel(&run->calendar, &station->source.timer);
    if (run->creating == station)
        run->creating = NULL;
}

void source_resume(Run *run, Station *station)
{
    if (!station->source.is_suspended)
        return;
    station->source.is_suspended = false;
    source_schedule_next(run, station);
}

void source_begin_creation(Run *run, Station *station)
{
    const Code *mult = &station->node->source.mult;
    double count = evaluate_or(run, mult, run->no_attributes, 1);
    if (count <= -1)
        run_fail(run, mult->span, "MULT is %.15g: %s cannot create fewer than none", count,
                 station->node->name);
    count_step(run, station);
    station->source.creations_left--;
    run->creating = station;
    run->left_to_create = whole_count(count);
    run->is_unsettled = true;
    source_continue_creation(run);
}

bool source_continue_creation(Run *run)
{
    Station *station = run->creating;
    if (!run->left_to_create) {
        run->creating = NULL;
        source_schedule_next(run, station);
        return false;
    }
    run->left_to_create--;
    Transaction *transaction = source_make(run, station);
    transaction_make_ready(run, transaction);
    announce(run, MOVE_CREATED, transaction, NULL, 0);
    return true;
}
