/* Each command is declared once, in its area's list. Keys, menus, the key bar and help read it. */
#ifndef UI_ISES_FRAME_COMMAND_H
#define UI_ISES_FRAME_COMMAND_H

#include "ui/ises/frame/view.h"
#include "ui/ises/screen/keys.h"

/* A menu with no commands is not shown. */
typedef enum {
    MENU_FILE,
    MENU_EDIT,
    MENU_NETWORK,
    MENU_RUN,
    MENU_DEBUG,
    MENU_OUTPUT,
    MENU_HELP,
    MENU_COUNT
} MenuId;

#define IN_VIEW(id) (1U << (id))

enum { KEYS_PER_COMMAND = 2 };

typedef struct {
    /* In its menu, "&" stands before the letter that picks it, and "..." ends one that asks. */
    const char *label;
    const char *help; /* one line of at most 58 columns, with no full stop */
    MenuId menu;
    int group; /* a menu is sorted by it, with a rule between groups */
    /* A key that types a character is never a command's in the editor or on the start screen. */
    Key keys[KEYS_PER_COMMAND];
    /* IN_VIEW bits of where its keys work, or 0 for everywhere. A command for the view in front
       takes a key from one for everywhere. Picked from a menu, it brings up its first view. */
    unsigned views;
    const char *bar_label; /* a word for the key bar, or NULL to stay off it */
    unsigned bar_views;    /* like `views`, where it keeps its place on a crowded key bar */
    void (*run)(App *app);
    bool (*is_enabled)(const App *app); /* NULL: always */
    bool (*is_checked)(const App *app); /* NULL: it is no toggle */
} Command;

const char *command_menu_title(MenuId menu);

bool command_is_enabled(const App *app, const Command *command);
/* NULL if the key is no command's in the view in front. */
const Command *command_for_key(const App *app, Key key);
void command_run(App *app, const Command *command);

#endif
