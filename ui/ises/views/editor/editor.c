/* The editor as a view and an area: its events, its status and its commands. */
#include "ui/ises/views/editor/editor.h"

#include "lang/editing.h"
#include "ui/ises/frame/disk.h"
#include "ui/ises/views/editor/edits.h"
#include "ui/ises/views/editor/motion.h"
#include "ui/ises/views/editor/page.h"
#include "ui/ises/views/editor/problems.h"
#include "ui/ises/views/editor/search.h"

enum { COLUMNS_PER_NOTCH = 8 };

static uint32_t offset_under(const Editor *editor, Point at)
{
    return motion_offset_at(editor->text, (Point){at.x - editor->page.x + editor->left_column,
                                                  at.y + editor->top_line});
}

static void press_gutter(App *app, uint32_t line)
{
    if (problems_show_line(app, line))
        return;
    Span span = text_buffer_line(app_text(app), line);
    editor_move(editor_state(app), span.start, false);
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->click_gutter)
            (*area)->click_gutter(app, line);
}

static void press(App *app, const InputEvent *event)
{
    Editor *editor = editor_state(app);
    int lines = (int)text_buffer_listing(editor->text)->line_count;
    Point at = event->at;
    if (at.y < 0 || at.y >= editor->page.height || at.x < 0)
        return;
    if (at.x >= editor->page.x + editor->page.width) {
        editor->top_line = (int)((int64_t)(lines - editor->page.height) * at.y /
                                 clamp(editor->page.height - 1, 1, editor->page.height));
    } else if (at.x < editor->page.x && at.y + editor->top_line < lines) {
        press_gutter(app, (uint32_t)(at.y + editor->top_line));
    } else if (event->clicks > 1) {
        editor_select(editor, motion_word_at(editor->text, offset_under(editor, at)));
        editor->reveals_cursor = false;
    } else {
        editor_move(editor, offset_under(editor, at), event->key & K_SHIFT);
        editor->dragging = true;
    }
}

static bool stop_marking(Editor *editor)
{
    if (!editor->marking)
        return false;
    editor_move(editor, editor->cursor, false);
    return true;
}

static bool handle(App *app, const InputEvent *event)
{
    Editor *editor = editor_of(app);
    editor->dragging &= event->kind == EVENT_DRAG;
    switch (event->kind) {
    case EVENT_KEY:
        return motion_by_key(editor, event->key) || edit_by_key(app, event->key) ||
               (event->key == K_ESCAPE && stop_marking(editor));
    case EVENT_PASTE:
        edit_replace(app, editor_selection(editor), event->text);
        return true;
    case EVENT_PRESS:
        press(app, event);
        return true;
    case EVENT_DRAG:
        if (editor->dragging)
            editor_move(editor, offset_under(editor, event->at), true);
        return true;
    case EVENT_WHEEL:
        editor->left_column =
            clamp(editor->left_column + COLUMNS_PER_NOTCH * event->wheel.x, 0, INT32_MAX);
        return event_scrolls(event, &editor->top_line, INT32_MAX, editor->page.height);
    case EVENT_RESIZE:
        editor->reveals_cursor = true;
        return true;
    default:
        return false;
    }
}

static void describe_place(App *app, StringBuilder *status)
{
    const Editor *editor = editor_of(app);
    const Listing *listing = text_buffer_listing(editor->text);
    ListingPosition position = listing_position(listing, editor->cursor);
    string_format(status, "Line %u, Col %u  ", position.line, position.column);
    if (editor->marking)
        string_add(status, "Selecting: move the cursor");
    else
        editing_describe(listing, editor->cursor, status);
}

static void describe_problems(App *app, StringBuilder *status)
{
    if (app->view == VIEW_EDITOR)
        problems_describe(&editor_state(app)->problems, status);
}

static void open_editor(App *app)
{

    editor_state(app)->document = app->document;
    editor_state(app)->text = app_text(app);
    editor_select(editor_state(app), (Span){0, 0});
}

static void close_editor(App *app)
{
    problems_forget(&editor_state(app)->problems);
    free(editor_state(app)->clipboard);
    free(editor_state(app)->search.wanted);
    free(editor_state(app)->search.replacement);
}

static void start_afresh(App *app)
{
    problems_forget(&editor_state(app)->problems);
    editor_state(app)->top_line = editor_state(app)->left_column = 0;
    editor_select(editor_state(app), (Span){0, 0});
}

static void show_editor(App *app)
{
    app_show(app, VIEW_EDITOR);
}

static void insert(App *app, const char *text)
{
    show_editor(app);
    edit_replace(app, editor_selection(editor_of(app)), text);
}

static void check_model(App *app)
{
    if (disk_follow(app) && disk_build(app))
        problems_next(app);
}

static void select_all(App *app)
{
    editor_select(editor_state(app), (Span){0, text_buffer_listing(app_text(app))->length});
}

static void toggle_marking(App *app)
{
    Editor *editor = editor_of(app);
    bool marking = !editor->marking;
    editor_move(editor, editor->cursor, false);
    editor->marking = marking;
}

enum { GROUP_PLACES, GROUP_HISTORY, GROUP_SELECTION, GROUP_SEARCH };

#define EDITING(group_, label_, key, run_, help_)                                                \
    {                                                                                            \
        .label = (label_), .help = (help_), .menu = MENU_EDIT, .group = (group_), .keys = {key}, \
        .views = IN_VIEW(VIEW_EDITOR), .run = (run_)                                             \
    }

static const Command commands[] = {
    {.label = "Te&xt",
     .help = "Edit the model's text",
     .menu = MENU_EDIT,
     .keys = {K_F(2)},
     .bar_label = "Edit",
     .bar_views = ~IN_VIEW(VIEW_EDITOR),
     .run = show_editor},
    {.label = "&Error",
     .help = "Check the model, and go to its next error or warning",
     .menu = MENU_EDIT,
     .keys = {K_F(8)},
     .bar_label = "Check",
     .bar_views = IN_VIEW(VIEW_EDITOR),
     .run = check_model,
     .is_enabled = app_has_model},
    EDITING(GROUP_PLACES, "Apply f&ix", K_CTRL('T'), problems_apply_fix,
            "Take the fix suggested for the problem shown"),
    {.label = "&Undo",
     .help = "Take back the last change",
     .menu = MENU_EDIT,
     .group = GROUP_HISTORY,
     .keys = {K_CTRL('U')},
     .views = IN_VIEW(VIEW_EDITOR),
     .bar_label = "Undo",
     .run = edit_undo},
    EDITING(GROUP_HISTORY, "Re&do", K_CTRL('Y'), edit_redo, "Make the change again"),
    EDITING(GROUP_SELECTION, "Cu&t", K_CTRL('X'), edit_cut, "Cut the selection, or the line"),
    EDITING(GROUP_SELECTION, "&Copy", K_CTRL('C'), edit_copy, "Copy the selection, or the line"),
    EDITING(GROUP_SELECTION, "&Paste", K_CTRL('V'), edit_paste, "Paste what was cut or copied"),
    EDITING(GROUP_SELECTION, "Select &all", K_CTRL('A'), select_all, "Select the whole text"),
    EDITING(GROUP_SELECTION, "&Select", K_CTRL(' '), toggle_marking,
            "Start or stop selecting with the plain arrow keys"),
    EDITING(GROUP_SELECTION, "Co&mment", K_CTRL('/'), edit_toggle_comment,
            "Turn the selected lines into comments, or back"),
    EDITING(GROUP_SEARCH, "&Find...", K_CTRL('F'), search_find, "Find text as you type it"),
    EDITING(GROUP_SEARCH, "Find &next", K_CTRL('N'), search_next, "Go to the next match"),
    EDITING(GROUP_SEARCH, "Find pre&vious", K_CTRL('P'), search_previous,
            "Go to the previous match"),
    EDITING(GROUP_SEARCH, "&Replace...", K_CTRL('R'), search_replace,
            "Replace matches, one by one or all at once"),
    EDITING(GROUP_SEARCH, "&Go to line...", K_CTRL('G'), search_go_to_line,
            "Go to a line by its number"),
};

static const KeyHelp keys[] = {
    {"Arrows", "Move; with Ctrl, by words"},
    {"Home, End", "Go to the line's start or end; with Ctrl, the text's"},
    {"PgUp, PgDn", "Move by pages"},
    {"Shift", "Select while moving; so does dragging the mouse"},
    {"Tab, Shift-Tab", "Indent the selected lines more, or less"},
    {"Ctrl-W, Ctrl-Del", "Delete the word before the cursor, or after it"},
    {0},
};

static const View view = {
    .id = VIEW_EDITOR,
    .name = "Editor",
    .draw = page_draw,
    .handle = handle,
    .describe = describe_place,
    .keys = keys,
};

static const Editing editing = {
    .go_to = editor_go_to,
    .show_fault = problems_show_fault,
    .show_first_error = problems_show_first,
    .cursor = editor_cursor,
    .insert = insert,
};

const Area editor_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .view = &view,
    .editing = &editing,
    .state_size = sizeof(Editor),
    .open = open_editor,
    .close = close_editor,
    .document_replaced = start_afresh,
    .work = problems_work,
    .describe = describe_problems,
};
