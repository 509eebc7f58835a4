#include "src/engine/state/run_status.h"

#include "src/engine/state/run_state.h"

RunStatus run_status(const Run *run)
{
    return run->status;
}

double run_clock(const Run *run)
{
    return run->now;
}

RunControl run_control(const Run *run)
{
    return run->setup.control;
}

uint64_t run_event_count(const Run *run)
{
    return run->event_count;
}

const Diagnostic *run_error(const Run *run)
{
    return &run->host.error;
}

const Notice *run_notices(const Run *run, size_t *count)
{
    *count = run->notice_count;
    return run->notices;
}
