#include "lang/text/diagnostic.h"

#include "tests/support/suite.h"

static void assert_renders(const char *text, Diagnostic diagnostic, const char *expected)
{
    Listing *listing = listing_new("m.net", text, strlen(text));
    StringBuilder out = {0};
    diagnostic_render(&out, listing, &diagnostic);
    ck_assert_str_eq(out.text, expected);
    string_free(&out);
    listing_free(listing);
}

TEST(the_caret_lines_up_under_tabs_and_wide_characters)
{
    assert_renders(
        "one\n\t窓é ENDF\x1B\n",
        (Diagnostic){SEVERITY_ERROR, {11, 15}, "what?", "ENDIF", {11, 15}, NULL, {0, 0}, false},
        "m.net:2:5: error: what?\n"
        "    2 |         窓é ENDF\uFFFD\n"
        "      |             ^~~~\n"
        "  suggestion: replace `ENDF` with `ENDIF`\n");
}

TEST(a_fix_and_a_note_may_be_elsewhere)
{
    assert_renders("ab\ncd",
                   (Diagnostic){SEVERITY_WARNING, {5, 5}, "w", ":", {2, 2}, "n", {0, 5}, false},
                   "m.net:2:3: warning: w\n"
                   "    2 | cd\n"
                   "      |   ^\n"
                   "  suggestion: insert `:` at line 1, column 3\n"
                   "m.net:1:1: note: n\n"
                   "    1 | ab\n"
                   "      | ^~\n");
}

TEST(a_message_may_concern_the_whole_file)
{
    assert_renders("", (Diagnostic){SEVERITY_ERROR, NO_SPAN, .message = "empty"},
                   "m.net: error: empty\n");
}

TEST(a_long_line_is_shown_around_the_caret)
{
    char text[5000] = {0};
    memset(text, ' ', sizeof text - 1);
    text[3000] = 'X';
    char *expected = memory_format(
        "m.net:1:3001: error: e\n    1 | ...%40sX%69s...\n      | %43s^\n", "", "", "");
    assert_renders(text, (Diagnostic){SEVERITY_ERROR, {3000, 3001}, .message = "e"}, expected);
    free(expected);
}

TEST(only_errors_are_counted)
{
    Diagnostics diagnostics = {0};
    diagnostics_add(&diagnostics, SEVERITY_WARNING, NO_SPAN, "first");
    ck_assert_str_eq(diagnostics_add(&diagnostics, SEVERITY_ERROR, NO_SPAN, "%d", 2)->message, "2");
    ck_assert_uint_eq(diagnostics.list.count, 2);
    ck_assert_uint_eq(diagnostics.error_count, 1);
    diagnostics_free(&diagnostics);
}
