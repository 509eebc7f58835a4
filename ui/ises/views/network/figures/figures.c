#include "ui/ises/views/network/figures/figures.h"

#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/network/figures/class_marks.h"
#include "ui/ises/views/network/figures/fields.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/views/network/figures/outlines.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { RESOURCE_FIGURES = sizeof "10/10" - 1 };
enum { INSET = 2 }; /* the outline and a blank */

typedef struct {
    char text[2 * sizeof(CountText) + 8];
} Label;

static bool is_live(const Figure *figure)
{
    return figure->run && !figure->is_preview;
}

static bool has_limit(const NodeView *reading)
{
    return reading->size >= 0 && reading->size < 1e15;
}

/* What the gauge and the count need, where the number of places is known. */
static int width_for_contents(const Model *model, const Box *box)
{
    enum { MOST_CELLS = 6, USUAL = 9 };
    NodeView reading = reading_of_box(model, NULL, box);
    if (box->node_count > 1)
        return MOST_CELLS + 1 + (has_limit(&reading) ? 2 : 1) * WIDEST_COUNT;
    if (!has_limit(&reading))
        return isnan(reading.size) ? USUAL : 0;
    int digits = (int)strlen(reading_count_text((int64_t)reading.size).text);
    return (int)fmin(reading.size, MOST_CELLS) + 2 + 2 * digits;
}

static int width_for_field(const Model *model, const Box *box)
{
    enum { LONGEST = 18 };
    char *text = field_in_brief(model, &model->nodes[box->first_node]);
    int width = least(text_width(text), LONGEST);
    free(text);
    return width;
}

LayoutSize figure_size(const Model *model, const Box *box, Scale scale)
{
    static const int NARROWEST[SCALE_COUNT][BOX_TERM + 1] = {
        {0, 0, 0, 0, 10}, {9, 11, 11, 9, 5}, {13, 17, 18, 13, 11}};
    static const int HEIGHTS[SCALE_COUNT] = {1, 3, TALLEST_FIGURE};
    int name = text_width(box->name);
    if (box->kind == BOX_RESOURCE)
        return (LayoutSize){least(name + 3 + RESOURCE_FIGURES, WIDEST_FIGURE), 1};
    int width = NARROWEST[scale][box->kind];
    if (box->kind == BOX_TERM)
        return (LayoutSize){width, scale == SCALE_MEDIUM ? HEIGHTS[scale] : 1};
    if (scale == SCALE_SMALL)
        width = name + 3 + (box->kind == BOX_SOURCE || box->node_count > 1 ? WIDEST_COUNT : 3);
    else
        width = greatest(width, 2 * INSET + greatest(name, width_for_contents(model, box)));
    if (scale == SCALE_LARGE)
        width = greatest(width, 2 * INSET + width_for_field(model, box));
    return (LayoutSize){least(width, WIDEST_FIGURE), HEIGHTS[scale]};
}

const char *figure_link_mark(const GraphLink *link, Scale scale)
{
    return scale == SCALE_SMALL ? "" : link->label;
}

/* Returns the column at which it starts. */
static int draw_ending_at(Surface surface, int end, int y, Style style, const char *text)
{
    int x = end - text_width(text);
    draw_text(surface, x, y, style, text);
    return x;
}

/* A source holds nothing, so it shows how many it has made. */
static int64_t main_count(BoxKind kind, const NodeView *reading)
{
    return kind == BOX_SOURCE ? reading->entered
           : kind == BOX_TERM ? reading->terminated
                              : reading->length;
}

static Label count_label(BoxKind kind, const NodeView *reading, int room)
{
    Label label;
    CountText count =
        reading->length < 0 ? (CountText){"?"} : reading_count_text(main_count(kind, reading));
    bool shows_limit = (kind == BOX_QUEUE || kind == BOX_FACILITY) && has_limit(reading);
    if (!shows_limit || snprintf(label.text, sizeof label.text, "%s/%s", count.text,
                                 reading_count_text((int64_t)reading->size).text) > room)
        snprintf(label.text, sizeof label.text, "%s", count.text);
    return label;
}

static void draw_gauge(Surface row, const Figure *figure, const NodeView *reading)
{
    const Box *box = figure->box;
    if (box->node_count > 1 && figure->run)
        gauge_draw_family(row, figure->run, box);
    else if (box->kind == BOX_QUEUE)
        gauge_draw_queue(row, reading);
    else if (box->kind == BOX_FACILITY)
        gauge_draw_servers(row, reading);
    else
        gauge_draw_auxiliary(row, reading);
    if (box->node_count == 1 && figure->run)
        class_mark_gauge(row, figure->run, box->first_node);
}

static void draw_contents(Surface row, const Figure *figure, const NodeView *reading)
{
    BoxKind kind = figure->box->kind;
    Label count = count_label(kind, reading, row.width - 2);
    /* Room for the count at its widest, so that the gauge keeps its length. */
    int kept = text_width(count.text) + 1;
    if (strchr(count.text, '/'))
        kept = greatest(kept, 2 * text_width(strchr(count.text, '/')));
    Rect gauge = {kind == BOX_QUEUE ? kept : 0, 0, row.width - kept, 1};
    if (kind != BOX_SOURCE && gauge.width > 0)
        draw_gauge(surface_part(row, gauge), figure, reading);
    draw_fitted(row, (Rect){0, 0, row.width, 1}, kind == BOX_QUEUE ? ALIGN_LEFT : ALIGN_RIGHT,
                is_live(figure) ? STYLE_STRONG : STYLE_FAINT, count.text);
}

/* The most pressing thing to say beside the total. */
static Label aside(const Figure *figure, const NodeView *reading, Style *style)
{
    Label label = {""};
    *style = STYLE_FAINT;
    if (reading->lost) {
        *style = STYLE_RED;
        snprintf(label.text, sizeof label.text, "×%s", reading_count_text(reading->lost).text);
    } else if (figure->box->kind == BOX_SOURCE && reading->is_suspended) {
        *style = STYLE_WARNING;
        snprintf(label.text, sizeof label.text, "off");
    } else if (figure->box->kind == BOX_FACILITY && has_limit(reading) &&
               isfinite(reading->utilization)) {
        snprintf(label.text, sizeof label.text, "%.0f%%", 100 * reading->utilization);
    }
    return label;
}

static void draw_totals(Surface row, const Figure *figure, const NodeView *reading)
{
    Style style;
    Label label = aside(figure, reading, &style), total = {""};
    bool is_large = figure->scale == SCALE_LARGE;
    if (figure->box->kind != BOX_SOURCE)
        snprintf(total.text, sizeof total.text, "%s%s", is_large ? "out " : "",
                 reading_count_text(reading->left).text);
    int spare = row.width - text_width(total.text) - text_width(label.text);
    int margin = !is_large && spare >= 3;
    if (*total.text) {
        int x = draw_ending_at(row, row.width - margin, 0, STYLE_PLAIN, total.text);
        draw_text(row, x - 1, 0, STYLE_PLAIN, " ");
        draw_text(row, row.width - margin, 0, STYLE_PLAIN, " ");
    }
    if (*label.text && spare >= 1)
        draw_format(row, 0, 0, style, "%s%s ", margin ? " " : "", label.text);
}

static void draw_name(Surface surface, const Figure *figure, int x, int room)
{
    if (figure->has_breakpoint)
        draw_glyph(surface, 0, 0, STYLE_ERROR, U'◆');
    draw_fitted(surface, (Rect){x, 0, room, 1}, ALIGN_LEFT, figure->name_style, figure->box->name);
}

static void draw_term(Surface surface, const Figure *figure, const NodeView *reading)
{
    int y = surface.height / 2;
    Style name_style = figure->name_style == STYLE_STRONG ? STYLE_PLAIN : figure->name_style;
    int x = figure->scale == SCALE_SMALL ? 0 : 1;
    x += draw_text(surface, x, y, name_style, figure->box->name) + 1;
    CountText count = reading_count_text(reading->terminated);
    if (is_live(figure) && surface.height == 1)
        draw_text(surface, x, y, STYLE_STRONG, count.text);
    else if (is_live(figure))
        draw_ending_at(surface, surface.width, y + 1, STYLE_STRONG, count.text);
}

static void draw_small(Surface surface, const Figure *figure, const NodeView *reading)
{
    Style style = reading->blocked || reading->down     ? STYLE_RED
                  : reading->starved || reading->paused ? STYLE_WARNING
                                                        : STYLE_PLAIN;
    Label count = count_label(figure->box->kind, reading, 0);
    int x = draw_ending_at(surface, surface.width - 1, 0, style, count.text);
    draw_name(surface, figure, 1, x - 2);
}

/* The units in use, and all that there are. */
static void draw_resource(Surface surface, const Figure *figure)
{
    const Box *box = figure->box;
    ResourceView sum = {0};
    draw_restyle(surface, (Rect){0, 0, surface.width, 1}, outline_resource_style(box));
    for (int32_t i = 0; figure->run && i < box->resource_count; i++) {
        ResourceView member = inspect_resource(figure->run, box->first_resource + i);
        sum.units += member.units;
        sum.in_use += member.in_use;
        sum.requests += member.requests;
    }
    Label label = {""};
    if (figure->run &&
        snprintf(label.text, sizeof label.text, "%g/%g", sum.in_use, sum.units) > RESOURCE_FIGURES)
        snprintf(label.text, sizeof label.text, "%s",
                 reading_count_text((int64_t)fmax(fmin(ceil(sum.in_use), 1e18), 0)).text);
    int x = draw_ending_at(surface, surface.width - 1, 0,
                           sum.requests      ? STYLE_WARNING
                           : is_live(figure) ? STYLE_PLAIN
                                             : STYLE_FAINT,
                           label.text);
    draw_name(surface, figure, 1, x - 2);
}

void figure_draw(Surface surface, const Figure *figure)
{
    const Box *box = figure->box;
    NodeView reading = reading_of_box(figure->model, figure->run, box);
    outline_draw(surface, box->kind);
    if (box->kind == BOX_RESOURCE) {
        draw_resource(surface, figure);
        return;
    }
    if (box->kind == BOX_TERM) {
        draw_term(surface, figure, &reading);
        return;
    }
    if (figure->scale == SCALE_SMALL) {
        draw_small(surface, figure, &reading);
        return;
    }
    int inside = surface.width - 2 * INSET, middle = surface.height / 2;
    outline_draw_outlet(surface, box->kind);
    draw_fill(surface, (Rect){1, 0, least(text_width(box->name), inside) + 2, 1}, STYLE_PLAIN, ' ');
    draw_name(surface, figure, INSET, inside);
    draw_contents(surface_part(surface, (Rect){INSET, middle, inside, 1}), figure, &reading);
    Rect totals = {1, middle + 1, surface.width - 2, 1};
    if (figure->scale == SCALE_LARGE) {
        char *text = field_in_brief(figure->model, &figure->model->nodes[box->first_node]);
        draw_fitted(surface, (Rect){INSET, 1, inside, 1}, ALIGN_LEFT, STYLE_FAINT, text);
        free(text);
        totals = rect_grown(totals, -1, 0);
    }
    if (is_live(figure))
        draw_totals(surface_part(surface, totals), figure, &reading);
}
