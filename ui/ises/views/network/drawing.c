#include "ui/ises/views/network/drawing.h"

#include "ui/ises/frame/frame.h"
#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/network/figures/card.h"
#include "ui/ises/views/network/figures/figures.h"
#include "ui/ises/views/network/figures/supplies.h"
#include "ui/ises/views/network/legend.h"
#include "ui/ises/views/network/plots.h"
#include "ui/ises/views/network/scene/links.h"
#include "ui/ises/views/network/tray.h"

enum { LEAST_PLOT_ROWS = 5, LEAST_CARD_ROWS = 4, WIDEST_CARD = 120 };

/* From the top down. */
typedef struct {
    int plane, card, supplies, legend, plots;
} Rows;

static Card card_of(const App *app)
{
    const NetworkView *view = network_state(app);
    int32_t node = view_selected_node(view);
    const Graph *graph = view->scene.graph;
    return (Card){view->scene.model, view_run(app), &graph->boxes[graph->box_of_node[node]], node};
}

static int card_rows(const App *app, int width, int rows)
{
    if (!network_state(app)->is_open || view_selected_node(network_state(app)) == NO_INDEX ||
        rows / 2 < LEAST_CARD_ROWS)
        return 0;
    Card card = card_of(app);
    return least(card_height(&card, width), rows / 2);
}

/* The rows that show all of the network, with as much space below it as above. */
static int rows_for_network(NetworkView *view)
{
    Rect bounds = scene_bounds(&view->scene);
    int above = greatest(bounds.y - view->origin.y, 0);
    return bounds.height + above + least(above, view->size.height / 12);
}

/* An open node takes its rows from the plots before the network. */
static Rows share_rows(App *app, int total, int card_width)
{
    NetworkView *view = network_state(app);

    if (view->tray.is_open)
        return (Rows){.plane = total};
    Rows rows = {.card = card_rows(app, card_width, total), .supplies = view_supply_rows(view)};
    if (!view->scene.graph->box_count) {
        rows.plots = plots_height(app, total, rows.supplies) ? total - rows.supplies : 0;
        return rows;
    }
    Rect bounds = scene_bounds(&view->scene);
    int wanted = rows_for_network(view) + rows.supplies;
    int needed = greatest(bounds.y - view->origin.y, 0) + bounds.height + rows.supplies + rows.card;
    rows.plots = plots_height(app, total, wanted + 1);
    if (rows.card) {
        rows.plots = least(rows.plots, greatest(total - needed, rows.plots - rows.card));
        rows.plots = rows.plots < LEAST_PLOT_ROWS ? 0 : rows.plots;
    }
    rows.legend = clamp(total - needed - rows.plots, 0,
                        legend_height(&view->scene, view_run(app), view->size.width));
    rows.plane = total - rows.card - rows.supplies - rows.legend - rows.plots;
    return rows;
}

/* NULL if no area marks the network. */
static const NetworkMarker *marker_of(const App *app)
{
    const Area *const *area = app->areas;
    while (*area && !(*area)->marker)
        area++;
    return *area ? (*area)->marker : NULL;
}

static NetworkStep follow_step(App *app)
{
    NetworkView *view = network_state(app);
    NetworkStep step = {NO_INDEX, NO_INDEX};
    if (marker_of(app))
        step = marker_of(app)->last_step(app, view->build);
    if (step.node != NO_INDEX && step.node != view->followed_step.node && !view->tray.is_open)
        view->wanted_in_sight = view->scene.graph->box_of_node[step.node];
    return view->followed_step = step;
}

static bool has_breakpoint(App *app, const Box *box)
{
    const NetworkView *view = network_state(app);
    for (int32_t i = 0; marker_of(app) && box->kind != BOX_TERM && i < box->node_count; i++)
        if (marker_of(app)->has_breakpoint(app, view->build, box->first_node + i))
            return true;
    return false;
}

static void draw_box_of_scene(App *app, Surface plane, int32_t box, int32_t marked_box)
{
    const NetworkView *view = network_state(app);
    const Scene *scene = &view->scene;
    Figure figure = {scene->model,
                     view_state(app),
                     !view_run(app),
                     &scene->graph->boxes[box],
                     scene->scale,
                     box == marked_box       ? STYLE_MARKED
                     : box == view->selected ? STYLE_SELECTED
                                             : STYLE_STRONG,
                     has_breakpoint(app, &scene->graph->boxes[box])};
    figure_draw(surface_part(plane, scene->boxes[box]), &figure);
}

static void draw_scene(App *app, Surface surface, NetworkStep step)
{
    NetworkView *view = network_state(app);
    Scene *scene = &view->scene;
    Rect visible = {view->origin.x, view->origin.y, surface.width, surface.height};
    Surface plane = surface;
    plane.origin = (Point){surface.origin.x - visible.x, surface.origin.y - visible.y};
    int32_t marked_box = step.node == NO_INDEX ? NO_BOX : scene->graph->box_of_node[step.node];
    int32_t marked_link =
        step.node == NO_INDEX || step.destination == NO_INDEX
            ? NO_INDEX
            : graph_link_between(scene->graph, step.node, step.destination, TIE_BRANCH);
    scene_route(scene, visible);
    links_draw(plane, scene, view->selected, marked_link);
    if (view_run(app)) {
        const Pace *pace = &app->simulation->pace;
        links_draw_travellers(plane, scene, pace->shown.items, pace->shown.count,
                              pace_phase(pace, milliseconds_now()));
    }
    for (int32_t box = 0; box < scene->graph->box_count; box++)
        if (!scene->unplaced[box] && box != view->selected &&
            rects_overlap(scene->boxes[box], visible))
            draw_box_of_scene(app, plane, box, marked_box);
    if (view->selected != NO_BOX)
        draw_box_of_scene(app, plane, view->selected, marked_box);
}

static void draw_scroll_marks(Surface surface, NetworkView *view)
{
    Rect visible = {view->origin.x, view->origin.y, surface.width, surface.height};
    Rect all = rect_union(scene_bounds(&view->scene), visible);
    draw_scrollbar(surface, visible.y - all.y, all.height);
    int y = surface.height - 1;
    if (all.x < visible.x)
        draw_text(surface, 0, y, STYLE_KEY, "◀ more ");
    if (all.x + all.width > visible.x + visible.width)
        draw_fitted(surface, (Rect){0, y, surface.width - 1, 1}, ALIGN_RIGHT, STYLE_KEY, " more ▶");
}

static void find_landmark(NetworkView *view)
{
    const Scene *scene = &view->scene;
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        if (!scene->unplaced[box] &&
            rect_holds(rect_moved(view->sight, view->origin), scene->boxes[box])) {
            view->landmark = box;
            return;
        }
    }
}

static void draw_plane(App *app, Surface surface)
{
    NetworkView *view = network_state(app);
    int covered = tray_height(view);
    view->sight = (Rect){0, covered, surface.width, surface.height - covered};
    NetworkStep step = follow_step(app);
    if (view->wanted_in_sight != NO_BOX && !view->scene.unplaced[view->wanted_in_sight])
        view_bring_into_sight(view, view->scene.boxes[view->wanted_in_sight]);
    view->wanted_in_sight = NO_BOX;
    find_landmark(view);
    draw_scene(app, surface, step);
    draw_scroll_marks(surface, view);
    if (view->tray.is_open)
        tray_draw(surface, view);
}

static Surface next_rows(Surface surface, int *y, int count)
{
    *y += count;
    return surface_part(surface, (Rect){0, *y - count, surface.width, count});
}

void network_draw(App *app, Surface surface)
{
    NetworkView *view = network_state(app);
    /* A passing message must not move the boxes. */
    int height = surface.height + app->frame->message_rows;
    view->is_fitted &= view->size.width == surface.width && view->size.height == height;
    view->size = (LayoutSize){surface.width, height};
    if (!view_refresh(app)) {
        if (app_build(app)->diagnostics.error_count)
            draw_fitted(surface, (Rect){0, surface.height / 3, surface.width, 1}, ALIGN_CENTRE,
                        STYLE_WARNING, "The model has errors. F8 goes to the first.");
        return;
    }
    int y = 0, card_width = least(surface.width, WIDEST_CARD);
    Rows rows = share_rows(app, surface.height, card_width);
    if (view->scene.graph->box_count)
        draw_plane(app, next_rows(surface, &y, rows.plane));
    if (rows.card) {
        Card card = card_of(app);
        Rect place = {(surface.width - card_width) / 2, 0, card_width, rows.card};
        card_draw(surface_part(next_rows(surface, &y, rows.card), place), &card);
    }
    if (rows.supplies)
        supplies_draw(next_rows(surface, &y, rows.supplies), view->scene.model, view_state(app),
                      view_run(app) ? simulation_watched(app->simulation)->recording : NULL);
    if (rows.legend)
        legend_draw(next_rows(surface, &y, rows.legend), &view->scene, view_run(app));
    if (rows.plots)
        plots_draw(app, next_rows(surface, &y, rows.plots));
}
