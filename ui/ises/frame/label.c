#include "ui/ises/frame/label.h"
#include "ui/ises/screen/glyphs.h"

#include <ctype.h>
#include <string.h>

Key label_letter(const char *label)
{
    const char *mark = strchr(label, '&');
    return mark ? (Key)tolower((unsigned char)mark[1]) : 0;
}

bool label_has_letter(const char *label, Key key)
{
    return key > ' ' && key <= '~' && label_letter(label) == (Key)tolower((int)key);
}

int label_draw(Surface surface, Point at, Style style, Style letter_style, const char *label)
{
    int x = at.x;
    while (*label) {
        bool marked = *label == '&' && label[1];
        label += marked;
        x += draw_glyph(surface, x, at.y, marked ? letter_style : style, glyph_next(&label));
    }
    return x - at.x;
}

int label_width(const char *label)
{
    return label_draw((Surface){0}, (Point){0}, STYLE_PLAIN, STYLE_PLAIN, label);
}
