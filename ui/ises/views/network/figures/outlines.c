#include "ui/ises/views/network/figures/outlines.h"
#include "ui/ises/screen/draw_text.h"

#include <uchar.h>

enum { TOP = 0, MIDDLE = 3, BOTTOM = 6, OUTLET = 9, BRACKETS = 10 };

/* The left, middle and right of three rows; the outlet; two brackets. The usual stand-ins would
   make all the kinds look alike in ASCII. */
static const struct {
    const char32_t *glyphs, *ascii;
    Style style;
} OUTLINES[] = {
    [BOX_SOURCE] = {U"╭─╮│ │╰─╯├()", U".-.( )'-')()", STYLE_GREEN},
    [BOX_QUEUE] = {U"┌─┐│ │└─┘├[]", U"+-+| |+-+|[]", STYLE_ORANGE},
    [BOX_FACILITY] = {U"╔═╗║ ║╚═╝╟║║", U"#=## ##=####", STYLE_BLUE},
    [BOX_AUXILIARY] = {U"╱▔╲▏ ▕╲▁╱▕<>", U"/-\\| |\\-/|<>", STYLE_MAGENTA},
    [BOX_RESOURCE] = {U"          {}", U"          {}", STYLE_CYAN},
    [BOX_TERM] = {U"            ", U"            ", STYLE_FAINT},
};

Style outline_style(BoxKind kind)
{
    return OUTLINES[kind].style;
}

static const char32_t *glyphs_for(Surface surface, BoxKind kind)
{
    return surface.canvas->ascii ? OUTLINES[kind].ascii : OUTLINES[kind].glyphs;
}

static void draw_row(Surface surface, int y, Style style, const char32_t *three)
{
    draw_fill(surface, (Rect){0, y, surface.width, 1}, style, three[1]);
    draw_glyph(surface, 0, y, style, three[0]);
    draw_glyph(surface, surface.width - 1, y, style, three[2]);
}

void outline_draw(Surface surface, BoxKind kind)
{
    const char32_t *glyphs = glyphs_for(surface, kind);
    Style style = outline_style(kind);
    if (surface.height == 1) {
        draw_row(surface, 0, style, (char32_t[]){glyphs[BRACKETS], ' ', glyphs[BRACKETS + 1]});
        return;
    }
    for (int y = 0; y < surface.height; y++)
        draw_row(surface, y, style,
                 glyphs + (y == 0                   ? TOP
                           : y < surface.height - 1 ? MIDDLE
                                                    : BOTTOM));
}

void outline_draw_sample(Surface surface, Point at, BoxKind kind)
{
    if (kind == BOX_RESOURCE) {
        outline_draw(surface_part(surface, (Rect){at.x, at.y, OUTLINE_SAMPLE_WIDTH, 1}), kind);
        return;
    }
    const char32_t *glyphs = glyphs_for(surface, kind);
    draw_row(surface_part(surface, (Rect){at.x, at.y, OUTLINE_SAMPLE_WIDTH, 1}), 0,
             outline_style(kind), glyphs + TOP);
}

void outline_draw_outlet(Surface surface, BoxKind kind)
{
    if (surface.height > 1)
        draw_glyph(surface, surface.width - 1, surface.height / 2, outline_style(kind),
                   glyphs_for(surface, kind)[OUTLET]);
}

Style outline_resource_style(const Box *box)
{
    static const Style HUES[] = {STYLE_CYAN, STYLE_GREEN, STYLE_ORANGE, STYLE_BLUE};
    return HUES[(size_t)box->first_resource % COUNT_OF(HUES)];
}
