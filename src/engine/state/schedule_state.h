/* A schedule in a run. */
#ifndef SRC_ENGINE_STATE_SCHEDULE_STATE_H
#define SRC_ENGINE_STATE_SCHEDULE_STATE_H

#include "lang/model/model.h"
#include "src/engine/structures/event.h"

typedef struct ScheduleState ScheduleState;

struct ScheduleState {
    Timer timer; /* for its next step */
    double due;
    const StepSchedule *declared;
    double *values;              /* one for each step; NULL if all are constants */
    ScheduleState *next_stepped; /* among those of one instant */
    int32_t next_step;
    int64_t round; /* how many cycles have ended before that step */
};

static inline double schedule_value(const ScheduleState *schedule, int32_t step)
{
    return schedule->values ? schedule->values[step] : schedule->declared->steps[step].constant;
}

#endif
