#include "ui/ises/views/network/scene/scene.h"

#include "ui/ises/views/network/figures/figures.h"

#include <string.h>

enum { MOST_LINKS_ROUTED_AT_ONCE = 250, WIDEST_ROUTED_AT_ONCE = 2000, FAR_END_SPACING = 6 };
/* Round what is visible: how far boxes count as near, and how much farther their links are led. */
enum { NEAR_ACROSS = 40, NEAR_DOWN = 12, FAR_ACROSS = WIDEST_FIGURE + 8, FAR_DOWN = 10 };

Scene scene_new(const Model *model, int32_t largest_unfolded_family, unsigned ties)
{
    Graph *graph = graph_with_ties(model, largest_unfolded_family, ties);
    return (Scene){.model = model,
                   .graph = graph,
                   .boxes = ARENA_NEW(&graph->arena, Rect, (size_t)graph->box_count),
                   .unplaced = ARENA_NEW(&graph->arena, bool, (size_t)graph->box_count)};
}

void scene_free(Scene *scene)
{
    router_free(&scene->routes);
    graph_free(scene->graph);
    *scene = (Scene){0};
}

void scene_clear(Scene *scene, Scale scale)
{
    scene->scale = scale;
    scene->routed = (Rect){0};
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        LayoutSize size = figure_size(scene->model, &scene->graph->boxes[box], scale);
        scene->boxes[box] = (Rect){0, 0, size.width, size.height};
        scene->unplaced[box] = true;
    }
}

void scene_put(Scene *scene, int32_t box, Point corner)
{
    scene->boxes[box].x = corner.x;
    scene->boxes[box].y = corner.y;
    scene->unplaced[box] = false;
    scene->routed = (Rect){0};
}

/* The boxes as the router gets them. */
typedef struct {
    const Scene *scene;
    Rect window;
    VECTOR(Rect) boxes; /* the near ones, then the far ends of links */
    size_t near_count;
    int32_t *numbers;   /* of each of the scene's boxes among these; NO_BOX if it is not near */
    int32_t *far_ends;  /* of each: its stand-in among these, or 0 */
    uint8_t *far_sides; /* of each: a bit for each side on which it has a link to or from afar */
} Neighbourhood;

static bool is_crowded(const Neighbourhood *around, Rect far_end)
{
    for (size_t i = around->near_count; i < around->boxes.count; i++)
        if (rects_overlap(rect_grown(far_end, FAR_END_SPACING - 1, 1), around->boxes.items[i]))
            return true;
    return false;
}

/* A stand-in, out of sight, for a far box. One on each side is enough for the links that leave a
   near box, and one for those that enter it; for the rest it gives NO_BOX. */
static int32_t add_far_end(Neighbourhood *around, int32_t near, int32_t far, bool leaves)
{
    Rect reach = rect_grown(around->window, FAR_ACROSS, FAR_DOWN), window = around->window;
    Point at = rect_centre(around->scene->boxes[far]);
    unsigned side = at.y < window.y                    ? 0
                    : at.y >= window.y + window.height ? 1
                                                       : 2 + (at.x > window.x);
    unsigned bit = 1U << (2 * side + leaves);
    if (around->far_sides[near] & bit)
        return NO_BOX;
    around->far_sides[near] |= (uint8_t)bit;
    if (around->far_ends[far])
        return around->far_ends[far];
    Rect end = {clamp(at.x, reach.x, reach.x + reach.width),
                clamp(at.y, reach.y, reach.y + reach.height), 1, 1};
    while (is_crowded(around, end))
        end = rect_moved(end, side < 2 ? (Point){FAR_END_SPACING, 0} : (Point){0, 1});
    VECTOR_PUSH(&around->boxes, end);
    return around->far_ends[far] = (int32_t)around->boxes.count - 1;
}

static bool forks(const Graph *graph, const GraphLink *link)
{
    const Box *box = &graph->boxes[link->from];
    for (const GraphLink *other = graph->links + box->first_link;
         other < graph->links + box->first_link + box->link_count; other++)
        if (other != link && TIES[other->tie].carries == TIES[link->tie].carries)
            return true;
    return false;
}

static Wire wire_of(Neighbourhood *around, const GraphLink *link)
{
    const Scene *scene = around->scene;
    int32_t from = around->numbers[link->from], to = around->numbers[link->to];
    if (scene->unplaced[link->from] || scene->unplaced[link->to] ||
        (from == NO_BOX && to == NO_BOX))
        return (Wire){.from = NO_BOX};
    bool is_low = !TIES[link->tie].carries && scene->scale != SCALE_SMALL;
    int label_width = (int)strlen(figure_link_mark(link, scene->scale));
    if (from == NO_BOX)
        from = add_far_end(around, link->to, link->from, false);
    else if (to == NO_BOX)
        to = add_far_end(around, link->from, link->to, true);
    return (Wire){to == NO_BOX ? NO_BOX : from, to, label_width, is_low, forks(scene->graph, link)};
}

static void route_window(Scene *scene, Rect window)
{
    const Graph *graph = scene->graph;
    Arena scratch = {0};
    Neighbourhood around = {scene, window,
                            .numbers = ARENA_NEW(&scratch, int32_t, (size_t)graph->box_count),
                            .far_ends = ARENA_NEW(&scratch, int32_t, (size_t)graph->box_count),
                            .far_sides = ARENA_NEW(&scratch, uint8_t, (size_t)graph->box_count)};
    for (int32_t box = 0; box < graph->box_count; box++) {
        bool is_near = !scene->unplaced[box] && rects_overlap(scene->boxes[box], window);
        around.numbers[box] = is_near ? (int32_t)around.boxes.count : NO_BOX;
        if (is_near)
            VECTOR_PUSH(&around.boxes, scene->boxes[box]);
    }
    around.near_count = around.boxes.count;
    Wire *wires = ARENA_NEW(&scratch, Wire, (size_t)graph->link_count);
    for (int32_t link = 0; link < graph->link_count; link++)
        wires[link] = wire_of(&around, &graph->links[link]);
    router_free(&scene->routes);
    scene->routes =
        router_route(around.boxes.items, (int32_t)around.boxes.count, wires, graph->link_count);
    scene->routed = window;
    VECTOR_FREE(&around.boxes);
    arena_free(&scratch);
}

static Rect bounds_of_boxes(const Scene *scene)
{
    Rect bounds = {0};
    for (int32_t box = 0; box < scene->graph->box_count; box++)
        if (!scene->unplaced[box])
            bounds = rect_union(bounds, scene->boxes[box]);
    return bounds;
}

/* False if the network is too large for that. */
static bool route_whole(Scene *scene, Rect bounds)
{
    static const Rect PLANE = {-4 * FARTHEST_PLACE, -4 * FARTHEST_PLACE, 8 * FARTHEST_PLACE,
                               8 * FARTHEST_PLACE};
    if (scene->graph->link_count > MOST_LINKS_ROUTED_AT_ONCE ||
        greatest(bounds.width, bounds.height) > WIDEST_ROUTED_AT_ONCE)
        return false;
    if (!scene->routed.width)
        route_window(scene, PLANE);
    return true;
}

void scene_route(Scene *scene, Rect visible)
{
    if (scene->routed.width && rect_holds(scene->routed, visible))
        return;
    if (!route_whole(scene, bounds_of_boxes(scene)))
        route_window(scene, rect_grown(visible, NEAR_ACROSS, NEAR_DOWN));
}

Rect scene_bounds(Scene *scene)
{
    Rect bounds = bounds_of_boxes(scene);
    if (!route_whole(scene, bounds))
        return rect_grown(bounds, LEAST_BOX_GAP, 1);
    for (int32_t link = 0; link < scene->graph->link_count; link++) {
        const Path *path = &scene->routes.paths[link];
        for (int i = 0; i < path->corner_count; i++)
            bounds = rect_union(bounds, (Rect){path->corners[i].x, path->corners[i].y, 1, 1});
        if (path->has_label) {
            int width = (int)strlen(figure_link_mark(&scene->graph->links[link], scene->scale));
            bounds = rect_union(bounds, (Rect){path->label.x, path->label.y, width, 1});
        }
    }
    return bounds;
}

/* The boxes alone often settle it, with no routing. */
bool scene_fits(Scene *scene, LayoutSize room)
{
    Rect bounds = bounds_of_boxes(scene);
    if (bounds.width <= room.width && bounds.height <= room.height)
        bounds = scene_bounds(scene);
    return bounds.width <= room.width && bounds.height <= room.height;
}

int32_t scene_box_at(const Scene *scene, Point at)
{
    for (int32_t box = scene->graph->box_count; box-- > 0;)
        if (!scene->unplaced[box] && rect_contains(scene->boxes[box], at))
            return box;
    return NO_BOX;
}
