/* Statistical variables. */
#ifndef SRC_ENGINE_ACTIONS_VARIABLES_H
#define SRC_ENGINE_ACTIONS_VARIABLES_H

#include "src/engine/state/run_state.h"
#include "src/engine/values/formula.h"

void trackers_prepare(Run *run);

void tracker_record_extras(Run *run, Tracker *tracker, double value);
void tracker_collect_time(Run *run, Tracker *tracker);

ALWAYS_INLINE void tracker_record(Run *run, Tracker *tracker, double value)
{
    tracker->last = value;
    if (UNLIKELY(tracker->is_watched || tracker->cells || !isfinite(value)))
        tracker_record_extras(run, tracker, value);
    tally_add(&tracker->tally, value, 1);
    quantiles_add(&tracker->quantiles, &run->host.region, value);
}

/* One observation of an OBS.BASED variable. */
ALWAYS_INLINE void tracker_collect(Run *run, Tracker *tracker, double *attributes)
{
    if (LIKELY(tracker->value.form == FORM_TRANSIT))
        tracker_record(run, tracker, run->now - attributes[tracker->value.attribute]);
    else if (tracker->observed == OBSERVE_VALUE)
        tracker_record(run, tracker, formula_value(run, &tracker->value, attributes));
    else
        tracker_collect_time(run, tracker);
}

/* A TIME.BASED variable is worked out again only when the clock is about to move, since states that
   last no time do not count. */
static inline void tracker_make_stale(Run *run, Tracker *tracker)
{
    if (tracker->is_stale)
        return;
    tracker->is_stale = run->is_attentive = true;
    tracker->next_stale = run->stale_trackers;
    run->stale_trackers = tracker;
}

void trackers_refresh(Run *run);

/* The last observed, or else the present value; NaN if there is none. */
double tracker_value(Run *run, const Tracker *tracker);
/* These two include a TIME.BASED variable's present value, up to now. */
Tally tracker_tally(const Run *run, const Tracker *tracker);
void tracker_histogram(const Run *run, const Tracker *tracker, double *cells);

void tracker_clear(Run *run, Tracker *tracker);

#endif
