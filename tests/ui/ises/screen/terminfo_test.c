/* Against the system's own entries, some of which are in the package ncurses-term. */
#include "ui/ises/screen/terminfo.h"

#include "tests/support/suite.h"

#include <curses.h>
#include <term.h>

static const struct {
    const char *terminal, *capability, *key;
} KEYS[] = {
    {"nsterm", "kRIT3", "Ctrl-Right"},
    {"nsterm", "kLFT3", "Ctrl-Left"},
    {"nsterm", "kf13", "Shift-F5"},
    {"nsterm", "kf15", "Shift-F7"},
    {"nsterm", "kf20", "Shift-F12"},
    {"linux", "kcbt", "Shift-Tab"},
    {"linux", "kf5", "F5"},
    {"linux", "kf13", "Shift-F1"},
    {"linux", "kf17", "Shift-F5"},
    {"linux", "kf20", "Shift-F8"},
    {"rxvt", "kRIT5", "Ctrl-Right"},
    {"rxvt", "kRIT", "Shift-Right"},
    {"rxvt", "kLFT6", "Ctrl-Shift-Left"},
    {"rxvt", "kEND", "Shift-End"},
    {"rxvt", "kf15", "Shift-F5"},
    {"rxvt", "kf29", "Ctrl-F7"},
    {"rxvt", "kel", "Ctrl-End"},
    {"rxvt-unicode", "kDC5", "Ctrl-Del"},
    {"putty", "kf17", "Shift-F7"},
    {"putty", "kcuu1", "Up"},
    {"putty", "kri", "Shift-Up"},
    {"xterm", "kf19", "Shift-F7"},
    {"xterm", "kf30", "Ctrl-F6"},
    {"xterm", "kHOM5", "Ctrl-Home"},
    {"vt52", "kcuu1", "Up"},
    {"sun", "kf1", "F1"},
    {"cons25", "kf5", "F5"},
};

TEST_EACH(a_key_is_read_as_its_entry_says_however_it_is_split, KEYS)
{
    ck_assert_msg(setupterm(KEYS[row].terminal, -1, &(int){0}) == OK, "no entry for %s",
                  KEYS[row].terminal);
    const char *bytes = tigetstr(KEYS[row].capability);
    for (size_t split = 0; split < strlen(bytes); split++) {
        InputDecoder decoder = {0};
        terminfo_teach_keys(&decoder, KEYS[row].terminal);
        input_add(&decoder, bytes, split);
        ck_assert_int_eq(input_next(&decoder, false).kind, EVENT_NONE);
        input_add(&decoder, bytes + split, strlen(bytes + split));
        ck_assert_str_eq(key_label(input_next(&decoder, false).key).text, KEYS[row].key);
        ck_assert_int_eq(input_next(&decoder, true).kind, EVENT_NONE);
        input_free(&decoder);
    }
    del_curterm(cur_term);
}

TEST(the_cursor_keys_are_switched_but_not_the_number_pad)
{
    ck_assert(setupterm("xterm", -1, &(int){0}) == OK);
    ck_assert_str_eq(terminfo_key_modes().on, "\033[?1h\033=\033>");
    ck_assert_str_eq(terminfo_key_modes().off, "\033[?1l\033>");
    del_curterm(cur_term);
}
