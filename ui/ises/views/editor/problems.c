#include "ui/ises/views/editor/problems.h"

#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/editor/edits.h"
#include "ui/ises/views/editor/hint.h"
#include "ui/ises/workspace/document/hints.h"

#include <string.h>

/* A longer text would take long enough to compile that a key might wait. */
enum { MOST_BYTES_CHECKED_UNASKED = 100000, TYPING_PAUSE = 500 };

void problems_forget(Problems *problems)
{
    build_release(problems->checked);
    arena_free(&problems->fault_texts);
    diagnostics_free(&problems->hints);
    *problems = (Problems){0};
}

Span problem_span(const Editor *editor, const Diagnostic *diagnostic, Span span)
{
    const Problems *problems = &editor->problems;
    if (span.start == NO_SPAN.start)
        return (Span){0, 0};
    Revision since =
        diagnostic == &problems->fault ? problems->fault_revision : problems->checked->revision;
    return text_buffer_follow(editor->text, since, span);
}

static uint32_t start_of(const Editor *editor, const Diagnostic *diagnostic)
{
    return problem_span(editor, diagnostic, diagnostic->span).start;
}

static uint32_t line_of(const Editor *editor, const Diagnostic *diagnostic)
{
    return text_buffer_line_at(editor->text, start_of(editor, diagnostic));
}

/* Warnings wait until there are no errors. */
static bool is_visited(const Diagnostics *diagnostics, const Diagnostic *diagnostic)
{
    return diagnostic->severity == SEVERITY_ERROR || diagnostics->error_count == 0;
}

static size_t visited_count(const Diagnostics *diagnostics)
{
    return diagnostics->error_count ? diagnostics->error_count : diagnostics->list.count;
}

/* The first from that index on that lies on that line or below it, or NULL. */
static const Diagnostic *first_from(const Editor *editor, size_t index, uint32_t line)
{
    const Diagnostics *diagnostics = &editor->problems.checked->diagnostics;
    for (; index < diagnostics->list.count; index++) {
        const Diagnostic *diagnostic = &diagnostics->list.items[index];
        if (is_visited(diagnostics, diagnostic) && line_of(editor, diagnostic) >= line)
            return diagnostic;
    }
    return NULL;
}

static const Diagnostic *first_on_line(const Editor *editor, uint32_t line)
{
    const Diagnostic *found = first_from(editor, 0, line);
    return found && line_of(editor, found) == line ? found : NULL;
}

bool problems_are_current(const Editor *editor)
{
    const Build *checked = editor->problems.checked;
    /* The same text has another build when its data have changed. */
    const Build *latest = editor->document->build;
    return checked && checked->revision == text_buffer_revision(editor->text) &&
           (!latest || latest == checked);
}

/* The panel stays for as long as its line has a problem. */
static void check(App *app)
{
    Editor *editor = editor_of(app);
    Problems *problems = &editor->problems;
    if (problems_are_current(editor))
        return;
    bool was_shown = problems->shown && problems->shown != &problems->fault;
    uint32_t line = was_shown ? line_of(editor, problems->shown) : 0;
    build_release(problems->checked);
    problems->checked = build_hold(app_build(app));
    diagnostics_free(&problems->hints);
    problems->hints =
        problems->checked->model ? hints_find(problems->checked->model) : (Diagnostics){0};
    problems->shown = was_shown ? first_on_line(editor, line) : NULL;
}

int problems_work(App *app)
{
    Editor *editor = editor_of(app);
    Problems *problems = &editor->problems;
    uint32_t length = text_buffer_listing(editor->text)->length;
    if (problems_are_current(editor) || length > MOST_BYTES_CHECKED_UNASKED ||
        (length == 0 && !problems->checked))
        return WAIT_FOR_INPUT;
    if (problems->seen_revision != editor->revision) {
        problems->seen_revision = editor->revision;
        problems->seen_time = milliseconds_now();
    }
    int64_t wait = problems->seen_time + TYPING_PAUSE - milliseconds_now();
    if (wait > 0)
        return (int)wait;
    check(app);
    return WAIT_FOR_INPUT;
}

static void show(App *app, const Diagnostic *diagnostic)
{
    uint32_t start = start_of(editor_state(app), diagnostic);
    app_show(app, VIEW_EDITOR);
    editor_state(app)->problems.shown = diagnostic;
    editor_jump(editor_state(app), (Span){start, start});
}

static void show_first_from(App *app, size_t index, uint32_t line)
{
    const Diagnostic *next = first_from(editor_state(app), index, line);
    if (!next)
        next = first_from(editor_state(app), 0, 0);
    editor_state(app)->problems.shown = NULL;
    if (next)
        show(app, next);
    else
        app_say(app, TONE_GOOD, "No errors. F5 runs the model");
}

void problems_show_first(App *app)
{
    check(app);
    show_first_from(app, 0, 0);
}

void problems_next(App *app)
{
    const Editor *editor = editor_of(app);
    const Problems *problems = &editor->problems;
    bool on_shown = problems_are_current(editor) && problems->shown &&
                    problems->shown != &problems->fault &&
                    line_of(editor, problems->shown) == editor_line(editor);
    check(app);
    if (on_shown)
        show_first_from(
            app, (size_t)(problems->shown - problems->checked->diagnostics.list.items) + 1, 0);
    else
        show_first_from(app, 0, editor_line(editor));
}

bool problems_show_line(App *app, uint32_t line)
{
    const Diagnostic *found =
        editor_state(app)->problems.checked ? first_on_line(editor_state(app), line) : NULL;
    if (found)
        show(app, found);
    return found != NULL;
}

void problems_apply_fix(App *app)
{
    const Editor *editor = editor_of(app);
    /* After an edit the fix may be another, which the user must see first. */
    const Diagnostic *shown = problems_are_current(editor) ? editor->problems.shown : NULL;
    const Diagnostic *hint = hint_at_cursor(editor);
    if (hint && hint->fix) {
        edit_replace(app, problem_span(editor, hint, hint->fix_span), hint->fix);
    } else if (!shown) {
        problems_next(app);
    } else if (!shown->fix) {
        app_say(app, TONE_PLAIN, "No fix is suggested for this one");
    } else {
        edit_replace(app, problem_span(editor, shown, shown->fix_span), shown->fix);
        problems_next(app);
    }
}

void problems_show_fault(App *app, const Build *build, const Diagnostic *fault)
{
    Problems *problems = &editor_of(app)->problems;
    check(app);
    arena_free(&problems->fault_texts);
    problems->fault = (Diagnostic){
        .severity = fault->severity,
        .span = fault->span,
        .message = arena_format(&problems->fault_texts, "%s", fault->message),
        .note = fault->note ? arena_format(&problems->fault_texts, "%s", fault->note) : NULL,
        .note_span = fault->note_span};
    problems->fault_revision = build->revision;
    show(app, &problems->fault);
}

static char *panel_title(const Editor *editor)
{
    const Problems *problems = &editor->problems;
    const Diagnostic *shown = problems->shown;
    const Diagnostics *diagnostics = &problems->checked->diagnostics;
    bool is_error = shown->severity == SEVERITY_ERROR;
    StringBuilder title = {0};
    if (shown == &problems->fault) {
        string_format(&title, "Run-time %s", is_error ? "error" : "warning");
    } else {
        size_t number = 0;
        for (const Diagnostic *before = diagnostics->list.items; before <= shown; before++)
            number += is_visited(diagnostics, before);
        string_format(&title, "%s %zu of %zu", is_error ? "Error" : "Warning", number,
                      visited_count(diagnostics));
    }
    if (shown->span.start != NO_SPAN.start)
        string_format(&title, ", line %u", line_of(editor, shown) + 1);
    return string_take(&title);
}

static char *panel_text(const Editor *editor)
{
    const Diagnostic *shown = editor->problems.shown;
    StringBuilder text = {0};
    string_add(&text, shown->message);
    if (shown->note && shown->note_span.start == NO_SPAN.start) {
        string_format(&text, "\n%s", shown->note);
    } else if (shown->note) {
        uint32_t start = problem_span(editor, shown, shown->note_span).start;
        string_format(&text, "\nLine %u: %s", text_buffer_line_at(editor->text, start) + 1,
                      shown->note);
    }
    return string_take(&text);
}

void problems_draw_fix(const Editor *editor, const Diagnostic *shown, Surface row)
{
    Span span = shown->fix_span;
    int length = (int)(span.end - span.start);
    const char *old = editor->problems.checked->listing->text + span.start;
    int x = draw_text(row, 0, 0, STYLE_KEY, "Ctrl-T ");
    if (length == 0)
        draw_format(row, x, 0, STYLE_GOOD, "inserts '%.*s'", (int)strcspn(shown->fix, "\n"),
                    shown->fix);
    else if (!*shown->fix)
        draw_format(row, x, 0, STYLE_GOOD, "deletes '%.*s'", length, old);
    else
        draw_format(row, x, 0, STYLE_GOOD, "changes '%.*s' to '%s'", length, old, shown->fix);
}

int problems_draw_panel(const Editor *editor, Surface surface)
{
    const Diagnostic *shown = editor->problems.shown;
    if (!shown)
        return 0;
    char *title = panel_title(editor);
    char *text = panel_text(editor);
    int width = surface.width - 2;
    int text_rows = text_height(text, width);
    int rows = clamp(1 + text_rows + (shown->fix != NULL), 0, surface.height * 2 / 3);
    Surface panel = surface_part(surface, (Rect){0, surface.height - rows, surface.width, rows});
    draw_heading(panel, 0, "");
    draw_format(panel, 1, 0, shown->severity == SEVERITY_ERROR ? STYLE_ERROR : STYLE_WARNING,
                " %s ", title);
    draw_wrapped(panel, (Rect){1, 1, width, text_rows}, STYLE_PLAIN, text);
    if (shown->fix)
        problems_draw_fix(editor, shown, surface_part(panel, (Rect){1, 1 + text_rows, width, 1}));
    free(title);
    free(text);
    return rows;
}

void problems_describe(const Problems *problems, StringBuilder *out)
{
    size_t count = problems->checked ? visited_count(&problems->checked->diagnostics) : 0;
    if (count)
        string_format(out, "%zu %s%s (F8)", count,
                      problems->checked->diagnostics.error_count ? "error" : "warning",
                      count == 1 ? "" : "s");
}
