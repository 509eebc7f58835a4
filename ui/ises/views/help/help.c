#include "ui/ises/views/help/help.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/line_input.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/views/help/pages.h"
#include "ui/ises/views/help/word.h"
#include "ui/ises/workspace/document/recipe_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef enum { TAB_KEYS, TAB_LANGUAGE, TAB_RECIPES, TAB_COUNT } Tab;

enum { WIDEST_PAGE = 100, WIDEST_TERM = 26, TERM_GAP = 2, FILTER_WIDTH = 24, HEAD_ROWS = 2 };

typedef struct {
    Overlay overlay;
    App *app;
    HelpPage pages[TAB_COUNT];
    HelpPage word; /* about the one at the cursor, above the first page shown */
    Tab tab;
    LineInput filter;
    int top_row, total_rows, page_rows;
    Rect tab_places[TAB_COUNT];
} Help;

/* At the start of a word, so that `rota` is not found in the middle of another. */
static bool has_word(const char *text, const char *wanted)
{
    for (const char *at = text; text && *at; at++)
        if ((at == text || !isalpha((unsigned char)at[-1]) || !isalpha((unsigned char)*wanted)) &&
            glyphs_match(at, wanted, false))
            return true;
    return false;
}

static bool has_as_typed(const HelpItem *item, const char *wanted)
{
    return has_word(item->text, wanted) || has_word(item->term, wanted) ||
           (item->recipe && has_word(item->recipe->needs, wanted));
}

/* A plural finds its singular. */
static bool passes(const HelpItem *item, const char *filter)
{
    size_t length = strlen(filter);
    if (!length || has_as_typed(item, filter))
        return true;
    if (length < sizeof "ties" || tolower((unsigned char)filter[length - 1]) != 's')
        return false;
    char *stem = memory_format(
        "%.*s", (int)(length - (glyphs_match(filter + length - 3, "ies", false) ? 3 : 1)), filter);
    bool found = has_as_typed(item, stem);
    free(stem);
    return found;
}

/* What a recipe is for is in its heading; its names would only mislead. */
static bool is_found(const HelpItem *item, const char *filter)
{
    return item->kind != HELP_CODE && passes(item, filter);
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
    if (item->kind != HELP_ENTRY)
        return draw_wrapped(surface, (Rect){1, y, surface.width - 1, INT16_MAX},
                            item->kind == HELP_CODE ? STYLE_FUNCTION : STYLE_PLAIN, item->text);
    int own_row = 1 + draw_text(surface, 1, y, STYLE_KEY, item->term) + TERM_GAP > indent;
    Rect text = {indent, y + own_row, surface.width - indent, INT16_MAX};
    return clamp(own_row + draw_wrapped(surface, text, STYLE_PLAIN, item->text), 1, INT16_MAX);
}

/* A heading is shown only above what passes the filter. Returns the row after the page. */
static int draw_page(const Help *help, Surface surface, const HelpPage *page, int rows)
{
    const HelpItem *heading = NULL;
    bool whole_section = false;
    int indent = 0;
    for (size_t i = 0; i < page->list.count; i++) {
        const HelpItem *item = &page->list.items[i];
        if (item->kind == HELP_HEADING) {
            heading = item;
            whole_section = passes(item, help->filter.text);
            indent = text_indent(page, i, surface.width);
        } else if (whole_section || is_found(item, help->filter.text)) {
            if (heading) {
                rows += rows > 0;
                char *title =
                    memory_format("%s%s", heading->recipe ? "Recipe: " : "", heading->text);
                draw_heading(surface, rows++ - help->top_row, title);
                free(title);
            }
            heading = NULL;
            rows += draw_item(surface, rows - help->top_row, item, indent);
        }
    }
    return rows;
}

/* A search goes through them all, the most helpful first. Returns the rows that they take. */
static int draw_pages(const Help *help, Surface surface)
{
    if (!*help->filter.text)
        return draw_page(help, surface, &help->pages[help->tab],
                         draw_page(help, surface, &help->word, 0));
    int rows = 0;
    for (Tab tab = TAB_COUNT; tab-- > 0;)
        rows = draw_page(help, surface, &help->pages[tab], rows);
    if (rows == 0)
        draw_text(surface, 1, 0, STYLE_FAINT, "Nothing matches. Try one word, or Tab to browse");
    return rows;
}

/* Those in view, up to `recipe_count` of them; `found` may be NULL. */
static size_t find_recipes(const Help *help, const Recipe **found)
{
    const HelpPage *page = &help->pages[TAB_RECIPES];
    size_t count = 0;
    for (size_t i = 0; i < page->list.count && (*help->filter.text || help->tab == TAB_RECIPES);
         i++) {
        if (!page->list.items[i].recipe || !passes(&page->list.items[i], help->filter.text))
            continue;
        if (found)
            found[count] = page->list.items[i].recipe;
        count++;
    }
    return count;
}

static bool offers_recipes(const Help *help)
{
    return find_recipes(help, NULL) > 0;
}

/* NULL if the user cancels. */
static const Recipe *pick_recipe(const Help *help)
{
    Arena arena = {0};
    const Recipe **found = ARENA_NEW(&arena, const Recipe *, recipe_count);
    ListItem *items = ARENA_NEW(&arena, ListItem, recipe_count);
    size_t count = find_recipes(help, found);
    for (size_t i = 0; i < count; i++)
        items[i] = (ListItem){found[i]->title, found[i]->needs};
    int picked = count > 1 ? dialog_list(help->app, "Put in which recipe?", items, count, 0) : 0;
    const Recipe *recipe = picked == DIALOG_CANCELLED ? NULL : found[picked];
    arena_free(&arena);
    return recipe;
}

static void put_in(App *app, const Recipe *recipe)
{
    uint32_t place = recipe_add(recipe, app_text(app));
    app_go_to(app, app_build(app), (Span){place, place});
    app_say(app, TONE_GOOD, "The recipe runs as it stands: adapt it, or Ctrl-U takes it out");
}

static void explain_word(Help *help)
{
    HelpPage *word = &help->word;
    help_write_word(word, help->app, &help->pages[TAB_LANGUAGE]);
    if (!word->list.count)
        return;
    help_add_heading(word, "At the cursor");
    HelpItem heading = word->list.items[word->list.count - 1];
    memmove(word->list.items + 1, word->list.items, (word->list.count - 1) * sizeof heading);
    word->list.items[0] = heading;
}

static void draw_tabs(Help *help, Surface row)
{
    static const char *const names[TAB_COUNT] = {" Keys ", " Language ", " Recipes "};
    int x = 0;
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        int width = draw_text(row, x, 0,
                              tab == help->tab && !*help->filter.text ? STYLE_SELECTED : STYLE_KEY,
                              names[tab]);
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
    help->total_rows =
        draw_pages(help, surface_part(body, (Rect){x, head, width, help->page_rows}));
    draw_scrollbar(surface_part(body, (Rect){0, head, body.width, help->page_rows}), help->top_row,
                   help->total_rows);
    bars_cover_status(help->app, screen,
                      offers_recipes(help)
                          ? "Enter puts a recipe into the model. Arrows scroll, Esc closes"
                          : "Type what you need, such as rota. Tab turns the page, Esc closes");
}

static void turn_to(Help *help, Tab tab)
{
    help->tab = tab;
    help->word.list.count = 0;
    line_input_set(&help->filter, "");
    help->top_row = 0;
}

/* False if the event is not help's: it then closes help, and does what it would have done. */
static bool handle_help(Help *help, const InputEvent *event)
{
    if (event_scrolls(event, &help->top_row, help->total_rows - help->page_rows, help->page_rows))
        return true;
    if (event_is_key(event, K_TAB) || event_is_key(event, K_SHIFT | K_TAB) ||
        event_is_key(event, K_LEFT) || event_is_key(event, K_RIGHT)) {
        turn_to(help,
                (help->tab + (event->key == K_TAB || event->key == K_RIGHT ? 1 : TAB_COUNT - 1)) %
                    TAB_COUNT);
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
    help_write_measures(&help.pages[TAB_LANGUAGE]);
    help_write_recipes(&help.pages[TAB_RECIPES]);
    if (app->view == VIEW_EDITOR && tab == TAB_KEYS)
        explain_word(&help);
    line_input_set(&help.filter, "");
    InputEvent event;
    const Recipe *recipe = NULL;
    bool closes;
    do {
        event = frame_next_event(app, &help.overlay, WAIT_FOR_INPUT);
        if (event_is_key(&event, K_ENTER) && offers_recipes(&help))
            recipe = pick_recipe(&help);
        closes = recipe || event_cancels(&event) || event_is_key(&event, K_F(1));
    } while (!closes && handle_help(&help, &event));
    for (Tab page = 0; page < TAB_COUNT; page++)
        help_free_page(&help.pages[page]);
    help_free_page(&help.word);
    line_input_free(&help.filter);
    if (recipe)
        put_in(app, recipe);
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

static void show_recipes(App *app)
{
    show_help(app, TAB_RECIPES);
}

static const Command commands[] = {
    {.label = "&Keys",
     .help = "Explain the word at the cursor and the keys, or search",
     .menu = MENU_HELP,
     .keys = {K_F(1)},
     .bar_label = "Help",
     .run = show_keys},
    {.label = "&Language",
     .help = "Explain statements, functions and assignments",
     .menu = MENU_HELP,
     .run = show_language},
    {.label = "Re&cipes",
     .help = "Find how to model a rota, priorities, breakdowns and more",
     .menu = MENU_HELP,
     .run = show_recipes},
};

const Area help_area = {.commands = commands, .command_count = COUNT_OF(commands)};
