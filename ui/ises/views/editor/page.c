#include "ui/ises/views/editor/page.h"

#include "lang/editing.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/views/editor/hint.h"
#include "ui/ises/views/editor/motion.h"
#include "ui/ises/views/editor/problems.h"

#include <stdio.h>

enum { LEAST_DIGITS = 3, WIDTH_FOR_GUTTER = 20, ROWS_AROUND_CURSOR = 2, COLUMNS_AROUND_CURSOR = 8 };

/* The lines in view, with a style for each of their bytes and for the last one's end. */
typedef struct {
    App *app;
    Editor *editor;
    uint32_t first_line, line_count;
    Span span;
    Style *styles;
    GutterMark *marks;
} Page;

/* Scrolls as little as keeps `wanted` in view, with a margin where there is room for one. */
static int scrolled_to(int first, int wanted, int size, int margin)
{
    margin = clamp(margin, 0, (size - 1) / 2);
    return clamp(clamp(first, wanted - size + 1 + margin, wanted - margin), 0, wanted);
}

static void scroll(Editor *editor)
{
    int lines = (int)text_buffer_listing(editor->text)->line_count;
    if (editor->reveals_cursor) {
        /* A margin would move the text from under the mouse. */
        bool margins = !editor->dragging;
        int column = motion_column_of(editor->text, editor->cursor);
        editor->top_line = scrolled_to(editor->top_line, (int)editor_line(editor),
                                       editor->page.height, margins ? ROWS_AROUND_CURSOR : 0);
        if (margins && column < editor->page.width - 1)
            editor->left_column = 0;
        else
            editor->left_column = scrolled_to(editor->left_column, column, editor->page.width,
                                              margins ? COLUMNS_AROUND_CURSOR : 0);
    }
    editor->top_line = clamp(editor->top_line, 0, lines - clamp(editor->page.height, 1, lines));
    editor->reveals_cursor = false;
}

static void restyle(Page *page, Span span, Style style)
{
    uint32_t start = span.start > page->span.start ? span.start : page->span.start;
    for (uint32_t at = start; at < span.end && at <= page->span.end; at++)
        page->styles[at - page->span.start] = style;
}

static void colour_syntax(Page *page)
{
    static const Style styles[ROLE_COUNT] = {
        [ROLE_PLAIN] = STYLE_PLAIN,
        [ROLE_COMMENT] = STYLE_COMMENT,
        [ROLE_KEYWORD] = STYLE_KEYWORD,
        [ROLE_MARKER] = STYLE_NODE_KIND,
        [ROLE_DECLARED] = STYLE_STRONG,
        [ROLE_FUNCTION] = STYLE_FUNCTION,
        [ROLE_NUMBER] = STYLE_NUMBER,
        [ROLE_STRING] = STYLE_STRING,
        [ROLE_PUNCTUATION] = STYLE_PUNCTUATION,
    };
    size_t length = page->span.end - page->span.start;
    TextRole *roles = memory_zeroed(length, sizeof *roles);
    editing_roles(text_buffer_listing(page->editor->text), page->span, roles);
    for (size_t i = 0; i < length; i++)
        page->styles[i] = styles[roles[i]];
    free(roles);
}

static void mark_problem(Page *page, const Diagnostic *diagnostic)
{
    const Editor *editor = page->editor;
    if (diagnostic->span.start == NO_SPAN.start)
        return;
    bool is_error = diagnostic->severity == SEVERITY_ERROR;
    Span span = problem_span(editor, diagnostic, diagnostic->span);
    uint32_t line = text_buffer_line_at(editor->text, span.start);
    if (line < page->first_line || line >= page->first_line + page->line_count)
        return;
    GutterMark *mark = &page->marks[line - page->first_line];
    if (is_error || !mark->glyph)
        *mark = (GutterMark){is_error ? U'✗' : '!', is_error ? STYLE_ERROR : STYLE_WARNING, false};
    uint32_t line_end = text_buffer_line(editor->text, line).end;
    span.end = span.end < line_end ? span.end : line_end;
    bool stands_out = is_error && diagnostic == editor->problems.shown;
    restyle(page, span, stands_out ? STYLE_FAULT : STYLE_DOUBT);
}

static void mark_hint(Page *page, const Diagnostic *hint)
{
    uint32_t line =
        text_buffer_line_at(page->editor->text, problem_span(page->editor, hint, hint->span).start);
    if (line >= page->first_line && line < page->first_line + page->line_count &&
        !page->marks[line - page->first_line].glyph)
        page->marks[line - page->first_line] = (GutterMark){'?', STYLE_MAGENTA, false};
}

static void mark_problems(Page *page)
{
    const Problems *problems = &page->editor->problems;
    for (size_t i = 0; problems->checked && i < problems->checked->diagnostics.list.count; i++)
        mark_problem(page, &problems->checked->diagnostics.list.items[i]);
    if (problems->shown)
        mark_problem(page, problems->shown);
    for (size_t i = 0; i < problems->hints.list.count; i++)
        mark_hint(page, &problems->hints.list.items[i]);
}

static void mark_for_areas(Page *page)
{
    for (uint32_t row = 0; row < page->line_count; row++) {
        uint32_t line = page->first_line + row;
        for (const Area *const *area = page->app->areas; *area; area++)
            if ((*area)->mark_line)
                (*area)->mark_line(page->app, line, &page->marks[row]);
        if (page->marks[row].highlights_line)
            restyle(page, text_buffer_line(page->editor->text, line), STYLE_MARKED);
    }
}

static void mark_matches(Page *page)
{
    const Search *search = &page->editor->search;
    const char *all = text_buffer_listing(page->editor->text)->text;
    for (uint32_t at = page->span.start; search->highlighted && at < page->span.end; at++) {
        uint32_t length = (uint32_t)glyphs_match(all + at, search->wanted, search->same_case);
        restyle(page, (Span){at, at + length}, STYLE_MARKED);
    }
}

static void draw_line_text(const Page *page, Surface row, uint32_t line)
{
    const char *all = text_buffer_listing(page->editor->text)->text;
    Span span = text_buffer_line(page->editor->text, line);
    int left = page->editor->left_column;
    int column = 0;
    const char *at = all + span.start;
    while (at < all + span.end && column - left <= row.width) {
        Style style = page->styles[at - all - page->span.start];
        uint32_t glyph = glyph_next(&at);
        int width = motion_width_at(glyph, column);
        if (glyph == '\t')
            draw_fill(row, (Rect){column - left, 0, width, 1}, style, ' ');
        else
            draw_glyph(row, column - left, 0, style, glyph);
        column += width;
    }
    if (column - left > row.width)
        draw_glyph(row, row.width - 1, 0, STYLE_KEY, U'›');
    else if (page->styles[span.end - page->span.start] == STYLE_SELECTED)
        draw_glyph(row, column - left, 0, STYLE_SELECTED, ' ');
    if (left > 0 && column > 0)
        draw_glyph(row, 0, 0, STYLE_KEY, U'‹');
}

static void draw_lines(const Page *page, Surface surface)
{
    const Editor *editor = page->editor;
    Surface gutter = surface_part(surface, (Rect){0, 0, editor->page.x, editor->page.height});
    Surface text = surface_part(surface, editor->page);
    for (uint32_t row = 0; row < page->line_count; row++) {
        uint32_t line = page->first_line + row;
        int y = (int)row;
        draw_format(gutter, 1, y, line == editor_line(editor) ? STYLE_STRONG : STYLE_FAINT, "%*u",
                    gutter.width - 2, line + 1);
        if (page->marks[row].glyph)
            draw_glyph(gutter, 0, y, page->marks[row].style, page->marks[row].glyph);
        draw_line_text(page, surface_part(text, (Rect){0, y, text.width, 1}), line);
    }
    surface_show_cursor(text, motion_column_of(editor->text, editor->cursor) - editor->left_column,
                        (int)editor_line(editor) - editor->top_line);
}

static void lay_out(Editor *editor, Surface surface)
{
    uint32_t lines = text_buffer_listing(editor->text)->line_count;
    int height = surface.height - problems_draw_panel(editor, surface) - hint_draw(editor, surface);
    int digits = clamp(snprintf(NULL, 0, "%u", lines), LEAST_DIGITS, surface.width);
    int gutter = surface.width >= WIDTH_FOR_GUTTER ? digits + 2 : 0;
    int scrollbar = gutter && (int)lines > height;
    editor->reveals_cursor |= height != editor->page.height;
    editor->page = (Rect){gutter, 0, surface.width - gutter - scrollbar, height};
    scroll(editor);
    if (scrollbar)
        draw_scrollbar(surface_part(surface, (Rect){0, 0, surface.width, height}), editor->top_line,
                       (int)lines);
}

void page_draw(App *app, Surface surface)
{
    Editor *editor = editor_of(app);
    const Listing *listing = text_buffer_listing(editor->text);
    lay_out(editor, surface);
    Page page = {.app = app, .editor = editor, .first_line = (uint32_t)editor->top_line};
    page.line_count =
        (uint32_t)clamp((int)listing->line_count - editor->top_line, 1, editor->page.height);
    page.span = (Span){text_buffer_line(editor->text, page.first_line).start,
                       text_buffer_line(editor->text, page.first_line + page.line_count - 1).end};
    page.styles = memory_zeroed((size_t)page.span.end - page.span.start + 1, sizeof(Style));
    page.marks = memory_zeroed(page.line_count, sizeof(GutterMark));
    colour_syntax(&page);
    mark_problems(&page);
    mark_for_areas(&page);
    mark_matches(&page);
    restyle(&page, editor_selection(editor), STYLE_SELECTED);
    draw_lines(&page, surface);
    free(page.styles);
    free(page.marks);
}
