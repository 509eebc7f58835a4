#include "lang/base/bounds.h"
#include "lang/text/display.h"
#include "src/report/html/drawing.h"

#include <string.h>

/* In digits, of the size that is printed. */
enum { PAPER_WIDTH = 116, CELL_PADDING = 2, WIDEST_NAMES = 36 };

typedef struct {
    size_t width;
    size_t cells; /* 2 where half-widths get cells of their own, so that the means line up */
} Measured;

/* The first column, and those from `first` up to `end`. */
typedef struct {
    FILE *out;
    const ReportTable *table;
    const Measured *columns;
    size_t first, end;
} Panel;

/* Headings wrap. */
static size_t longest_word(const char *text)
{
    size_t longest = 0;
    for (size_t length; text && *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, " ");
        longest = greatest_size(longest, length);
    }
    return longest;
}

static Measured measure_column(const ReportTable *table, size_t column)
{
    size_t text = 0, half_width = 0;
    for (size_t row = 0; row < table_row_count(table); row++) {
        const TableCell *cell = table_cell(table, row, column);
        text = greatest_size(text, display_width(cell->text));
        if (cell->half_width)
            half_width = greatest_size(half_width, strlen(cell->half_width) + CELL_PADDING);
    }
    const TableColumn *headings = &table->columns.items[column];
    size_t words = longest_word(headings->heading);
    if (table_group_end(table, column) == column + 1)
        words = greatest_size(words, longest_word(headings->group));
    return (Measured){greatest_size(text + half_width, words) + CELL_PADDING, half_width ? 2 : 1};
}

/* Takes as many columns as fit, and keeps a group whole if it can. */
static size_t end_of_panel(const Panel *panel)
{
    const ReportTable *table = panel->table;
    size_t used = panel->columns[0].width < WIDEST_NAMES ? panel->columns[0].width : WIDEST_NAMES;
    size_t whole = panel->first, end = panel->first;
    for (; end < table->columns.count; end++) {
        used += panel->columns[end].width;
        if (used > PAPER_WIDTH && end > panel->first)
            return whole > panel->first ? whole : end;
        if (table_group_end(table, end) == end + 1)
            whole = end + 1;
    }
    return end;
}

static void put_groups(const Panel *panel)
{
    FILE *out = panel->out;
    html_put_markup(out, "<tr><th class=\"group\"></th>");
    for (size_t column = panel->first; column < panel->end;) {
        const char *group = panel->table->columns.items[column].group;
        size_t span = 0;
        for (size_t end = table_group_end(panel->table, column);
             column < end && column < panel->end; column++)
            span += panel->columns[column].cells;
        html_put_markup(out, "<th class=\"group\" colspan=\"%zu\">", span);
        if (group)
            html_put_element(out, "span", "", group);
        html_put_markup(out, "</th>");
    }
    html_put_markup(out, "</tr>\n");
}

static void put_headings(const Panel *panel)
{
    const TableColumn *columns = panel->table->columns.items;
    html_put_markup(panel->out, "<tr>");
    html_put_element(panel->out, "th", " class=\"words\"", columns[0].heading);
    for (size_t i = panel->first; i < panel->end; i++)
        html_put_element(panel->out, "th",
                         columns[i].holds_words        ? " class=\"words\""
                         : panel->columns[i].cells > 1 ? " class=\"both\" colspan=\"2\""
                                                       : "",
                         columns[i].heading);
    html_put_markup(panel->out, "</tr>\n");
}

static void put_row(const Panel *panel, size_t row)
{
    FILE *out = panel->out;
    const ReportTable *table = panel->table;
    html_put_markup(out, "<tr>");
    html_put_element(out, "th", " class=\"words\" scope=\"row\"", table_cell(table, row, 0)->text);
    for (size_t column = panel->first; column < panel->end; column++) {
        const TableCell *cell = table_cell(table, row, column);
        html_put_element(out, "td",
                         table->columns.items[column].holds_words ? " class=\"words\"" : "",
                         cell->text);
        if (panel->columns[column].cells > 1)
            html_put_markup(out, "<td class=\"margin\">%s%s</td>",
                            cell->half_width ? HTML_PLUS_MINUS " " : "",
                            cell->half_width ? cell->half_width : "");
    }
    html_put_markup(out, "</tr>\n");
}

void html_draw_table(FILE *out, const ReportTable *table)
{
    Measured *columns = memory_zeroed(table->columns.count, sizeof *columns);
    for (size_t column = 0; column < table->columns.count; column++)
        columns[column] = measure_column(table, column);
    for (Panel panel = {out, table, columns, 1, 1}; panel.first < table->columns.count;
         panel.first = panel.end) {
        panel.end = end_of_panel(&panel);
        html_put_markup(out, "<div class=\"wide\"><table><thead>\n");
        if (table_has_groups(table, panel.first, panel.end))
            put_groups(&panel);
        put_headings(&panel);
        html_put_markup(out, "</thead><tbody>\n");
        for (size_t row = 0; row < table_row_count(table); row++)
            put_row(&panel, row);
        html_put_markup(out, "</tbody></table></div>\n");
    }
    free(columns);
}
