#include "src/report/content/content.h"
#include "src/report/formats.h"
#include "src/report/html/drawing.h"

#include <string.h>

typedef struct {
    Page page;
    FILE *out;
} HtmlPage;

static FILE *stream(Page *page)
{
    return ((HtmlPage *)page)->out;
}

static void put_element(FILE *out, const char *tag, const char *attributes, const char *text)
{
    html_put_markup(out, "<%s%s>", tag, attributes);
    html_put_text(out, text);
    html_put_markup(out, "</%s>", tag);
}

static void write_heading(Page *page, HeadingLevel level, const char *text)
{
    static const char *const TAGS[] = {
        [HEADING_TITLE] = "h1", [HEADING_PART] = "h2", [HEADING_SECTION] = "h3"};
    put_element(stream(page), TAGS[level], "", text);
    html_put_markup(stream(page), "\n");
}

/* Prose is worded for plain text. Here it names the sign that the tables show, and an option is
   kept on one line. */
static void put_prose(FILE *out, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, " ");
        char *word = memory_format("%.*s", (int)length, text);
        if (strncmp(word, "--", 2) == 0)
            put_element(out, "span", " class=\"option\"", word);
        else
            html_put_text(out, strcmp(word, "+/-") == 0 ? HTML_PLUS_MINUS : word);
        free(word);
        for (text += length; *text == ' '; text++)
            html_put_markup(out, " ");
    }
}

static void put_code(FILE *out, const char *text)
{
    html_put_markup(out, "<pre>");
    while (*text) {
        char *line = page_take_line(&text);
        html_put_text(out, line);
        html_put_markup(out, "%s", *text ? "\n" : "");
        free(line);
    }
    html_put_markup(out, "</pre>\n");
}

static void write_paragraph(Page *page, Emphasis emphasis, const char *text)
{
    if (emphasis == EMPHASIS_CODE) {
        put_code(stream(page), text);
        return;
    }
    html_put_markup(stream(page), "<p%s>", emphasis == EMPHASIS_ALERT ? " class=\"alert\"" : "");
    put_prose(stream(page), text);
    html_put_markup(stream(page), "</p>\n");
}

static void write_headlines(Page *page, const Headline *headlines, size_t count)
{
    FILE *out = stream(page);
    html_put_markup(out, "<dl>\n");
    for (const Headline *headline = headlines; headline < headlines + count; headline++) {
        put_element(out, "dt", "", headline->topic);
        html_put_markup(out, "<dd%s>", headline->is_alert ? " class=\"alert\"" : "");
        put_prose(out, headline->text);
        html_put_markup(out, "</dd>\n");
    }
    html_put_markup(out, "</dl>\n");
}

/* Half-widths get cells of their own, so that the means line up. */
static size_t *count_spans(const ReportTable *table)
{
    size_t *spans = memory_zeroed(table->columns.count, sizeof *spans);
    for (size_t column = 0; column < table->columns.count; column++) {
        spans[column] = 1;
        for (size_t row = 0; row < table_row_count(table); row++)
            if (table_cell(table, row, column)->half_width)
                spans[column] = 2;
    }
    return spans;
}

static void put_groups(FILE *out, const ReportTable *table, const size_t *spans)
{
    html_put_markup(out, "<tr>");
    for (size_t column = 0; column < table->columns.count;) {
        const char *group = table->columns.items[column].group;
        size_t span = 0;
        for (size_t end = table_group_end(table, column); column < end; column++)
            span += spans[column];
        html_put_markup(out, "<th class=\"group\" colspan=\"%zu\">", span);
        if (group)
            put_element(out, "span", "", group);
        html_put_markup(out, "</th>");
    }
    html_put_markup(out, "</tr>\n");
}

static void put_headings(FILE *out, const ReportTable *table, const size_t *spans)
{
    html_put_markup(out, "<tr>");
    for (size_t index = 0; index < table->columns.count; index++) {
        const TableColumn *column = &table->columns.items[index];
        put_element(out, "th",
                    column->holds_words ? " class=\"words\""
                    : spans[index] > 1  ? " class=\"both\" colspan=\"2\""
                                        : "",
                    column->heading);
    }
    html_put_markup(out, "</tr>\n");
}

static void put_row(FILE *out, const ReportTable *table, const size_t *spans, size_t row)
{
    html_put_markup(out, "<tr>");
    put_element(out, "th", " class=\"words\" scope=\"row\"", table_cell(table, row, 0)->text);
    for (size_t column = 1; column < table->columns.count; column++) {
        const TableCell *cell = table_cell(table, row, column);
        put_element(out, "td", table->columns.items[column].holds_words ? " class=\"words\"" : "",
                    cell->text);
        if (spans[column] > 1)
            html_put_markup(out, "<td class=\"margin\">%s%s</td>",
                            cell->half_width ? HTML_PLUS_MINUS " " : "",
                            cell->half_width ? cell->half_width : "");
    }
    html_put_markup(out, "</tr>\n");
}

static void write_table(Page *page, const ReportTable *table)
{
    FILE *out = stream(page);
    size_t *spans = count_spans(table);
    html_put_markup(out, "<div class=\"wide\"><table><thead>\n");
    if (table_has_groups(table, 0, table->columns.count))
        put_groups(out, table, spans);
    put_headings(out, table, spans);
    html_put_markup(out, "</thead><tbody>\n");
    for (size_t row = 0; row < table_row_count(table); row++)
        put_row(out, table, spans, row);
    html_put_markup(out, "</tbody></table></div>\n");
    free(spans);
}

static void write_histogram(Page *page, const HistogramFigure *figure)
{
    html_draw_histogram(stream(page), figure);
}

static void write_chart(Page *page, const Chart *chart)
{
    html_draw_chart(stream(page), chart);
}

static void write_row_chart(Page *page, const RowChart *chart)
{
    html_draw_row_chart(stream(page), chart);
}

static void write_heat_map(Page *page, const HeatMap *map)
{
    html_draw_heat_map(stream(page), map);
}

static void write_network(Page *page, const NetworkFigure *figure)
{
    html_draw_network(stream(page), figure);
}

void report_write_html(FILE *out, const Report *report)
{
    html_put_markup(out,
                    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" "
                    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    put_element(out, "title", "", content_title(report));
    html_put_markup(out, "\n");
    html_put_style(out);
    html_put_markup(out, "</head>\n<body>\n");
    HtmlPage html = {.page = {.heading = write_heading,
                              .paragraph = write_paragraph,
                              .headlines = write_headlines,
                              .heat_map = write_heat_map,
                              .table = write_table,
                              .histogram = write_histogram,
                              .chart = write_chart,
                              .row_chart = write_row_chart,
                              .is_graphical = true,
                              .network = write_network},
                     .out = out};
    content_compose(&html.page, report);
    html_put_markup(out, "</body>\n</html>\n");
}
