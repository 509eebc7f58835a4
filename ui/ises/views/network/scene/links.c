#include "ui/ises/views/network/scene/links.h"

#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/network/figures/figures.h"

static void draw_path(Surface plane, const Scene *scene, int32_t index, Style style)
{
    const Path *path = &scene->routes.paths[index];
    Stroke stroke = scene->graph->links[index].reneging ? STROKE_DASHED : STROKE_ROUNDED;
    draw_arms(plane, path->corners[0], ARM_LEFT, stroke, style);
    for (int i = 1; i < path->corner_count; i++)
        draw_line(plane, path->corners[i - 1], path->corners[i], stroke, style);
}

static void draw_ends(Surface plane, const Scene *scene, int32_t index, Style style)
{
    const Path *path = &scene->routes.paths[index];
    Point tip = path->corners[path->corner_count - 1];
    draw_glyph(plane, tip.x, tip.y, style, U'▶');
    if (path->has_label)
        draw_text(plane, path->label.x, path->label.y, STYLE_CYAN,
                  figure_link_mark(&scene->graph->links[index], scene->scale));
}

/* The upright link passes over, so that only a junction looks like one. */
static void draw_crossings(Surface plane, const Routes *routes)
{
    for (size_t i = 0; i < routes->crossings.count; i++) {
        Point at = routes->crossings.items[i];
        const CanvasCell *cell = surface_cell(plane, at.x, at.y);
        if (cell)
            draw_glyph(plane, at.x, at.y, cell->style, U'│');
    }
}

typedef void LinkPainter(Surface plane, const Scene *scene, int32_t index, Style style);

/* Links share tracks, so solid ones are drawn after dashed ones, and those that stand out last. */
static void paint_in_layers(LinkPainter *paint, Surface plane, const Scene *scene,
                            int32_t selected_box, int32_t marked_link)
{
    static const Style STYLES[] = {STYLE_FAINT, STYLE_TITLE, STYLE_MARKED};
    for (size_t layer = 0; layer < 2 * COUNT_OF(STYLES); layer++) {
        for (int32_t index = 0; index < scene->graph->link_count; index++) {
            const GraphLink *link = &scene->graph->links[index];
            size_t rank = index == marked_link ? 2 : link->from == selected_box;
            if (scene->routes.paths[index].corner_count && layer == 2 * rank + !link->reneging)
                paint(plane, scene, index, STYLES[rank]);
        }
    }
}

void links_draw(Surface plane, const Scene *scene, int32_t selected_box, int32_t marked_link)
{
    paint_in_layers(draw_path, plane, scene, selected_box, marked_link);
    draw_crossings(plane, &scene->routes);
    paint_in_layers(draw_ends, plane, scene, selected_box, marked_link);
}

/* NULL if the move follows no link that is drawn. */
static const Path *path_of(const Scene *scene, const Move *move)
{
    if (move->kind != MOVE_TRAVELLED && move->kind != MOVE_RENEGED)
        return NULL;
    int32_t link =
        graph_find_link(scene->graph, move->node, move->other, move->kind == MOVE_RENEGED);
    return link != NO_INDEX && scene->routes.paths[link].corner_count ? &scene->routes.paths[link]
                                                                      : NULL;
}

typedef struct {
    uint64_t transaction;
    const Path *path;
    int length;
} Leg;

void links_draw_travellers(Surface plane, const Scene *scene, const Move *moves, size_t count,
                           double phase)
{
    VECTOR(Leg) legs = {0};
    for (size_t i = 0; i < count && phase < 1; i++) {
        const Path *path = path_of(scene, &moves[i]);
        if (path)
            VECTOR_PUSH(&legs, (Leg){moves[i].transaction, path, router_path_length(path)});
    }
    for (size_t i = 0; i < legs.count; i++) {
        const Leg *leg = &legs.items[i];
        int before = 0, journey = 0;
        for (size_t j = 0; j < legs.count; j++) {
            int length = legs.items[j].transaction == leg->transaction ? legs.items[j].length : 0;
            before += j < i ? length : 0;
            journey += length;
        }
        int steps = (int)(phase * journey) - before;
        if (steps >= 0 && steps < leg->length) {
            Point at = router_path_cell(leg->path, steps);
            draw_glyph(plane, at.x, at.y, STYLE_STRONG, U'●');
        }
    }
    VECTOR_FREE(&legs);
}
