#include "ui/ises/views/editor/state.h"

#include "ui/ises/views/editor/editor.h"

Editor *editor_state(const App *app)
{
    return app_state(app, &editor_area);
}

Editor *editor_of(App *app)
{
    Editor *editor = editor_state(app);
    if (editor->revision != text_buffer_revision(editor->text)) {
        Span ends = {editor->anchor, editor->cursor};
        ends = text_buffer_follow(editor->text, editor->revision, ends);
        editor->anchor = ends.start;
        editor->cursor = ends.end;
        editor->revision = text_buffer_revision(editor->text);
        editor->typing = TYPED_NOTHING;
    }
    return editor;
}

uint32_t editor_cursor(const App *app)
{
    const Editor *editor = editor_state(app);
    Span cursor = {editor->cursor, editor->cursor};
    return text_buffer_follow(editor->text, editor->revision, cursor).start;
}

Span editor_selection(const Editor *editor)
{
    return editor->anchor < editor->cursor ? (Span){editor->anchor, editor->cursor}
                                           : (Span){editor->cursor, editor->anchor};
}

uint32_t editor_line(const Editor *editor)
{
    return text_buffer_line_at(editor->text, editor->cursor);
}

void editor_select(Editor *editor, Span span)
{
    editor->anchor = span.start;
    editor->cursor = span.end;
    editor->revision = text_buffer_revision(editor->text);
    editor->marking = false;
    editor->goal_column = NO_GOAL;
    editor->typing = TYPED_NOTHING;
    editor->reveals_cursor = true;
}

void editor_move(Editor *editor, uint32_t offset, bool extending)
{
    bool marking = editor->marking && extending;
    editor_select(editor, (Span){extending ? editor->anchor : offset, offset});
    editor->marking = marking;
}

void editor_jump(Editor *editor, Span span)
{
    editor_select(editor, span);
    int line = (int)editor_line(editor);
    if (line < editor->top_line || line >= editor->top_line + editor->page.height) {
        int last_top = (int)text_buffer_listing(editor->text)->line_count - editor->page.height;
        editor->top_line = clamp(line - editor->page.height / 2, 0, last_top);
    }
}

void editor_go_to(App *app, const Build *build, Span span)
{
    app_show(app, VIEW_EDITOR);
    if (span.start == NO_SPAN.start)
        return;
    uint32_t start = text_buffer_follow(app_text(app), build->revision, span).start;
    editor_jump(editor_of(app), (Span){start, start});
}
