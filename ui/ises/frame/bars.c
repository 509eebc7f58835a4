#include "ui/ises/frame/bars.h"

#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/frame/menu.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/document/document.h"

#include <string.h>

enum { GAP = 2, LEAST_VIEW_STATUS = 20 };

static void draw_bar_ground(Surface row)
{
    draw_fill(row, (Rect){0, 0, row.width, 1}, STYLE_BAR, ' ');
}

void bars_draw_menus(App *app, Surface row)
{
    draw_bar_ground(row);
    int x = 0;
    for (MenuId menu = 0; menu < MENU_COUNT; menu++) {
        int width = 0;
        if (menu_commands(app, menu).count)
            width = GAP + label_draw(row, (Point){x + 1, 0}, STYLE_BAR, STYLE_BAR_KEY,
                                     command_menu_title(menu));
        app->frame->menu_titles[menu] = (Rect){x, 0, width, row.height};
        x += width;
    }
    if (app->view == VIEW_START)
        return;
    const char *mark = text_buffer_is_modified(app_text(app)) ? " *" : "";
    Rect name = {x + 1, 0, row.width - x - GAP - text_width(mark), 1};
    draw_fitted(row, name, ALIGN_RIGHT, STYLE_BAR, document_name(app->document));
    draw_text(row, name.x + name.width, 0, STYLE_BAR_KEY, mark);
}

static char *describe_areas(App *app)
{
    StringBuilder all = {0};
    for (const Area *const *area = app->areas; *area; area++) {
        StringBuilder part = {0};
        if ((*area)->describe)
            (*area)->describe(app, &part);
        if (part.length)
            string_format(&all, "%s%s", all.length ? "  " : "", part.text);
        string_free(&part);
    }
    return string_take(&all);
}

void bars_draw_status(App *app, Surface row)
{
    const View *view = app_find_view(app, app->view);
    StringBuilder described = {0};
    if (view->describe)
        view->describe(app, &described);
    char *left = string_take(&described);
    char *right = describe_areas(app);
    int room = row.width - GAP;
    int kept = *left ? clamp(text_width(left) + GAP, 0, LEAST_VIEW_STATUS) : 0;
    int right_width = *left ? clamp(text_width(right), 0, room - kept) : room;
    int left_width = room - right_width - (right_width ? GAP : 0);
    draw_bar_ground(row);
    draw_fitted(row, (Rect){1, 0, left_width, 1}, ALIGN_LEFT, STYLE_BAR, left);
    draw_fitted(row, (Rect){1 + room - right_width, 0, right_width, 1}, ALIGN_LEFT, STYLE_BAR,
                right);
    free(left);
    free(right);
}

void bars_cover_status(const App *app, Surface screen, const char *text)
{
    Surface row = surface_part(screen, app->frame->status_line);
    draw_bar_ground(row);
    draw_fitted(row, (Rect){1, 0, row.width - GAP, 1}, ALIGN_LEFT, STYLE_BAR, text);
}

/* "^S" for "Ctrl-S", since the bar is crowded. */
static KeyLabel short_key_label(Key key)
{
    KeyLabel label = key_label(key & ~(Key)K_CONTROL);
    if (key & K_CONTROL) {
        memmove(label.text + 1, label.text, sizeof label.text - 1);
        label.text[0] = '^';
    }
    return label;
}

static int button_width(const Command *command)
{
    return text_width(short_key_label(command->keys[0]).text) + 1 + text_width(command->bar_label);
}

/* Function keys in order, then the rest as in the menus, then F10. */
static Key bar_order(const Command *command)
{
    Key key = command->keys[0];
    if (key == K_F(10))
        return K_F12 + 2;
    return key >= K_F1 && key <= K_F12 ? key : K_F12 + 1;
}

typedef enum { NEED_SLIGHT, NEED_IN_THIS_VIEW, NEED_TO_GET_AROUND, NEED_UTMOST } Need;

static Need need_of(const App *app, const Command *command)
{
    Key key = command->keys[0];
    if (key == K_F(1) || key == K_F(10))
        return NEED_UTMOST;
    bool suits_view = (command->views | command->bar_views) & IN_VIEW(app->view);
    if (key >= K_F(2) && key <= K_F(5) && (suits_view || !command->bar_views))
        return NEED_TO_GET_AROUND;
    return suits_view ? NEED_IN_THIS_VIEW : NEED_SLIGHT;
}

static void gather_buttons(App *app)
{
    Frame *frame = app->frame;
    frame->key_buttons.count = 0;
    for (size_t i = 0; i < app->commands.count; i++) {
        const Command *command = app->commands.items[i];
        if (!command->bar_label || command_for_key(app, command->keys[0]) != command ||
            !command_is_enabled(app, command))
            continue;
        VECTOR_PUSH(&frame->key_buttons, (KeyButton){0});
        KeyButton *buttons = frame->key_buttons.items;
        size_t at = frame->key_buttons.count - 1;
        for (; at > 0 && bar_order(buttons[at - 1].command) > bar_order(command); at--)
            buttons[at] = buttons[at - 1];
        buttons[at].command = command;
    }
}

static int key_bar_width(const Frame *frame, int gap)
{
    int width = 1 - gap;
    for (size_t i = 0; i < frame->key_buttons.count; i++)
        width += button_width(frame->key_buttons.items[i].command) + gap;
    return width;
}

static void drop_least_needed(App *app)
{
    KeyButton *buttons = app->frame->key_buttons.items;
    size_t count = --app->frame->key_buttons.count;
    size_t least = 0;
    for (size_t i = 1; i <= count; i++)
        if (need_of(app, buttons[i].command) <= need_of(app, buttons[least].command))
            least = i;
    memmove(buttons + least, buttons + least + 1, (count - least) * sizeof *buttons);
}

void bars_draw_keys(App *app, Surface row)
{
    Frame *frame = app->frame;
    gather_buttons(app);
    while (frame->key_buttons.count > 1 && key_bar_width(frame, 1) > row.width)
        drop_least_needed(app);
    int gap = key_bar_width(frame, GAP) <= row.width ? GAP : 1;
    int x = 1;
    for (size_t i = 0; i < frame->key_buttons.count; i++) {
        KeyButton *button = &frame->key_buttons.items[i];
        const Command *command = button->command;
        button->place = (Rect){x, row.origin.y, button_width(command), row.height};
        x += draw_text(row, x, 0, STYLE_KEY, short_key_label(command->keys[0]).text) + 1;
        x += draw_text(row, x, 0, STYLE_PLAIN, command->bar_label) + gap;
    }
}

void bars_cover_keys(const App *app, Surface screen, const KeyHelp *keys)
{
    Surface row = surface_part(screen, (Rect){0, app->frame->status_line.y + 1, screen.width, 1});
    draw_fill(row, (Rect){0, 0, row.width, 1}, STYLE_PLAIN, ' ');
    for (int x = 1; keys->keys; keys++) {
        x += draw_text(row, x, 0, STYLE_KEY, keys->keys) + 1;
        x += draw_text(row, x, 0, STYLE_PLAIN, keys->help) + GAP;
    }
}
