#include "ui/ises/frame/command.h"

#include "ui/ises/frame/app.h"

#include <string.h>

const char *command_menu_title(MenuId menu)
{
    static const char *const titles[MENU_COUNT] = {"&File",  "&Edit",   "&Network", "&Run",
                                                   "&Debug", "&Output", "&Help"};
    return titles[menu];
}

/* The label without "&" and "...". The caller frees it. */
static char *command_name(const Command *command)
{
    StringBuilder name = {0};
    for (const char *at = command->label; *at && strcmp(at, "...") != 0; at++)
        if (*at != '&')
            string_add_bytes(&name, at, 1);
    return string_take(&name);
}

bool command_is_enabled(const App *app, const Command *command)
{
    return !command->is_enabled || command->is_enabled(app);
}

static bool has_key(const Command *command, Key key)
{
    for (int i = 0; i < KEYS_PER_COMMAND; i++)
        if (command->keys[i] == key)
            return true;
    return false;
}

const Command *command_for_key(const App *app, Key key)
{
    if (!key || (key_is_text(key) && (app->view == VIEW_EDITOR || app->view == VIEW_START)))
        return NULL;
    const Command *general = NULL;
    for (size_t i = 0; i < app->commands.count; i++) {
        const Command *command = app->commands.items[i];
        if (!has_key(command, key))
            continue;
        if (command->views & IN_VIEW(app->view))
            return command;
        if (!command->views && !general)
            general = command;
    }
    return general;
}

void command_run(App *app, const Command *command)
{
    if (!command_is_enabled(app, command)) {
        char *name = command_name(command);
        app_say(app, TONE_PLAIN, "%s is not available now", name);
        free(name);
        return;
    }
    if (command->views && !(command->views & IN_VIEW(app->view)))
        app_show(app, (ViewId)__builtin_ctz(command->views));
    command->run(app);
}
