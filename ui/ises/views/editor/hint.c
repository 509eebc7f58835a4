#include "ui/ises/views/editor/hint.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/editor/problems.h"

#include <stdlib.h>

enum { REACH = 2, MOST_ROWS = 3 }; /* in lines */

static bool is_within(const Editor *editor, const Diagnostic *diagnostic, Span span, int reach)
{
    uint32_t line = text_buffer_line_at(editor->text, problem_span(editor, diagnostic, span).start);
    return abs((int)line - (int)editor_line(editor)) <= reach;
}

const Diagnostic *hint_at_cursor(const Editor *editor)
{
    const Problems *problems = &editor->problems;
    if (problems->shown || !problems_are_current(editor))
        return NULL;
    const Diagnostics *errors = &problems->checked->diagnostics;
    for (int reach = 0; reach <= REACH; reach++) {
        for (size_t i = 0; i < errors->list.count; i++) {
            const Diagnostic *error = &errors->list.items[i];
            if (error->severity == SEVERITY_ERROR && error->fix &&
                is_within(editor, error, error->span, reach))
                return error;
        }
        for (size_t i = 0; i < problems->hints.list.count; i++) {
            const Diagnostic *hint = &problems->hints.list.items[i];
            if (is_within(editor, hint, hint->span, reach) ||
                is_within(editor, hint, hint->note_span, reach))
                return hint;
        }
    }
    return NULL;
}

int hint_draw(const Editor *editor, Surface surface)
{
    const Diagnostic *hint = hint_at_cursor(editor);
    if (!hint)
        return 0;
    char *text = memory_format("Hint: %s", hint->message);
    int width = surface.width - 2, text_rows = least(text_height(text, width), MOST_ROWS);
    int rows = text_rows + (hint->fix != NULL);
    if (2 * rows > surface.height)
        rows = 0;
    Surface foot = surface_part(surface, (Rect){1, surface.height - rows, width, rows});
    draw_wrapped(foot, (Rect){0, 0, width, text_rows}, STYLE_MAGENTA, text);
    if (hint->fix)
        problems_draw_fix(editor, hint, surface_part(foot, (Rect){0, text_rows, width, 1}));
    free(text);
    return rows;
}
