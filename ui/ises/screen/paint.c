#include "ui/ises/screen/paint.h"

#include "ui/ises/screen/glyphs.h"

#include <curses.h>
#include <stdlib.h>
#include <wchar.h>

enum { USUAL = -1 }; /* the terminal's own colour */

typedef struct {
    short ink, paper;
    attr_t attributes;
} Look;

/*
 * The background is not known, so ink on the usual paper is a middle tone, which reads on black and
 * on white. Of the 8 basic colours, blue is left out: it is too dark on black.
 */
static const struct {
    Look rich, basic;
    attr_t monochrome;
} theme[STYLE_COUNT] = {
    [STYLE_PLAIN] = {{USUAL, USUAL, 0}, {USUAL, USUAL, 0}, 0},
    [STYLE_STRONG] = {{USUAL, USUAL, A_BOLD}, {USUAL, USUAL, A_BOLD}, A_BOLD},
    [STYLE_FAINT] = {{244, USUAL, 0}, {USUAL, USUAL, A_DIM}, A_DIM},
    [STYLE_TITLE] = {{32, USUAL, A_BOLD}, {COLOR_CYAN, USUAL, A_BOLD}, A_BOLD},
    [STYLE_SELECTED] = {{16, 117, 0}, {COLOR_BLACK, COLOR_CYAN, 0}, A_REVERSE},
    [STYLE_MARKED] = {{16, 222, 0}, {COLOR_BLACK, COLOR_YELLOW, 0}, A_BOLD | A_UNDERLINE},
    [STYLE_GOOD] = {{34, USUAL, 0}, {COLOR_GREEN, USUAL, 0}, 0},
    [STYLE_WARNING] = {{166, USUAL, A_BOLD}, {COLOR_YELLOW, USUAL, 0}, A_BOLD},
    [STYLE_ERROR] = {{196, USUAL, A_BOLD}, {COLOR_RED, USUAL, A_BOLD}, A_BOLD},
    [STYLE_BAR] = {{231, 24, 0}, {COLOR_WHITE, COLOR_BLUE, 0}, A_REVERSE},
    [STYLE_BAR_KEY] = {{222, 24, A_BOLD}, {COLOR_YELLOW, COLOR_BLUE, A_BOLD}, A_REVERSE | A_BOLD},
    [STYLE_KEY] = {{32, USUAL, A_BOLD}, {COLOR_CYAN, USUAL, A_BOLD}, A_BOLD},
    [STYLE_INPUT] = {{16, 252, A_UNDERLINE}, {COLOR_BLACK, COLOR_WHITE, A_UNDERLINE}, A_UNDERLINE},
    [STYLE_MEAN] = {{166, USUAL, 0}, {COLOR_YELLOW, USUAL, 0}, A_BOLD},
    [STYLE_COMMENT] = {{244, USUAL, 0}, {COLOR_GREEN, USUAL, 0}, A_DIM},
    [STYLE_KEYWORD] = {{134, USUAL, A_BOLD}, {COLOR_MAGENTA, USUAL, A_BOLD}, A_BOLD},
    [STYLE_NODE_KIND] = {{32, USUAL, A_BOLD}, {COLOR_CYAN, USUAL, A_BOLD}, A_BOLD},
    [STYLE_FUNCTION] = {{37, USUAL, 0}, {COLOR_CYAN, USUAL, 0}, 0},
    [STYLE_NUMBER] = {{166, USUAL, 0}, {COLOR_YELLOW, USUAL, 0}, 0},
    [STYLE_STRING] = {{34, USUAL, 0}, {COLOR_GREEN, USUAL, 0}, 0},
    [STYLE_PUNCTUATION] = {{67, USUAL, 0}, {USUAL, USUAL, 0}, 0},
    [STYLE_FAULT] = {{231, 160, 0}, {COLOR_WHITE, COLOR_RED, A_BOLD}, A_BOLD | A_UNDERLINE},
    [STYLE_DOUBT] = {{166, USUAL, A_UNDERLINE}, {COLOR_YELLOW, USUAL, A_UNDERLINE}, A_UNDERLINE},
    [STYLE_BLUE] = {{32, USUAL, 0}, {USUAL, USUAL, 0}, 0},
    [STYLE_ORANGE] = {{166, USUAL, 0}, {COLOR_YELLOW, USUAL, 0}, 0},
    [STYLE_GREEN] = {{34, USUAL, 0}, {COLOR_GREEN, USUAL, 0}, 0},
    [STYLE_MAGENTA] = {{134, USUAL, 0}, {COLOR_MAGENTA, USUAL, 0}, 0},
    [STYLE_CYAN] = {{37, USUAL, 0}, {COLOR_CYAN, USUAL, 0}, 0},
    [STYLE_RED] = {{196, USUAL, 0}, {COLOR_RED, USUAL, 0}, 0},
};

static Look look_of(Style style, Palette palette)
{
    if (palette == PALETTE_MONOCHROME)
        return (Look){USUAL, USUAL, theme[style].monochrome};
    return palette == PALETTE_256 ? theme[style].rich : theme[style].basic;
}

/* Pair 0 is the terminal's own colours. */
static short pair_of(Style style, Palette palette)
{
    return (short)(palette == PALETTE_MONOCHROME ? 0 : style);
}

Palette paint_start(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if ((no_colour && *no_colour) || !has_colors() || start_color() == ERR ||
        use_default_colors() == ERR || COLOR_PAIRS < STYLE_COUNT)
        return PALETTE_MONOCHROME;
    /* A terminal with more than 256 takes the numbers for red, green and blue. */
    Palette palette = COLORS == 256 ? PALETTE_256 : PALETTE_8;
    for (Style style = STYLE_PLAIN + 1; style < STYLE_COUNT; style++) {
        Look look = look_of(style, palette);
        init_pair(pair_of(style, palette), look.ink, look.paper);
    }
    return palette;
}

/* Where the locale lacks a character, or gives it another width, the columns must still line up. */
static wchar_t shown_character(const Canvas *canvas, uint32_t glyph, int width)
{
    if (glyph <= '~')
        return (wchar_t)glyph;
    bool fits = wcwidth((wchar_t)glyph) == width;
    if (canvas->ascii || !fits) {
        char stand_in = glyph_stand_in(glyph);
        if (stand_in)
            return (unsigned char)stand_in;
    }
    return fits ? (wchar_t)glyph : L'?';
}

static void paint_cell(const Canvas *canvas, const CanvasCell *cell, Point at, Palette palette)
{
    int width = at.x + 1 < canvas->width && cell[1].glyph == 0 ? 2 : 1;
    wchar_t characters[CELL_ACCENTS + 2] = {shown_character(canvas, cell->glyph, width)};
    for (int i = 0, count = 1; i < CELL_ACCENTS && cell->accents[i]; i++)
        if (wcwidth((wchar_t)cell->accents[i]) == 0)
            characters[count++] = (wchar_t)cell->accents[i];
    cchar_t painted;
    setcchar(&painted, characters, look_of(cell->style, palette).attributes,
             pair_of(cell->style, palette), NULL);
    mvadd_wch(at.y, at.x, &painted);
    if (width == 2 && characters[0] == L'?')
        add_wch(&painted);
}

void paint_canvas(const Canvas *canvas, Palette palette)
{
    const CanvasCell *cell = canvas->cells;
    erase();
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++, cell++)
            if (cell->glyph && (cell->glyph != ' ' || cell->style != STYLE_PLAIN))
                paint_cell(canvas, cell, (Point){x, y}, palette);
    if (canvas->cursor_shown)
        move(canvas->cursor.y, canvas->cursor.x);
    else
        curs_set(0);
    refresh();
    if (canvas->cursor_shown)
        curs_set(1);
}
