#include "ui/ises/views/editor/motion.h"

#include "ui/ises/screen/glyphs.h"

#include <string.h>

enum { TAB_STOP = 8 };

int motion_width_at(uint32_t glyph, int column)
{
    return glyph == '\t' ? TAB_STOP - column % TAB_STOP : glyph_width(glyph);
}

int motion_column_of(const TextBuffer *text, uint32_t offset)
{
    const char *all = text_buffer_listing(text)->text;
    int column = 0;
    for (const char *at = all + text_buffer_line(text, text_buffer_line_at(text, offset)).start;
         at < all + offset;)
        column += motion_width_at(glyph_next(&at), column);
    return column;
}

uint32_t motion_offset_at(const TextBuffer *text, Point at)
{
    const Listing *listing = text_buffer_listing(text);
    Span line = text_buffer_line(text, (uint32_t)clamp(at.y, 0, (int)listing->line_count - 1));
    uint32_t offset = line.start;
    for (int column = 0; offset < line.end;) {
        const char *next = listing->text + offset;
        column += motion_width_at(glyph_next(&next), column);
        if (column > at.x)
            break;
        offset = (uint32_t)glyphs_cluster_after(listing->text, offset);
    }
    return offset;
}

Span motion_indentation(const TextBuffer *text, uint32_t line)
{
    uint32_t start = text_buffer_line(text, line).start;
    return (Span){start, start + (uint32_t)strspn(text_buffer_listing(text)->text + start, " \t")};
}

/* Every byte of a character beyond ASCII counts, so a word never ends inside one. */
static bool is_word_byte(char byte)
{
    return (unsigned char)byte > '~' || (byte >= '0' && byte <= '9') ||
           (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z') || byte == '_' ||
           byte == '#' || byte == '.';
}

Span motion_word_at(const TextBuffer *text, uint32_t offset)
{
    const char *all = text_buffer_listing(text)->text;
    Span word = {offset, offset};
    while (word.start > 0 && is_word_byte(all[word.start - 1]))
        word.start--;
    while (is_word_byte(all[word.end]))
        word.end++;
    return word;
}

uint32_t motion_word_start(const TextBuffer *text, uint32_t offset)
{
    const char *all = text_buffer_listing(text)->text;
    if (offset == 0 || all[offset - 1] == '\n')
        return offset - (offset > 0);
    while (offset > 0 && all[offset - 1] != '\n' && !is_word_byte(all[offset - 1]))
        offset--;
    return motion_word_at(text, offset).start;
}

uint32_t motion_word_end(const TextBuffer *text, uint32_t offset)
{
    const char *all = text_buffer_listing(text)->text;
    if (all[offset] == '\n')
        return offset + 1;
    while (all[offset] && all[offset] != '\n' && !is_word_byte(all[offset]))
        offset++;
    return motion_word_at(text, offset).end;
}

static void move_by_lines(Editor *editor, int lines, bool extending)
{
    const Listing *listing = text_buffer_listing(editor->text);
    int goal = editor->goal_column;
    if (goal == NO_GOAL)
        goal = motion_column_of(editor->text, editor->cursor);
    int line = (int)editor_line(editor) + lines;
    uint32_t offset = motion_offset_at(editor->text, (Point){goal, line});
    if (line < 0 || line >= (int)listing->line_count)
        offset = line < 0 ? 0 : listing->length;
    editor_move(editor, offset, extending);
    editor->goal_column = goal;
}

static void move_by_pages(Editor *editor, int pages, bool extending)
{
    int lines = pages * clamp(editor->page.height - 1, 1, editor->page.height);
    int last_top = (int)text_buffer_listing(editor->text)->line_count - editor->page.height;
    editor->top_line = clamp(editor->top_line + lines, 0, last_top);
    move_by_lines(editor, lines, extending);
}

#define NOWHERE UINT32_MAX

static uint32_t destination(const Editor *editor, Key key, bool extending)
{
    const Listing *listing = text_buffer_listing(editor->text);
    Span selection = editor_selection(editor);
    bool collapses = !extending && selection.start != selection.end;
    Span indentation = motion_indentation(editor->text, editor_line(editor));
    switch (key) {
    case K_LEFT:
        return collapses ? selection.start
                         : (uint32_t)glyphs_cluster_before(listing->text, editor->cursor);
    case K_RIGHT:
        return collapses ? selection.end
                         : (uint32_t)glyphs_cluster_after(listing->text, editor->cursor);
    case K_CONTROL | K_LEFT:
        return motion_word_start(editor->text, editor->cursor);
    case K_CONTROL | K_RIGHT:
        return motion_word_end(editor->text, editor->cursor);
    case K_HOME:
        return editor->cursor == indentation.start ? indentation.end : indentation.start;
    case K_END:
        return text_buffer_line(editor->text, editor_line(editor)).end;
    case K_CONTROL | K_HOME:
        return 0;
    case K_CONTROL | K_END:
        return listing->length;
    default:
        return NOWHERE;
    }
}

bool motion_by_key(Editor *editor, Key key)
{
    bool extending = editor->marking || key & K_SHIFT;
    key &= ~(Key)K_SHIFT;
    uint32_t offset = destination(editor, key, extending);
    if (offset != NOWHERE)
        editor_move(editor, offset, extending);
    else if (key == K_UP || key == K_DOWN)
        move_by_lines(editor, key == K_UP ? -1 : 1, extending);
    else if (key == K_PAGE_UP || key == K_PAGE_DOWN)
        move_by_pages(editor, key == K_PAGE_UP ? -1 : 1, extending);
    else
        return false;
    return true;
}
