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
    double total = 0, greatest = 0;
    for (int i = 0; i < columns.count; i++) {
        total += amount_in(&columns, i);
        greatest = fmax(greatest, amount_in(&columns, i));
    }
    draw_title(panel, title, spread, total);
    Axes axes = axes_draw(panel, 0, total > 0 ? 100 * greatest / total : 100, "%");
    if (!axes.field.width)
        return;
    Surface field = surface_part(panel, axes.field);
    if (!(total > 0)) {
        draw_fitted(field, (Rect){0, field.height / 2, field.width, 1}, ALIGN_CENTRE, STYLE_FAINT,
                    "no values yet");
        return;
    }
    int width = clamp(field.width / columns.count, 1, MOST_COLUMN_WIDTH);
    for (int i = 0; i < columns.count; i++) {
        double share = axis_fraction(&axes.values, 100 * amount_in(&columns, i) / total);
        double least_seen = share > 0 ? 1.0 / (8 * field.height) : 0;
        draw_column(field, (Rect){i * width, 0, width > 1 ? width - 1 : 1, field.height},
                    fmax(share, least_seen), STYLE_CYAN);
    }
    draw_edges(&axes, &columns, width);
}
