#include "lang/base/bounds.h"
#include "src/report/page/digits.h"
#include "src/report/text/drawing.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 40, WIDEST_CELL = 6, KEY_WIDTH = 39 };

static const char SHADES[HEAT_SHADES + 1] = ".:-=+*#@";

typedef struct {
    size_t margin, cell_width, x_stride, y_stride;
} Spacing;

static Spacing spacing_of(const HeatMap *map)
{
    Spacing spacing = {.y_stride = heat_stride(&map->y, MOST_ROWS)};
    for (size_t row = 0; row < map->y.count; row++)
        spacing.margin =
            greatest_size(spacing.margin, strlen(digits_of_setting(map->y.values[row]).text));
    size_t room = LINE_WIDTH - spacing.margin - 2;
    spacing.x_stride = heat_stride(&map->x, room);
    spacing.cell_width =
        greatest_size(room / map->x.count < WIDEST_CELL ? room / map->x.count : WIDEST_CELL, 1);
    return spacing;
}

static void draw_x_labels(Lines *lines, const HeatMap *map, Spacing spacing)
{
    for (size_t column = 0; column < map->x.count; column += spacing.x_stride) {
        Digits label = digits_of_setting(map->x.values[column]);
        size_t start = spacing.margin + 2 + column / spacing.x_stride * spacing.cell_width;
        if (start > lines->column + (column > 0) && start + strlen(label.text) <= LINE_WIDTH) {
            lines_fill(lines, ' ', start);
            lines_add(lines, label.text);
        }
    }
    lines_end(lines);
    lines_fill(lines, ' ', spacing.margin + 2);
    lines_wrap(lines, map->x.title);
}

static void draw_key(Lines *lines, const HeatMap *map, const HeatScale *scale)
{
    int rows = (scale->count + 1) / 2;
    for (int row = 0; row < rows; row++) {
        for (int shade = row; shade < scale->count; shade += rows) {
            lines_fill(lines, ' ', shade == row ? 0 : KEY_WIDTH);
            lines_fill(lines, SHADES[shade], lines->column + 2);
            lines_add(lines, " ");
            lines_add(lines, heat_label(map, scale, shade).text);
        }
        lines_end(lines);
    }
}

void text_draw_heat_map(Lines *lines, const HeatMap *map)
{
    HeatScale scale = heat_scale(map);
    Spacing spacing = spacing_of(map);
    lines_wrap(lines, map->y.title);
    for (size_t step = (map->y.count - 1) / spacing.y_stride + 1; step-- > 0;) {
        size_t row = step * spacing.y_stride;
        lines_add_right(lines, digits_of_setting(map->y.values[row]).text, spacing.margin);
        lines_add(lines, " |");
        for (size_t column = 0; column < map->x.count; column += spacing.x_stride) {
            double value = map->cells[row * map->x.count + column];
            lines_fill(lines, (char)(isfinite(value) ? SHADES[heat_shade(&scale, value)] : ' '),
                       lines->column + spacing.cell_width);
        }
        lines_end(lines);
    }
    draw_x_labels(lines, map, spacing);
    draw_key(lines, map, &scale);
    if (spacing.x_stride > 1 || spacing.y_stride > 1)
        lines_wrap(lines, "There is room for only some of the values.");
}
