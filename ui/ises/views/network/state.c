#include "ui/ises/views/network/state.h"

#include "ui/ises/views/network/figures/supplies.h"
#include "ui/ises/views/network/scene/automatic.h"
#include "ui/ises/views/network/scene/manual.h"
#include "ui/ises/views/network/tray.h"

#include <string.h>

enum {
    MOST_BOXES_FITTED_BY_TRIAL = 150,
    LEAST_ROWS_FOR_MEDIUM = 5,
    USUAL_PLOT_ROWS = 8,
};

NetworkView *network_state(const App *app)
{
    return app_state(app, &network_area);
}

void view_reset(NetworkView *view)
{
    for (size_t i = 0; i < view->history.count; i++)
        places_free(&view->history.items[i]);
    VECTOR_FREE(&view->history);
    scene_free(&view->scene);
    preview_free(&view->preview);
    build_release(view->build);
    *view = (NetworkView){.file = view->file,
                          .size = view->size,

                          .last_nudged = NO_BOX,
                          .selected = NO_BOX,
                          .wanted_in_sight = NO_BOX,
                          .followed_step = {NO_INDEX, NO_INDEX}};
}

Run *view_run(const App *app)
{
    Timeline *timeline = simulation_timeline(app->simulation);
    return timeline && simulation_build(app->simulation) == network_state(app)->build
               ? timeline_run(timeline)
               : NULL;
}

const Run *view_state(const App *app)
{
    return view_run(app) ? view_run(app) : network_state(app)->preview.run;
}

int view_supply_rows(const NetworkView *view)
{
    int most = view->scene.model->state_count ? view->size.height / 4 : (view->size.height + 2) / 8;
    return supplies_height(view->scene.model, view->size.width, most);
}

/* The box of `graph` that stands for one of `old`. Either may be NO_BOX. */
static int32_t counterpart(const Graph *old, int32_t old_box, const Graph *graph)
{
    for (int32_t box = 0; old && old_box != NO_BOX && box < graph->box_count; box++)
        if (!strcmp(graph->boxes[box].key, old->boxes[old_box].key))
            return box;
    return NO_BOX;
}

void view_rebuild(NetworkView *view)
{
    Scene scene = scene_new(
        view->build->model,
        view->unfolds_families ? LARGEST_FAMILY_UNFOLDED_ON_REQUEST : LARGEST_UNFOLDED_FAMILY,
        view->hides_ties ? 1U << TIE_BRANCH | 1U << TIE_RENEGING | 1U << TIE_PREEMPTION
                         : EVERY_TIE);
    int32_t selected = counterpart(view->scene.graph, view->selected, scene.graph);
    view->landmark = greatest(counterpart(view->scene.graph, view->landmark, scene.graph), 0);
    scene.scale = view->scene.scale;
    scene_free(&view->scene);
    view->scene = scene;
    view_select(view, selected);
    view->last_nudged = view->tray.in_hand = NO_BOX;
    view->is_fitted = false;
}

/* A run keeps the text that it began with. Of the two, the one that changed last is shown. */
static Build *build_to_show(App *app)
{
    NetworkView *view = network_state(app);
    Timeline *timeline = simulation_timeline(app->simulation);
    Seen before = view->seen, now = {.revision = text_buffer_revision(app_text(app))};
    if (timeline)
        now = (Seen){now.revision, simulation_build(app->simulation),
                     run_event_count(timeline_run(timeline)), run_clock(timeline_run(timeline))};
    view->seen = now;
    bool was_edited = !view->build || now.revision != before.revision;
    bool has_moved = now.run_build != before.run_build || now.events != before.events ||
                     now.clock != before.clock;
    if (timeline && (now.run_build->revision == now.revision ||
                     simulation_is_running(app->simulation) || (has_moved && !was_edited)))
        return simulation_build(app->simulation);
    if ((was_edited || !timeline) && app_build(app)->model)
        return app_build(app);
    return view->build ? view->build : simulation_build(app->simulation);
}

/* What the network may take and still leave room for the plots. */
static LayoutSize room_of(const NetworkView *view)
{
    int rows = view->size.height;
    return (LayoutSize){
        view->size.width,
        rows - view_supply_rows(view) -
            (rows >= 2 * USUAL_PLOT_ROWS ? greatest(rows / 3, USUAL_PLOT_ROWS) : 0)};
}

static void choose_automatic_layout(NetworkView *view, LayoutSize room)
{
    static const struct {
        Scale scale;
        int row_gap;
    } TRIALS[] = {{SCALE_LARGE, 1}, {SCALE_MEDIUM, 1}, {SCALE_MEDIUM, 0}};
    Scene *scene = &view->scene;
    Scale plainest = view->is_zoomed                       ? scene->scale
                     : room.height < LEAST_ROWS_FOR_MEDIUM ? SCALE_SMALL
                                                           : SCALE_MEDIUM;
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        if (scene->graph->box_count > MOST_BOXES_FITTED_BY_TRIAL ||
            (view->is_zoomed && TRIALS[i].scale != plainest))
            continue;
        scene_clear(scene, TRIALS[i].scale);
        automatic_place(scene, room, TRIALS[i].row_gap);
        /* Large boxes are for when there is room to spare. */
        LayoutSize roomy = {room.width - 2, room.height * 3 / 4};
        if (scene_fits(scene, scene->scale == SCALE_LARGE ? roomy : room))
            return;
    }
    scene_clear(scene, plainest);
    automatic_place(scene, room, plainest != SCALE_MEDIUM);
}

/* The boxes move, and not the origin, so that saved places are those seen on the screen. */
static void fit_automatic_layout(NetworkView *view)
{
    Scene *scene = &view->scene;
    LayoutSize room = room_of(view);
    choose_automatic_layout(view, room);
    Rect bounds = scene_bounds(scene);
    Point shift = {greatest((room.width - bounds.width) / 2, 0) - bounds.x,
                   clamp((room.height - bounds.height) / 2, 0, room.height / 8 + 1) - bounds.y};
    for (int32_t box = 0; box < scene->graph->box_count; box++)
        scene_put(scene, box,
                  (Point){scene->boxes[box].x + shift.x, scene->boxes[box].y + shift.y});
}

/* False if no box has a place. Large boxes shrink for a smaller screen. */
static bool fit_recorded_layout(NetworkView *view)
{
    Scene *scene = &view->scene;
    Scale scale = view->is_zoomed ? scene->scale : view->file.places.scale;
    for (;; scale--) {
        scene_clear(scene, scale);
        if (!manual_place_as_recorded(scene, &view->file.places))
            return false;
        manual_place_the_rest(scene);
        if (view->is_zoomed || scale <= SCALE_MEDIUM || scene_fits(scene, view->size))
            return true;
    }
}

static int origin_for(int start, int length, int room)
{
    return start >= 0 && start + length <= room ? 0 : start - greatest((room - length) / 2, 0);
}

static void fit(NetworkView *view)
{
    view->is_fitted = true;
    view->grip = (Grip){0};
    view->sight = (Rect){0, 0, view->size.width, view->size.height};
    if (view->tray.is_open) {
        tray_refit(view);
        return;
    }
    if (!fit_recorded_layout(view))
        fit_automatic_layout(view);
    Rect bounds = scene_bounds(&view->scene);
    view->origin = (Point){origin_for(bounds.x, bounds.width, view->size.width),
                           origin_for(bounds.y, bounds.height, view->size.height)};
    view->wanted_in_sight = view->selected == NO_BOX ? view->landmark : view->selected;
}

bool view_refresh(App *app)
{
    NetworkView *view = network_state(app);
    Build *build = build_to_show(app), *old = view->build;
    if (!build)
        return false;
    if (build != old) {
        view->build = build_hold(build);
        view_rebuild(view);
        preview_free(&view->preview);
        if (!build->base)
            view->preview = preview_new(build->model, app->settings->design);
        build_release(old);
    }
    layout_file_load(app, &view->file);
    if (!view->is_fitted)
        fit(view);
    return true;
}

bool view_has_boxes(App *app)
{
    return view_refresh(app) && network_state(app)->scene.graph->box_count > 0;
}

void view_select(NetworkView *view, int32_t box)
{
    view->selected = view->wanted_in_sight = box;
    view->member = 0;
    view->grip = (Grip){0};
    view->is_open &= box != NO_BOX;
}

void view_select_node(NetworkView *view, int32_t node)
{
    const Graph *graph = view->scene.graph;
    view_select(view, graph->box_of_node[node]);
    view->member = node - graph->boxes[view->selected].first_node;
}

int32_t view_selected_node(const NetworkView *view)
{
    if (view->selected == NO_BOX || !view->scene.graph->boxes[view->selected].node_count)
        return NO_INDEX;
    return view->scene.graph->boxes[view->selected].first_node + view->member;
}

/* What is out of sight comes in with a margin, so that its links show; from afar, to the middle. */
static int shift_into(int start, int length, int room, int margin)
{
    int hidden = greatest(-start, start + length - room);
    if (hidden <= 0)
        return 0;
    margin = clamp(hidden > room ? room : least(margin, hidden - 1), 0, (room - length) / 2);
    return start < 0 || length > room ? start - margin : start + length + margin - room;
}

void view_bring_into_sight(NetworkView *view, Rect rect)
{
    enum { MARGIN_ACROSS = 8, MARGIN_DOWN = 2 };
    Rect sight = rect_moved(view->sight, view->origin);
    view->origin.x += shift_into(rect.x - sight.x, rect.width, sight.width, MARGIN_ACROSS);
    view->origin.y += shift_into(rect.y - sight.y, rect.height, sight.height, MARGIN_DOWN);
}

/* Only as far as there is more to see that way. */
static int scrolled(int by, int hidden_before, int hidden_after)
{
    return clamp(by, -greatest(hidden_before, 0), greatest(hidden_after, 0));
}

void view_scroll(NetworkView *view, Point by)
{
    Rect bounds = rect_grown(scene_bounds(&view->scene), 1, 0);
    Rect sight = rect_moved(view->sight, view->origin);
    view->origin.x +=
        scrolled(by.x, sight.x - bounds.x, bounds.x + bounds.width - sight.x - sight.width);
    view->origin.y +=
        scrolled(by.y, sight.y - bounds.y, bounds.y + bounds.height - sight.y - sight.height);
}
