/* F1: the keys and the language. A run goes on meanwhile. */
#ifndef UI_ISES_VIEWS_HELP_HELP_H
#define UI_ISES_VIEWS_HELP_HELP_H

#include "ui/ises/frame/app.h"

void help_show_keys(App *app);
void help_show_language(App *app);

#endif
