/* Places in the text, and the keys that go from one to another. */
#ifndef UI_ISES_VIEWS_EDITOR_MOTION_H
#define UI_ISES_VIEWS_EDITOR_MOTION_H

#include "ui/ises/views/editor/state.h"

/* The columns that a character takes when it stands at `column`. */
int width_at_column(uint32_t glyph, int column);
/* On the screen, from 0. */
int column_of(const TextBuffer *text, uint32_t offset);
/* The nearest place in the text; `at` is a screen column and a line. */
uint32_t offset_at(const TextBuffer *text, Point at);
/* The line's leading blanks. */
Span indentation_of(const TextBuffer *text, uint32_t line);

uint32_t word_start_before(const TextBuffer *text, uint32_t offset);
uint32_t word_end_after(const TextBuffer *text, uint32_t offset);
Span word_at(const TextBuffer *text, uint32_t offset);

/* False if the key is not one that moves the cursor. */
bool move_by_key(Editor *editor, Key key);

#endif
