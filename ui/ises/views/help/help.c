#include "ui/ises/views/help/help.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/line_input.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/views/help/pages.h"

typedef enum { TAB_KEYS, TAB_LANGUAGE, TAB_COUNT } Tab;

enum { WIDEST_PAGE = 100, WIDEST_TERM = 26, TERM_GAP = 2, FILTER_WIDTH = 24, HEAD_ROWS = 2 };

typedef struct {
    Overlay overlay;
    App *app;
    HelpPage pages[TAB_COUNT];
    Tab tab;
    LineInput filter;
    int top_row, total_rows, page_rows;
    Rect tab_places[TAB_COUNT];
} Help;

static bool passes(const HelpItem *item, const char *filter)
{
    return !*filter || glyphs_contain(item->text, filter) ||
           (item->term && glyphs_contain(item->term, filter));
}

/* The terms under one heading line up. One that is too long stands on a row of its own. */
static int text_indent(const HelpPage *page, size_t heading, int width)
{
    int widest = 0;
    for (size_t i = heading + 1; i < page->list.count; i++) {
        const HelpItem *item = &page->list.items[i];
        if (item->kind == HELP_HEADING)
            break;
        int term = item->term ? text_width(item->term) : 0;
        if (term > widest && term <= clamp(WIDEST_TERM, 0, width / 2))
            widest = term;
    }
    return 1 + widest + TERM_GAP;
}

static int draw_item(Surface surface, int y, const HelpItem *item, int indent)
{
    if (item->kind == HELP_PARAGRAPH)
        return draw_wrapped(surface, (Rect){1, y, surface.width - 1, INT16_MAX}, STYLE_PLAIN,
                            item->text);
    int own_row = 1 + draw_text(surface, 1, y, STYLE_KEY, item->term) + TERM_GAP > indent;
    Rect text = {indent, y + own_row, surface.width - indent, INT16_MAX};
    return clamp(own_row + draw_wrapped(surface, text, STYLE_PLAIN, item->text), 1, INT16_MAX);
}

/* A heading is shown only above what passes the filter. Returns the rows that the page takes. */
static int draw_page(const Help *help, Surface surface)
{
    const HelpPage *page = &help->pages[help->tab];
    const HelpItem *heading = NULL;
    bool whole_section = false;
    int indent = 0;
    int rows = 0;
    for (size_t i = 0; i < page->list.count; i++) {
        const HelpItem *item = &page->list.items[i];
        if (item->kind == HELP_HEADING) {
            heading = item;
            whole_section = passes(item, help->filter.text);
            indent = text_indent(page, i, surface.width);
        } else if (whole_section || passes(item, help->filter.text)) {
            if (heading) {
                rows += rows > 0;
                draw_heading(surface, rows++ - help->top_row, heading->text);
            }
            heading = NULL;
            rows += draw_item(surface, rows - help->top_row, item, indent);
        }
    }
    if (rows == 0)
        draw_text(surface, 1, 0, STYLE_FAINT, "Nothing on this page matches");
    return rows;
}

static void draw_tabs(Help *help, Surface row)
{
    static const char *const names[TAB_COUNT] = {" Keys ", " Language "};
    int x = 0;
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        int width = draw_text(row, x, 0, tab == help->tab ? STYLE_SELECTED : STYLE_KEY, names[tab]);
        help->tab_places[tab] = surface_part(row, (Rect){x, 0, width, 1}).clip;
        x += width + 1;
    }
    if (!*help->filter.text)
        return;
    x += draw_text(row, x, 0, STYLE_FAINT, "  Search ");
    line_input_draw(&help->filter, surface_part(row, (Rect){x, 0, FILTER_WIDTH, 1}), true);
}

static void draw_help(Overlay *overlay, Surface screen)
{
    Help *help = (Help *)overlay;
    Surface body = frame_cover_body(help->app, screen);
    int width = clamp(body.width - 3, 1, WIDEST_PAGE);
    int x = (body.width - 1 - width) / 2;
    int head = body.height > 2 * HEAD_ROWS ? HEAD_ROWS : 0;
    help->page_rows = body.height - head;

    draw_tabs(help, surface_part(body, (Rect){x, 0, width, head}));
    help->total_rows = draw_page(help, surface_part(body, (Rect){x, head, width, help->page_rows}));
    draw_scrollbar(surface_part(body, (Rect){0, head, body.width, help->page_rows}), help->top_row,
                   help->total_rows);
    bars_cover_status(help->app, screen,
                      "Tab turns the page, arrows scroll, typing searches, Esc closes");
}

static void turn_to(Help *help, Tab tab)
{
    help->tab = tab;
    help->top_row = 0;
}

/* False if the event is not help's: it then closes help, and does what it would have done. */
static bool handle_help(Help *help, const InputEvent *event)
{
    if (event_scrolls(event, &help->top_row, help->total_rows - help->page_rows, help->page_rows))
        return true;
    if (event_is_key(event, K_TAB) || event_is_key(event, K_SHIFT | K_TAB) ||
        event_is_key(event, K_LEFT) || event_is_key(event, K_RIGHT)) {
        turn_to(help, (help->tab + 1) % TAB_COUNT);
    } else if (line_input_handle(&help->filter, event)) {
        help->top_row = 0;
    } else if (event->kind == EVENT_PRESS) {
        for (Tab tab = 0; tab < TAB_COUNT; tab++)
            if (rect_contains(help->tab_places[tab], event->at))
                turn_to(help, tab);
        return rect_contains(help->app->frame->body, event->at);
    } else if (event->kind == EVENT_KEY) {
        const Command *command = command_for_key(help->app, event->key);
        return !command || command->views;
    }
    return true;
}

static void show_help(App *app, Tab tab)
{
    Help help = {.overlay = {.draw = draw_help, .lets_areas_work = true}, .app = app, .tab = tab};
    help_write_keys(&help.pages[TAB_KEYS], app);
    help_write_language(&help.pages[TAB_LANGUAGE]);
    line_input_set(&help.filter, "");
    InputEvent event;
    bool closes;
    do {
        event = frame_next_event(app, &help.overlay, WAIT_FOR_INPUT);
        closes = event_cancels(&event) || event_is_key(&event, K_F(1));
    } while (!closes && handle_help(&help, &event));
    for (Tab page = 0; page < TAB_COUNT; page++) {
        VECTOR_FREE(&help.pages[page].list);
        arena_free(&help.pages[page].arena);
    }
    line_input_free(&help.filter);
    if (!closes)
        frame_dispatch(app, event);
}

static void show_keys(App *app)
{
    show_help(app, TAB_KEYS);
}

static void show_language(App *app)
{
    show_help(app, TAB_LANGUAGE);
}

static const Command commands[] = {
    {.label = "&Keys",
     .help = "List the keys and explain the language",
     .menu = MENU_HELP,
     .keys = {K_F(1)},
     .bar_label = "Help",
     .run = show_keys},
    {.label = "&Language",
     .help = "Explain statements, functions and assignments",
     .menu = MENU_HELP,
     .run = show_language},
};

const Area help_area = {.commands = commands, .command_count = COUNT_OF(commands)};
