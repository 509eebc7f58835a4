#include "ui/ises/charts/traces.h"
#include "ui/ises/charts/axes.h"
#include "ui/ises/charts/pen.h"
#include "ui/ises/charts/time_axis.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>

enum { COLUMNS_PER_TICK = 9, MOST_STEPS = 12, LEAST_PARTED = 4 };

typedef struct {
    double low, high;
} Extent;

static void take_in(Extent *extent, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            *extent = (Extent){fmin(extent->low, values[i]), fmax(extent->high, values[i])};
}

typedef struct {
    Axes axes;
    Axis across;
} Field;

static Point dot_at(const Field *field, double x, double y)
{
    int last = field->axes.field.width * DOTS_ACROSS - 1;
    return (Point){(int)lround(axis_fraction(&field->across, x) * last),
                   axes_dot_row(&field->axes, y)};
}

static void draw_bars(const Field *field, const Trace *trace)
{
    Surface surface = surface_part(field->axes.panel, field->axes.field);
    double step = (field->across.high - field->across.low) / surface.width;
    for (int column = 0, bar = 0; column < surface.width; column++) {
        double x = field->across.low + (column + 0.5) * step;
        while ((size_t)bar < trace->count && trace->x[bar + 1] <= x)
            bar++;
        if ((size_t)bar == trace->count || x < trace->x[bar] || !isfinite(trace->y[bar]))
            continue;
        /* A wide bar leaves its last column blank, to part it from the next. */
        if (x + step < trace->x[bar + 1] || trace->x[bar + 1] - trace->x[bar] < LEAST_PARTED * step)
            draw_column(surface, (Rect){column, 0, 1, surface.height},
                        axis_fraction(&field->axes.values, trace->y[bar]), trace->style);
    }
}

static void draw_dots(const Field *field, const Trace *trace)
{
    Pen pen = {surface_part(field->axes.panel, field->axes.field), trace->style,
               trace->kind == TRACE_POINTS ? 'o' : '*'};
    Point last = {0};
    bool joins = false;
    for (size_t i = 0; i < trace->count; i++) {
        if (!isfinite(trace->x[i]) || !isfinite(trace->y[i])) {
            joins = false;
            continue;
        }
        Point dot = dot_at(field, trace->x[i], trace->y[i]);
        Point corner = !joins ? dot : trace->kind == TRACE_STEPS ? (Point){dot.x, last.y} : last;
        pen_line(&pen, joins ? last : dot, corner);
        pen_line(&pen, corner, dot);
        last = dot;
        joins = trace->kind != TRACE_POINTS;
    }
}

static void draw_legend(Surface panel, const char *title, const Trace *traces, size_t count)
{
    static const char *const SAMPLES[] = {
        [TRACE_LINE] = "──", [TRACE_STEPS] = "──", [TRACE_POINTS] = "·", [TRACE_BARS] = "█"};
    draw_heading(panel, 0, title);
    int x = text_width(title) + 3;
    for (const Trace *trace = traces; trace < traces + count; trace++)
        if (trace->name)
            x = axes_draw_key(panel, x, trace->style, SAMPLES[trace->kind], trace->name);
}

void traces_draw_in_time(Surface panel, const char *title, const Clock *clock, const Trace *traces,
                         size_t count)
{
    int steps = clamp(panel.width / COLUMNS_PER_TICK, 2, MOST_STEPS);
    Extent across = {INFINITY, -INFINITY}, up = across;
    for (const Trace *trace = traces; trace < traces + count; trace++) {
        bool has_bars = trace->kind == TRACE_BARS && trace->count;
        take_in(&across, trace->x, trace->count + has_bars);
        take_in(&up, trace->y, trace->count);
        take_in(&up, &(double){0}, has_bars);
    }
    draw_legend(panel, title, traces, count);
    Field field = {axes_draw(panel, up.low, up.high, ""),
                   clock->unit ? time_axis_covering(clock, across.high, steps)
                               : axis_covering(across.low, across.high, steps)};
    if (!field.axes.field.width)
        return;
    for (const Trace *trace = traces; trace < traces + count; trace++)
        (trace->kind == TRACE_BARS ? draw_bars : draw_dots)(&field, trace);
    time_axis_draw_ticks(&field.axes, clock, &field.across);
}

void traces_draw(Surface panel, const char *title, const Trace *traces, size_t count)
{
    traces_draw_in_time(panel, title, &(Clock){0}, traces, count);
}
