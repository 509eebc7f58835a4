#include "src/report/page/page.h"

#include "lang/text/display.h"
#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

void page_say(Page *page, Emphasis emphasis, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    page->paragraph(page, emphasis, text);
    free(text);
}

double page_histogram_edge(HistogramShape shape, int32_t cell)
{
    double edge = shape.upper + cell * shape.width;
    /* -0.3 + 3 * 0.1 should read as 0. */
    return fabs(edge) < 1e-9 * shape.width ? 0 : edge;
}

const char *page_histogram_range(Arena *arena, const HistogramFigure *figure, int32_t first,
                                 int32_t last)
{
    Digits low = digits_of_setting(page_histogram_edge(figure->shape, first - 1));
    Digits high = digits_of_setting(page_histogram_edge(figure->shape, last));
    if (first == 0)
        return arena_format(arena, "up to %s", high.text);
    if (last > figure->shape.cells)
        return arena_format(arena, "over %s", low.text);
    return arena_format(arena, "%s to %s", low.text, high.text);
}

HistogramTotals page_histogram_totals(const HistogramFigure *figure)
{
    HistogramTotals totals = {0};
    for (int32_t cell = 0; cell < figure->shape.cells + 2; cell++) {
        totals.total += figure->amounts[cell];
        totals.greatest = fmax(totals.greatest, figure->amounts[cell]);
    }
    return totals;
}

char *page_shortened(const char *text, size_t width)
{
    static const char DOTS[] = "...";
    enum { TAIL = 8 };
    char *safe = display_safe(text);
    size_t full = display_width(safe);
    if (full <= width)
        return safe;
    /* One column is spare, for a wide character where the tail starts. */
    size_t head = display_prefix(safe, width - strlen(DOTS) - TAIL - 1);
    char *cut =
        memory_format("%.*s%s%s", (int)head, safe, DOTS, safe + display_prefix(safe, full - TAIL));
    free(safe);
    return cut;
}

char *page_take_line(const char **text)
{
    size_t length = strcspn(*text, "\n");
    char *line = memory_format("%.*s", (int)length, *text), *safe = display_safe(line);
    free(line);
    *text += length + ((*text)[length] == '\n');
    return safe;
}
