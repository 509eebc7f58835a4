#include "ui/ises/views/network/network.h"

#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/network/drawing.h"
#include "ui/ises/views/network/figures/supplies.h"
#include "ui/ises/views/network/input.h"
#include "ui/ises/views/network/placing.h"
#include "ui/ises/views/network/tray.h"

/* Of a folded family it is the member that is open. */
static int32_t selected_node(App *app, const Build **build)
{
    if (!app_has_model(app) || !view_refresh(app))
        return NO_INDEX;
    *build = network_state(app)->build;
    return view_selected_node(network_state(app));
}

/* A run can be watched whatever has become of the text. */
static bool bring_up(App *app)
{
    if (!simulation_build(app->simulation) && !app_require_model(app))
        return false;
    app_show(app, VIEW_NETWORK);
    return true;
}

static void show_network(App *app)
{
    bring_up(app);
}

/* The last one that starts at or before the editor's cursor. */
static int32_t node_at_cursor(const App *app, const Model *model)
{
    int32_t found = 0;
    for (int32_t node = 0; node < model->node_count; node++) {
        uint32_t start = model->nodes[node].statement.start;
        if (start <= app_cursor(app) && start > model->nodes[found].statement.start)
            found = node;
    }
    return found;
}

static void show_node(App *app)
{
    NetworkView *view = network_state(app);
    bool was_editing = app->view == VIEW_EDITOR;
    if (!bring_up(app) || !view_has_boxes(app) || view->tray.is_open)
        return;
    if (was_editing || view->selected == NO_BOX)
        view_select_node(view, node_at_cursor(app, view->scene.model));
    view->is_open = false;
    app_say(app, TONE_PLAIN, "Drag a node, or use Tab and the arrows; t places them from a tray.");
}

/* NULL if there is no network to act on. Any placing from the tray is finished first. */
static NetworkView *settled_view(App *app)
{
    if (!view_has_boxes(app))
        return NULL;
    if (network_state(app)->tray.is_open)
        tray_close(network_state(app));
    return view_refresh(app) ? network_state(app) : NULL;
}

static void find_node(App *app)
{
    NetworkView *view = settled_view(app);
    if (!view)
        return;
    Build *build = build_hold(view->build);
    size_t count = (size_t)build->model->node_count;
    ListItem *items = memory_zeroed(count, sizeof *items);
    const Graph *graph = view->scene.graph;
    for (size_t node = 0; node < count; node++)
        items[node] = (ListItem){build->model->nodes[node].name,
                                 graph_box_kind_name(graph->boxes[graph->box_of_node[node]].kind)};
    int picked = dialog_list(app, "Find a node", items, count, 0);
    if (picked != DIALOG_CANCELLED && view->build == build) {
        view_select_node(view, picked);
        view->is_open = true;
    }
    free(items);
    build_release(build);
}

static bool has_selection(const App *app)
{
    return app_has_model(app) && network_state(app)->selected != NO_BOX;
}

static void show_supplies(App *app)
{
    if (!view_refresh(app))
        return;
    Build *build = build_hold(network_state(app)->build);
    supplies_list(app, build->model, view_state(app));
    build_release(build);
}

static void open_tray(App *app)
{
    NetworkView *view = settled_view(app);
    if (view)
        tray_open(view);
}

static void lay_out(App *app)
{
    NetworkView *view = settled_view(app);
    if (!view)
        return;
    if (view->file.places.sorted.count)
        app_say(app, TONE_PLAIN, "The layout is automatic again; u brings yours back.");
    placing_forget(view);
}

static void undo(App *app)
{
    if (view_refresh(app) && !placing_undo(network_state(app)))
        app_say(app, TONE_PLAIN, "There is no placing to undo.");
}

static void zoom(App *app)
{
    NetworkView *view = settled_view(app);
    if (!view)
        return;
    view->scene.scale = (view->scene.scale + SCALE_COUNT - 1) % SCALE_COUNT;
    view->is_zoomed = true;
    view->is_fitted = false;
}

static void toggle_families(App *app)
{
    NetworkView *view = settled_view(app);
    if (!view)
        return;
    int32_t node = view_selected_node(view), boxes = view->scene.graph->box_count;
    view->unfolds_families = !view->unfolds_families;
    view_rebuild(view);
    if (node != NO_INDEX)
        view_select_node(view, node);
    if (boxes == view->scene.graph->box_count)
        app_say(app, TONE_PLAIN, "This folds and unfolds families of %d to %d; the model has none.",
                LARGEST_UNFOLDED_FAMILY + 1, LARGEST_FAMILY_UNFOLDED_ON_REQUEST);
}

static void toggle_ties(App *app)
{
    NetworkView *view = settled_view(app);
    if (!view)
        return;
    view->hides_ties = !view->hides_ties;
    view_rebuild(view);
}

static bool shows_ties(const App *app)
{
    return !network_state(app)->hides_ties;
}

static bool unfolds_families(const App *app)
{
    return network_state(app)->unfolds_families;
}

enum { GROUP_VIEW, GROUP_PLACING, GROUP_LOOKS };

#define NETWORK_COMMAND(group_, label_, key, run_, help_)                                       \
    .label = (label_), .help = (help_), .menu = MENU_NETWORK, .group = (group_), .keys = {key}, \
    .views = IN_VIEW(VIEW_NETWORK), .run = (run_), .is_enabled = app_has_model

static const Command commands[] = {
    {.label = "N&ode",
     .help = "Place the nodes, from the one at the cursor",
     .menu = MENU_EDIT,
     .run = show_node,
     .is_enabled = app_has_model},
    {.label = "&Show",
     .help = "Show the network, its animation and the plots",
     .menu = MENU_NETWORK,
     .keys = {K_F(3)},
     .bar_label = "Network",
     .bar_views = ~IN_VIEW(VIEW_NETWORK),
     .run = show_network,
     .is_enabled = app_has_model},
    {NETWORK_COMMAND(GROUP_VIEW, "&Find node...", '/', find_node, "Go to a node by its name")},
    {.label = "Go to its &line",
     .help = "Go to the selected node's line in the editor",
     .menu = MENU_NETWORK,
     .run = network_edit_selected,
     .is_enabled = has_selection},
    {NETWORK_COMMAND(GROUP_VIEW, "&Resources and switches...", 'r', show_supplies,
                     "List every state, resource, schedule and switch")},
    {NETWORK_COMMAND(GROUP_PLACING, "Place from a &tray", 't', open_tray,
                     "Put all nodes in a tray, and place them click by click")},
    {NETWORK_COMMAND(GROUP_PLACING, "Place &automatically", 'a', lay_out,
                     "Forget the places, and lay the network out anew")},
    {NETWORK_COMMAND(GROUP_PLACING, "&Undo placing", 'u', undo,
                     "Take back the last change of places")},
    {NETWORK_COMMAND(GROUP_LOOKS, "&Zoom", 'z', zoom, "Draw the nodes large, medium or small")},
    {NETWORK_COMMAND(GROUP_LOOKS, "Unfold fa&milies", 'x', toggle_families,
                     "Give each member of a large family its own box"),
     .is_checked = unfolds_families},
    {NETWORK_COMMAND(GROUP_LOOKS, "Other lin&ks", 'l', toggle_ties,
                     "Draw moves, conditions and the use of resources, or not"),
     .is_checked = shows_ties},
};

static void describe(App *app, StringBuilder *status)
{
    const NetworkView *view = network_state(app);
    if (!view->build)
        return;
    if (view->build->revision != text_buffer_revision(app_text(app)))
        string_add(status, "Before your edits");
    else if (view_run(app))
        return;
    else if (!view->scene.graph->box_count)
        string_add(status, "F5 runs the model, and plots its states");
    else if (view->selected != NO_BOX)
        string_add(status, "Arrows move the node, Enter edits it, Esc lets go");
    else if (!view->tray.is_open)
        string_add(status, "Click a node to open it, or drag it; F5 runs");
}

static const View network_view = {.id = VIEW_NETWORK,
                                  .name = "Network",
                                  .draw = network_draw,
                                  .handle = network_handle,
                                  .describe = describe,
                                  .selected_node = selected_node,
                                  .keys = network_keys};

static void open_area(App *app)
{

    view_reset(network_state(app));
    layout_file_open(app, &network_state(app)->file);
}

static void close_area(App *app)
{
    layout_file_close(app, &network_state(app)->file);
    view_reset(network_state(app));
}

static void replace_document(App *app)
{
    layout_file_close(app, &network_state(app)->file);
    view_reset(network_state(app));
    layout_file_open(app, &network_state(app)->file);
}

static void follow_document(App *app)
{
    NetworkView *view = network_state(app);
    size_t count = view->file.places.sorted.count;
    layout_file_follow(app, &view->file);
    view->is_fitted &= count == view->file.places.sorted.count;
}

static int work(App *app)
{
    return layout_file_work(app, &network_state(app)->file);
}

const Area network_area = {.commands = commands,
                           .command_count = COUNT_OF(commands),
                           .view = &network_view,
                           .state_size = sizeof(NetworkView),
                           .open = open_area,
                           .close = close_area,
                           .document_replaced = replace_document,
                           .document_saved = follow_document,
                           .work = work};
