#include "src/experiment/running/changes.h"

#include <math.h>

const Change *changes_next(const Changes *changes, RunId run, size_t made)
{
    for (size_t i = 0; changes && i < changes->count; i++)
        if (is_same_run(changes->items[i].run, run) && made-- == 0)
            return &changes->items[i];
    return NULL;
}

void changes_cut(Changes *changes, RunId run, size_t kept)
{
    size_t count = 0, seen = 0;
    for (size_t i = 0; i < changes->count; i++)
        if (!is_same_run(changes->items[i].run, run) || seen++ < kept)
            changes->items[count++] = changes->items[i];
    changes->count = count;
}

Stretch change_limit(const Change *change, const Run *run, Stretch stretch)
{
    if (!change)
        return stretch;
    uint64_t done = run_event_count(run);
    if (change_is_due(change, run, false))
        stretch.events = 0;
    else if (done < change->events && change->events - done < stretch.events)
        stretch.events = change->events - done;
    stretch.until = fmin(stretch.until, change->clock);
    return stretch;
}

/* Under another transient period, a model that reads its statistics may have had fewer events. */
bool change_is_due(const Change *change, const Run *run, bool has_arrived)
{
    return change && run_clock(run) >= change->clock &&
           (has_arrived || run_event_count(run) >= change->events);
}
