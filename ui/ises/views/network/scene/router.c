#include "ui/ises/views/network/scene/router.h"

#include "ui/ises/views/network/scene/grid.h"

enum { MARGIN = 6, MOST_WIRES_ROUTED_WITH_CARE = 60, LABEL_REACH = 300 };

typedef struct {
    int32_t wire;
    int rank;
    bool is_laid; /* on the map, where its own cells can be told from others' */
} Turn;

typedef struct {
    const Rect *boxes;
    const Wire *wires;
    int32_t *sources; /* of each box, as in Traffic */
    Grid grid;
    Trail trail;
    Routes routes;
} Router;

static int distance(Point a, Point b)
{
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static Heading heading_between(Point from, Point to)
{
    if (from.y == to.y)
        return to.x >= from.x ? HEADING_RIGHT : HEADING_LEFT;
    return to.y > from.y ? HEADING_DOWN : HEADING_UP;
}

int router_path_length(const Path *path)
{
    int length = path->corner_count > 0;
    for (int i = 1; i < path->corner_count; i++)
        length += distance(path->corners[i - 1], path->corners[i]);
    return length;
}

Point router_path_cell(const Path *path, int steps)
{
    for (int i = 1; i < path->corner_count; i++) {
        Point from = path->corners[i - 1], to = path->corners[i];
        if (steps <= distance(from, to)) {
            Point unit = grid_step((Point){0, 0}, heading_between(from, to));
            return (Point){from.x + unit.x * steps, from.y + unit.y * steps};
        }
        steps -= distance(from, to);
    }
    return path->corners[path->corner_count - 1];
}

static int port_row(Rect box, const Wire *wire)
{
    return box.y + (wire->is_low ? box.height - 1 : box.height / 2);
}

static Point exit_of(Rect box, const Wire *wire)
{
    return (Point){box.x + box.width, port_row(box, wire)};
}

static Point arrowhead_of(Rect box, const Wire *wire)
{
    return (Point){box.x - 1, port_row(box, wire)};
}

static Point approach_of(Rect box, const Wire *wire)
{
    return grid_step(arrowhead_of(box, wire), HEADING_LEFT);
}

static Traffic traffic_of(const Router *router, const Wire *wire)
{
    return (Traffic){2 * router->sources[wire->from] + wire->is_low,
                     2 * (wire->to + 1) + wire->is_low};
}

static Rect bounds_of(const Rect *boxes, int32_t count)
{
    Rect bounds = {0};
    for (int32_t box = 0; box < count; box++)
        bounds = rect_union(bounds, boxes[box]);
    return rect_grown(bounds, MARGIN, MARGIN);
}

typedef struct {
    uint64_t targets; /* a hash of the set */
    int32_t box;
} Fan;

static int compare_fans(const void *left, const void *right)
{
    const Fan *a = left, *b = right;
    return (a->targets > b->targets) - (a->targets < b->targets);
}

/* Boxes that lead to the same boxes count as one source, so that they can share one bus. */
static int32_t *number_sources(int32_t box_count, const Wire *wires, int32_t wire_count)
{
    Fan *fans = memory_zeroed((size_t)box_count, sizeof *fans);
    for (int32_t box = 0; box < box_count; box++)
        fans[box].box = box;
    for (const Wire *wire = wires; wire < wires + wire_count; wire++) {
        uint64_t mixed =
            (uint64_t)(2 * (wire->to + 1) + wire->is_low) * UINT64_C(0x9E3779B97F4A7C15);
        if (wire->from != NO_BOX)
            fans[wire->from].targets += (mixed ^ mixed >> 29) * mixed;
    }
    qsort(fans, (size_t)box_count, sizeof *fans, compare_fans);
    int32_t *sources = memory_zeroed((size_t)box_count, sizeof *sources);
    for (int32_t i = 0, source = 0; i < box_count; i++) {
        source += i == 0 || fans[i].targets != fans[i - 1].targets;
        sources[fans[i].box] = source;
    }
    free(fans);
    return sources;
}

static void block(Grid *grid, Rect rect)
{
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            if (rect_contains(grid->bounds, (Point){x, y}))
                grid_cell(grid, (Point){x, y})->blocked = true;
}

static void add_track(GridCell *cell, Traffic traffic, unsigned arms)
{
    Traffic old = cell->arms ? cell->traffic : traffic;
    cell->traffic.source = old.source == traffic.source ? traffic.source : SEVERAL;
    cell->traffic.target = old.target == traffic.target ? traffic.target : SEVERAL;
    cell->arms |= (uint8_t)arms;
}

/* So that no link that is routed early takes the cells that a later one cannot do without. */
static void reserve_ends(Router *router, const Wire *wire)
{
    Grid *grid = &router->grid;
    Rect from = router->boxes[wire->from], to = router->boxes[wire->to];
    add_track(grid_cell(grid, exit_of(from, wire)), traffic_of(router, wire), 1U << HEADING_LEFT);
    add_track(grid_cell(grid, approach_of(to, wire)), traffic_of(router, wire),
              1U << HEADING_RIGHT);
    grid_cell(grid, arrowhead_of(to, wire))->blocked = true;
}

/* Marks the trail, which ends at the arrowhead, on the map. */
static void lay_trail(Router *router, Traffic traffic)
{
    Heading arriving = HEADING_RIGHT;
    for (size_t i = 0; i + 1 < router->trail.count; i++) {
        Point at = router->trail.items[i];
        Heading leaving = heading_between(at, router->trail.items[i + 1]);
        GridCell *cell = grid_cell(&router->grid, at);
        cell->shared = cell->onward != 0;
        if (grid_is_crossed(cell, traffic, arriving, leaving)) {
            cell->crossed = true;
            VECTOR_PUSH(&router->routes.crossings, at);
        } else {
            add_track(cell, traffic, 1U << leaving | 1U << grid_reverse(arriving));
            cell->onward = (uint8_t)(1U << leaving);
        }
        arriving = leaving;
    }
}

static void keep_corners(Trail *trail)
{
    size_t kept = 1;
    for (size_t i = 1; i < trail->count; i++) {
        const Point *at = &trail->items[i];
        if (i + 1 == trail->count ||
            heading_between(trail->items[kept - 1], *at) != heading_between(*at, at[1]))
            trail->items[kept++] = *at;
    }
    trail->count = kept;
}

static void take_plain_way(Trail *trail, const Wire *wire, Rect from, Rect to)
{
    Point start = exit_of(from, wire), goal = approach_of(to, wire);
    int lane = start.x <= goal.x ? goal.y : from.y + from.height;
    Point corners[] = {start, {start.x, lane}, {goal.x, lane}, goal, arrowhead_of(to, wire)};
    trail->count = 0;
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        VECTOR_PUSH(trail, corners[i]);
}

/* False if it had to take the plain way. */
static bool route_wire(Router *router, int32_t index)
{
    const Wire *wire = &router->wires[index];
    Rect from = router->boxes[wire->from], to = router->boxes[wire->to];
    Traffic traffic = traffic_of(router, wire);
    Trail *trail = &router->trail;
    Journey journey = {exit_of(from, wire), approach_of(to, wire), traffic, wire->forks};
    bool is_found = grid_find_way(&router->grid, journey, trail);
    if (is_found) {
        VECTOR_PUSH(trail, arrowhead_of(to, wire));
        lay_trail(router, traffic);
        keep_corners(trail);
    } else {
        take_plain_way(trail, wire, from, to);
    }
    router->routes.paths[index] = (Path){
        .corners = arena_copy(&router->routes.arena, trail->items, trail->count, sizeof(Point)),
        .corner_count = (int)trail->count};
    return is_found;
}

static bool is_free_row(Grid *grid, Point left, int width)
{
    for (int x = left.x; x < left.x + width; x++) {
        const GridCell *cell = grid_cell(grid, (Point){x, left.y});
        if (!cell || cell->blocked || cell->arms)
            return false;
    }
    return true;
}

static bool label_beside(Grid *grid, Path *path, int step, int width)
{
    Point at = router_path_cell(path, step);
    bool level = router_path_cell(path, step + 1).y == at.y;
    Point places[] = {level ? (Point){at.x, at.y - 1} : (Point){at.x + 1, at.y},
                      level ? (Point){at.x, at.y + 1} : (Point){at.x - width, at.y}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (is_free_row(grid, places[i], width)) {
            /* With a blank after it and before, where the next label would run into it. */
            block(grid, (Rect){places[i].x - 1, places[i].y, width + 2, 1});
            path->label = places[i];
            return true;
        }
    }
    return false;
}

/* On the first level stretch that is the link's alone, with `margin` more cells before it. */
static bool label_on_track(Grid *grid, Path *path, int width, int margin)
{
    int length = least(router_path_length(path) - 1, LABEL_REACH);
    for (int step = 0, run = 0; step < length; step++) {
        Point at = router_path_cell(path, step);
        const GridCell *cell = grid_cell(grid, at);
        bool is_own = !cell->shared && cell->arms == (1U << HEADING_LEFT | 1U << HEADING_RIGHT);
        run = is_own && cell->onward ? run + 1 : 0;
        if (run > margin + width) {
            path->label =
                (Point){cell->onward == 1U << HEADING_RIGHT ? at.x - width : at.x + 1, at.y};
            return true;
        }
    }
    return false;
}

/* Where it is clearest whose it is. */
static bool place_label(Grid *grid, Path *path, int width)
{
    if (label_on_track(grid, path, width, 1) || label_on_track(grid, path, width, 0))
        return true;
    int length = least(router_path_length(path), LABEL_REACH);
    for (int step = 0; step < length; step++)
        if (!grid_cell(grid, router_path_cell(path, step))->shared &&
            label_beside(grid, path, step, width))
            return true;
    for (int step = 0; step < length; step++)
        if (label_beside(grid, path, step, width))
            return true;
    return false;
}

static int compare_turns(const void *left, const void *right)
{
    const Turn *a = left, *b = right;
    return a->rank != b->rank ? a->rank - b->rank : a->wire - b->wire;
}

/* Straight and short links go first, then loops, and last those that carry nothing. */
static Turn turn_of(const Router *router, int32_t index)
{
    enum { ROW_WEIGHT = 8, LOOP_WEIGHT = 1 << 24 };
    const Wire *wire = &router->wires[index];
    Point start = exit_of(router->boxes[wire->from], wire),
          goal = approach_of(router->boxes[wire->to], wire);
    return (Turn){index, .rank = abs(goal.x - start.x) + ROW_WEIGHT * abs(goal.y - start.y) +
                                 (goal.x < start.x ? LOOP_WEIGHT : 0) +
                                 (wire->is_low ? 2 * LOOP_WEIGHT : 0)};
}

static void map_obstacles(Router *router, int32_t box_count, const Turn *turns, size_t turn_count)
{
    router->grid = grid_new(bounds_of(router->boxes, box_count));
    router->grid.hasty = turn_count > MOST_WIRES_ROUTED_WITH_CARE;
    for (int32_t box = 0; box < box_count; box++)
        block(&router->grid, router->boxes[box]);
    for (size_t i = 0; i < turn_count; i++)
        reserve_ends(router, &router->wires[turns[i].wire]);
}

Routes router_route(const Rect *boxes, int32_t box_count, const Wire *wires, int32_t wire_count)
{
    Router router = {boxes, wires, .sources = number_sources(box_count, wires, wire_count)};
    router.routes.paths = ARENA_NEW(&router.routes.arena, Path, (size_t)wire_count);
    Turn *turns = memory_zeroed((size_t)wire_count, sizeof *turns);
    size_t count = 0;
    for (int32_t wire = 0; wire < wire_count; wire++)
        if (wires[wire].from != NO_BOX)
            turns[count++] = turn_of(&router, wire);
    qsort(turns, count, sizeof *turns, compare_turns);

    map_obstacles(&router, box_count, turns, count);
    for (size_t i = 0; i < count; i++)
        turns[i].is_laid = route_wire(&router, turns[i].wire);
    for (size_t i = 0; i < count; i++) {
        Path *path = &router.routes.paths[turns[i].wire];
        int width = wires[turns[i].wire].label_width;
        path->has_label = width && turns[i].is_laid && place_label(&router.grid, path, width);
    }
    free(turns);
    free(router.sources);
    grid_free(&router.grid);
    VECTOR_FREE(&router.trail);
    return router.routes;
}

void router_free(Routes *routes)
{
    VECTOR_FREE(&routes->crossings);
    arena_free(&routes->arena);
    routes->paths = NULL;
}
