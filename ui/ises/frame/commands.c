#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/menu.h"
#include "ui/ises/views/help/help.h"

static void open_frame(App *app)
{
    app->frame = memory_zeroed(1, sizeof *app->frame);
}

static void close_frame(App *app)
{
    canvas_free(&app->frame->canvas);
    VECTOR_FREE(&app->frame->key_buttons);
    free(app->frame->message);
    free(app->frame);
}

static void suspend(App *app)
{
    if (app->console->suspend)
        app->console->suspend(app->console);
}

static void repaint(App *app)
{
    if (app->console->forget)
        app->console->forget(app->console);
}

static const Command commands[] = {
    {.label = "Sus&pend",
     .help = "Go back to the shell; fg returns here",
     .menu = MENU_FILE,
     .group = 8,
     .keys = {K_CTRL('Z')},
     .run = suspend},
    {.label = "&Keys",
     .help = "List the keys and explain the language",
     .menu = MENU_HELP,
     .keys = {K_F(1)},
     .bar_label = "Help",
     .run = help_show_keys},
    {.label = "&Language",
     .help = "Explain statements, functions and assignments",
     .menu = MENU_HELP,
     .run = help_show_language},
    {.label = "&Menus",
     .help = "Open the menus; Esc does too",
     .menu = MENU_HELP,
     .group = 1,
     .keys = {K_F(10)},
     .bar_label = "Menu",
     .run = menu_open_bar},
    {.label = "&Redraw",
     .help = "Paint the whole screen again",
     .menu = MENU_HELP,
     .group = 1,
     .keys = {K_CTRL('L')},
     .run = repaint},
};

const Area frame_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .open = open_frame,
    .close = close_frame,
};
