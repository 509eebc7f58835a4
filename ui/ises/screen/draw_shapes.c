#include "ui/ises/screen/draw_shapes.h"

#include "ui/ises/screen/glyphs.h"

#include <math.h>
#include <stdlib.h>
#include <uchar.h>

enum { LEVEL_ARMS = ARM_LEFT | ARM_RIGHT, UPRIGHT_ARMS = ARM_UP | ARM_DOWN, EIGHTHS = 8 };

static bool is_thick(Stroke stroke)
{
    return stroke == STROKE_DOUBLE || stroke == STROKE_HEAVY;
}

/* Each string is indexed by a set of arms. */
static const char32_t *junctions(Stroke level, Stroke upright)
{
    if (level == STROKE_DOUBLE)
        return upright == STROKE_DOUBLE ? U" ═══║╝╚╩║╗╔╦║╣╠╬" : U" ═══│╛╘╧│╕╒╤│╡╞╪";
    if (upright == STROKE_DOUBLE)
        return U" ───║╜╙╨║╖╓╥║╢╟╫";
    if (level == STROKE_HEAVY)
        return upright == STROKE_HEAVY ? U" ━━━┃┛┗┻┃┓┏┳┃┫┣╋" : U" ━━━│┙┕┷│┑┍┯│┥┝┿";
    if (upright == STROKE_HEAVY)
        return U" ───┃┚┖┸┃┒┎┰┃┨┠╂";
    if (level == STROKE_DOTTED || upright == STROKE_DOTTED)
        return U" ┈┈┈┊╯╰┴┊╮╭┬┊┤├┼";
    if (level == STROKE_DASHED || upright == STROKE_DASHED)
        return U" ╌╌╌╎┘└┴╎┐┌┬╎┤├┼";
    if (level == STROKE_ROUNDED || upright == STROKE_ROUNDED)
        return U" ───│╯╰┴│╮╭┬│┤├┼";
    return U" ───│┘└┴│┐┌┬│┤├┼";
}

void draw_arms(Surface surface, Point at, unsigned arms, Stroke stroke, Style style)
{
    CanvasCell *cell = surface_cell(surface, at.x, at.y);
    if (!cell || !arms)
        return;
    Stroke level = (Stroke)cell->level_stroke;
    Stroke upright = (Stroke)cell->upright_stroke;
    if (arms & LEVEL_ARMS && !is_thick(level))
        level = stroke;
    if (arms & UPRIGHT_ARMS && !is_thick(upright))
        upright = stroke;
    arms = (arms | cell->arms) & (LEVEL_ARMS | UPRIGHT_ARMS);
    draw_glyph(surface, at.x, at.y, style, junctions(level, upright)[arms]);
    cell->arms = (uint8_t)arms;
    cell->level_stroke = (uint8_t)level;
    cell->upright_stroke = (uint8_t)upright;
}

void draw_line(Surface surface, Point from, Point to, Stroke stroke, Style style)
{
    bool level = from.y == to.y;
    int length = abs(level ? to.x - from.x : to.y - from.y);
    Point at = (level ? from.x < to.x : from.y < to.y) ? from : to;
    unsigned back = level ? ARM_LEFT : ARM_UP;
    unsigned on = level ? ARM_RIGHT : ARM_DOWN;
    for (int i = 0; i <= length; i++, at.x += level, at.y += !level)
        draw_arms(surface, at, (i > 0 ? back : 0) | (i < length ? on : 0), stroke, style);
}

void draw_box(Surface surface, Rect rect, Stroke stroke, Style style)
{
    if (rect.width < 1 || rect.height < 1)
        return;
    int right = rect.x + rect.width - 1;
    int bottom = rect.y + rect.height - 1;
    Point corners[] = {{rect.x, rect.y}, {right, rect.y}, {right, bottom}, {rect.x, bottom}};
    draw_fill(surface, rect, STYLE_PLAIN, ' ');
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        draw_line(surface, corners[i], corners[(i + 1) % COUNT_OF(corners)], stroke, style);
}

void draw_heading(Surface surface, int y, const char *title)
{
    draw_line(surface, (Point){0, y}, (Point){surface.width - 1, y}, STROKE_LIGHT, STYLE_FAINT);
    if (*title)
        draw_format(surface, 1, y, STYLE_TITLE, " %s ", title);
}

static int eighths_filled(double fraction, int cells)
{
    return fraction > 0 ? (int)lround(fmin(fraction, 1) * cells * EIGHTHS) : 0;
}

void draw_bar(Surface surface, Rect rect, double fraction, Style style)
{
    int left = eighths_filled(fraction, rect.width);
    for (int x = rect.x; left > 0; x++, left -= EIGHTHS)
        draw_fill(surface, (Rect){x, rect.y, 1, rect.height}, style,
                  U" ▏▎▍▌▋▊▉█"[clamp(left, 0, EIGHTHS)]);
}

void draw_column(Surface surface, Rect rect, double fraction, Style style)
{
    int left = eighths_filled(fraction, rect.height);
    for (int y = rect.y + rect.height - 1; left > 0; y--, left -= EIGHTHS)
        draw_fill(surface, (Rect){rect.x, y, rect.width, 1}, style,
                  U" ▁▂▃▄▅▆▇█"[clamp(left, 0, EIGHTHS)]);
}

void draw_scrollbar(Surface surface, int first, int total)
{
    int rows = surface.height;
    if (total <= rows)
        return;
    int length = clamp((int)((int64_t)rows * rows / total), 1, rows);
    int top = clamp((int)((int64_t)(rows - length) * first / (total - rows)), 0, rows - length);
    draw_fill(surface, (Rect){surface.width - 1, 0, 1, rows}, STYLE_FAINT, U'│');
    draw_fill(surface, (Rect){surface.width - 1, top, 1, length}, STYLE_FAINT, U'█');
}

void draw_dot(Surface surface, Point dot, Style style)
{
    static const uint32_t bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    Point at = {dot.x / DOTS_ACROSS, dot.y / DOTS_DOWN};
    const CanvasCell *cell = surface_cell(surface, at.x, at.y);
    if (!cell || dot.x < 0 || dot.y < 0)
        return;
    bool dotted = cell->glyph >= BRAILLE_BLANK && cell->glyph <= BRAILLE_FULL;
    draw_glyph(surface, at.x, at.y, style,
               (dotted ? cell->glyph : BRAILLE_BLANK) |
                   bits[dot.y % DOTS_DOWN][dot.x % DOTS_ACROSS]);
}
