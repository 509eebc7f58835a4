/* Any numbers against any others: lines, points and bars, on common axes. */
#ifndef UI_ISES_CHARTS_TRACES_H
#define UI_ISES_CHARTS_TRACES_H

#include "lang/model/clock.h"
#include "ui/ises/screen/surface.h"

#include <stddef.h>

typedef enum { TRACE_LINE, TRACE_STEPS, TRACE_POINTS, TRACE_BARS } TraceKind;

/* A value that is not finite leaves a gap. */
typedef struct {
    TraceKind kind;
    const char *name; /* for the legend, or NULL */
    Style style;
    size_t count;
    const double *x; /* rising, but for points; of bars, their `count` + 1 edges */
    const double *y;
} Trace;

/* The first row is a rule with the title and the legend. Later traces lie over earlier ones. */
void traces_draw(Surface panel, const char *title, const Trace *traces, size_t count);

/* The same where x is model time, from 0. */
void traces_draw_in_time(Surface panel, const char *title, const Clock *clock, const Trace *traces,
                         size_t count);

#endif
