#include "src/engine/actions/schedules.h"

#include "src/engine/nodes/node.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/shut_lines.h"
#include "src/engine/values/traps.h"

void schedules_prepare(Run *run)
{
    const Model *model = run->model;
    size_t followers = 0;
    run->schedules = REGION_NEW(&run->host.region, ScheduleState, model->schedule_count);
    for (int32_t i = 0; i < model->schedule_count; i++) {
        const StepSchedule *declared = run->schedules[i].declared = &model->schedules[i];
        followers += (size_t)declared->node_count + (size_t)declared->resource_count;
        for (int32_t node = 0; node < declared->node_count; node++)
            run->nodes[declared->nodes[node]].follows_schedule = true;
    }
    run->followers = REGION_NEW(&run->host.region, int32_t, followers);
}

static void work_out_values(Run *run, ScheduleState *schedule, bool is_rehearsal)
{
    const StepSchedule *declared = schedule->declared;
    for (int32_t i = 0; i < declared->step_count && !schedule->values; i++)
        if (declared->steps[i].value)
            schedule->values = REGION_NEW(&run->host.region, double, declared->step_count);
    for (int32_t i = 0; schedule->values && i < declared->step_count; i++) {
        const ScheduleStep *step = &declared->steps[i];
        double value = !step->value ? step->constant
                                    : (is_rehearsal ? interpreter_peek : evaluate)(run, step->value,
                                                                                   run->nobody);
        schedule->values[i] = isnan(value) ? 0 : value;
    }
}

void schedules_work_out(Run *run, bool is_rehearsal)
{
    for (int32_t i = 0; i < run->model->schedule_count; i++) {
        ScheduleState *schedule = &run->schedules[i];
        const StepSchedule *declared = schedule->declared;
        work_out_values(run, schedule, is_rehearsal);
        run->cells[declared->cell] = declared->steps->time <= 0 ? schedule_value(schedule, 0)
                                     : declared->cycle > 0
                                         ? schedule_value(schedule, declared->step_count - 1)
                                         : 0;
    }
}

static void await_step(Run *run, ScheduleState *schedule, int32_t step)
{
    SchedulePlace *next = &schedule->next;
    *next = schedule_place(schedule->declared, run->grid, step, next->round);
    next->due = fmax(run->now, next->due);
    if (next->step < schedule->declared->step_count)
        calendar_add(&run->calendar, next->due, EVENT_STEP, &schedule->timer);
}

void schedules_begin(Run *run)
{
    for (int32_t i = 0; i < run->model->schedule_count; i++) {
        ScheduleState *schedule = &run->schedules[i];
        const StepSchedule *declared = schedule->declared;
        await_step(run, schedule, declared->steps->time <= 0);
        for (int32_t node = 0; node < declared->node_count; node++)
            trap_capacity_scheduled(run, &run->nodes[declared->nodes[node]]);
    }
}

/* Adds its followers to the run's, with resources numbered after the nodes, and gives the count. */
static size_t make_step(Run *run, ScheduleState *schedule, size_t count)
{
    const StepSchedule *declared = schedule->declared;
    double value = run->cells[declared->cell] = schedule_value(schedule, schedule->next.step);
    signal_cell_written(run, declared->cell);
    if (run->host.watcher)
        transaction_tell_watcher(run, NULL,
                                 (Move){.kind = MOVE_STEPPED,
                                        .node = NO_INDEX,
                                        .branch = NO_INDEX,
                                        .other = (int32_t)(schedule - run->schedules),
                                        .value = value});
    for (int32_t i = 0; i < declared->node_count; i++)
        run->followers[count++] = declared->nodes[i];
    for (int32_t i = 0; i < declared->resource_count; i++)
        run->followers[count++] = run->model->node_count + declared->resources[i];
    return count;
}

static void follow(Run *run, int32_t follower)
{
    if (follower >= run->model->node_count) {
        ResourceState *resource = &run->resources[follower - run->model->node_count];
        const Code *level = &resource->declared->level;
        resource_set_units(run, resource, evaluate(run, level, run->nobody), level->span);
        return;
    }
    NodeState *node = &run->nodes[follower];
    const Code *size = &node->declared->size;
    if (node->declared->facility.shift == SHIFT_RELIEVE)
        servers_relieve(run, node);
    double value = evaluate(run, size, run->nobody);
    if (node->kind == NODE_FACILITY)
        shut_lines_servers_set(run, node, value);
    node_resize(run, node, value, size->span);
    trap_capacity_scheduled(run, node);
}

static int compare_followers(const void *one, const void *other)
{
    return *(const int32_t *)one - *(const int32_t *)other;
}

/* NULL if no other step is due now. */
static ScheduleState *take_next_step(Run *run)
{
    const Event *next = calendar_next(&run->calendar);
    if (!next || next->time > run->now || event_kind(next) != EVENT_STEP)
        return NULL;
    run->calendar.background_count--;
    return CONTAINER_OF(calendar_take(&run->calendar).timer, ScheduleState, timer);
}

void schedules_step(Run *run, ScheduleState *schedule)
{
    size_t count = 0;
    ScheduleState *stepped = NULL;
    do {
        count = make_step(run, schedule, count);
        schedule->next_stepped = stepped;
        stepped = schedule;
    } while ((schedule = take_next_step(run)));
    if (stepped->next_stepped)
        qsort(run->followers, count, sizeof *run->followers, compare_followers);
    for (size_t i = 0; i < count; i++)
        if (!i || run->followers[i] != run->followers[i - 1])
            follow(run, run->followers[i]);
    /* Only now, since steps too close for the clock to tell apart would be due at once. */
    for (; stepped; stepped = stepped->next_stepped) {
        if (--run->steps_left < 0)
            run_fail(run, stepped->declared->span,
                     "the clock cannot advance: the steps of %s are too close together",
                     stepped->declared->name);
        await_step(run, stepped, stepped->next.step + 1);
    }
}
