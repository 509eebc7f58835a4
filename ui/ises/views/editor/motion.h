/* Places in the text, and the keys that go from one to another. */
#ifndef UI_ISES_VIEWS_EDITOR_MOTION_H
#define UI_ISES_VIEWS_EDITOR_MOTION_H

#include "ui/ises/views/editor/state.h"

/* The columns that a character takes when it stands at `column`. */
int motion_width_at(uint32_t glyph, int column);
/* On the screen, from 0. */
int motion_column_of(const TextBuffer *text, uint32_t offset);
/* The nearest place in the text; `at` is a screen column and a line. */
uint32_t motion_offset_at(const TextBuffer *text, Point at);
/* The line's leading blanks. */
Span motion_indentation(const TextBuffer *text, uint32_t line);

uint32_t motion_word_start(const TextBuffer *text, uint32_t offset);
uint32_t motion_word_end(const TextBuffer *text, uint32_t offset);
Span motion_word_at(const TextBuffer *text, uint32_t offset);

/* False if the key is not one that moves the cursor. */
bool motion_by_key(Editor *editor, Key key);

#endif
