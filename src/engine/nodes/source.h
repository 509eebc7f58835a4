/* Sources. */
#ifndef SRC_ENGINE_NODES_SOURCE_H
#define SRC_ENGINE_NODES_SOURCE_H

#include "src/engine/nodes/node.h"
#include "src/engine/state/transaction.h"
#include "src/engine/values/formula.h"

void source_set_limit(Run *run, Station *station);
void source_schedule_first(Run *run, Station *station);
void source_suspend(Run *run, Station *station);
void source_resume(Run *run, Station *station);

/* The calendar has come to a creation. */
void source_begin_creation(Run *run, Station *station);
/* Once the model has settled: makes the creation's next transaction and gives true, or ends the
   creation. */
bool source_continue_creation(Run *run);

ALWAYS_INLINE Transaction *source_make(Run *run, Station *station)
{
    Transaction *transaction = transaction_new(run, station);
    station->length++;
    station->entered++;
    transaction->since = run->now;
    station_changed(run, station);
    int32_t mark = station->source.mark;
    if (mark > 0)
        transaction->attributes[mark - 1] = run->now;
    else if (mark < 0)
        transaction->attributes[-mark - 1] = (double)station->entered;
    return transaction;
}

ALWAYS_INLINE void source_schedule_at(Run *run, Station *station, double time)
{
    if (LIKELY(time <= station->source.last_time))
        calendar_add(&run->calendar, time, EVENT_CREATION, &station->source.timer);
}

ALWAYS_INLINE void source_schedule_next(Run *run, Station *station)
{
    if (LIKELY(station->source.creations_left > 0))
        source_schedule_at(run, station, run->now + station_time(run, station, run->no_attributes));
}

#endif
