#include "src/report/content/content.h"
#include "src/report/formats.h"
#include "src/report/text/drawing.h"

typedef struct {
    Page page;
    Lines lines;
    bool wants_gap; /* before whatever comes next */
} TextPage;

static Lines *start_block(Page *page)
{
    TextPage *text = (TextPage *)page;
    if (text->wants_gap)
        line_end(&text->lines);
    text->wants_gap = true;
    return &text->lines;
}

static void draw_rule(Lines *lines, char character, size_t width)
{
    line_fill(lines, character, width);
    line_end(lines);
}

static void write_heading(Page *page, HeadingLevel level, const char *text)
{
    Lines *lines = start_block(page);
    if (level == HEADING_PART)
        line_end(lines);
    size_t width = lines_wrap(lines, text);
    if (level == HEADING_SECTION)
        draw_rule(lines, '-', width);
    else
        draw_rule(lines, '=', LINE_WIDTH);
    ((TextPage *)page)->wants_gap = level == HEADING_PART;
}

static void write_paragraph(Page *page, Emphasis emphasis, const char *text)
{
    Lines *lines = start_block(page);
    if (emphasis == EMPHASIS_ALERT)
        line_add(lines, "!! ");
    lines_wrap(lines, text);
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

static void write_plot(Page *page, const PlotFigure *figure)
{
    write_heading(page, HEADING_SECTION, figure->title);
    text_draw_plot(start_block(page), figure);
    page_say(page, EMPHASIS_NONE, "Stars are means, and dots show the range.%s",
             figure->transient > 0 ? " Statistics start at the upright line." : "");
}

void report_write_text(FILE *out, const Results *results)
{
    TextPage text = {.page = {.heading = write_heading,
                              .paragraph = write_paragraph,
                              .table = write_table,
                              .histogram = write_histogram,
                              .plot = write_plot},
                     .lines = {.out = out}};
    content_compose(&text.page, results);
    string_free(&text.lines.line);
}
