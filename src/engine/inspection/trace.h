/* A move in words. */
#ifndef SRC_ENGINE_INSPECTION_TRACE_H
#define SRC_ENGINE_INSPECTION_TRACE_H

#include "src/engine/state/watch.h"

/* With a $CLOCK, `08:00` on the present day and `Tue 08:00` within the week. Else the number. */
ClockText trace_time(const Run *run, double time);

/* `#7 leaves LINE for DESK`. */
void trace_narrate(StringBuilder *text, const Model *model, const Move *move);
/* One line, with no line end. The caller frees it. */
char *trace_describe(const Run *run, const Model *model, const Move *move);

#endif
