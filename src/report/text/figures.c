#include "src/report/page/digits.h"
#include "src/report/text/drawing.h"

#include <math.h>

enum {
    SHORTEST_BAR = 10,
    LONGEST_BAR = 40,
    EMPTY_RUN = 3, /* so many empty cells in a row are shown as one */
};

/* The last cell that shares a row with `first`. */
static int32_t last_of_row(const HistogramFigure *figure, int32_t first)
{
    int32_t end = first;
    while (end < figure->shape.cells + 2 && figure->amounts[end] == 0)
        end++;
    return end - first >= EMPTY_RUN ? end - 1 : first;
}

static ReportTable histogram_table(const HistogramFigure *figure, size_t longest_bar)
{
    static const char BAR[LONGEST_BAR + 1] = "########################################";
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "Value", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = figure->of_time ? "Time" : "Count"});
    table_add_column(&table, (TableColumn){.heading = "Share"});
    table_add_column(&table, (TableColumn){.heading = "So far"});
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    HistogramTotals totals = page_histogram_totals(figure);
    double so_far = 0;
    for (int32_t cell = 0, last; cell < figure->shape.cells + 2; cell = last + 1) {
        last = last_of_row(figure, cell);
        double amount = figure->amounts[cell];
        int bar = (int)lround(amount / totals.greatest * (double)longest_bar);
        so_far += amount;
        table_add_text(&table, "%s", page_histogram_range(&table.arena, figure, cell, last));
        table_add_text(&table, "%s", digits_of_result(amount).text);
        table_add_text(&table, "%.1f%%", 100 * (amount / totals.total));
        table_add_text(&table, "%.1f%%", 100 * (so_far / totals.total));
        table_add_text(&table, "%.*s%s", bar, BAR, !bar && amount > 0 && longest_bar ? "." : "");
    }
    return table;
}

void text_draw_histogram(Lines *lines, const HistogramFigure *figure)
{
    ReportTable table = histogram_table(figure, 0);
    size_t used = text_table_width(&table);
    table_free(&table);
    size_t room = used + SHORTEST_BAR > LINE_WIDTH ? LONGEST_BAR : LINE_WIDTH - used;
    table = histogram_table(figure, room < LONGEST_BAR ? room : LONGEST_BAR);
    text_draw_table(lines, &table);
    table_free(&table);
}
