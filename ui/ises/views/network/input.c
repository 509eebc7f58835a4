#include "ui/ises/views/network/input.h"

#include "ui/ises/views/network/placing.h"
#include "ui/ises/views/network/scene/manual.h"
#include "ui/ises/views/network/tray.h"

enum { SCROLL_ACROSS = 6, SCROLL_DOWN = 2, FAR = 8 * FARTHEST_PLACE };

const KeyHelp network_keys[] = {
    {"Tab, Shift-Tab", "Open the next or the previous node; a click does too"},
    {"Shift-arrows", "Open the nearest node that way"},
    {"Arrows", "Move the selected node, as a drag does; or else scroll"},
    {"Ctrl-arrows", "The same in longer steps"},
    {"PgUp, PgDn", "Scroll by a screen; so does a drag on the background"},
    {"Home, End", "Scroll to the start or the end"},
    {"Enter", "Go to the node's line in the editor; so does a double click"},
    {"[, ]", "Open the previous or the next member of a folded family"},
    {"Esc", "Close the node"},
    {0},
};

void network_edit_selected(App *app)
{
    const NetworkView *view = network_state(app);
    const Model *model = view->scene.model;
    const Box *box = &view->scene.graph->boxes[view->selected];
    app_go_to(app, view->build,
              box->kind == BOX_RESOURCE ? model->resources[box->first_resource].span
                                        : model->nodes[view_selected_node(view)].statement);
}

static void open_box(NetworkView *view, int32_t box)
{
    view_select(view, box);
    view->is_open = true;
}

static void open_in_turn(NetworkView *view, int step)
{
    int32_t count = view->scene.graph->box_count;
    open_box(view,
             view->selected == NO_BOX ? view->landmark : (view->selected + step + count) % count);
}

/* What lies straight ahead is preferred. A row counts as two columns. */
static int32_t nearest_towards(const Scene *scene, int32_t from, Point way)
{
    int32_t nearest = from;
    int64_t shortest = INT64_MAX;
    Rect here = scene->boxes[from];
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        int64_t across = scene->boxes[box].x - here.x;
        int64_t down = 2 * (rect_centre(scene->boxes[box]).y - rect_centre(here).y);
        int64_t ahead = across * way.x + down * way.y, aside = llabs(way.x ? down : across);
        if (ahead > 0 && ahead + 3 * aside < shortest) {
            shortest = ahead + 3 * aside;
            nearest = box;
        }
    }
    return nearest;
}

static bool take_arrow(NetworkView *view, Key key)
{
    Point step = placing_step_of_key(key & ~(Key)K_SHIFT);
    if (!step.x && !step.y)
        return false;
    if (key & K_SHIFT)
        open_box(view, view->selected == NO_BOX
                           ? view->landmark
                           : nearest_towards(&view->scene, view->selected, step));
    else if (view->selected != NO_BOX)
        placing_nudge(view, step);
    else
        view_scroll(view, (Point){SCROLL_ACROSS * step.x, SCROLL_DOWN * step.y});
    return true;
}

/* Sideways, if the network is only too wide. */
static void scroll_along(NetworkView *view, Point by)
{
    Rect bounds = scene_bounds(&view->scene);
    bool sideways = bounds.height <= view->sight.height && bounds.width > view->sight.width;
    view_scroll(view, sideways ? (Point){by.x, 0} : (Point){0, by.y});
}

/* The corners of a large network may be empty, so these go to its outermost boxes. */
static void scroll_to_end(NetworkView *view, int way)
{
    const Rect *boxes = view->scene.boxes;
    int32_t last = 0;
    for (int32_t box = 0; way > 0 && box < view->scene.graph->box_count; box++)
        if ((int64_t)boxes[box].x + 4 * boxes[box].y > (int64_t)boxes[last].x + 4 * boxes[last].y)
            last = box;
    view_scroll(view, (Point){way * FAR, way * FAR});
    view->wanted_in_sight = last;
}

static bool take_key_for_node(App *app, Key key)
{
    NetworkView *view = network_state(app);
    int32_t members = greatest(view->scene.graph->boxes[view->selected].node_count, 1);
    if (key == K_ESCAPE) {
        view_select(view, NO_BOX);
    } else if (key == K_ENTER) {
        network_edit_selected(app);
    } else if (key == '[' || key == ']') {
        view->member = (view->member + (key == ']' ? 1 : members - 1)) % members;
        view->is_open = true;
    } else {
        return false;
    }
    return true;
}

static bool take_key(App *app, Key key)
{
    NetworkView *view = network_state(app);
    Point page = {view->sight.width - SCROLL_ACROSS, view->sight.height - 1};
    if (view->tray.is_open)
        return false;
    if ((key & ~(Key)K_SHIFT) == K_TAB)
        open_in_turn(view, key == K_TAB ? 1 : -1);
    else if (key == K_PAGE_DOWN || key == K_PAGE_UP)
        scroll_along(view, key == K_PAGE_DOWN ? page : (Point){-page.x, -page.y});
    else if (key == K_HOME || key == K_END)
        scroll_to_end(view, key == K_END ? 1 : -1);
    else
        return take_arrow(view, key) || (view->selected != NO_BOX && take_key_for_node(app, key));
    return true;
}

static Point on_plane(const NetworkView *view, Point at)
{
    return (Point){at.x + view->origin.x, at.y + view->origin.y};
}

static void press(App *app, const InputEvent *event)
{
    NetworkView *view = network_state(app);
    Point at = on_plane(view, event->at);
    /* The first click opened the node, which may have scrolled it from under the pointer. */
    if (event->clicks == 2 && view->is_open) {
        network_edit_selected(app);
        return;
    }
    if (!rect_contains(view->sight, event->at))
        return;
    int32_t box = scene_box_at(&view->scene, at);
    view->grip = (Grip){GRIP_PLANE, .at = at};
    if (box == NO_BOX)
        return;
    if (box != view->selected)
        view_select(view, box);
    view->wanted_in_sight = NO_BOX;
    Rect rect = view->scene.boxes[box];
    view->grip = (Grip){GRIP_BOX, .at = {at.x - rect.x, at.y - rect.y}};
}

static void drag(NetworkView *view, Point pointer)
{
    Grip *grip = &view->grip;
    Point at = on_plane(view, pointer), corner = {at.x - grip->at.x, at.y - grip->at.y};
    if (grip->kind == GRIP_PLANE) {
        view_scroll(view, (Point){-corner.x, -corner.y});
        grip->has_moved |= corner.x || corner.y;
    } else if (grip->kind == GRIP_BOX) {
        Rect box = view->scene.boxes[view->selected];
        if (corner.x == box.x && corner.y == box.y)
            return;
        scene_put(&view->scene, view->selected, corner);
        grip->has_moved = true;
    }
}

static void release(NetworkView *view)
{
    Grip grip = view->grip;
    view->grip = (Grip){0};
    if (grip.kind == GRIP_BOX && grip.has_moved) {
        Rect box = view->scene.boxes[view->selected];
        placing_remember(view);
        manual_place_near(&view->scene, view->selected, (Point){box.x, box.y});
        placing_commit(view);
    }
    if (grip.kind == GRIP_BOX) {
        view->is_open |= !grip.has_moved;
        view->wanted_in_sight = view->selected;
    }
    if (view->tray.is_open || (grip.kind == GRIP_PLANE && !grip.has_moved))
        view_select(view, NO_BOX);
}

bool network_handle(App *app, const InputEvent *event)
{
    NetworkView *view = network_state(app);
    if (!view_has_boxes(app))
        return false;
    /* A key or a press ends a drag whose release never came. */
    if (event->kind == EVENT_KEY || event->kind == EVENT_PRESS)
        release(view);
    if (tray_handle(view, event))
        return true;
    switch (event->kind) {
    case EVENT_KEY:
        return take_key(app, event->key);
    case EVENT_PRESS:
        press(app, event);
        return true;
    case EVENT_DRAG:
        drag(view, event->at);
        return true;
    case EVENT_RELEASE:
        drag(view, event->at);
        release(view);
        return true;
    case EVENT_WHEEL:
        view_scroll(view, (Point){SCROLL_ACROSS * event->wheel.x, 0});
        scroll_along(view, (Point){SCROLL_ACROSS * event->wheel.y, SCROLL_DOWN * event->wheel.y});
        return true;
    default:
        return false;
    }
}
