#include "lang/text/display.h"
#include "src/report/content/content.h"
#include "src/report/formats.h"
#include "src/report/text/drawing.h"

enum { CODE_INDENT = 4, WIDEST_TOPIC = 22 };

typedef struct {
    Page page;
    Lines lines;
    bool wants_gap; /* before whatever comes next */
} TextPage;

static Lines *start_block(Page *page)
{
    TextPage *text = (TextPage *)page;
    if (text->wants_gap)
        lines_end(&text->lines);
    text->wants_gap = true;
    return &text->lines;
}

static void draw_rule(Lines *lines, char character, size_t width)
{
    lines_fill(lines, character, width);
    lines_end(lines);
}

static void write_heading(Page *page, HeadingLevel level, const char *text)
{
    Lines *lines = start_block(page);
    if (level == HEADING_PART)
        lines_end(lines);
    size_t width = lines_wrap(lines, text);
    if (level == HEADING_SECTION)
        draw_rule(lines, '-', width);
    else
        draw_rule(lines, '=', LINE_WIDTH);
    ((TextPage *)page)->wants_gap = level == HEADING_PART;
}

static void write_code(Lines *lines, const char *text)
{
    while (*text) {
        char *line = page_take_line(&text);
        lines_fill(lines, ' ', CODE_INDENT);
        lines_add(lines, line);
        lines_end(lines);
        free(line);
    }
}

static void write_paragraph(Page *page, Emphasis emphasis, const char *text)
{
    Lines *lines = start_block(page);
    if (emphasis == EMPHASIS_CODE) {
        write_code(lines, text);
        return;
    }
    if (emphasis == EMPHASIS_ALERT)
        lines_add(lines, "!! ");
    lines_wrap(lines, text);
}

static void write_headlines(Page *page, const Headline *headlines, size_t count)
{
    Lines *lines = start_block(page);
    size_t margin = 0;
    for (size_t i = 0; i < count; i++) {
        size_t width = display_width(headlines[i].topic);
        margin = width > margin && width <= WIDEST_TOPIC ? width : margin;
    }
    for (const Headline *headline = headlines; headline < headlines + count; headline++) {
        char *topic = display_safe(headline->topic);
        if (display_width(topic) > margin)
            lines_wrap(lines, topic);
        else
            lines_add(lines, topic);
        free(topic);
        lines_fill(lines, ' ', margin + 2);
        if (headline->is_alert)
            lines_add(lines, "!! ");
        lines_wrap(lines, headline->text);
    }
}

static void write_heat_map(Page *page, const HeatMap *map)
{
    write_heading(page, HEADING_SECTION, map->title);
    text_draw_heat_map(start_block(page), map);
}

static void write_table(Page *page, const ReportTable *table)
{
    text_draw_table(start_block(page), table);
}

static void write_histogram(Page *page, const HistogramFigure *figure)
{
    write_heading(page, HEADING_SECTION, figure->title);
    text_draw_histogram(start_block(page), figure);
}

static void write_chart(Page *page, const Chart *chart)
{
    write_heading(page, HEADING_SECTION, chart->title);
    text_draw_chart(start_block(page), chart);
}

static void write_row_chart(Page *page, const RowChart *chart)
{
    write_heading(page, HEADING_SECTION, chart->title);
    text_draw_row_chart(start_block(page), chart);
}

void report_write_text(FILE *out, const Report *report)
{
    TextPage text = {.page = {.heading = write_heading,
                              .paragraph = write_paragraph,
                              .headlines = write_headlines,
                              .heat_map = write_heat_map,
                              .table = write_table,
                              .histogram = write_histogram,
                              .chart = write_chart,
                              .row_chart = write_row_chart},
                     .lines = {.out = out}};
    content_compose(&text.page, report);
    string_free(&text.lines.line);
}
