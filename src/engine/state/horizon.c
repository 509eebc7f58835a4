#include "src/engine/state/horizon.h"

#include "src/engine/state/signal.h"
#include "src/engine/state/times.h"

void horizon_set(Run *run)
{
    const RunControl *control = &run->setup.control;
    int32_t done = run->divided_interval - 1;
    if (!run->interval)
        run->horizon = fmin(control->transient, control->length);
    else if (run->interval == control->intervals)
        run->horizon = control->length;
    else
        run->horizon =
            time_tidy(run->grid, run->divided_from + (control->length - run->divided_from) *
                                                         (run->interval - done) /
                                                         (control->intervals - done));
    run->horizon = fmax(run->horizon, run->now);
    run->express_end = run->now;
}

void horizon_set_length(Run *run, double length)
{
    run->setup.control.length = fmax(time_tidy(run->grid, length), run->now);
    run->divided_from = run->interval ? run->interval_start : run->setup.control.transient;
    run->divided_interval = run->interval ? run->interval : 1;
    horizon_set(run);
    signal_fire(run, &run->clock_changed);
}

bool horizon_is_last(const Run *run)
{
    return run->horizon >= run->setup.control.length;
}
