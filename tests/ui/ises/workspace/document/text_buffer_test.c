#include "tests/support/suite.h"
#include "ui/ises/workspace/document/text_buffer.h"

#include <stdlib.h>

static TextBuffer *buffer_of(const char *text)
{
    TextBuffer *buffer = text_buffer_new();
    text_buffer_reset(buffer, text);
    return buffer;
}

static void replace(TextBuffer *buffer, Span span, const char *text, UndoGrouping grouping)
{
    text_buffer_edit(buffer, &(TextEdit){span, text}, 1, grouping);
}

/* The lines must be those of the same text read afresh. */
static void assert_holds(const TextBuffer *buffer, const char *text)
{
    const Listing *listing = text_buffer_listing(buffer);
    Listing *fresh = listing_new("", text, strlen(text));
    ck_assert_str_eq(listing->text, text);
    ck_assert_uint_eq(listing->length, fresh->length);
    ck_assert_uint_eq(listing->line_count, fresh->line_count);
    ck_assert_mem_eq(listing->line_starts, fresh->line_starts,
                     fresh->line_count * sizeof(uint32_t));
    listing_free(fresh);
}

TEST(several_edits_are_undone_as_one)
{
    TextBuffer *buffer = buffer_of("one\ntwo\nthree");
    uint32_t cursor;
    text_buffer_edit(buffer, (TextEdit[]){{{0, 3}, "1"}, {{7, 8}, ""}, {{13, 13}, "\n\n"}}, 3,
                     UNDO_ALONE);
    assert_holds(buffer, "1\ntwothree\n\n");
    ck_assert(text_buffer_undo(buffer, &cursor));
    assert_holds(buffer, "one\ntwo\nthree");
    ck_assert_uint_eq(cursor, 3);
    ck_assert(!text_buffer_undo(buffer, &cursor));
    ck_assert(text_buffer_redo(buffer, &cursor));
    assert_holds(buffer, "1\ntwothree\n\n");
    ck_assert(!text_buffer_redo(buffer, &cursor));
    text_buffer_free(buffer);
}

TEST(undoing_stops_at_the_saved_text)
{
    TextBuffer *buffer = buffer_of("");
    uint32_t cursor;
    replace(buffer, (Span){0, 0}, "a", UNDO_ALONE);
    text_buffer_mark_saved(buffer);
    replace(buffer, (Span){1, 1}, "b", UNDO_WITH_PREVIOUS);
    replace(buffer, (Span){2, 2}, "c", UNDO_WITH_PREVIOUS);
    ck_assert(text_buffer_is_modified(buffer));
    text_buffer_undo(buffer, &cursor);
    assert_holds(buffer, "a");
    ck_assert(!text_buffer_is_modified(buffer));
    text_buffer_free(buffer);
}

TEST(another_edit_in_place_of_the_saved_one_is_a_change)
{
    TextBuffer *buffer = buffer_of("");
    uint32_t cursor;
    replace(buffer, (Span){0, 0}, "a", UNDO_ALONE);
    text_buffer_mark_saved(buffer);
    text_buffer_undo(buffer, &cursor);
    replace(buffer, (Span){0, 0}, "b", UNDO_ALONE);
    ck_assert(text_buffer_is_modified(buffer));
    ck_assert(!text_buffer_redo(buffer, &cursor));
    text_buffer_free(buffer);
}

TEST(a_span_follows_its_text)
{
    TextBuffer *buffer = buffer_of("one two three");
    Revision before = text_buffer_revision(buffer);
    replace(buffer, (Span){0, 4}, "", UNDO_ALONE);
    replace(buffer, (Span){0, 0}, "zero\n", UNDO_ALONE);
    char *followed = text_buffer_copy(buffer, text_buffer_follow(buffer, before, (Span){4, 7}));
    ck_assert_str_eq(followed, "two");
    Span deleted = text_buffer_follow(buffer, before, (Span){0, 3});
    ck_assert_uint_eq(deleted.start, deleted.end);
    free(followed);
    text_buffer_free(buffer);
}

TEST(every_splice_of_a_short_text_can_be_taken_back)
{
    static const char text[] = "\na\n\nbc\nd";
    static const char *const pieces[] = {"", "x", "\n", "x\n\ny"};
    TextBuffer *buffer = buffer_of(text);
    for (uint32_t start = 0; start < sizeof text; start++) {
        for (uint32_t end = start; end < sizeof text; end++) {
            for (size_t i = 0; i < COUNT_OF(pieces); i++) {
                char *expected = memory_format("%.*s%s%s", (int)start, text, pieces[i], text + end);
                uint32_t cursor;
                replace(buffer, (Span){start, end}, pieces[i], UNDO_ALONE);
                assert_holds(buffer, expected);
                text_buffer_undo(buffer, &cursor);
                assert_holds(buffer, text);
                free(expected);
            }
        }
    }
    text_buffer_free(buffer);
}
