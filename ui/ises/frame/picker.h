/* A window with a line to type in, above a list that the typing narrows. */
#ifndef UI_ISES_FRAME_PICKER_H
#define UI_ISES_FRAME_PICKER_H

#include "ui/ises/frame/dialog.h"

typedef struct {
    const char *title, *label;
    const char *caption; /* may be NULL */
    const ListItem *items;
    size_t count;
    size_t initial;
    const char *initial_text; /* if given, no item is selected until the user goes to one */
    bool takes_text;          /* a text that matches no item is an answer too */
} PickerQuestion;

typedef struct {
    bool cancelled;
    int item;   /* the one selected, or DIALOG_CANCELLED if none matches */
    bool moved; /* the user went to the item, which did not merely match the text */
    char *text; /* the caller frees it */
} PickerAnswer;

PickerAnswer picker_ask(App *app, const PickerQuestion *question);

#endif
