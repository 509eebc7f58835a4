#include "src/report/content/length.h"

#include <string.h>

enum { WIDTH = 72, NAMES_WIDTH = 30, AROUND_A_BLOCK = 5, CHART_LINES = 22, MAP_LINES = 54 };

static void add(Page *page, size_t lines)
{
    ((LengthPage *)page)->lines += lines;
}

static void count_heading(Page *page, HeadingLevel level, const char *text)
{
    add(page, (level == HEADING_PART ? 4 : 3) + strlen(text) / WIDTH);
}

static void count_paragraph(Page *page, Emphasis emphasis, const char *text)
{
    (void)emphasis;
    add(page, 2 + strlen(text) / WIDTH);
}

static void count_headlines(Page *page, const Headline *headlines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add(page, 2 + strlen(headlines[i].text) / WIDTH);
}

static size_t column_width(const ReportTable *table, size_t column)
{
    size_t width = strlen(table->columns.items[column].heading);
    for (size_t row = 0; row < table_row_count(table); row++) {
        const TableCell *cell = table_cell(table, row, column);
        size_t length = strlen(cell->text) +
                        (cell->half_width ? strlen(" +/- ") + strlen(cell->half_width) : 0);
        width = length > width ? length : width;
    }
    return width;
}

/* A table that is too wide goes on below itself, and a long name takes a line of its own. */
static void count_table(Page *page, const ReportTable *table)
{
    size_t names = column_width(table, 0),
           lines_a_row = names > NAMES_WIDTH ? 2 + names / WIDTH : 1;
    size_t room = WIDTH - (names < NAMES_WIDTH ? names : NAMES_WIDTH), used = 0, panels = 1;
    for (size_t column = 1; column < table->columns.count; column++) {
        size_t width = column_width(table, column) + 4;
        if (used && used + width > room) {
            panels++;
            used = 0;
        }
        used += width;
    }
    add(page, panels * (lines_a_row * table_row_count(table) + 3));
}

static void count_histogram(Page *page, const HistogramFigure *figure)
{
    add(page, (size_t)figure->shape.cells + 2 + AROUND_A_BLOCK);
}

static void count_chart(Page *page, const Chart *chart)
{
    (void)chart;
    add(page, CHART_LINES);
}

static void count_row_chart(Page *page, const RowChart *chart)
{
    add(page, chart->count + AROUND_A_BLOCK);
}

static void count_heat_map(Page *page, const HeatMap *map)
{
    (void)map;
    add(page, MAP_LINES);
}

LengthPage length_page(void)
{
    return (LengthPage){.page = {.heading = count_heading,
                                 .paragraph = count_paragraph,
                                 .headlines = count_headlines,
                                 .table = count_table,
                                 .histogram = count_histogram,
                                 .chart = count_chart,
                                 .row_chart = count_row_chart,
                                 .heat_map = count_heat_map}};
}
