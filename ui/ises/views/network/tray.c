#include "ui/ises/views/network/tray.h"

#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/network/figures/figures.h"
#include "ui/ises/views/network/figures/outlines.h"
#include "ui/ises/views/network/placing.h"
#include "ui/ises/views/network/scene/manual.h"

enum { MOST_ROWS = 3, CURSOR_GAP = 6 };

typedef struct {
    int32_t box; /* NO_BOX after the last that fits */
    Rect place;
} Chip;

/* A TERM box goes down with the node that leads to it. */
static bool waits(const Scene *scene, int32_t box)
{
    return scene->unplaced[box] && scene->graph->boxes[box].kind != BOX_TERM;
}

/* Going round, from the box after `from`; NO_BOX if none waits. */
static int32_t next_waiting(const Scene *scene, int32_t from, int step)
{
    int32_t count = scene->graph->box_count;
    for (int32_t i = 1; i <= count; i++) {
        int32_t box = (from + i * step + count) % count;
        if (waits(scene, box))
            return box;
    }
    return NO_BOX;
}

static Chip chip_after(const NetworkView *view, Chip chip)
{
    const Scene *scene = &view->scene;
    do
        chip.box++;
    while (chip.box < scene->graph->box_count && !waits(scene, chip.box));
    if (chip.box == scene->graph->box_count)
        return (Chip){NO_BOX, chip.place};
    int width = least(text_width(scene->graph->boxes[chip.box].name) + 2, WIDEST_FIGURE);
    Rect place = {chip.place.x + chip.place.width + 1, chip.place.y, width, 1};
    if (chip.place.width && place.x + width >= view->size.width)
        place = (Rect){1, place.y + 1, width, 1};
    return place.y < clamp(view->size.height / 5, 1, MOST_ROWS) ? (Chip){chip.box, place}
                                                                : (Chip){NO_BOX, chip.place};
}

/* The tray starts at the node in hand if that would not be on it otherwise. */
static Chip first_chip(const NetworkView *view)
{
    Chip first = chip_after(view, (Chip){.box = -1});
    for (Chip chip = first; chip.box != NO_BOX; chip = chip_after(view, chip))
        if (chip.box == view->tray.in_hand)
            return first;
    return chip_after(view, (Chip){.box = view->tray.in_hand - 1});
}

int tray_height(const NetworkView *view)
{
    if (!view->tray.is_open)
        return 0;
    Chip chip = first_chip(view);
    while (chip.box != NO_BOX)
        chip = chip_after(view, chip);
    return chip.place.y + 2;
}

static Rect ghost_of(const NetworkView *view)
{
    Rect size = view->scene.boxes[view->tray.in_hand];
    return (Rect){view->tray.cursor.x - size.width / 2, view->tray.cursor.y - size.height / 2,
                  size.width, size.height};
}

static void start_row(NetworkView *view, int y)
{
    view->tray.cursor =
        (Point){view->origin.x + 2 + view->scene.boxes[view->tray.in_hand].width / 2, y};
}

void tray_open(NetworkView *view)
{
    placing_remember(view);
    view_select(view, NO_BOX);
    scene_clear(&view->scene, view->scene.scale);
    view->origin = (Point){0, 0};
    view->tray = (Tray){.is_open = true};
    start_row(view, tray_height(view) + 1 + view->scene.boxes[0].height / 2);
}

void tray_close(NetworkView *view)
{
    view->tray.is_open = false;
    if (!view->tray.has_placed) {
        places_free(&view->history.items[--view->history.count]);
        view->is_fitted = false;
        return;
    }
    manual_place_the_rest(&view->scene);
    placing_commit(view);
}

void tray_refit(NetworkView *view)
{
    scene_clear(&view->scene, view->scene.scale);
    if (view->tray.has_placed)
        manual_place_as_recorded(&view->scene, &view->file.places);
    if (view->tray.in_hand == NO_BOX || !waits(&view->scene, view->tray.in_hand))
        view->tray.in_hand = next_waiting(&view->scene, -1, 1);
    if (view->tray.in_hand == NO_BOX)
        tray_close(view);
}

void tray_draw(Surface surface, const NetworkView *view)
{
    const Scene *scene = &view->scene;
    const Box *in_hand = &scene->graph->boxes[view->tray.in_hand];
    Rect ghost = rect_moved(ghost_of(view), (Point){-view->origin.x, -view->origin.y});
    figure_draw(surface_part(surface, ghost), &(Figure){.model = scene->model,
                                                        .box = in_hand,
                                                        .scale = scene->scale,
                                                        .name_style = STYLE_FAINT});
    draw_restyle(surface, ghost, STYLE_FAINT);

    int rows = tray_height(view);
    draw_fill(surface, (Rect){0, 0, surface.width, rows}, STYLE_PLAIN, ' ');
    for (Chip chip = first_chip(view); chip.box != NO_BOX; chip = chip_after(view, chip)) {
        const Box *box = &scene->graph->boxes[chip.box];
        outline_draw(surface_part(surface, chip.place), box->kind);
        draw_fitted(surface, rect_grown(chip.place, -1, 0), ALIGN_LEFT,
                    box == in_hand ? STYLE_SELECTED : STYLE_PLAIN, box->name);
    }
    char *title = memory_format("Click where %s goes", in_hand->name);
    draw_heading(surface, rows - 1, title);
    const char *keys = " or arrows and Enter; Esc places the rest ";
    if (text_width(title) + text_width(keys) + 5 < surface.width)
        draw_text(surface, surface.width - 1 - text_width(keys), rows - 1, STYLE_FAINT, keys);
    free(title);
}

static void advance_cursor(NetworkView *view, Rect last)
{
    int width = view->scene.boxes[view->tray.in_hand].width;
    int left = last.x + last.width + CURSOR_GAP;
    view->tray.cursor.x = left + width / 2;
    if (left + width >= view->origin.x + view->size.width)
        start_row(view, view->tray.cursor.y + ghost_of(view).height + 2);
}

static void put_down(NetworkView *view)
{
    Scene *scene = &view->scene;
    int32_t box = view->tray.in_hand, term = scene->graph->boxes[box].term;
    Rect ghost = ghost_of(view);
    if (!view->tray.has_placed)
        places_free(&view->file.places);
    view->tray.has_placed = true;
    manual_place_near(scene, box, (Point){ghost.x, ghost.y});
    if (term != NO_INDEX)
        manual_place_after(scene, term, box);
    placing_commit(view);
    view->tray.in_hand = next_waiting(scene, box, 1);
    if (view->tray.in_hand == NO_BOX)
        tray_close(view);
    else
        advance_cursor(view, scene->boxes[term == NO_INDEX ? box : term]);
}

/* A press on a placed box is left to start a drag. */
static bool press(NetworkView *view, Point at)
{
    for (Chip chip = first_chip(view); chip.box != NO_BOX; chip = chip_after(view, chip)) {
        if (rect_contains(chip.place, at)) {
            view->tray.in_hand = chip.box;
            return true;
        }
    }
    Point on_plane = {at.x + view->origin.x, at.y + view->origin.y};
    if (!rect_contains(view->sight, at))
        return true;
    if (scene_box_at(&view->scene, on_plane) != NO_BOX)
        return false;
    view->tray.cursor = on_plane;
    put_down(view);
    return true;
}

static bool take_key(NetworkView *view, Key key)
{
    Tray *tray = &view->tray;
    Point step = placing_step_of_key(key);
    if (key == K_ESCAPE)
        tray_close(view);
    else if (key == K_ENTER)
        put_down(view);
    else if ((key & ~(Key)K_SHIFT) == K_TAB)
        tray->in_hand = next_waiting(&view->scene, tray->in_hand, key == K_TAB ? 1 : -1);
    else if (step.x || step.y)
        tray->cursor = (Point){tray->cursor.x + step.x, tray->cursor.y + step.y};
    else
        return false;
    if (tray->is_open)
        view_bring_into_sight(view, ghost_of(view));
    return true;
}

bool tray_handle(NetworkView *view, const InputEvent *event)
{
    if (!view->tray.is_open)
        return false;
    return (event->kind == EVENT_PRESS && press(view, event->at)) ||
           (event->kind == EVENT_KEY && take_key(view, event->key));
}
