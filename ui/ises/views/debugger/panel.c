#include "ui/ises/views/debugger/panel.h"

#include "ui/ises/actions/running.h"
#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/debugger/alter.h"
#include "ui/ises/views/debugger/pages.h"
#include "ui/ises/views/debugger/questions.h"
#include "ui/ises/views/debugger/step.h"
#include "ui/ises/views/debugger/stops.h"
#include "ui/ises/views/debugger/watches.h"

enum {
    SIDE_WIDTH = 76,
    LEAST_WIDTH_FOR_SIDE = 156,
    LEAST_ROWS = 7,
    MOST_ROWS = 18,
    /* While the run goes on, listing may take one part in this many of the time. */
    REFRESH_SHARE = 20,
};

static void turn_to(InspectorPanel *panel, PageId page, Item opened, int selected)
{
    panel->page = page;
    panel->opened = opened;
    panel->selected = selected;
    panel->first = 0;
    panel->is_stale = true;
    panel->next_refresh = 0;
}

void panel_show(App *app, PageId page)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    panel->is_open = panel->has_focus = true;
    turn_to(panel, page, (Item){0}, 0);
}

void panel_toggle(App *app)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    if (!panel->is_open && !simulation_timeline(app->simulation) && !running_prepare(app))
        return;
    panel->is_open = panel->has_focus = !panel->has_focus;
    panel->is_stale = true;
}

static int row_count(const InspectorPanel *panel)
{
    return (int)panel->sheet.rows.count;
}

static void refresh(App *app)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    int64_t began = milliseconds_now();
    if (!panel->is_stale || (simulation_is_running(app->simulation) && began < panel->next_refresh))
        return;
    sheet_free(&panel->sheet);
    panel->sheet = page_sheet(app, panel->page, panel->opened);
    panel->is_stale = false;
    panel->next_refresh = began + REFRESH_SHARE * (milliseconds_now() - began);
    panel->selected = clamp(panel->selected, 0, row_count(panel) - 1);
}

static const SheetRow *selected_row(const InspectorPanel *panel)
{
    static const SheetRow NO_ROW = {0};
    return panel->selected < row_count(panel) ? &panel->sheet.rows.items[panel->selected] : &NO_ROW;
}

Item panel_selection(const App *app)
{
    return selected_row(&debugger_state(app)->panel)->item;
}

/* What the keys do. */

static void open_row(App *app, const SheetRow *row)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    if (!panel->opened.kind)
        panel->selected_outside = panel->selected;
    /* The contents of a node or a resource begin with a title. */
    turn_to(panel, panel->page, row->item,
            row->item.kind == ITEM_NODE || row->item.kind == ITEM_RESOURCE);
}

static void explain_row(App *app, const SheetRow *row)
{
    questions_explain(app, row->item);
}

static void follow_row(App *app, const SheetRow *row)
{
    questions_follow(app, row->item);
}

static void step_row(App *app, const SheetRow *row)
{
    (void)row;
    step_followed(app);
}

static void break_on_row(App *app, const SheetRow *row)
{
    if (row->item.kind == ITEM_NODE)
        stops_toggle_place(app, simulation_build(app->simulation),
                           (ModelPlace){row->item.index, 1, NO_INDEX});
    else
        stops_add_expression(app, row->cells[0]);
}

static void add_row(App *app, const SheetRow *row)
{
    (void)row;
    (debugger_state(app)->panel.page == PAGE_STOPS ? stops_ask_expression : watches_ask)(app);
}

static void remove_row(App *app, const SheetRow *row)
{
    (row->item.kind == ITEM_STOP ? stops_remove : watches_remove)(app, (size_t)row->item.index);
}

#define BIT(number) (1U << (number))

/* A key works on those kinds of item, and on those pages whatever is selected. */
typedef struct {
    Key key;
    const char *label; /* NULL for a second key to the same action */
    unsigned items, pages;
    void (*act)(App *app, const SheetRow *row);
} RowAction;

enum {
    CONTAINERS = BIT(ITEM_NODE) | BIT(ITEM_RESOURCE) | BIT(ITEM_ARRAY),
    MOVERS = BIT(ITEM_NODE) | BIT(ITEM_TRANSACTION),
    VALUES = BIT(ITEM_NUMBER) | BIT(ITEM_SWITCH),
    USERS_OWN = BIT(ITEM_WATCH) | BIT(ITEM_STOP),
};

static const RowAction ACTIONS[] = {
    {K_ENTER, "open", CONTAINERS, 0, open_row},
    {K_ENTER, NULL, BIT(ITEM_TRANSACTION), 0, explain_row},
    {K_ENTER, NULL, VALUES, 0, alter_row},
    {'w', "why waiting", MOVERS, 0, explain_row},
    {'f', "follow", MOVERS, 0, follow_row},
    {'o', "holds, members", BIT(ITEM_TRANSACTION), 0, open_row},
    {'n', "its next move", 0, BIT(PAGE_PATH), step_row},
    {'c', "change", VALUES | BIT(ITEM_NODE) | BIT(ITEM_RESOURCE), 0, alter_row},
    {'b', "break", VALUES | BIT(ITEM_NODE) | BIT(ITEM_WATCH), 0, break_on_row},
    {'a', "add", 0, BIT(PAGE_WATCHES) | BIT(PAGE_STOPS), add_row},
    {'d', "delete", USERS_OWN, 0, remove_row},
    {K_DELETE, NULL, USERS_OWN, 0, remove_row},
};

static bool applies(const App *app, const RowAction *action)
{
    const InspectorPanel *panel = &debugger_state(app)->panel;
    return (simulation_timeline(app->simulation) || panel->page == PAGE_STOPS) &&
           (action->items & BIT(selected_row(panel)->item.kind) ||
            action->pages & BIT(panel->page));
}

static void act(App *app, Key key)
{
    for (const RowAction *action = ACTIONS; action < ACTIONS + COUNT_OF(ACTIONS); action++) {
        if (action->key != key || !applies(app, action))
            continue;
        /* A dialog draws the panel again, which may list it afresh. */
        SheetRow row = *selected_row(&debugger_state(app)->panel);
        char *name = memory_format("%s", row.cells[0] ? row.cells[0] : "");
        row.cells[0] = name;
        action->act(app, &row);
        free(name);
        return;
    }
}

/* Drawing. */

static void draw_tabs(InspectorPanel *panel, Surface inside)
{
    draw_line(inside, (Point){0, 0}, (Point){inside.width - 1, 0}, STROKE_LIGHT, STYLE_FAINT);
    for (int page = 0, x = 1; page < PAGE_COUNT; page++) {
        Style style = page != (int)panel->page ? STYLE_PLAIN
                      : panel->has_focus       ? STYLE_SELECTED
                                               : STYLE_TITLE;
        int width = draw_format(inside, x, 0, style, " %s ", page_title((PageId)page));
        panel->tabs[page] = (Rect){panel->place.x + x, panel->place.y, width, 1};
        x += width;
    }
}

static int draw_hint(Surface line, int x, Key key, const char *label)
{
    x += draw_text(line, x, 0, STYLE_KEY, key_label(key).text);
    return x + draw_format(line, x, 0, STYLE_FAINT, " %s  ", label);
}

static void draw_hints(const App *app, Surface line)
{
    const InspectorPanel *panel = &debugger_state(app)->panel;
    int x = 1;
    if (!panel->has_focus) {
        draw_hint(line, x, K_CTRL('D'), "to the inspector");
        return;
    }
    for (const RowAction *action = ACTIONS; action < ACTIONS + COUNT_OF(ACTIONS); action++)
        if (action->label && applies(app, action))
            x = draw_hint(line, x, action->key, action->label);
    x = draw_hint(line, x, K_TAB, "page");
    draw_hint(line, x, K_ESCAPE, panel->opened.kind ? "back" : "leave");
}

static void draw_list(InspectorPanel *panel, Surface list)
{
    panel->first = clamp(panel->first, panel->selected - list.height + 1, panel->selected);
    panel->first = clamp(panel->first, 0, row_count(panel) - list.height);
    for (int y = 0; y < list.height && panel->first + y < row_count(panel); y++)
        sheet_draw_row(&panel->sheet, &panel->sheet.rows.items[panel->first + y],
                       surface_part(list, (Rect){0, y, list.width, 1}),
                       panel->has_focus && panel->first + y == panel->selected);
    draw_scrollbar(list, panel->first, row_count(panel));
}

Rect panel_draw(App *app, Surface surface)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    Rect rest = {0, 0, surface.width, surface.height};
    if (!panel->is_open)
        return rest;
    refresh(app);
    if (surface.width >= LEAST_WIDTH_FOR_SIDE) {
        rest.width -= SIDE_WIDTH + 1;
        panel->place = (Rect){rest.width + 1, 0, SIDE_WIDTH, rest.height};
        draw_line(surface, (Point){rest.width, 0}, (Point){rest.width, rest.height - 1},
                  STROKE_LIGHT, STYLE_FAINT);
    } else {
        rest.height -= clamp(clamp(surface.height / 2, LEAST_ROWS, MOST_ROWS), 0, surface.height);
        panel->place = (Rect){0, rest.height, rest.width, surface.height - rest.height};
    }
    Rect place = panel->place;
    Surface inside = surface_part(surface, place);
    panel->list =
        (Rect){place.x, place.y + 2, place.width, clamp(place.height - 3, 0, place.height)};
    draw_tabs(panel, inside);
    sheet_draw_row(&panel->sheet, &panel->sheet.header,
                   surface_part(inside, (Rect){0, 1, inside.width, 1}), false);
    draw_list(panel, surface_part(surface, panel->list));
    if (inside.height > 2)
        draw_hints(app, surface_part(inside, (Rect){0, inside.height - 1, inside.width, 1}));
    return rest;
}

/* Events. */

static bool scroll(InspectorPanel *panel, const InputEvent *event)
{
    return event_scrolls(event, &panel->selected, clamp(row_count(panel) - 1, 0, INT32_MAX),
                         panel->list.height);
}

static bool handle_mouse(App *app, const InputEvent *event)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    bool is_inside = rect_contains(panel->place, event->at);
    if (event->kind == EVENT_WHEEL)
        return is_inside && scroll(panel, event);
    if (event->kind != EVENT_PRESS)
        return panel->has_focus;
    panel->has_focus = is_inside;
    for (int page = 0; is_inside && page < PAGE_COUNT; page++)
        if (rect_contains(panel->tabs[page], event->at))
            panel_show(app, (PageId)page);
    int row = panel->first + event->at.y - panel->list.y;
    if (rect_contains(panel->list, event->at) && row < row_count(panel)) {
        panel->selected = row;
        if (event->clicks > 1)
            act(app, K_ENTER);
    }
    return is_inside;
}

static bool handle_key(App *app, const InputEvent *event)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    Key key = event->key;
    if (key == K_TAB || key == K_RIGHT)
        panel_show(app, (panel->page + 1) % PAGE_COUNT);
    else if (key == (K_SHIFT | K_TAB) || key == K_LEFT)
        panel_show(app, (panel->page + PAGE_COUNT - 1) % PAGE_COUNT);
    else if ((key == K_ESCAPE || key == K_BACKSPACE) && panel->opened.kind)
        turn_to(panel, panel->page, (Item){0}, panel->selected_outside);
    else if (key == K_ESCAPE)
        panel->has_focus = false;
    else if (key_is_text(key) || key == K_ENTER || key == K_DELETE || key == K_BACKSPACE)
        act(app, key);
    else if (!scroll(panel, event)) {
        /* Whoever asks for a view, or gives it a command, wants to work in it. */
        const Command *command = command_for_key(app, key);
        if ((key >= K_F(2) && key <= K_F(4)) || (command && command->menu == MENU_EDIT))
            panel->has_focus = false;
        return !command;
    }
    return true;
}

bool panel_handle(App *app, const InputEvent *event)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    if (!panel->is_open || app->view == VIEW_START)
        return false;
    if (event_is_mouse(event))
        return handle_mouse(app, event);
    if (event->kind == EVENT_PASTE)
        panel->has_focus = false;
    return panel->has_focus && event->kind == EVENT_KEY && handle_key(app, event);
}
