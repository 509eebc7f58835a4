#include "src/report/html/drawing.h"
#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum { WIDTH = 504, TOP = 24, HEIGHT = 260, FOOT = 42, DIGIT_WIDTH = 8, LINE_HEIGHT = 17 };

enum { MOST_CELLS_A_SIDE = 60 };

/* Where one side's values stand. */
typedef struct {
    const HeatSide *side;
    size_t stride, count; /* of those shown */
    size_t longest_label;
    double size; /* of a cell */
} Ruler;

static Ruler ruler_of(const HeatSide *side)
{
    Ruler ruler = {.side = side, .stride = heat_stride(side, MOST_CELLS_A_SIDE)};
    ruler.count = (side->count - 1) / ruler.stride + 1;
    for (size_t i = 0; i < side->count; i += ruler.stride) {
        size_t length = strlen(digits_of_setting(side->values[i]).text);
        ruler.longest_label = length > ruler.longest_label ? length : ruler.longest_label;
    }
    return ruler;
}

static Digits label_at(const Ruler *ruler, size_t cell)
{
    return digits_of_setting(ruler->side->values[cell * ruler->stride]);
}

static void put_cells(FILE *out, const HeatMap *map, const HeatScale *scale, const Ruler *x,
                      const Ruler *y, double left)
{
    for (size_t row = 0; row < y->count; row++) {
        for (size_t column = 0; column < x->count; column++) {
            double value = map->cells[row * y->stride * map->x.count + column * x->stride];
            if (isfinite(value))
                html_put_markup(out,
                                "<rect class=\"h%d\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" "
                                "height=\"%.1f\"><title>%s, %s: %s%s</title></rect>\n",
                                heat_shade(scale, value), left + (double)column * x->size,
                                TOP + HEIGHT - (double)(row + 1) * y->size, x->size + 0.2,
                                y->size + 0.2, label_at(x, column).text, label_at(y, row).text,
                                digits_of_result(value).text, map->unit);
        }
    }
}

static void put_labels(FILE *out, const Ruler *x, const Ruler *y, double left)
{
    size_t every = (size_t)ceil((double)((x->longest_label + 2) * DIGIT_WIDTH) / x->size);
    for (size_t i = 0; i < x->count; i += every)
        html_put_markup(out, "<text x=\"%.1f\" y=\"%d\">%s</text>\n",
                        left + ((double)i + 0.5) * x->size, TOP + HEIGHT + LINE_HEIGHT,
                        label_at(x, i).text);
    every = (size_t)ceil(LINE_HEIGHT / y->size);
    for (size_t i = 0; i < y->count; i += every)
        html_put_markup(out, "<text class=\"end\" x=\"%.0f\" y=\"%.1f\">%s</text>\n", left - 6,
                        TOP + HEIGHT - ((double)i + 0.5) * y->size + 4, label_at(y, i).text);
    html_put_markup(out, "<text class=\"start\" x=\"0\" y=\"%d\">", TOP - 8);
    html_put_text(out, y->side->title);
    html_put_markup(out, "</text><text x=\"%.0f\" y=\"%d\">", (left + WIDTH) / 2,
                    TOP + HEIGHT + FOOT - 6);
    html_put_text(out, x->side->title);
    html_put_markup(out, "</text>");
}

void html_draw_heat_map(FILE *out, const HeatMap *map)
{
    HeatScale scale = heat_scale(map);
    Ruler x = ruler_of(&map->x), y = ruler_of(&map->y);
    double left = (double)((y.longest_label + 2) * DIGIT_WIDTH);
    x.size = (WIDTH - 2 * DIGIT_WIDTH - left) / (double)x.count;
    y.size = HEIGHT / (double)y.count;
    html_open_figure(out, map->title, WIDTH, TOP + HEIGHT + FOOT);
    put_cells(out, map, &scale, &x, &y, left);
    put_labels(out, &x, &y, left);
    html_put_markup(out, "</svg><p class=\"legend\">");
    for (int shade = 0; shade < scale.count; shade++)
        html_put_markup(out, "<span><i class=\"h%d\"></i>%s</span>", shade,
                        heat_label(map, &scale, shade).text);
    html_put_markup(out, "</p></figure>\n");
}
