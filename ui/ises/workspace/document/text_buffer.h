/* The text being edited, with its history. It is valid UTF-8 with LF line ends, like a Listing. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_TEXT_BUFFER_H
#define UI_ISES_WORKSPACE_DOCUMENT_TEXT_BUFFER_H

#include "lang/text/listing.h"

#include <stdbool.h>

typedef struct TextBuffer TextBuffer;

/* Rises with every change, undoing included. */
typedef size_t Revision;

typedef struct {
    Span span;
    const char *text; /* replaces the span */
} TextEdit;

TextBuffer *text_buffer_new(void);
void text_buffer_free(TextBuffer *buffer);
/* Another text altogether, unmodified and with nothing to undo. */
void text_buffer_reset(TextBuffer *buffer, const char *text);

/* Valid until the next change. It has no name. */
const Listing *text_buffer_listing(const TextBuffer *buffer);
/* Lines count from 0 here, and a line's span leaves out its line end. */
uint32_t text_buffer_line_at(const TextBuffer *buffer, uint32_t offset);
Span text_buffer_line(const TextBuffer *buffer, uint32_t line);
/* The caller frees it. */
char *text_buffer_copy(const TextBuffer *buffer, Span span);

typedef enum { UNDO_ALONE, UNDO_WITH_PREVIOUS } UndoGrouping;

/* The edits are in the order of the text, do not overlap, and are undone as one. */
void text_buffer_edit(TextBuffer *buffer, const TextEdit *edits, size_t count,
                      UndoGrouping grouping);
/* False if there is nothing to do; otherwise `cursor` is put where the text changed. */
bool text_buffer_undo(TextBuffer *buffer, uint32_t *cursor);
bool text_buffer_redo(TextBuffer *buffer, uint32_t *cursor);

bool text_buffer_is_modified(const TextBuffer *buffer);
void text_buffer_mark_saved(TextBuffer *buffer);

Revision text_buffer_revision(const TextBuffer *buffer);
/* Where a span of an earlier revision now lies. What was deleted shrinks to the place it left. */
Span text_buffer_follow(const TextBuffer *buffer, Revision since, Span span);

#endif
