/* One scenario, as the parts of a report see it. */
#ifndef SRC_REPORT_CONTENT_VIEW_H
#define SRC_REPORT_CONTENT_VIEW_H

#include "src/report/document.h"

typedef struct {
    Page *page;
    const Results *results;
    const Scenario *scenario;
    const Model *model;
    const MeasureLayout *layout;
    bool is_full;
    const Subject *longest_wait, *busiest; /* either may be NULL */
    ValueRange observed;                   /* the earliest start and the latest end */
    Arena arena;
} ScenarioView;

/* The caller frees its arena. */
ScenarioView view_of_scenario(Page *page, const Report *report, size_t index);

/* For NO_INDEX, or a measure that the subject lacks, it is undefined. */
const Summary *view_slot(const ScenarioView *view, int32_t slot);
const Summary *view_summary(const ScenarioView *view, const Subject *subject, MeasureKind kind);
double view_mean(const ScenarioView *view, const Subject *subject, MeasureKind kind);
/* The share of its time for which a facility's server is down. */
double view_share_down(const ScenarioView *view, const Subject *subject);

bool view_is_state(const ScenarioView *view, const Subject *subject);
/* Whether an observed variable has percentiles worth giving: one of yes or no has not. */
bool view_has_spread(const ScenarioView *view, const Subject *subject);

/* `0.45 +/- 0.01 minutes`, `73% +/- 2%` or `12`. */
const char *view_in_words(ScenarioView *view, int32_t slot);
/* `10:00 to 11:00`, or `120 to 180` where there is no time of day. */
const char *view_period_name(ScenarioView *view, int32_t period);
/* Zeroed if the model has no clock, or its periods fall at other times in each round. */
ChartClock view_period_clock(const ScenarioView *view);
ChartClock view_clock(const Model *model);

#endif
