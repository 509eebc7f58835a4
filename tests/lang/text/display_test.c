#include "lang/text/display.h"

#include "tests/support/suite.h"

#include <stdlib.h>

TEST(width_counts_columns)
{
    ck_assert_uint_eq(display_width("e\u0301窓\u200Bx"), 4);
    ck_assert_uint_eq(display_prefix("a窓b", 2), 1);
    ck_assert_uint_eq(display_prefix("e\u0301x", 1), 3);
}

TEST(nothing_reaches_the_terminal_as_a_command)
{
    /* The override is split, since compilers refuse it in a literal. */
    char text[] = "\x1B[2J\xC2\x9B\x9B\t\n\x7Fé\xE2\x80?";
    text[sizeof text - 2] = '\xAE';
    char *safe = display_safe(text);
    ck_assert_str_eq(safe, "\uFFFD[2J\uFFFD\uFFFD  \uFFFDé\uFFFD");
    ck_assert_uint_eq(display_width(safe), display_width(text));
    free(safe);
}
