#include "ui/ises/charts/axes.h"

#include "ui/ises/screen/draw_shapes.h"

#include <math.h>

enum {
    LEAST_LABEL_WIDTH = 3,
    HEIGHT_FOR_LABEL_ROW = 8,
    LEAST_VALUE_STEPS = 4,
    MOST_VALUE_STEPS = 8
};

static int widest_label(const Axis *axis)
{
    int widest = 0;
    for (int tick = 0; tick <= axis->steps; tick++) {
        int width = text_width(axis_label(axis, tick).text);
        widest = width > widest ? width : widest;
    }
    return widest;
}

/* Ticks fall on whole rows, so close ones would look uneven. */
static int tick_stride(const Axes *axes)
{
    int steps = axes->values.steps, stride = 1;
    while (stride < steps && (steps % stride || axes->field.height * stride < 2 * steps + 1))
        stride++;
    return stride;
}

static void draw_value_ticks(const Axes *axes, const char *unit)
{
    Rect field = axes->field;
    int last_row = -1;
    for (int tick = axes->values.steps; tick >= 0; tick -= tick_stride(axes)) {
        double depth = 1 - (double)tick / axes->values.steps;
        int row = field.y + (int)lround(depth * (field.height * DOTS_DOWN - 1)) / DOTS_DOWN;
        if (row == last_row)
            continue;
        TickLabel label = axis_label(&axes->values, tick);
        int x = field.x - 1 - text_width(label.text) - text_width(unit);
        draw_format(axes->panel, x, row, STYLE_PLAIN, "%s%s", label.text, unit);
        draw_arms(axes->panel, (Point){field.x - 1, row}, ARM_LEFT | ARM_UP, STROKE_LIGHT,
                  STYLE_FAINT);
        last_row = row;
    }
}

Axes axes_draw(Surface panel, double low, double high, const char *unit)
{
    Axes axes = {.panel = panel, .has_label_row = panel.height >= HEIGHT_FOR_LABEL_ROW};
    int rows = panel.height - 2 - axes.has_label_row;
    /* With rows for only the two ends, a closer fit costs no labels. */
    axes.values = axis_covering(low, high,
                                rows <= LEAST_VALUE_STEPS
                                    ? LEAST_VALUE_STEPS + 1
                                    : clamp(rows * 2 / 3, LEAST_VALUE_STEPS, MOST_VALUE_STEPS));
    int labels = widest_label(&axes.values) + text_width(unit);
    int left = 2 + (labels > LEAST_LABEL_WIDTH ? labels : LEAST_LABEL_WIDTH);
    if (rows < 1 || panel.width - left < 2)
        return axes;
    axes.field = (Rect){left, 1, panel.width - left - 1, rows};
    Point corner = {left - 1, 1 + rows};
    draw_line(panel, (Point){corner.x, 1}, corner, STROKE_LIGHT, STYLE_FAINT);
    draw_line(panel, corner, (Point){panel.width - 2, corner.y}, STROKE_LIGHT, STYLE_FAINT);
    draw_value_ticks(&axes, unit);
    return axes;
}

void axes_draw_bottom_tick(Axes *axes, int column, const char *label)
{
    Point at = {axes->field.x + column, axes->field.y + axes->field.height};
    int width = text_width(label);
    int x = clamp(at.x - width / 2, axes->has_label_row ? 0 : axes->field.x,
                  axes->panel.width - 1 - width);
    if (x < axes->free_from)
        return;
    if (axes->has_label_row)
        draw_arms(axes->panel, at, ARM_DOWN, STROKE_LIGHT, STYLE_FAINT);
    draw_text(axes->panel, x, at.y + axes->has_label_row, STYLE_PLAIN, label);
    axes->free_from = x + width + 1;
}

int axes_draw_key(Surface panel, int x, Style style, const char *name, const char *figure)
{
    int width = text_width(name) + text_width(figure) + 3;
    if (x + width >= panel.width)
        return x;
    draw_format(panel, x, 0, style, " %s ", name);
    draw_format(panel, x + text_width(name) + 2, 0, STYLE_PLAIN, "%s ", figure);
    return x + width;
}

int axes_dot_row(const Axes *axes, double value)
{
    double depth = 1 - fmin(fmax(axis_fraction(&axes->values, value), 0), 1);
    return (int)lround(depth * (axes->field.height * DOTS_DOWN - 1));
}
