#include "ui/ises/frame/window.h"

#include "ui/ises/frame/command.h"
#include "ui/ises/screen/shapes.h"

enum { SIDE = 3, TOP = 2, BUTTON_EDGES = 4, BUTTON_GAP = 2 };

int window_width(Surface screen, int wanted)
{
    return clamp(wanted, 1, screen.width - 2 * SIDE);
}

Surface draw_window(Surface screen, const char *title, int width, int height)
{
    int top = screen.height >= height + 2 * TOP ? TOP : 1;
    width = window_width(screen, width);
    height = clamp(height, 1, screen.height - top - 1);
    Rect box = {.width = width + 2 * SIDE, .height = height + top + 1};
    box.x = (screen.width - box.width) / 2;
    box.y = (screen.height - box.height) / 2;
    draw_fill(screen, (Rect){box.x - 1, box.y, box.width + 2, box.height}, STYLE_PLAIN, ' ');
    draw_box(screen, box, STROKE_ROUNDED, STYLE_BLUE);
    Rect heading = {box.x + SIDE, box.y, clamp(text_width(title), 0, width), 1};
    draw_fill(screen, (Rect){heading.x - 1, box.y, heading.width + 2, 1}, STYLE_PLAIN, ' ');
    draw_fitted(screen, heading, ALIGN_LEFT, STYLE_TITLE, title);
    return surface_part(screen, (Rect){box.x + SIDE, box.y + top, width, height});
}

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

void draw_buttons(Buttons *buttons, Surface inside, int focused)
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
        draw_label(inside, (Point){place.x + 2, place.y}, STYLE_PLAIN, STYLE_KEY,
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
