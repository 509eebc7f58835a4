/*
 * The text is one block, because the lexer reads it in place. Moving the rest of a 50,000-line
 * model for each key costs far less than drawing the screen.
 */
#include "ui/ises/workspace/document/text_buffer.h"

#include "lang/base/string_builder.h"
#include "lang/base/vector.h"

#include <string.h>

/* An edit with its own copy of the text. */
typedef struct {
    Span span;
    char *text;
} StoredEdit;

/* The edits that take the text one step back or, once that is done, forward again. */
typedef struct {
    StoredEdit *edits;
    size_t count;
    UndoGrouping grouping;
} Step;

/* What one edit did to the offsets, in the text as the edits before it had left it. */
typedef struct {
    Span replaced;
    uint32_t new_length;
} Shift;

#define NEVER_SAVED SIZE_MAX

struct TextBuffer {
    Listing listing;
    size_t text_capacity, line_capacity;
    VECTOR(Step) history;
    size_t steps_done, steps_saved;
    VECTOR(Shift) shifts; /* a revision is a count of them */
};

static void step_free(Step *step)
{
    for (size_t i = 0; i < step->count; i++)
        free(step->edits[i].text);
    free(step->edits);
}

static void forget_history_from(TextBuffer *buffer, size_t count)
{
    while (buffer->history.count > count)
        step_free(&buffer->history.items[--buffer->history.count]);
    if (buffer->steps_saved > count)
        buffer->steps_saved = NEVER_SAVED;
}

TextBuffer *text_buffer_new(void)
{
    TextBuffer *buffer = memory_zeroed(1, sizeof *buffer);
    buffer->listing.text = memory_zeroed(1, 1);
    buffer->listing.line_starts = memory_zeroed(1, sizeof(uint32_t));
    buffer->listing.line_count = 1;
    return buffer;
}

void text_buffer_free(TextBuffer *buffer)
{
    forget_history_from(buffer, 0);
    VECTOR_FREE(&buffer->history);
    VECTOR_FREE(&buffer->shifts);
    free(buffer->listing.text);
    free(buffer->listing.line_starts);
    free(buffer);
}

const Listing *text_buffer_listing(const TextBuffer *buffer)
{
    return &buffer->listing;
}

uint32_t text_buffer_line_at(const TextBuffer *buffer, uint32_t offset)
{
    uint32_t low = 0;
    uint32_t high = buffer->listing.line_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (buffer->listing.line_starts[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

Span text_buffer_line(const TextBuffer *buffer, uint32_t line)
{
    const Listing *listing = &buffer->listing;
    return (Span){listing->line_starts[line], line + 1 < listing->line_count
                                                  ? listing->line_starts[line + 1] - 1
                                                  : listing->length};
}

char *text_buffer_copy(const TextBuffer *buffer, Span span)
{
    char *copy = memory_zeroed((size_t)span.end - span.start + 1, 1);
    return memcpy(copy, buffer->listing.text + span.start, span.end - span.start);
}

static void splice_lines(TextBuffer *buffer, Span span, const char *text, uint32_t length)
{
    Listing *listing = &buffer->listing;
    uint32_t first = text_buffer_line_at(buffer, span.start) + 1;
    uint32_t kept = text_buffer_line_at(buffer, span.end) + 1;
    uint32_t kept_count = listing->line_count - kept;
    uint32_t added = 0;
    for (uint32_t i = 0; i < length; i++)
        added += text[i] == '\n';
    listing->line_starts = vector_reserve(listing->line_starts, &buffer->line_capacity,
                                          (size_t)listing->line_count + added, sizeof(uint32_t));
    uint32_t *start = listing->line_starts + first;
    memmove(start + added, listing->line_starts + kept, kept_count * sizeof *start);
    for (uint32_t i = 0; i < length; i++)
        if (text[i] == '\n')
            *start++ = span.start + i + 1;
    for (uint32_t i = 0; i < kept_count; i++)
        start[i] = start[i] - span.end + span.start + length;
    listing->line_count = first + added + kept_count;
}

/* All memory is had before the text changes, so that it is whole if memory runs out. */
static void splice(TextBuffer *buffer, Span span, const char *text, uint32_t length)
{
    Listing *listing = &buffer->listing;
    listing->text = vector_reserve(listing->text, &buffer->text_capacity,
                                   (size_t)listing->length + length + 1, 1);
    splice_lines(buffer, span, text, length);
    memmove(listing->text + span.start + length, listing->text + span.end,
            (size_t)listing->length - span.end + 1);
    memcpy(listing->text + span.start, text, length);
    listing->length = listing->length - (span.end - span.start) + length;
}

/* Makes the step's edits in one pass, and turns it into the step that takes them back. */
static void take_step(TextBuffer *buffer, Step *step)
{
    Span whole = {step->edits[0].span.start, step->edits[step->count - 1].span.end};
    StringBuilder joined = {0};
    uint32_t done = whole.start;
    for (size_t i = 0; i < step->count; i++) {
        StoredEdit *edit = &step->edits[i];
        string_add_bytes(&joined, buffer->listing.text + done, edit->span.start - done);
        uint32_t start = whole.start + (uint32_t)joined.length;
        uint32_t added = (uint32_t)strlen(edit->text);
        string_add_bytes(&joined, edit->text, added);
        done = edit->span.end;
        VECTOR_PUSH(&buffer->shifts, (Shift){{start, start + done - edit->span.start}, added});
        free(edit->text);
        *edit = (StoredEdit){{start, start + added}, text_buffer_copy(buffer, edit->span)};
    }
    uint32_t length = (uint32_t)joined.length;
    char *text = string_take(&joined);
    splice(buffer, whole, text, length);
    free(text);
}

void text_buffer_edit(TextBuffer *buffer, const TextEdit *edits, size_t count,
                      UndoGrouping grouping)
{
    if (count == 0)
        return;
    forget_history_from(buffer, buffer->steps_done);
    /* Undoing must be able to stop at the saved text. */
    bool at_saved = buffer->steps_done == buffer->steps_saved;
    Step step = {memory_zeroed(count, sizeof(StoredEdit)), count, at_saved ? UNDO_ALONE : grouping};
    for (size_t i = 0; i < count; i++)
        step.edits[i] = (StoredEdit){edits[i].span, memory_format("%s", edits[i].text)};
    VECTOR_PUSH(&buffer->history, step);
    take_step(buffer, &buffer->history.items[buffer->steps_done++]);
}

void text_buffer_reset(TextBuffer *buffer, const char *text)
{
    Shift shift = {{0, buffer->listing.length}, (uint32_t)strlen(text)};
    VECTOR_PUSH(&buffer->shifts, shift);
    splice(buffer, shift.replaced, text, shift.new_length);
    forget_history_from(buffer, 0);
    buffer->steps_done = buffer->steps_saved = 0;
}

bool text_buffer_undo(TextBuffer *buffer, uint32_t *cursor)
{
    if (buffer->steps_done == 0)
        return false;
    Step *step;
    do {
        step = &buffer->history.items[--buffer->steps_done];
        take_step(buffer, step);
    } while (step->grouping == UNDO_WITH_PREVIOUS && buffer->steps_done > 0);
    *cursor = step->edits[0].span.end;
    return true;
}

bool text_buffer_redo(TextBuffer *buffer, uint32_t *cursor)
{
    if (buffer->steps_done == buffer->history.count)
        return false;
    Step *step;
    do {
        step = &buffer->history.items[buffer->steps_done++];
        take_step(buffer, step);
    } while (buffer->steps_done < buffer->history.count && step[1].grouping == UNDO_WITH_PREVIOUS);
    *cursor = step->edits[0].span.end;
    return true;
}

bool text_buffer_is_modified(const TextBuffer *buffer)
{
    return buffer->steps_done != buffer->steps_saved;
}

void text_buffer_mark_saved(TextBuffer *buffer)
{
    buffer->steps_saved = buffer->steps_done;
}

Revision text_buffer_revision(const TextBuffer *buffer)
{
    return buffer->shifts.count;
}

static uint32_t shifted(uint32_t offset, Shift shift)
{
    if (offset >= shift.replaced.end)
        return offset - shift.replaced.end + shift.replaced.start + shift.new_length;
    return offset < shift.replaced.start ? offset : shift.replaced.start;
}

Span text_buffer_follow(const TextBuffer *buffer, Revision since, Span span)
{
    for (Revision i = since; i < buffer->shifts.count; i++) {
        span.start = shifted(span.start, buffer->shifts.items[i]);
        span.end = shifted(span.end, buffer->shifts.items[i]);
    }
    return span;
}
