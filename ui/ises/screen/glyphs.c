#include "ui/ises/screen/glyphs.h"

#include "lang/text/display.h"

#include <string.h>
#include <utf8proc.h>

enum { CONTROL_PICTURES = 0x2400, ASCII_DELETE = 0x7F, LONGEST_UTF8 = 4 };

static const struct {
    char ascii;
    const char *glyphs;
} stand_ins[] = {
    {'-', "─╌┄╴╶–—−"},
    {'=', "═━≡"},
    {'|', "│║┃╵╷▏▎▕‖"},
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
    {'.', "·┈"},
    {'~', "…≈"},
};

uint32_t glyph_next(const char **text)
{
    if ((unsigned char)**text <= ASCII_DELETE)
        return (unsigned char)*(*text)++;
    int32_t glyph;
    *text += text_read_character(*text, strnlen(*text, LONGEST_UTF8), &glyph);
    return (uint32_t)glyph;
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
        return REPLACEMENT_CHARACTER;
    default:
        return glyph;
    }
}

int glyph_width(uint32_t glyph)
{
    return glyph < ASCII_DELETE ? 1 : text_character_width((int32_t)glyph_visible(glyph));
}

static bool continues_cluster(const char *text, size_t offset)
{
    enum { TOP_BITS = 0xC0, CONTINUATION = 0x80 };
    const char *at = text + offset;
    if (offset == 0 || at[-1] == '\n')
        return false;
    return (*at & TOP_BITS) == CONTINUATION || (*at && glyph_width(glyph_next(&at)) == 0);
}

size_t glyphs_cluster_after(const char *text, size_t offset)
{
    offset += text[offset] != '\0';
    while (continues_cluster(text, offset))
        offset++;
    return offset;
}

size_t glyphs_cluster_before(const char *text, size_t offset)
{
    offset -= offset > 0;
    while (continues_cluster(text, offset))
        offset--;
    return offset;
}

size_t glyphs_match(const char *text, const char *wanted, bool same_case)
{
    const char *at = text;
    while (*wanted) {
        utf8proc_int32_t found = (utf8proc_int32_t)glyph_next(&at);
        utf8proc_int32_t sought = (utf8proc_int32_t)glyph_next(&wanted);
        if (found != sought && (same_case || utf8proc_tolower(found) != utf8proc_tolower(sought)))
            return 0;
    }
    return (size_t)(at - text);
}

bool glyphs_contain(const char *text, const char *wanted)
{
    while (*text && !glyphs_match(text, wanted, false))
        text++;
    return *text != '\0';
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
