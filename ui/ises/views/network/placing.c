#include "ui/ises/views/network/placing.h"

#include "ui/ises/views/network/scene/manual.h"

#include <string.h>

enum { MOST_UNDONE = 50, STRIDE_ACROSS = 8, STRIDE_DOWN = 4 };
/* A key that is held down should not write the file at every step. */
enum { REST_AFTER_NUDGE = 250 };

void placing_remember(NetworkView *view)
{
    if (view->history.count == MOST_UNDONE) {
        places_free(&view->history.items[0]);
        memmove(view->history.items, view->history.items + 1,
                --view->history.count * sizeof(Places));
    }
    VECTOR_PUSH(&view->history, places_copy(&view->file.places));
    view->last_nudged = NO_BOX;
}

void placing_commit(NetworkView *view)
{
    manual_record_places(&view->scene, &view->file.places);
    layout_file_touch(&view->file, 0);
}

static void replace_places(NetworkView *view, Places places)
{
    if (places.sorted.count || view->file.places.sorted.count)
        layout_file_touch(&view->file, 0);
    places_free(&view->file.places);
    view->file.places = places;
    view->last_nudged = NO_BOX;
    view->tray.is_open = view->is_fitted = false;
}

bool placing_undo(NetworkView *view)
{
    if (!view->history.count)
        return false;
    replace_places(view, view->history.items[--view->history.count]);
    return true;
}

void placing_forget(NetworkView *view)
{
    if (view->file.places.sorted.count)
        placing_remember(view);
    replace_places(view, (Places){0});
    view->is_zoomed = false;
}

Point placing_step_of_key(Key key)
{
    Key arrow = key & ~(Key)K_CONTROL;
    Point step = {(arrow == K_RIGHT) - (arrow == K_LEFT), (arrow == K_DOWN) - (arrow == K_UP)};
    return key & K_CONTROL ? (Point){STRIDE_ACROSS * step.x, STRIDE_DOWN * step.y} : step;
}

void placing_nudge(NetworkView *view, Point step)
{
    if (view->last_nudged != view->selected)
        placing_remember(view);
    view->last_nudged = view->wanted_in_sight = view->selected;
    manual_place_next_along(&view->scene, view->selected, step);
    placing_commit(view);
    layout_file_touch(&view->file, REST_AFTER_NUDGE);
}
