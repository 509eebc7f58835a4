/* A schedule in a run. */
#ifndef SRC_ENGINE_STATE_SCHEDULE_STATE_H
#define SRC_ENGINE_STATE_SCHEDULE_STATE_H

#include "lang/model/model.h"
#include "src/engine/state/times.h"
#include "src/engine/structures/event.h"

/* One of a schedule's steps, in one of its cycles. */
typedef struct {
    double due; /* INFINITY past the last of a schedule that does not repeat */
    int32_t step;
    int64_t round; /* how many cycles have ended before it */
} SchedulePlace;

typedef struct ScheduleState ScheduleState;

struct ScheduleState {
    Timer timer; /* for its next step */
    SchedulePlace next;
    const StepSchedule *declared;
    double *values;              /* one for each step; NULL if all are constants */
    ScheduleState *next_stepped; /* among those of one instant */
};

static inline double schedule_value(const ScheduleState *schedule, int32_t step)
{
    return schedule->values ? schedule->values[step] : schedule->declared->steps[step].constant;
}

/* A step beyond the last is the first of the next round. */
static inline SchedulePlace schedule_place(const StepSchedule *declared, TimeGrid grid,
                                           int32_t step, int64_t round)
{
    if (step == declared->step_count) {
        if (declared->cycle <= 0)
            return (SchedulePlace){INFINITY, step, round};
        step = 0;
        round++;
    }
    double start = time_tidy(grid, (double)round * declared->cycle);
    return (SchedulePlace){time_after(grid, start, declared->steps[step].time), step, round};
}

#endif
