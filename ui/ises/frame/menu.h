/* The pull-down menus. A run goes on while one is open. */
#ifndef UI_ISES_FRAME_MENU_H
#define UI_ISES_FRAME_MENU_H

#include "ui/ises/frame/app.h"

typedef struct {
    const Command *const *items;
    int count;
} MenuCommands;

MenuCommands menu_commands(const App *app, MenuId menu);
/* MENU_COUNT if no title is there. */
MenuId menu_title_at(const App *app, Point at);

/* These return when the menu has closed and the command picked has run. */
void menu_open(App *app, MenuId menu);
/* Shows the first menu, and takes the next letter as that of a menu if one has it. */
void menu_open_bar(App *app);

#endif
