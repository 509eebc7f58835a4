#include "ui/ises/views/help/pages.h"

static const char *keys_of(Arena *arena, const Command *command)
{
    const char *keys = arena_format(arena, "%s", key_label(command->keys[0]).text);
    for (int i = 1; i < KEYS_PER_COMMAND && command->keys[i]; i++)
        keys = arena_format(arena, "%s, %s", keys, key_label(command->keys[i]).text);
    return keys;
}

static void add_command(HelpPage *page, const Command *command)
{
    help_add_entry(page, keys_of(&page->arena, command), command->help);
}

static bool has_function_key(const Command *command)
{
    return command->keys[0] >= K_F1 && command->keys[0] <= K_F12;
}

static void add_general_keys(HelpPage *page, const App *app)
{
    help_add_heading(page, "Everywhere");
    for (Key key = K_F1; key <= K_F12; key++)
        for (size_t i = 0; i < app->commands.count; i++)
            if (!app->commands.items[i]->views && app->commands.items[i]->keys[0] == key)
                add_command(page, app->commands.items[i]);
    for (size_t i = 0; i < app->commands.count; i++) {
        const Command *command = app->commands.items[i];
        if (!command->views && command->keys[0] && !has_function_key(command))
            add_command(page, command);
    }
}

static void add_view_keys(HelpPage *page, const App *app, const View *view)
{
    if (!view || view->id == VIEW_START)
        return;
    help_add_heading(page, view->name);
    for (const KeyHelp *key = view->keys; key && key->keys; key++)
        help_add_entry(page, key->keys, key->help);
    for (size_t i = 0; i < app->commands.count; i++)
        if (app->commands.items[i]->views & IN_VIEW(view->id) && app->commands.items[i]->keys[0])
            add_command(page, app->commands.items[i]);
}

void help_write_keys(HelpPage *page, const App *app)
{
    add_general_keys(page, app);
    add_view_keys(page, app, app_find_view(app, app->view));
    for (ViewId id = 0; id < VIEW_COUNT; id++)
        if (id != app->view)
            add_view_keys(page, app, app_find_view(app, id));
    help_add_heading(page, "If a key does not arrive");
    help_add_paragraph(page, "Every command is in the menus. Press Esc, then the menu's first "
                             "letter, then the command's marked letter; or use the mouse.");
}
