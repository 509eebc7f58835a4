#include "tests/support/suite.h"
#include "ui/ises/screen/input.h"

#include <stdlib.h>

static const struct {
    const char *bytes, *events;
} INPUTS[] = {
    {"a\r\x7f\x13", "a Enter Backspace Ctrl-S "},
    {"\033OP\033[11~\033[[A\033[21~", "F1 F1 F1 F10 "},
    {"\033[1;2C\033[1;5D\033[18;2~\033[Z", "Shift-Right Ctrl-Left Shift-F7 Shift-Tab "},
    {"\033", "Esc "},
    {"\033f\033\033[A", "Esc f Esc Up "},
    {"\033[99;99xa\033[I", "a "},
    {"é待\xe9!", "U+E9 U+5F85 U+E9 ! "},
    {"\033[<0;300;2M\033[<32;5;6M\033[<0;5;6m", "press 299,1 drag 4,5 release 4,5 "},
    {"\033[M !\"\033[<65;1;1M\033[<2;1;1M", "press 0,1 wheel 0,1 "},
    {"\033[200~a\r\nb\r\x11\033[Aé\033[201~c", "paste a\nb\n[Aé c "},
    {"\033[200~cut short", "paste cut short "},
};

static void add_events(InputDecoder *decoder, bool overdue, StringBuilder *out)
{
    static const char *const names[] = {
        [EVENT_PRESS] = "press", [EVENT_DRAG] = "drag", [EVENT_RELEASE] = "release"};
    for (InputEvent event; (event = input_next(decoder, overdue)).kind != EVENT_NONE;) {
        if (event.kind == EVENT_PASTE)
            string_format(out, "paste %s ", event.text);
        else if (event.kind == EVENT_WHEEL)
            string_format(out, "wheel %d,%d ", event.wheel.x, event.wheel.y);
        else if (event.kind != EVENT_KEY)
            string_format(out, "%s %d,%d ", names[event.kind], event.at.x, event.at.y);
        else if (key_is_text(event.key) && event.key > '~')
            string_format(out, "U+%X ", event.key);
        else
            string_format(out, "%s ", key_label(event.key).text);
    }
}

TEST_EACH(bytes_give_the_same_events_however_they_are_split, INPUTS)
{
    const char *bytes = INPUTS[row].bytes;
    for (size_t split = 0; split < strlen(bytes); split++) {
        InputDecoder decoder = {0};
        StringBuilder events = {0};
        input_add(&decoder, bytes, split);
        add_events(&decoder, false, &events);
        input_add(&decoder, bytes + split, strlen(bytes + split));
        add_events(&decoder, false, &events);
        add_events(&decoder, true, &events);
        ck_assert_str_eq(events.text, INPUTS[row].events);
        string_free(&events);
        input_free(&decoder);
    }
}
