#include "ui/ises/views/network/scene/links.h"

#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/network/figures/class_marks.h"
#include "ui/ises/views/network/figures/figures.h"
#include "ui/ises/views/network/figures/outlines.h"

/* Transactions pass along solid and dashed links, and not along dotted ones. */
static const struct {
    Stroke stroke;
    Style style;
    uint32_t tip;
} LOOKS[TIE_KINDS] = {
    [TIE_BRANCH] = {STROKE_ROUNDED, STYLE_FAINT, U'▶'},
    [TIE_RENEGING] = {STROKE_DASHED, STYLE_FAINT, U'▶'},
    [TIE_PREEMPTION] = {STROKE_DASHED, STYLE_FAINT, U'▶'},
    [TIE_MOVE] = {STROKE_DASHED, STYLE_FAINT, U'▶'},
    [TIE_CONDITION] = {STROKE_DOTTED, STYLE_MAGENTA, U'▷'},
    [TIE_CONTROL] = {STROKE_DOTTED, STYLE_MAGENTA, U'▷'},
    [TIE_RESOURCE] = {STROKE_DOTTED, STYLE_CYAN, U'▷'},
};

void links_draw_sample(Surface surface, Point at, TieKind tie)
{
    Point tip = {at.x + LINK_SAMPLE_WIDTH - 1, at.y};
    draw_line(surface, at, tip, LOOKS[tie].stroke, LOOKS[tie].style);
    draw_glyph(surface, tip.x, tip.y, LOOKS[tie].style, LOOKS[tie].tip);
}

static void draw_path(Surface plane, const Scene *scene, int32_t index, Style style)
{
    const Path *path = &scene->routes.paths[index];
    Stroke stroke = LOOKS[scene->graph->links[index].tie].stroke;
    draw_arms(plane, path->corners[0], ARM_LEFT, stroke, style);
    for (int i = 1; i < path->corner_count; i++)
        draw_line(plane, path->corners[i - 1], path->corners[i], stroke, style);
}

static void draw_ends(Surface plane, const Scene *scene, int32_t index, Style style)
{
    const Path *path = &scene->routes.paths[index];
    Point tip = path->corners[path->corner_count - 1];
    draw_glyph(plane, tip.x, tip.y, style, LOOKS[scene->graph->links[index].tie].tip);
}

static void draw_labels(Surface plane, const Scene *scene)
{
    for (int32_t index = 0; index < scene->graph->link_count; index++) {
        const Path *path = &scene->routes.paths[index];
        const GraphLink *link = &scene->graph->links[index];
        if (path->has_label)
            draw_text(plane, path->label.x, path->label.y,
                      TIES[link->tie].carries ? STYLE_CYAN : LOOKS[link->tie].style,
                      figure_link_mark(link, scene->scale));
    }
}

/* The upright link passes over, so that only a junction looks like one. */
static void draw_crossings(Surface plane, const Routes *routes)
{
    for (size_t i = 0; i < routes->crossings.count; i++) {
        Point at = routes->crossings.items[i];
        CanvasCell *cell = surface_cell(plane, at.x, at.y);
        if (!cell)
            continue;
        cell->arms = cell->level_stroke = 0;
        draw_arms(plane, at, ARM_UP | ARM_DOWN, (Stroke)cell->upright_stroke, cell->style);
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
            bool is_selected = link->from == selected_box ||
                               (link->to == selected_box && !TIES[link->tie].carries);
            size_t rank = index == marked_link ? 2 : is_selected;
            Style usual = link->tie == TIE_RESOURCE
                              ? outline_resource_style(&scene->graph->boxes[link->from])
                              : LOOKS[link->tie].style;
            if (scene->routes.paths[index].corner_count &&
                layer == 2 * rank + (link->tie == TIE_BRANCH))
                paint(plane, scene, index, rank ? STYLES[rank] : usual);
        }
    }
}

void links_draw(Surface plane, const Scene *scene, int32_t selected_box, int32_t marked_link)
{
    paint_in_layers(draw_path, plane, scene, selected_box, marked_link);
    draw_crossings(plane, &scene->routes);
    paint_in_layers(draw_ends, plane, scene, selected_box, marked_link);
    draw_labels(plane, scene);
}

/* NULL if the move follows no link that is drawn. */
static const Path *path_of(const Scene *scene, const Move *move)
{
    TieKind tie = move->kind == MOVE_RENEGED       ? TIE_RENEGING
                  : move->kind == MOVE_TRANSFERRED ? TIE_MOVE
                  : move->kind == MOVE_PREEMPTED   ? TIE_PREEMPTION
                                                   : TIE_BRANCH;
    if ((tie == TIE_BRANCH && move->kind != MOVE_TRAVELLED) || move->node == NO_INDEX ||
        move->other == NO_INDEX)
        return NULL;
    int32_t link = graph_link_between(scene->graph, move->node, move->other, tie);
    return link != NO_INDEX && scene->routes.paths[link].corner_count ? &scene->routes.paths[link]
                                                                      : NULL;
}

typedef struct {
    uint64_t transaction;
    int32_t class_number;
    const Path *path;
    int length;
} Leg;

void links_draw_travellers(Surface plane, const Scene *scene, const SeenMove *moves, size_t count,
                           double phase)
{
    VECTOR(Leg) legs = {0};
    for (size_t i = 0; i < count && phase < 1; i++) {
        const Path *path = path_of(scene, &moves[i].move);
        if (path)
            VECTOR_PUSH(&legs, (Leg){moves[i].move.transaction, moves[i].class_number, path,
                                     router_path_length(path)});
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
            class_mark(plane, at, scene->model, leg->class_number);
        }
    }
    VECTOR_FREE(&legs);
    /* They pass under the labels. */
    draw_labels(plane, scene);
}
