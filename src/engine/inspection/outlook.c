#include "src/engine/inspection/outlook.h"

#include "src/engine/state/schedule_state.h"
#include "src/engine/values/interpreter.h"

/* Each instant looks at every schedule. */
enum { MOST_LOOKS = 200000 };

/* A schedule's place in the future. */
typedef struct {
    SchedulePlace next;
    double present_value;
} Cursor;

static void pass_step(Run *run, const ScheduleState *schedule, Cursor *cursor)
{
    const StepSchedule *declared = schedule->declared;
    run->cells[declared->cell] = schedule_value(schedule, cursor->next.step);
    cursor->next = schedule_place(declared, run->grid, cursor->next.step + 1, cursor->next.round);
}

/* Makes the steps of the next instant that has any, and gives its time. */
static double pass_instant(Run *run, Cursor *cursors)
{
    double next = INFINITY;
    for (int32_t i = 0; i < run->model->schedule_count; i++)
        next = fmin(next, cursors[i].next.due);
    for (int32_t i = 0; i < run->model->schedule_count && next < INFINITY; i++)
        if (cursors[i].next.due == next)
            pass_step(run, &run->schedules[i], &cursors[i]);
    return next;
}

static double first_reaching(Run *run, const Code *code, Transaction *mover, double wanted)
{
    int32_t count = run->model->schedule_count;
    if (!count)
        return INFINITY;
    Cursor *cursors = memory_zeroed((size_t)count, sizeof *cursors);
    for (int32_t i = 0; i < count; i++) {
        const ScheduleState *each = &run->schedules[i];
        cursors[i] = (Cursor){each->next, run->cells[each->declared->cell]};
        if (!timer_is_running(&each->timer))
            cursors[i].next.due = INFINITY;
    }
    double found = INFINITY;
    for (int32_t looks = 0; looks < MOST_LOOKS && isinf(found); looks += count) {
        double time = pass_instant(run, cursors);
        if (isinf(time))
            break;
        if (interpreter_peek(run, code, mover) >= wanted)
            found = time;
    }
    for (int32_t i = 0; i < count; i++)
        run->cells[run->schedules[i].declared->cell] = cursors[i].present_value;
    free(cursors);
    return found;
}

double outlook_condition_holds(Run *run, const Code *condition, Transaction *mover)
{
    return first_reaching(run, condition, mover, 1);
}

double outlook_size_exceeds(Run *run, const NodeState *node, double count)
{
    return node->follows_schedule
               ? first_reaching(run, &node->declared->size, run->nobody, count + 1)
               : INFINITY;
}

static bool follows_schedule(const Model *model, int32_t resource)
{
    for (int32_t i = 0; i < model->schedule_count; i++)
        for (int32_t k = 0; k < model->schedules[i].resource_count; k++)
            if (model->schedules[i].resources[k] == resource)
                return true;
    return false;
}

double outlook_claim_is_met(Run *run, const Claim *claim)
{
    const ResourceState *resource = claim->resource;
    if (!follows_schedule(run->model, (int32_t)(resource - run->resources)))
        return INFINITY;
    return first_reaching(run, &resource->declared->level, run->nobody,
                          resource->in_use + claim->acquired - UNIT_TOLERANCE);
}
