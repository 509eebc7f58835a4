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

static void write_heading(Page *page, HeadingLevel level, const char *text)
{
    static const char *const TAGS[] = {
        [HEADING_TITLE] = "h1", [HEADING_PART] = "h2", [HEADING_SECTION] = "h3"};
    html_put_element(stream(page), TAGS[level], "", text);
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
            html_put_element(out, "span", " class=\"option\"", word);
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
        html_put_element(out, "dt", "", headline->topic);
        html_put_markup(out, "<dd%s>", headline->is_alert ? " class=\"alert\"" : "");
        put_prose(out, headline->text);
        html_put_markup(out, "</dd>\n");
    }
    html_put_markup(out, "</dl>\n");
}

static void write_table(Page *page, const ReportTable *table)
{
    html_draw_table(stream(page), table);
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
    html_put_element(out, "title", "", content_title(report));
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
