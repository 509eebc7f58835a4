/* Saving what a study has put out. There must be a study. */
#ifndef UI_ISES_VIEWS_OUTPUT_SAVING_H
#define UI_ISES_VIEWS_OUTPUT_SAVING_H

#include "ui/ises/frame/app.h"

/* In the format that the name's ending asks for, as -o does. */
void saving_report(App *app, bool is_full);
void saving_screen_lines(App *app);

#endif
