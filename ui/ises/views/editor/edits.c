#include "ui/ises/views/editor/edits.h"

#include "src/files/input_file.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/views/editor/motion.h"

#include <string.h>

static const char indent_step[] = "    ";
enum { INDENT_WIDTH = sizeof indent_step - 1 };

bool edit_apply(App *app, const TextEdit *edits, size_t count, UndoGrouping grouping)
{
    size_t old_length = text_buffer_listing(app_text(app))->length;
    size_t length = old_length;
    for (size_t i = 0; i < count; i++)
        length = length + strlen(edits[i].text) - (edits[i].span.end - edits[i].span.start);
    if (length > old_length && length > MAX_MODEL_BYTES) {
        app_say(app, TONE_ERROR, "Not done: a model may have at most %zu MiB",
                MAX_MODEL_BYTES / MEBIBYTE);
        return false;
    }
    text_buffer_edit(app_text(app), edits, count, grouping);
    return true;
}

static void replace(App *app, Span span, const char *text, Typing typing)
{
    Editor *editor = editor_of(app);
    if (span.start == span.end && !*text)
        return;
    bool goes_on = typing != TYPED_NOTHING && typing == editor->typing;
    uint32_t end = span.start + (uint32_t)strlen(text);
    if (!edit_apply(app, &(TextEdit){span, text}, 1, goes_on ? UNDO_WITH_PREVIOUS : UNDO_ALONE))
        return;
    editor_select(editor, (Span){end, end});
    editor->typing = typing;
}

void edit_replace(App *app, Span span, const char *text)
{
    replace(app, span, text, TYPED_NOTHING);
}

static void type(App *app, Key key)
{
    StringBuilder typed = {0};
    glyph_add(&typed, key);
    replace(app, editor_selection(editor_of(app)), typed.text, TYPED_TEXT);
    string_free(&typed);
}

static void break_line(App *app)
{
    Editor *editor = editor_of(app);
    Span selection = editor_selection(editor);
    Span blanks =
        motion_indentation(editor->text, text_buffer_line_at(editor->text, selection.start));
    uint32_t end = blanks.end < selection.start ? blanks.end : selection.start;
    char *text = memory_format("\n%.*s", (int)(end - blanks.start),
                               text_buffer_listing(editor->text)->text + blanks.start);
    edit_replace(app, selection, text);
    free(text);
}

/* The selection, or else from the cursor to `other`. */
static void delete_to(App *app, size_t other)
{
    Span span = editor_selection(editor_of(app));
    if (span.start == span.end)
        span = other < span.start ? (Span){(uint32_t)other, span.end}
                                  : (Span){span.start, (uint32_t)other};
    replace(app, span, "", TYPED_DELETION);
}

typedef struct {
    uint32_t first, last;
} Lines;

/* A selection that ends at the start of a line leaves that line out. */
static Lines selected_lines(const Editor *editor)
{
    Span span = editor_selection(editor);
    return (Lines){text_buffer_line_at(editor->text, span.start),
                   text_buffer_line_at(editor->text, span.end - (span.end > span.start))};
}

static bool is_blank_line(const TextBuffer *text, uint32_t line)
{
    return motion_indentation(text, line).end == text_buffer_line(text, line).end;
}

/* `change` gets the line's leading blanks, and the whole text. */
static void change_lines(App *app, TextEdit (*change)(Span blanks, const char *all))
{
    Editor *editor = editor_of(app);
    Lines lines = selected_lines(editor);
    VECTOR(TextEdit) edits = {0};
    for (uint32_t line = lines.first; line <= lines.last; line++) {
        if (lines.first != lines.last && is_blank_line(editor->text, line))
            continue;
        TextEdit edit =
            change(motion_indentation(editor->text, line), text_buffer_listing(editor->text)->text);
        if (*edit.text || edit.span.start != edit.span.end)
            VECTOR_PUSH(&edits, edit);
    }
    edit_apply(app, edits.items, edits.count, UNDO_ALONE);
    VECTOR_FREE(&edits);
}

static TextEdit indent(Span blanks, const char *all)
{
    (void)all;
    return (TextEdit){{blanks.start, blanks.start}, indent_step};
}

static TextEdit unindent(Span blanks, const char *all)
{
    size_t spaces = strspn(all + blanks.start, " ");
    uint32_t removed = spaces < INDENT_WIDTH ? (uint32_t)spaces : INDENT_WIDTH;
    return (TextEdit){{blanks.start, blanks.start + removed + (all[blanks.start] == '\t')}, ""};
}

static TextEdit comment(Span blanks, const char *all)
{
    (void)all;
    return (TextEdit){{blanks.end, blanks.end}, "! "};
}

static TextEdit uncomment(Span blanks, const char *all)
{
    return (TextEdit){{blanks.end, blanks.end + 1 + (all[blanks.end + 1] == ' ')}, ""};
}

void edit_toggle_comment(App *app)
{
    const Editor *editor = editor_of(app);
    const char *all = text_buffer_listing(editor->text)->text;
    Lines lines = selected_lines(editor);
    bool commented = true;
    for (uint32_t line = lines.first; line <= lines.last; line++)
        commented &= all[motion_indentation(editor->text, line).end] == '!' ||
                     (lines.first != lines.last && is_blank_line(editor->text, line));
    change_lines(app, commented ? uncomment : comment);
}

static void type_tab(App *app)
{
    const Editor *editor = editor_of(app);
    if (editor->anchor != editor->cursor)
        change_lines(app, indent);
    else
        replace(app, editor_selection(editor),
                indent_step + motion_column_of(editor->text, editor->cursor) % INDENT_WIDTH,
                TYPED_TEXT);
}

bool edit_by_key(App *app, Key key)
{
    const Editor *editor = editor_of(app);
    const char *all = text_buffer_listing(editor->text)->text;
    if (key_is_text(key))
        type(app, key);
    else if (key == K_ENTER)
        break_line(app);
    else if (key == K_TAB)
        type_tab(app);
    else if (key == (K_SHIFT | K_TAB))
        change_lines(app, unindent);
    else if (key == K_BACKSPACE)
        delete_to(app, glyphs_cluster_before(all, editor->cursor));
    else if (key == K_DELETE)
        delete_to(app, glyphs_cluster_after(all, editor->cursor));
    else if (key == K_CTRL('W'))
        delete_to(app, motion_word_start(editor->text, editor->cursor));
    else if (key == (K_CONTROL | K_DELETE))
        delete_to(app, motion_word_end(editor->text, editor->cursor));
    else
        return false;
    return true;
}

static void travel(App *app, bool (*step)(TextBuffer *buffer, uint32_t *cursor), const char *verb)
{
    uint32_t cursor;
    if (step(app_text(app), &cursor))
        editor_jump(editor_state(app), (Span){cursor, cursor});
    else
        app_say(app, TONE_PLAIN, "Nothing to %s", verb);
}

void edit_undo(App *app)
{
    travel(app, text_buffer_undo, "undo");
}

void edit_redo(App *app)
{
    travel(app, text_buffer_redo, "redo");
}

/* Takes the selection, or else the cursor's whole line, and returns its span. */
static Span fill_clipboard(Editor *editor)
{
    Span span = editor_selection(editor);
    bool is_line = span.start == span.end;
    if (is_line)
        span = text_buffer_line(editor->text, editor_line(editor));
    char *text = text_buffer_copy(editor->text, span);
    free(editor->clipboard);
    editor->clipboard = memory_format("%s%s", text, is_line ? "\n" : "");
    editor->clipboard_is_line = is_line;
    editor->marking = false;
    free(text);
    span.end += is_line && span.end < text_buffer_listing(editor->text)->length;
    return span;
}

void edit_cut(App *app)
{
    edit_replace(app, fill_clipboard(editor_of(app)), "");
}

void edit_copy(App *app)
{
    fill_clipboard(editor_of(app));
    app_say(app, TONE_PLAIN, "Copied the %s. Ctrl-V pastes it, and Ctrl-Q quits",
            editor_state(app)->clipboard_is_line ? "line" : "selection");
}

void edit_paste(App *app)
{
    Editor *editor = editor_of(app);
    Span span = editor_selection(editor);
    if (!editor->clipboard) {
        app_say(app, TONE_PLAIN,
                "Nothing was copied here. To paste from another program, use "
                "the terminal's own Paste");
        return;
    }
    if (editor->clipboard_is_line && span.start == span.end)
        span.start = span.end = text_buffer_line(editor->text, editor_line(editor)).start;
    edit_replace(app, span, editor->clipboard);
}
