#include "ui/ises/views/editor/search.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/frame/line_input.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/views/editor/edits.h"
#include "ui/ises/views/editor/motion.h"

#include <string.h>

typedef enum { FORWARD, BACKWARD } Direction;

/* Empty if no match starts there. */
static Span match_at(const Editor *editor, uint32_t offset)
{
    const char *at = text_buffer_listing(editor->text)->text + offset;
    size_t length = glyphs_match(at, editor->search.wanted, editor->search.same_case);
    return (Span){offset, offset + (uint32_t)length};
}

/* The first, or last, that starts within the range; empty if there is none. */
static Span match_within(const Editor *editor, Span range, Direction direction)
{
    for (uint32_t i = 0; i < range.end - range.start; i++) {
        Span match = match_at(editor, direction == FORWARD ? range.start + i : range.end - 1 - i);
        if (match.end > match.start)
            return match;
    }
    return (Span){0, 0};
}

/* Goes round the end of the text if need be. */
static bool select_match(Editor *editor, uint32_t from, Direction direction)
{
    uint32_t length = text_buffer_listing(editor->text)->length;
    from = from < length ? from : length;
    Span before = {0, from};
    Span after = {from, length};
    Span match = match_within(editor, direction == FORWARD ? after : before, direction);
    if (!match.end)
        match = match_within(editor, direction == FORWARD ? before : after, direction);
    if (match.end)
        editor_jump(editor, match);
    return match.end > 0;
}

static bool select_another(Editor *editor, Direction direction)
{
    Span selection = editor_selection(editor);
    return select_match(editor, direction == FORWARD ? selection.end : selection.start, direction);
}

static void say_not_found(App *app)
{
    app_say(app, TONE_WARNING, "Not found: %s", editor_state(app)->search.wanted);
}

static void set_wanted(Search *search, const char *text)
{
    char *copy = memory_format("%s", text);
    free(search->wanted);
    search->wanted = copy;
}

/* A selection within one line is the likeliest thing to look for. */
static void want_selection(Editor *editor)
{
    Span selection = editor_selection(editor);
    char *text = text_buffer_copy(editor->text, selection);
    if (!editor->search.wanted || (*text && !strchr(text, '\n')))
        set_wanted(&editor->search, strchr(text, '\n') ? "" : text);
    free(text);
}

typedef struct {
    Overlay overlay;
    App *app;
    LineInput input;
    bool failed;
} FindBar;

static void draw_find_bar(Overlay *overlay, Surface screen)
{
    enum { INPUT_WIDTH = 30 };
    const FindBar *bar = (const FindBar *)overlay;
    Surface row = surface_part(screen, bar->app->frame->status_line);
    bars_cover_status(bar->app, screen, "Find");
    Rect input = {text_width(" Find "), 0, 0, 1};
    input.width = clamp(INPUT_WIDTH, 1, row.width - input.x);
    line_input_draw(&bar->input, surface_part(row, input), true);
    draw_text(row, input.x + input.width + 1, 0, bar->failed ? STYLE_BAR_KEY : STYLE_BAR,
              bar->failed ? "Not found" : "Down next  Up previous  Enter done");
}

static void handle_find_bar(FindBar *bar, const InputEvent *event, Span origin)
{
    Editor *editor = editor_state(bar->app);
    if (line_input_handle(&bar->input, event)) {
        if (strcmp(bar->input.text, editor->search.wanted) == 0)
            return;
        set_wanted(&editor->search, bar->input.text);
        editor_jump(editor, origin);
        bar->failed = *bar->input.text && !select_match(editor, origin.start, FORWARD);
    } else if (event_is_key(event, K_DOWN) || event_is_key(event, K_CTRL('F')) ||
               event_is_key(event, K_CTRL('N'))) {
        bar->failed = !select_another(editor, FORWARD);
    } else if (event_is_key(event, K_UP) || event_is_key(event, K_CTRL('P'))) {
        bar->failed = !select_another(editor, BACKWARD);
    }
}

void search_find(App *app)
{
    Editor *editor = editor_of(app);
    Span origin = editor_selection(editor);
    FindBar bar = {.overlay = {.draw = draw_find_bar}, .app = app};
    want_selection(editor);
    line_input_set(&bar.input, editor->search.wanted);
    editor->search.highlighted = true;
    InputEvent event;
    do {
        event = frame_next_event(app, &bar.overlay, WAIT_FOR_INPUT);
        handle_find_bar(&bar, &event, origin);
    } while (!event_cancels(&event) && !event_is_key(&event, K_ENTER) && event.kind != EVENT_PRESS);
    /* Enter on the last search, as it was offered, repeats it. */
    bool repeats = bar.input.selected && editor->anchor == origin.start;
    if (event_is_key(&event, K_ENTER) && (repeats ? !select_another(editor, FORWARD) : bar.failed))
        say_not_found(app);
    editor->search.highlighted = false;
    line_input_free(&bar.input);
}

static void search_again(App *app, Direction direction)
{
    Editor *editor = editor_of(app);
    if (!editor->search.wanted || !*editor->search.wanted)
        search_find(app);
    else if (!select_another(editor, direction))
        say_not_found(app);
}

void search_next(App *app)
{
    search_again(app, FORWARD);
}

void search_previous(App *app)
{
    search_again(app, BACKWARD);
}

/* Replacing goes from the cursor to the end, then from the top to where it began. */
typedef struct {
    Overlay overlay;
    App *app;
    Span below, above; /* what is still to be gone through */
    size_t count;
} Replacing;

static void draw_replace_bar(Overlay *overlay, Surface screen)
{
    const App *app = ((const Replacing *)overlay)->app;
    const char *replacement = editor_state(app)->search.replacement;
    char *question = *replacement ? memory_format("Replace with '%s'?", replacement)
                                  : memory_format("Delete this one?");
    char *hint = memory_format("%s  Y yes  N no  A all the rest  Esc stop", question);
    bars_cover_status(app, screen, hint);
    free(hint);
    free(question);
}

static Span take_match(const Editor *editor, Span *range)
{
    Span match = match_within(editor, *range, FORWARD);
    if (match.end > range->end)
        match = (Span){0, 0};
    range->start = match.end ? match.end : range->end;
    return match;
}

static void replace_the_rest(Replacing *replacing)
{
    const Editor *editor = editor_state(replacing->app);
    Span *ranges[] = {&replacing->above, &replacing->below};
    VECTOR(TextEdit) edits = {0};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        for (Span match; (match = take_match(editor, ranges[i])).end;)
            VECTOR_PUSH(&edits, (TextEdit){match, editor->search.replacement});
    if (edit_apply(replacing->app, edits.items, edits.count, UNDO_ALONE))
        replacing->count += edits.count;
    VECTOR_FREE(&edits);
}

static void replace_one(Replacing *replacing, Span match)
{
    const Editor *editor = editor_state(replacing->app);
    Revision before = text_buffer_revision(editor->text);
    edit_replace(replacing->app, match, editor->search.replacement);
    replacing->count += text_buffer_revision(editor->text) != before;
    replacing->below = text_buffer_follow(editor->text, before, replacing->below);
    replacing->above = text_buffer_follow(editor->text, before, replacing->above);
}

/* 'y', 'n', 'a', or 0 to stop. */
static Key ask_about_match(Replacing *replacing)
{
    static const char *const answers[] = {"&y", "&n", "&a"};
    for (;;) {
        InputEvent event = frame_next_event(replacing->app, &replacing->overlay, WAIT_FOR_INPUT);
        if (event_cancels(&event) || event.kind == EVENT_PRESS)
            return 0;
        if (event_is_key(&event, K_ENTER))
            return 'y';
        for (size_t i = 0; event.kind == EVENT_KEY && i < COUNT_OF(answers); i++)
            if (label_has_letter(answers[i], event.key))
                return label_letter(answers[i]);
    }
}

/* False if the user has stopped, or has had all the rest replaced. */
static bool replace_within(Replacing *replacing, Span *range)
{
    Editor *editor = editor_state(replacing->app);
    for (Span match; (match = take_match(editor, range)).end;) {
        editor_jump(editor, match);
        Key answer = ask_about_match(replacing);
        if (answer == 'y') {
            replace_one(replacing, match);
        } else if (answer == 'a') {
            range->start = match.start;
            replace_the_rest(replacing);
        }
        if (answer == 'a' || !answer)
            return false;
    }
    return true;
}

static bool ask_what_to_replace(App *app, Search *search)
{
    FormField fields[] = {
        {.label = "Find", .text = search->wanted},
        {.label = "Replace with", .text = search->replacement},
        {.kind = FIELD_TOGGLE, .label = "Match case", .on = search->same_case},
    };
    bool accepted = dialog_form(app, "Replace", NULL, fields, COUNT_OF(fields));
    search->wanted = fields[0].text;
    search->replacement = fields[1].text;
    search->same_case = fields[2].on;
    return accepted && *search->wanted;
}

void search_replace(App *app)
{
    Editor *editor = editor_of(app);
    want_selection(editor);
    if (!ask_what_to_replace(app, &editor->search))
        return;
    if (!select_match(editor, editor_selection(editor).start, FORWARD)) {
        say_not_found(app);
        return;
    }
    Replacing replacing = {.overlay = {.draw = draw_replace_bar},
                           .app = app,
                           .below = {editor->anchor, text_buffer_listing(editor->text)->length},
                           .above = {0, editor->anchor}};
    editor->search.highlighted = true;
    if (replace_within(&replacing, &replacing.below))
        replace_within(&replacing, &replacing.above);
    editor->search.highlighted = false;
    editor_move(editor, editor_cursor(app), false);
    if (!app->frame->message)
        app_say(app, TONE_PLAIN, "Replaced %zu", replacing.count);
}

void search_go_to_line(App *app)
{
    Editor *editor = editor_of(app);
    FormField field = {.kind = FIELD_WHOLE_NUMBER,
                       .label = "Line",
                       .number = editor_line(editor) + 1,
                       .least = 1,
                       .most = INT32_MAX};
    if (!dialog_form(app, "Go to line", NULL, &field, 1))
        return;
    uint32_t start = motion_offset_at(editor->text, (Point){-1, (int)field.number - 1});
    editor_jump(editor, (Span){start, start});
}
