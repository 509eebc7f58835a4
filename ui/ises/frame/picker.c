#include "ui/ises/frame/picker.h"

#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/buttons.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/frame/line_input.h"
#include "ui/ises/frame/window.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/glyphs.h"

enum {
    LEAST_WIDTH = 70,
    MOST_WIDTH = 130,
    LEAST_ROWS = 4,
    MOST_ROWS = 30,
    SCREEN_MARGIN = 11,
    COLUMN_GAP = 2
};
enum { BUTTON_OK, BUTTON_CANCEL };

typedef struct {
    Overlay overlay;
    const App *app;
    const PickerQuestion *question;
    LineInput input;
    VECTOR(int) matches;
    int selected, top_row;
    bool moved;
    int label_width, detail_width;
    Rect list; /* on the screen, as last drawn */
    Buttons buttons;
} Picker;

/* Matches in a label come before those in a detail. */
static void narrow(Picker *picker, const char *wanted)
{
    const ListItem *items = picker->question->items;
    int count = (int)picker->question->count;
    picker->matches.count = 0;
    for (int i = 0; i < count; i++)
        if (!*wanted || glyphs_contain(items[i].label, wanted))
            VECTOR_PUSH(&picker->matches, i);
    for (int i = 0; i < count && *wanted; i++)
        if (!glyphs_contain(items[i].label, wanted) && items[i].detail &&
            glyphs_contain(items[i].detail, wanted))
            VECTOR_PUSH(&picker->matches, i);
    picker->selected = 0;
    picker->moved = false;
}

/* While a name is typed, no item is marked, since Enter takes the name. */
static bool shows_selection(const Picker *picker)
{
    return picker->moved || !picker->question->initial_text;
}

static void draw_list(Picker *picker, Surface list)
{
    int count = (int)picker->matches.count;
    int width = list.width - (count > list.height ? 2 : 0);
    int label_width = clamp(picker->label_width, 0, width - 1);
    picker->list = list.clip;
    picker->top_row =
        clamp(clamp(picker->top_row, picker->selected - list.height + 1, picker->selected), 0,
              count - list.height);
    if (count == 0 && !picker->question->takes_text)
        draw_text(list, 1, 0, STYLE_FAINT, "Nothing matches");
    for (int y = 0; y < list.height && picker->top_row + y < count; y++) {
        const ListItem *item = &picker->question->items[picker->matches.items[picker->top_row + y]];
        int detail_x = 1 + label_width + COLUMN_GAP;
        draw_fitted(list, (Rect){1, y, label_width, 1}, ALIGN_LEFT, STYLE_PLAIN, item->label);
        if (item->detail)
            draw_fitted(list, (Rect){detail_x, y, width - detail_x, 1}, ALIGN_LEFT, STYLE_FAINT,
                        item->detail);
        if (picker->top_row + y == picker->selected && shows_selection(picker))
            draw_restyle(list, (Rect){0, y, width, 1}, STYLE_SELECTED);
    }
    draw_scrollbar(list, picker->top_row, count);
}

/* The list may have had to cut the detail short. */
static const char *hint_for(const Picker *picker)
{
    const char *detail = NULL;
    if (picker->matches.count && shows_selection(picker))
        detail = picker->question->items[picker->matches.items[picker->selected]].detail;
    return detail ? detail : "Type, or pick with the arrows. Enter accepts, Esc cancels";
}

static void draw_picker(Overlay *overlay, Surface screen)
{
    Picker *picker = (Picker *)overlay;
    const PickerQuestion *question = picker->question;
    int rows =
        clamp((int)question->count, LEAST_ROWS, clamp(screen.height - SCREEN_MARGIN, 0, MOST_ROWS));
    int width =
        clamp(picker->label_width + picker->detail_width + 3 * COLUMN_GAP, LEAST_WIDTH, MOST_WIDTH);
    bars_cover_status(picker->app, screen, hint_for(picker));
    Surface inside = window_draw(screen, question->title, width, rows + 4);
    int x = draw_text(inside, 0, 0, STYLE_STRONG, question->label) + COLUMN_GAP;
    line_input_draw(&picker->input, surface_part(inside, (Rect){x, 0, inside.width - x, 1}), true);
    if (question->caption) {
        int hidden = clamp(text_width(question->caption) - inside.width, 0, INT32_MAX);
        draw_text(inside, -hidden, 1, STYLE_FAINT, question->caption);
    }
    draw_list(picker,
              surface_part(inside, (Rect){0, 2, inside.width, clamp(inside.height - 4, 1, rows)}));
    buttons_draw(&picker->buttons, inside, NO_BUTTON);
}

/* Returns the button that the press stands for. */
static int press(Picker *picker, const InputEvent *event)
{
    int row = picker->top_row + event->at.y - picker->list.y;
    if (!rect_contains(picker->list, event->at) || row >= (int)picker->matches.count)
        return button_at(&picker->buttons, event->at);
    bool again = row == picker->selected && shows_selection(picker);
    picker->selected = row;
    picker->moved = true;
    return again ? BUTTON_OK : NO_BUTTON;
}

static int handle_picker(Picker *picker, const InputEvent *event)
{
    int last = (int)picker->matches.count - 1;
    bool typing = *picker->input.text || (event->key != K_HOME && event->key != K_END);
    if (event_cancels(event))
        return BUTTON_CANCEL;
    if (event_is_key(event, K_ENTER))
        return BUTTON_OK;
    if (event->kind == EVENT_PRESS)
        return press(picker, event);
    if (event_is_key(event, K_TAB) && last >= 0) {
        line_input_set(&picker->input,
                       picker->question->items[picker->matches.items[picker->selected]].label);
        picker->input.selected = false;
        narrow(picker, picker->input.text);
    } else if (typing && line_input_handle(&picker->input, event)) {
        narrow(picker, picker->input.text);
    } else if ((event_is_key(event, K_DOWN) && !shows_selection(picker)) ||
               event_scrolls(event, &picker->selected, last, picker->list.height)) {
        picker->moved = true;
    }
    return NO_BUTTON;
}

PickerAnswer picker_ask(App *app, const PickerQuestion *question)
{
    static const char *const labels[] = {"OK", "Cancel", NULL};
    Picker picker = {.overlay = {.draw = draw_picker},
                     .app = app,
                     .question = question,
                     .buttons.labels = labels};
    for (size_t i = 0; i < question->count; i++) {
        const ListItem *item = &question->items[i];
        picker.label_width = clamp(text_width(item->label), picker.label_width, MOST_WIDTH);
        if (item->detail)
            picker.detail_width = clamp(text_width(item->detail), picker.detail_width, MOST_WIDTH);
    }
    line_input_set(&picker.input, question->initial_text ? question->initial_text : "");
    narrow(&picker, "");
    picker.selected = clamp((int)question->initial, 0, (int)question->count - 1);
    int button = NO_BUTTON;
    while (button == NO_BUTTON ||
           (button == BUTTON_OK && !picker.matches.count && !question->takes_text)) {
        InputEvent event = frame_next_event(app, &picker.overlay, WAIT_FOR_INPUT);
        button = handle_picker(&picker, &event);
    }
    PickerAnswer answer = {button == BUTTON_CANCEL, DIALOG_CANCELLED, false, picker.input.text};
    if (!answer.cancelled && picker.matches.count) {
        answer.item = picker.matches.items[picker.selected];
        answer.moved = picker.moved;
    }
    VECTOR_FREE(&picker.matches);
    return answer;
}

int dialog_list(App *app, const char *title, const ListItem *items, size_t count, size_t initial)
{
    PickerQuestion question = {
        .title = title, .label = "Filter", .items = items, .count = count, .initial = initial};
    PickerAnswer answer = picker_ask(app, &question);
    free(answer.text);
    return answer.item;
}
