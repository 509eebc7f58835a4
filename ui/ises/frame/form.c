/* The dialogs with fields to fill in: form and prompt. */
#include "ui/ises/frame/buttons.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/frame/line_input.h"
#include "ui/ises/frame/window.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/moments.h"

#include <math.h>
#include <string.h>

/* A number's field must hold any that it offers, or the first digits would scroll out of sight. */
enum {
    FORM_WIDTH = 60,
    NUMBER_WIDTH = sizeof "-1.23456789012345e-100",
    LABEL_GAP = 2,
    MARK_WIDTH = 4,
    NOTE_ROWS = 2
};
enum { BUTTON_OK, BUTTON_CANCEL, BUTTON_COUNT };

/* A field as it stands. The caller's fields change only on OK. */
typedef struct {
    LineInput input;
    int option;
    bool on;
    Rect place; /* on the screen, as last drawn */
    int first_row;
} Answer;

typedef struct {
    Overlay overlay;
    const char *title, *text;
    FormField *fields;
    Answer *answers;
    int count;
    int focus; /* a field, or past them a button */
    Buttons buttons;
    char *complaint;
} Form;

static bool is_number(const FormField *field)
{
    return field->kind == FIELD_NUMBER || field->kind == FIELD_WHOLE_NUMBER;
}

static int field_rows(const FormField *field)
{
    int rows = 1;
    while (field->kind == FIELD_OPTIONS && field->options[rows])
        rows++;
    return rows;
}

static int rows_before(const Form *form, int index)
{
    int rows = 0;
    for (int i = 0; i < index && i < form->count; i++)
        rows += field_rows(&form->fields[i]);
    return rows;
}

static void draw_mark(Surface place, int y, const char *mark, const char *text, bool focused)
{
    draw_text(place, 0, y, focused ? STYLE_SELECTED : STYLE_PLAIN, mark);
    draw_text(place, MARK_WIDTH, y, focused ? STYLE_STRONG : STYLE_PLAIN, text);
}

static void draw_answer(const FormField *field, const Answer *answer, Surface place, bool focused)
{
    if (field->kind == FIELD_TOGGLE) {
        draw_mark(place, 0, answer->on ? "[✓]" : "[ ]", "", focused);
    } else if (field->kind == FIELD_OPTIONS) {
        for (int i = 0; field->options[i]; i++)
            draw_mark(place, i, i == answer->option ? "(•)" : "( )", field->options[i],
                      focused && i == answer->option);
    } else {
        int width = is_number(field) ? clamp(NUMBER_WIDTH, 0, place.width) : place.width;
        line_input_draw(&answer->input, surface_part(place, (Rect){0, 0, width, 1}), focused);
    }
}

static void draw_fields(Form *form, Surface inside, int y)
{
    int indent = 0;
    for (int i = 0; i < form->count; i++)
        indent = clamp(text_width(form->fields[i].label) + LABEL_GAP, indent, inside.width / 2);
    for (int i = 0; i < form->count; i++) {
        const FormField *field = &form->fields[i];
        Surface place =
            surface_part(inside, (Rect){indent, y, inside.width - indent, field_rows(field)});
        draw_fitted(inside, (Rect){0, y, indent - 1, 1}, ALIGN_LEFT,
                    i == form->focus ? STYLE_STRONG : STYLE_PLAIN, field->label);
        draw_answer(field, &form->answers[i], place, i == form->focus);
        form->answers[i].place = place.clip;
        form->answers[i].first_row = place.origin.y;
        y += place.height;
    }
}

/* Room for the longest note, so that the window keeps its size as the focus moves. */
static int note_rows(const Form *form, int width)
{
    int rows = form->complaint ? text_height(form->complaint, width) : 0;
    for (int i = 0; i < form->count; i++)
        if (form->fields[i].hint)
            rows = clamp(text_height(form->fields[i].hint, width), rows, NOTE_ROWS + 1);
    return rows;
}

static void draw_form(Overlay *overlay, Surface screen)
{
    Form *form = (Form *)overlay;
    int width = window_width(screen, FORM_WIDTH);
    int text_rows = form->text ? text_height(form->text, width) + 1 : 0;
    int note_row = text_rows + rows_before(form, form->count) + 1;
    int notes = note_rows(form, width);
    Surface inside = window_draw(screen, form->title, width, note_row + notes + 1);
    int hidden = clamp(text_rows + rows_before(form, form->focus + 1) - (inside.height - 1), 0,
                       text_rows + rows_before(form, form->focus));
    if (form->text)
        draw_wrapped(inside, (Rect){0, -hidden, width, text_rows}, STYLE_PLAIN, form->text);
    draw_fields(form, inside, text_rows - hidden);
    Rect note = {0, note_row - hidden, width, notes};
    if (form->complaint)
        draw_wrapped(inside, note, STYLE_ERROR, form->complaint);
    else if (form->focus < form->count && form->fields[form->focus].hint)
        draw_wrapped(inside, note, STYLE_FAINT, form->fields[form->focus].hint);
    buttons_draw(&form->buttons, inside,
                 form->focus < form->count ? NO_BUTTON : form->focus - form->count);
}

static bool read_number(const FormField *field, const char *text, double *number)
{
    return moment_read(field->clock ? field->clock : &(Clock){0}, text, number);
}

/* NULL if the text is a number that the field allows. */
static char *complaint_about(const FormField *field, const char *text)
{
    double number;
    bool whole = field->kind == FIELD_WHOLE_NUMBER;
    if (!read_number(field, text, &number) || (whole && number != floor(number)))
        return memory_format("%s must be a %snumber%s", field->label, whole ? "whole " : "",
                             field->clock && field->clock->unit ? ", or a time such as 08:30" : "");
    if (number < field->least)
        return memory_format("%s must be at least %.15g", field->label, field->least);
    if (number > field->most)
        return memory_format("%s must be at most %.15g", field->label, field->most);
    return NULL;
}

static void focus_on(Form *form, int focus)
{
    int stops = form->count + BUTTON_COUNT;
    form->focus = (focus + stops) % stops;
    if (form->focus < form->count)
        line_input_set(&form->answers[form->focus].input, form->answers[form->focus].input.text);
}

static bool accept(Form *form)
{
    for (int i = 0; i < form->count; i++) {
        if (is_number(&form->fields[i]))
            form->complaint = complaint_about(&form->fields[i], form->answers[i].input.text);
        if (form->complaint) {
            focus_on(form, i);
            return false;
        }
    }
    for (int i = 0; i < form->count; i++) {
        FormField *field = &form->fields[i];
        const Answer *answer = &form->answers[i];
        field->option = answer->option;
        field->on = answer->on;
        if (is_number(field))
            read_number(field, answer->input.text, &field->number);
        if (field->kind == FIELD_TEXT) {
            free(field->text);
            field->text = memory_format("%s", answer->input.text);
        }
    }
    return true;
}

static bool handle_options(const FormField *field, Answer *answer, Key key)
{
    int count = field_rows(field);
    if (key == K_UP || key == K_DOWN) {
        int before = answer->option;
        answer->option = clamp(before + (key == K_UP ? -1 : 1), 0, count - 1);
        return answer->option != before;
    }
    if (key == K_LEFT || key == K_RIGHT || key == ' ') {
        answer->option = (answer->option + (key == K_LEFT ? count - 1 : 1)) % count;
        return true;
    }
    for (int i = 0; i < count; i++) {
        const char label[] = {'&', field->options[i][0], '\0'};
        if (label_has_letter(label, key)) {
            answer->option = i;
            return true;
        }
    }
    return false;
}

static bool handle_field(const FormField *field, Answer *answer, const InputEvent *event)
{
    if (field->kind == FIELD_OPTIONS)
        return event->kind == EVENT_KEY && handle_options(field, answer, event->key);
    if (field->kind != FIELD_TOGGLE)
        return line_input_handle(&answer->input, event);
    answer->on ^= event_is_key(event, ' ');
    return event_is_key(event, ' ');
}

static void press_field(Form *form, Point at)
{
    for (int i = 0; i < form->count; i++) {
        Answer *answer = &form->answers[i];
        if (!rect_contains(answer->place, at))
            continue;
        focus_on(form, i);
        if (form->fields[i].kind == FIELD_OPTIONS)
            answer->option = at.y - answer->first_row;
        answer->on ^= form->fields[i].kind == FIELD_TOGGLE;
    }
}

/* Returns the button that the event presses. */
static int handle_form(Form *form, const InputEvent *event)
{
    bool on_field = form->focus < form->count;
    if (event->kind == EVENT_PRESS) {
        press_field(form, event->at);
        return button_at(&form->buttons, event->at);
    }
    if (on_field && handle_field(&form->fields[form->focus], &form->answers[form->focus], event))
        return NO_BUTTON;
    Key key = event->key;
    if (key == K_ENTER || (key == ' ' && !on_field))
        return on_field ? BUTTON_OK : form->focus - form->count;
    if (key == K_TAB || key == K_DOWN || key == K_RIGHT)
        focus_on(form, form->focus + 1);
    if (key == (K_SHIFT | K_TAB) || key == K_UP || key == K_LEFT)
        focus_on(form, form->focus - 1);
    return NO_BUTTON;
}

static bool run_form(App *app, Form *form)
{
    for (;;) {
        InputEvent event = frame_next_event(app, &form->overlay, WAIT_FOR_INPUT);
        if (event_cancels(&event))
            return false;
        if (event.kind != EVENT_KEY && event.kind != EVENT_PRESS && event.kind != EVENT_PASTE)
            continue;
        free(form->complaint);
        form->complaint = NULL;
        int button = handle_form(form, &event);
        if (button == BUTTON_CANCEL || (button == BUTTON_OK && accept(form)))
            return button == BUTTON_OK;
    }
}

static Answer first_answer(const FormField *field)
{
    Answer answer = {.option = field->option, .on = field->on};
    char *text = is_number(field) ? memory_format("%.15g", field->number) : NULL;
    const char *given = field->text ? field->text : "";
    line_input_set(&answer.input, text ? text : given);
    free(text);
    return answer;
}

bool dialog_form(App *app, const char *title, const char *text, FormField *fields, size_t count)
{
    static const char *const labels[] = {"OK", "Cancel", NULL};
    Form form = {.overlay = {.draw = draw_form},
                 .title = title,
                 .text = text,
                 .fields = fields,
                 .answers = memory_zeroed(count, sizeof(Answer)),
                 .count = (int)count,
                 .buttons.labels = labels};
    for (size_t i = 0; i < count; i++)
        form.answers[i] = first_answer(&fields[i]);
    bool accepted = run_form(app, &form);
    for (size_t i = 0; i < count; i++)
        line_input_free(&form.answers[i].input);
    free(form.answers);
    free(form.complaint);
    return accepted;
}

char *dialog_prompt(App *app, const char *title, const char *label, const char *initial)
{
    FormField field = {.label = label, .text = memory_format("%s", initial ? initial : "")};
    if (dialog_form(app, title, NULL, &field, 1))
        return field.text;
    free(field.text);
    return NULL;
}
