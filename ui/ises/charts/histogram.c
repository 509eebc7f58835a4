#include "ui/ises/charts/histogram.h"

#include "src/report/page/digits.h"
#include "src/report/page/page.h"
#include "ui/ises/charts/axes.h"
#include "ui/ises/screen/draw_shapes.h"

#include <math.h>

enum { AXIS_WIDTH = 7, LEAST_CELLS = 4, MOST_CELLS = 30, MOST_COLUMN_WIDTH = 8 };

int histogram_cells_for(int width)
{
    return clamp((width - AXIS_WIDTH) / 2 - 2, LEAST_CELLS, MOST_CELLS);
}

/* The open cells at the two ends have columns to themselves. */
typedef struct {
    const Spread *spread;
    int cells_in_column, count;
} Columns;

static Columns columns_for(const Spread *spread, int width)
{
    int cells = spread->shape.cells;
    int room = width - AXIS_WIDTH - 2 > 1 ? width - AXIS_WIDTH - 2 : 1;
    int together = (cells + room - 1) / room;
    return (Columns){spread, together, (cells + together - 1) / together + 2};
}

static int last_cell(const Columns *columns, int column)
{
    int cells = columns->spread->shape.cells;
    if (column == columns->count - 1)
        return cells + 1;
    return clamp(column * columns->cells_in_column, 0, cells);
}

static double amount_in(const Columns *columns, int column)
{
    double amount = 0;
    int last = last_cell(columns, column);
    for (int cell = column ? last_cell(columns, column - 1) + 1 : 0; cell <= last; cell++)
        amount += columns->spread->amounts[cell];
    return amount;
}

static Digits upper_edge(const Columns *columns, int column)
{
    return digits_of_setting(
        page_histogram_edge(columns->spread->shape, last_cell(columns, column)));
}

static void draw_edges(Axes *axes, const Columns *columns, int width)
{
    int widest = 0;
    for (int i = 0; i < columns->count - 1; i++)
        widest = clamp(text_width(upper_edge(columns, i).text), widest, axes->panel.width);
    int stride = (widest + 2 + width - 1) / width;
    for (int i = 0; i < columns->count - 1; i += stride)
        axes_draw_bottom_tick(axes, (i + 1) * width - 1, upper_edge(columns, i).text);
}

static char *whole_label(const Columns *columns, int column)
{
    const Spread *spread = columns->spread;
    double last = page_histogram_edge(spread->shape, last_cell(columns, column));
    if (column == 0)
        return memory_format("%s%.0f", spread->has_lower ? "<=" : "", last + 0.0);
    double before = page_histogram_edge(spread->shape, last_cell(columns, column - 1));
    if (column == columns->count - 1)
        return memory_format(">%.0f", before + 0.0);
    return last == before + 1
               ? memory_format("%.0f", last + 0.0)
               : memory_format("%.0f%s%.0f", before + 1, before < -1 ? ".." : "-", last + 0.0);
}

/* A bar holds certain whole numbers, which stand under its middle. */
static void draw_whole_labels(Axes *axes, const Columns *columns, int width, int bar_width)
{
    int count = columns->count - !(amount_in(columns, columns->count - 1) > 0), widest = 0;
    for (int i = 0; i < count; i++) {
        char *label = whole_label(columns, i);
        widest = greatest(widest, text_width(label));
        free(label);
    }
    for (int i = 0; i < count; i += widest / width + 1) {
        char *label = whole_label(columns, i);
        axes_draw_bottom_tick(axes, i * width + bar_width / 2, label);
        free(label);
    }
}

static void draw_title(Surface panel, const char *title, const Spread *spread, double total)
{
    draw_heading(panel, 0, title);
    const char *about = spread->is_estimate ? "≈ " : "";
    char *note = spread->of_time ? memory_format(" %sshare of time ", about)
                                 : memory_format(" %sshares of %.0f ", about, total);
    int x = text_width(title) + 3;
    if (x + text_width(note) < panel.width)
        draw_text(panel, x, 0, STYLE_PLAIN, note);
    free(note);
}

void histogram_draw(Surface panel, const char *title, const Spread *spread)
{
    Columns columns = columns_for(spread, panel.width);
    double total = 0, tallest = 0;
    for (int i = 0; i < columns.count; i++) {
        total += amount_in(&columns, i);
        tallest = fmax(tallest, amount_in(&columns, i));
    }
    draw_title(panel, title, spread, total);
    Axes axes = axes_draw(panel, 0, total > 0 ? 100 * tallest / total : 100, "%");
    if (!axes.field.width)
        return;
    Surface field = surface_part(panel, axes.field);
    if (!(total > 0)) {
        draw_fitted(field, (Rect){0, field.height / 2, field.width, 1}, ALIGN_CENTRE, STYLE_FAINT,
                    "no values yet");
        return;
    }
    int width = clamp(field.width / columns.count, 1, MOST_COLUMN_WIDTH);
    int bar_width = greatest(width - 1, 1);
    /* A bar of whole numbers needs a middle for its tick. */
    bar_width -= spread->is_whole && bar_width % 2 == 0;
    for (int i = 0; i < columns.count; i++) {
        double share = axis_fraction(&axes.values, 100 * amount_in(&columns, i) / total);
        double least_seen = share > 0 ? 1.0 / (8 * field.height) : 0;
        draw_column(field, (Rect){i * width, 0, bar_width, field.height}, fmax(share, least_seen),
                    STYLE_CYAN);
    }
    if (spread->is_whole)
        draw_whole_labels(&axes, &columns, width, bar_width);
    else
        draw_edges(&axes, &columns, width);
}
