#include "ui/ises/frame/line_input.h"

#include "ui/ises/screen/draw_text.h"
#include "ui/ises/screen/glyphs.h"

#include <stdlib.h>
#include <string.h>

void line_input_set(LineInput *input, const char *text)
{
    char *copy = memory_format("%s", text);
    free(input->text);
    *input = (LineInput){copy, strlen(copy), *copy != '\0'};
}

void line_input_free(LineInput *input)
{
    free(input->text);
    *input = (LineInput){0};
}

static void replace(LineInput *input, size_t start, size_t end, const char *text, size_t length)
{
    if (input->selected) {
        start = 0;
        end = strlen(input->text);
    }
    char *changed =
        memory_format("%.*s%.*s%s", (int)start, input->text, (int)length, text, input->text + end);
    free(input->text);
    *input = (LineInput){changed, start + length, false};
}

static void type(LineInput *input, Key key)
{
    StringBuilder typed = {0};
    glyph_add(&typed, key);
    replace(input, input->cursor, input->cursor, typed.text, typed.length);
    string_free(&typed);
}

static bool handle_key(LineInput *input, Key key)
{
    size_t before = glyphs_cluster_before(input->text, input->cursor);
    size_t after = glyphs_cluster_after(input->text, input->cursor);
    if (key_is_text(key))
        type(input, key);
    else if (key == K_BACKSPACE)
        replace(input, before, input->cursor, "", 0);
    else if (key == K_DELETE)
        replace(input, input->cursor, after, "", 0);
    else if (key == K_CTRL('U'))
        line_input_set(input, "");
    else if (key == K_LEFT || key == K_RIGHT)
        input->cursor = key == K_LEFT ? before : after;
    else if (key == K_HOME || key == K_END || key == K_CTRL('A'))
        input->cursor = key == K_HOME ? 0 : strlen(input->text);
    else
        return false;
    input->selected = key == K_CTRL('A');
    return true;
}

bool line_input_handle(LineInput *input, const InputEvent *event)
{
    if (event->kind != EVENT_PASTE)
        return event->kind == EVENT_KEY && handle_key(input, event->key);
    replace(input, input->cursor, input->cursor, event->text, strcspn(event->text, "\n"));
    return true;
}

void line_input_draw(const LineInput *input, Surface row, bool focused)
{
    int cursor = text_width(input->text) - text_width(input->text + input->cursor);
    int hidden = focused ? clamp(cursor - row.width + 1, 0, cursor) : 0;
    draw_fill(row, (Rect){0, 0, row.width, 1}, STYLE_INPUT, ' ');
    draw_text(row, -hidden, 0, focused && input->selected ? STYLE_SELECTED : STYLE_INPUT,
              input->text);
    if (focused)
        surface_show_cursor(row, cursor - hidden, 0);
}
