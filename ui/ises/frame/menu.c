#include "ui/ises/frame/menu.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/screen/draw_shapes.h"

enum { ON_THE_BAR = -1, LABEL_INDENT = 2, KEY_GAP = 3 };

typedef struct {
    Overlay overlay;
    App *app;
    MenuId id;
    MenuCommands commands;
    int selected; /* or ON_THE_BAR */
    int top_row;
    Rect rows; /* as last drawn */
    bool closed;
    const Command *picked;
} Menu;

MenuCommands menu_commands(const App *app, MenuId menu)
{
    MenuCommands commands = {app->commands.items, 0};
    for (size_t i = 0; i < app->commands.count; i++) {
        commands.items += app->commands.items[i]->menu < menu;
        commands.count += app->commands.items[i]->menu == menu;
    }
    return commands;
}

MenuId menu_title_at(const App *app, Point at)
{
    MenuId menu = 0;
    while (menu < MENU_COUNT && !rect_contains(app->frame->menu_titles[menu], at))
        menu++;
    return menu;
}

/* A rule takes a row between groups. */
static int row_of(const Menu *menu, int index)
{
    int row = 0;
    for (int i = 1; i <= index; i++)
        row += 1 + (menu->commands.items[i]->group != menu->commands.items[i - 1]->group);
    return row;
}

static int inner_width(const Menu *menu)
{
    int widest = 0;
    for (int i = 0; i < menu->commands.count; i++) {
        const Command *command = menu->commands.items[i];
        int width = label_width(command->label);
        if (command->keys[0])
            width += KEY_GAP + text_width(key_label(command->keys[0]).text);
        widest = width > widest ? width : widest;
    }
    return LABEL_INDENT + widest + 1;
}

static void draw_item(const Menu *menu, Surface rows, int index)
{
    const Command *command = menu->commands.items[index];
    int y = row_of(menu, index) - menu->top_row;
    Rect row = {0, y, rows.width, 1};
    if (command->is_checked && command->is_checked(menu->app))
        draw_glyph(rows, 0, y, STYLE_GOOD, U'✓');
    label_draw(rows, (Point){LABEL_INDENT, y}, STYLE_PLAIN, STYLE_KEY, command->label);
    if (command->keys[0])
        draw_fitted(rows, (Rect){0, y, rows.width - 1, 1}, ALIGN_RIGHT, STYLE_FAINT,
                    key_label(command->keys[0]).text);
    if (index == menu->selected)
        draw_restyle(rows, row, STYLE_SELECTED);
    else if (!command_is_enabled(menu->app, command))
        draw_restyle(rows, row, STYLE_FAINT);
}

static void draw_menu(Overlay *overlay, Surface screen)
{
    Menu *menu = (Menu *)overlay;
    Rect title = menu->app->frame->menu_titles[menu->id];
    int total = row_of(menu, menu->commands.count - 1) + 1;
    int width = clamp(inner_width(menu), 1, screen.width - 2);
    int height = clamp(total, 1, screen.height - title.height - 2);
    Rect box = {clamp(title.x, 0, screen.width - width - 2), title.height, width + 2, height + 2};
    int selected_row = row_of(menu, menu->selected);
    menu->rows = (Rect){box.x + 1, box.y + 1, width, height};
    menu->top_row =
        clamp(clamp(menu->top_row, selected_row - height + 1, selected_row), 0, total - height);
    draw_restyle(screen, title, STYLE_TITLE);
    bars_cover_status(menu->app, screen,
                      menu->selected == ON_THE_BAR
                          ? "Press a menu's first letter, or use the arrows. Esc closes"
                          : menu->commands.items[menu->selected]->help);
    draw_box(screen, box, STROKE_ROUNDED, STYLE_BLUE);
    for (int i = 0; i < menu->commands.count; i++) {
        draw_item(menu, surface_part(screen, menu->rows), i);
        int y = menu->rows.y + row_of(menu, i) - menu->top_row - 1;
        if (row_of(menu, i) > row_of(menu, i - 1) + 1 &&
            rect_contains(menu->rows, (Point){box.x + 1, y}))
            draw_line(screen, (Point){box.x, y}, (Point){box.x + width + 1, y}, STROKE_LIGHT,
                      STYLE_BLUE);
    }
    draw_scrollbar(surface_part(screen, (Rect){box.x, menu->rows.y, box.width, height}),
                   menu->top_row, total);
}

static void switch_to(Menu *menu, MenuId id, int selected)
{
    menu->id = id;
    menu->commands = menu_commands(menu->app, id);
    menu->selected = selected;
    menu->top_row = 0;
}

static void switch_sideways(Menu *menu, unsigned step)
{
    MenuId id = menu->id;
    do
        id = (MenuId)((id + step) % MENU_COUNT);
    while (!menu_commands(menu->app, id).count);
    switch_to(menu, id, 0);
}

static void pick(Menu *menu, const Command *command)
{
    menu->picked = command;
    menu->closed = true;
}

static void take_letter(Menu *menu, Key key)
{
    for (MenuId id = 0; menu->selected == ON_THE_BAR && id < MENU_COUNT; id++) {
        if (label_has_letter(command_menu_title(id), key) && menu_commands(menu->app, id).count) {
            switch_to(menu, id, 0);
            return;
        }
    }
    for (int i = 0; i < menu->commands.count && !menu->closed; i++)
        if (label_has_letter(menu->commands.items[i]->label, key))
            pick(menu, menu->commands.items[i]);
}

static void handle_key(Menu *menu, Key key)
{
    int last = menu->commands.count - 1;
    if (key == K_LEFT || key == K_RIGHT || key == K_TAB)
        switch_sideways(menu, key == K_LEFT ? MENU_COUNT - 1 : 1);
    else if (key == K_UP)
        menu->selected = menu->selected > 0 ? menu->selected - 1 : last;
    else if (key == K_DOWN)
        menu->selected = menu->selected < last ? menu->selected + 1 : 0;
    else if ((key == K_ENTER || key == ' ') && menu->selected == ON_THE_BAR)
        menu->selected = 0;
    else if (key == K_ENTER || key == ' ')
        pick(menu, menu->commands.items[menu->selected]);
    else if (key == K_F(10))
        menu->closed = true;
    else if (key_is_text(key))
        take_letter(menu, key);
    else if (command_for_key(menu->app, key))
        pick(menu, command_for_key(menu->app, key));
}

/* The release picks, so that a click and a drag from the title both work. */
static void handle_mouse(Menu *menu, const InputEvent *event)
{
    MenuId title = menu_title_at(menu->app, event->at);
    if (title != MENU_COUNT && title != menu->id && event->kind != EVENT_RELEASE) {
        switch_to(menu, title, 0);
        return;
    }
    if (!rect_contains(menu->rows, event->at)) {
        menu->closed = event->kind == EVENT_PRESS;
        return;
    }
    for (int i = 0; i < menu->commands.count; i++) {
        if (row_of(menu, i) != event->at.y - menu->rows.y + menu->top_row)
            continue;
        menu->selected = i;
        if (event->kind == EVENT_RELEASE)
            pick(menu, menu->commands.items[i]);
    }
}

static void run_menu(App *app, MenuId id, int selected)
{
    Menu menu = {.overlay = {.draw = draw_menu, .lets_areas_work = true}, .app = app};
    switch_to(&menu, id, selected);
    while (!menu.closed) {
        InputEvent event = frame_next_event(app, &menu.overlay, WAIT_FOR_INPUT);
        if (event_cancels(&event))
            return;
        if (!event_is_key(&event, K_UP) && !event_is_key(&event, K_DOWN) &&
            event_scrolls(&event, &menu.selected, menu.commands.count - 1, menu.rows.height))
            continue;
        if (event.kind == EVENT_KEY)
            handle_key(&menu, event.key);
        else if (event_is_mouse(&event))
            handle_mouse(&menu, &event);
    }
    if (menu.picked)
        command_run(app, menu.picked);
}

void menu_open(App *app, MenuId menu)
{
    run_menu(app, menu, 0);
}

void menu_open_bar(App *app)
{
    run_menu(app, MENU_FILE, ON_THE_BAR);
}
