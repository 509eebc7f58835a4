#include "tests/support/suite.h"
#include "tests/ui/ises/rows.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/screen/glyphs.h"

#include <stdlib.h>

/* Compares the rows, each ended by a newline, and frees the canvas. */
static void assert_shows(Canvas *canvas, const char *expected)
{
    StringBuilder all = {0};
    for (int y = 0; y < canvas->height; y++) {
        char *row = canvas_row_text(canvas, y);
        string_format(&all, "%s\n", row);
        free(row);
    }
    ck_assert_str_eq(all.text, expected);
    string_free(&all);
    canvas_free(canvas);
}

TEST(a_part_clips_what_is_drawn_on_it)
{
    Canvas canvas = {0};
    Surface part = surface_part(surface_begin(&canvas, 8, 2), (Rect){2, 1, 3, 5});
    ck_assert_int_eq(draw_text(part, -1, 0, STYLE_PLAIN, "abcdef"), 6);
    draw_text(part, 0, -1, STYLE_PLAIN, "above");
    draw_text(part, 0, 1, STYLE_PLAIN, "below");
    assert_shows(&canvas, "\n  bcd\n");
}

TEST(half_a_wide_character_is_never_left)
{
    Canvas canvas = {0};
    Surface surface = surface_begin(&canvas, 5, 3);
    draw_text(surface, 0, 0, STYLE_PLAIN, "待合室");
    draw_text(surface, -1, 1, STYLE_PLAIN, "待合室");
    draw_text(surface, 0, 2, STYLE_PLAIN, "待合");
    draw_text(surface, 1, 2, STYLE_PLAIN, "xy");
    assert_shows(&canvas, "待合\n 合室\n xy\n");
}

TEST(an_accent_shares_the_cell_of_its_letter)
{
    Canvas canvas = {0};
    ck_assert_int_eq(draw_text(surface_begin(&canvas, 2, 1), 0, 0, STYLE_PLAIN, "e\u0301te"), 3);
    assert_shows(&canvas, "e\u0301t\n");
}

TEST(controls_and_broken_bytes_become_marks)
{
    Canvas canvas = {0};
    draw_text(surface_begin(&canvas, 12, 1), 0, 0, STYLE_PLAIN, "\033[2J\xc2\x9b\xff\u200b");
    assert_shows(&canvas, "␛[2J\ufffd\ufffd·\n");
}

TEST(text_is_fitted_and_wrapped)
{
    Canvas canvas = {0};
    Surface surface = surface_begin(&canvas, 7, 6);
    draw_fitted(surface, (Rect){0, 0, 7, 1}, ALIGN_RIGHT, STYLE_PLAIN, "end");
    draw_fitted(surface, (Rect){0, 1, 7, 1}, ALIGN_RIGHT, STYLE_PLAIN, "far too long");
    ck_assert_int_eq(
        draw_wrapped(surface, (Rect){0, 2, 7, 4}, STYLE_PLAIN, "one two unbreakable\n!"), 4);
    assert_shows(&canvas, "    end\nfar to…\none two\nunbreak\nable\n!\n");
}

TEST(lines_join_where_they_meet)
{
    Canvas canvas = {0};
    Surface surface = surface_begin(&canvas, 6, 3);
    draw_box(surface, (Rect){0, 0, 3, 3}, STROKE_DOUBLE, STYLE_PLAIN);
    draw_line(surface, (Point){2, 1}, (Point){5, 1}, STROKE_LIGHT, STYLE_PLAIN);
    draw_line(surface, (Point){5, 1}, (Point){5, 2}, STROKE_LIGHT, STYLE_PLAIN);
    draw_line(surface, (Point){4, 0}, (Point){4, 2}, STROKE_LIGHT, STYLE_PLAIN);
    assert_shows(&canvas, "╔═╗ │\n║ ╟─┼┐\n╚═╝ ││\n");
}

TEST(every_join_has_a_stand_in)
{
    for (Stroke under = STROKE_LIGHT; under <= STROKE_DOTTED; under++) {
        for (Stroke over = STROKE_LIGHT; over <= STROKE_DOTTED; over++) {
            for (unsigned arms = 1; arms < 256; arms++) {
                Canvas canvas = {0};
                Surface cell = surface_begin(&canvas, 1, 1);
                draw_arms(cell, (Point){0}, arms % 16, under, STYLE_PLAIN);
                draw_arms(cell, (Point){0}, arms / 16, over, STYLE_PLAIN);
                ck_assert_msg(glyph_stand_in(canvas.cells->glyph), "U+%X", canvas.cells->glyph);
                canvas_free(&canvas);
            }
        }
    }
}
