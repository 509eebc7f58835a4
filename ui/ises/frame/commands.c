#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/menu.h"

static void open_frame(App *app)
{
    app->frame = app_state(app, &frame_area);
}

static void close_frame(App *app)
{
    canvas_free(&app->frame->canvas);
    VECTOR_FREE(&app->frame->key_buttons);
    free(app->frame->message);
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
    {.label = "&Menus",
     .help = "Open the menus; Esc does too",
     .menu = MENU_HELP,
     .group = 8,
     .keys = {K_F(10)},
     .bar_label = "Menu",
     .run = menu_open_bar},
    {.label = "&Redraw",
     .help = "Paint the whole screen again",
     .menu = MENU_HELP,
     .group = 8,
     .keys = {K_CTRL('L')},
     .run = repaint},
};

const Area frame_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .state_size = sizeof(Frame),
    .open = open_frame,
    .close = close_frame,
};
