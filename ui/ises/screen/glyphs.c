#include "ui/ises/screen/glyphs.h"

#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xFFFD, CONTROL_PICTURES = 0x2400, ASCII_DELETE = 0x7F, LONGEST_UTF8 = 4 };

static const struct {
    char ascii;
    const char *glyphs;
} stand_ins[] = {
    {'-', "─╌┄┈╴╶–—−"},
    {'=', "═━≡"},
    {'|', "│║┃╵╷▏▎▕"},
    {':', "╎┆┊░"},
    {'+', "┌┐└┘├┤┬┴┼╭╮╰╯╔╗╚╝╠╣╦╩╬╓╖╙╜╟╢╥╨╫╒╕╘╛╞╡╤╧╪┏┓┗┛┣┫┳┻╋┎┒┖┚┠┨┰┸╂┍┑┕┙┝┥┯┷┿±"},
    {'#', "█▇▆▅▍▌▋▊▉▐▓▒■▮▀"},
    {'_', "▁▂"},
    {'o', "▃▄○◯□▯◇◌◦"},
    {'*', "•●◆◉★"},
    {'>', "▶▸►→›»▷"},
    {'<', "◀◂◄←‹«◁"},
    {'^', "▲▴↑△"},
    {'v', "▼▾↓▽"},
    {'/', "╱"},
    {'\\', "╲"},
    {'x', "✓×✗╳"},
    {'.', "·"},
    {'~', "…≈"},
};

uint32_t glyph_next(const char **text)
{
    utf8proc_int32_t glyph;
    utf8proc_ssize_t length = utf8proc_iterate(
        (const utf8proc_uint8_t *)*text, (utf8proc_ssize_t)strnlen(*text, LONGEST_UTF8), &glyph);
    *text += length > 0 ? length : 1;
    return length > 0 ? (uint32_t)glyph : REPLACEMENT;
}

void glyph_add(StringBuilder *out, uint32_t glyph)
{
    utf8proc_uint8_t bytes[LONGEST_UTF8];
    utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)glyph, bytes);
    string_add_bytes(out, (const char *)bytes, (size_t)length);
}

uint32_t glyph_visible(uint32_t glyph)
{
    if (glyph < ' ')
        return CONTROL_PICTURES + glyph;
    if (glyph < ASCII_DELETE)
        return glyph;
    switch (utf8proc_category((utf8proc_int32_t)glyph)) {
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return U'·';
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_CS:
        return REPLACEMENT;
    default:
        return glyph;
    }
}

int glyph_width(uint32_t glyph)
{
    return glyph < ASCII_DELETE ? 1 : utf8proc_charwidth((utf8proc_int32_t)glyph_visible(glyph));
}

static char braille_stand_in(uint32_t dots)
{
    enum { UPPER_DOTS = 0x1B, LOWER_DOTS = 0xE4 };
    if (dots & UPPER_DOTS)
        return dots & LOWER_DOTS ? ':' : '\'';
    return dots ? '.' : ' ';
}

char glyph_stand_in(uint32_t glyph)
{
    if (glyph >= BRAILLE_BLANK && glyph <= BRAILLE_FULL)
        return braille_stand_in(glyph - BRAILLE_BLANK);
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        for (const char *next = stand_ins[i].glyphs; *next;)
            if (glyph_next(&next) == glyph)
                return stand_ins[i].ascii;
    return 0;
}
