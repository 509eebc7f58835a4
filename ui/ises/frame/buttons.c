#include "ui/ises/frame/buttons.h"
#include "ui/ises/frame/label.h"
#include "ui/ises/screen/draw_text.h"

enum { BUTTON_EDGES = 4, BUTTON_GAP = 2 };

int buttons_count(const Buttons *buttons)
{
    int count = 0;
    while (count < MOST_BUTTONS && buttons->labels[count])
        count++;
    return count;
}

int buttons_width(const Buttons *buttons)
{
    int width = -BUTTON_GAP;
    for (int i = 0; i < buttons_count(buttons); i++)
        width += label_width(buttons->labels[i]) + BUTTON_EDGES + BUTTON_GAP;
    return width;
}

void buttons_draw(Buttons *buttons, Surface inside, int focused)
{
    int x = clamp((inside.width - buttons_width(buttons)) / 2, 0, inside.width);
    for (int i = 0; i < buttons_count(buttons); i++) {
        Rect place = {x, inside.height - 1, label_width(buttons->labels[i]) + BUTTON_EDGES, 1};
        buttons->places[i] = place;
        x += place.width + BUTTON_GAP;
    }
    /* On a narrow screen the row slides to keep the focus in sight. */
    Rect seen = buttons->places[focused == NO_BUTTON ? 0 : focused];
    int slide = clamp(seen.x + seen.width - inside.width, 0, seen.x);
    draw_fill(inside, (Rect){0, inside.height - 1, inside.width, 1}, STYLE_PLAIN, ' ');
    for (int i = 0; i < buttons_count(buttons); i++) {
        Rect place = buttons->places[i];
        place.x -= slide;
        draw_text(inside, place.x, place.y, STYLE_FAINT, "[");
        label_draw(inside, (Point){place.x + 2, place.y}, STYLE_PLAIN, STYLE_KEY,
                   buttons->labels[i]);
        draw_text(inside, place.x + place.width - 1, place.y, STYLE_FAINT, "]");
        if (i == focused)
            draw_restyle(inside, place, STYLE_SELECTED);
        buttons->places[i] = surface_part(inside, place).clip;
    }
}

int button_at(const Buttons *buttons, Point at)
{
    for (int i = 0; i < buttons_count(buttons); i++)
        if (rect_contains(buttons->places[i], at))
            return i;
    return NO_BUTTON;
}
