/* The keys and commands that change the text. */
#ifndef UI_ISES_VIEWS_EDITOR_EDITS_H
#define UI_ISES_VIEWS_EDITOR_EDITS_H

#include "ui/ises/views/editor/state.h"

/* False, with a message, if the text would outgrow what a model may be. */
bool edit_apply(App *app, const TextEdit *edits, size_t count, UndoGrouping grouping);
/* Leaves the cursor after the new text. */
void edit_replace(App *app, Span span, const char *text);
/* False if the key is not one that types or deletes. */
bool edit_by_key(App *app, Key key);

void edit_undo(App *app);
void edit_redo(App *app);
void edit_cut(App *app);
void edit_copy(App *app);
void edit_paste(App *app);
void edit_toggle_comment(App *app);

#endif
