#include "ui/ises/views/network/scene/manual.h"

#include "ui/ises/views/network/figures/figures.h"

#include <math.h>

enum { PATCH_WIDTH = 32, PATCH_HEIGHT = 8, LONGEST_DODGE = 24, NEIGHBOUR_GAP = 6 };

/* The placed boxes, hashed by the patch of the plane in which their corners lie. */
typedef struct {
    Scene *scene;
    int32_t *first, *next; /* lists of boxes, which count from 1 here */
    size_t list_count;
    Rect bounds;
} Crowd;

static int patch_of(int coordinate, int size)
{
    return (coordinate - (coordinate < 0 ? size - 1 : 0)) / size;
}

static int32_t *list_of_patch(const Crowd *crowd, int across, int down)
{
    uint64_t mixed = ((uint64_t)(uint32_t)across << 32 | (uint32_t)down) * 0x9E3779B97F4A7C15U;
    return &crowd->first[(mixed >> 32) % crowd->list_count];
}

static void crowd_add(Crowd *crowd, int32_t box)
{
    Rect rect = crowd->scene->boxes[box];
    int32_t *list =
        list_of_patch(crowd, patch_of(rect.x, PATCH_WIDTH), patch_of(rect.y, PATCH_HEIGHT));
    crowd->next[box] = *list;
    *list = box + 1;
    crowd->bounds = rect_union(crowd->bounds, rect);
}

static Crowd crowd_new(Scene *scene)
{
    size_t count = (size_t)scene->graph->box_count + 1;
    Crowd crowd = {scene, memory_zeroed(count, sizeof(int32_t)),
                   memory_zeroed(count, sizeof(int32_t)), .list_count = count};
    for (int32_t box = 0; box < scene->graph->box_count; box++)
        if (!scene->unplaced[box])
            crowd_add(&crowd, box);
    return crowd;
}

static void crowd_free(Crowd *crowd)
{
    free(crowd->first);
    free(crowd->next);
}

static bool fits_at(const Crowd *crowd, int32_t box, Point corner)
{
    const Rect *boxes = crowd->scene->boxes;
    Rect wanted = rect_grown((Rect){corner.x, corner.y, boxes[box].width, boxes[box].height},
                             LEAST_BOX_GAP, 0);
    for (int down = patch_of(wanted.y - TALLEST_FIGURE, PATCH_HEIGHT);
         down <= patch_of(wanted.y + wanted.height, PATCH_HEIGHT); down++)
        for (int across = patch_of(wanted.x - WIDEST_FIGURE, PATCH_WIDTH);
             across <= patch_of(wanted.x + wanted.width, PATCH_WIDTH); across++)
            for (int32_t other = *list_of_patch(crowd, across, down); other;
                 other = crowd->next[other - 1])
                if (rects_overlap(wanted, boxes[other - 1]))
                    return false;
    return true;
}

static Point below_all(const Crowd *crowd, int x)
{
    return (Point){x, crowd->bounds.y + crowd->bounds.height + 1};
}

/* A cell is half as wide as it is tall. */
static Point nearest_fit(const Crowd *crowd, int32_t box, Point wish)
{
    for (int reach = 0; reach <= LONGEST_DODGE; reach++) {
        const Point dodges[] = {{reach, 0}, {-reach, 0}, {0, reach / 2}, {0, -reach / 2}};
        for (size_t i = 0; i < COUNT_OF(dodges); i++) {
            Point corner = {wish.x + dodges[i].x, wish.y + dodges[i].y};
            if (fits_at(crowd, box, corner))
                return corner;
        }
    }
    return below_all(crowd, wish.x);
}

static void settle(Crowd *crowd, int32_t box, Point wish)
{
    scene_put(crowd->scene, box, nearest_fit(crowd, box, wish));
    crowd_add(crowd, box);
}

/* By the usual distance from one box to the next at each scale. */
static LayoutPoint rescaled(LayoutPoint at, Scale from, Scale to)
{
    static const double ACROSS[SCALE_COUNT] = {15, 16, 25}, DOWN[SCALE_COUNT] = {2, 4, 7};
    return (LayoutPoint){(int32_t)lround(at.x * ACROSS[to] / ACROSS[from]),
                         (int32_t)lround(at.y * DOWN[to] / DOWN[from])};
}

bool manual_place_as_recorded(Scene *scene, const Places *places)
{
    Crowd crowd = crowd_new(scene);
    for (int32_t box = 0; box < scene->graph->box_count && places->sorted.count; box++) {
        const BoxPlace *place = places_find(places, scene->graph->boxes[box].key);
        if (!place)
            continue;
        LayoutPoint at = rescaled(place->at, places->scale, scene->scale);
        settle(&crowd, box, (Point){at.x, at.y - scene->boxes[box].height / 2});
    }
    crowd_free(&crowd);
    return crowd.bounds.width > 0;
}

static Point beside(const Scene *scene, int32_t box, int32_t neighbour, bool after)
{
    Rect own = scene->boxes[box], other = scene->boxes[neighbour];
    return (Point){after ? other.x + other.width + NEIGHBOUR_GAP
                         : other.x - NEIGHBOUR_GAP - own.width,
                   rect_centre(other).y - own.height / 2};
}

/* Places all that `root` leads to. `waiting` has room for every box. */
static void spread_from(Crowd *crowd, int32_t root, int32_t *waiting)
{
    const Scene *scene = crowd->scene;
    int32_t count = 0;
    waiting[count++] = root;
    for (int32_t head = 0; head < count; head++) {
        const Box *box = &scene->graph->boxes[waiting[head]];
        for (int32_t i = 0; i < box->link_count; i++) {
            int32_t to = scene->graph->links[box->first_link + i].to;
            if (!scene->unplaced[to])
                continue;
            settle(crowd, to, beside(scene, to, waiting[head], true));
            waiting[count++] = to;
        }
    }
}

static Point wish_of_root(const Crowd *crowd, int32_t root)
{
    const Scene *scene = crowd->scene;
    const Box *box = &scene->graph->boxes[root];
    for (int32_t i = 0; i < box->link_count; i++) {
        int32_t to = scene->graph->links[box->first_link + i].to;
        if (!scene->unplaced[to])
            return beside(scene, root, to, false);
    }
    return below_all(crowd, crowd->bounds.x);
}

void manual_place_the_rest(Scene *scene)
{
    int32_t count = scene->graph->box_count;
    int32_t *waiting = memory_zeroed((size_t)count, sizeof *waiting);
    Crowd crowd = crowd_new(scene);
    for (int32_t box = 0; box < count; box++)
        if (!scene->unplaced[box])
            spread_from(&crowd, box, waiting);
    for (int32_t box = 0; box < count; box++) {
        if (scene->unplaced[box]) {
            settle(&crowd, box, wish_of_root(&crowd, box));
            spread_from(&crowd, box, waiting);
        }
    }
    crowd_free(&crowd);
    free(waiting);
}

void manual_place_near(Scene *scene, int32_t box, Point corner)
{
    scene->unplaced[box] = true;
    Crowd crowd = crowd_new(scene);
    settle(&crowd, box, corner);
    crowd_free(&crowd);
}

void manual_place_after(Scene *scene, int32_t box, int32_t neighbour)
{
    manual_place_near(scene, box, beside(scene, box, neighbour, true));
}

void manual_place_next_along(Scene *scene, int32_t box, Point step)
{
    scene->unplaced[box] = true;
    Crowd crowd = crowd_new(scene);
    Point corner = {scene->boxes[box].x, scene->boxes[box].y};
    do
        corner = (Point){corner.x + step.x, corner.y + step.y};
    while (!fits_at(&crowd, box, corner));
    scene_put(scene, box, corner);
    crowd_free(&crowd);
}

void manual_record_places(const Scene *scene, Places *places)
{
    for (size_t i = 0; i < places->sorted.count; i++) {
        LayoutPoint *at = &places->sorted.items[i].at;
        *at = rescaled(*at, places->scale, scene->scale);
    }
    places->scale = scene->scale;
    VECTOR(const char *) keys = {0};
    VECTOR(LayoutPoint) points = {0};
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        if (scene->unplaced[box])
            continue;
        VECTOR_PUSH(&keys, scene->graph->boxes[box].key);
        VECTOR_PUSH(&points, (LayoutPoint){scene->boxes[box].x, rect_centre(scene->boxes[box]).y});
    }
    places_put(places, keys.items, points.items, keys.count);
    VECTOR_FREE(&keys);
    VECTOR_FREE(&points);
}
