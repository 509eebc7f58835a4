/* A model on a timeline, with what it writes. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "src/debug/timeline.h"

typedef struct {
    LineSink sink;
    StringBuilder lines; /* each line's numbers, with a blank after each */
    Listing *listing;
    Model *model;
    MeasureLayout *layout;
    Timeline *timeline;
    Run *run;
} Rig;

/* Paused at its start. The model must have no errors. */
Rig *rig_start(const char *text);
void rig_free(Rig *rig);

RunStatus rig_run_to(Rig *rig, double time);
/* The rest of the event under way, or else the next. */
RunStatus finish_event(Timeline *timeline);
int32_t rig_node(const Rig *rig, const char *name);
double rig_value(Rig *rig, const char *expression);
void rig_break_on(Rig *rig, const char *expression);

#endif
