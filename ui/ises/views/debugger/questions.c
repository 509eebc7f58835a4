#include "ui/ises/views/debugger/questions.h"

#include "src/engine/inspection/explain.h"
#include "src/engine/inspection/lists.h"
#include "ui/ises/views/debugger/panel.h"
#include "ui/ises/views/debugger/places.h"
#include "ui/ises/frame/dialog.h"

#include <string.h>

/* The first that is held up, or else the first; 0 if it is empty. */
static uint64_t foremost_in(const Run *run, int32_t node)
{
    TransactionViews held = list_node(run, node);
    size_t i = 0;
    while (i < held.count && held.items[i].state == TRANSACTION_BUSY)
        i++;
    uint64_t id = held.count ? held.items[i < held.count ? i : 0].id : 0;
    VECTOR_FREE(&held);
    return id;
}

/* 0, with a message, if the item stands for none. */
static uint64_t transaction_of(App *app, Item item)
{
    uint64_t id =
        item.kind == ITEM_NODE ? foremost_in(debugged_run(app), item.index) : item.transaction;
    if (!id && item.kind == ITEM_NODE)
        app_say(app, TONE_WARNING, "%s is empty", debugged_model(app)->nodes[item.index].name);
    else if (!id)
        app_say(app, TONE_WARNING, "Select a transaction or a node first");
    return id;
}

void explain_item(App *app, Item item)
{
    uint64_t id = transaction_of(app, item);
    if (!id)
        return;
    char *title = memory_format("Why is #%llu waiting?", (unsigned long long)id);
    char *causes = explain_waiting(debugged_run(app), id, ";\n");
    dialog_message(app, title, "%s", causes);
    free(title);
    free(causes);
}

void follow_item(App *app, Item item)
{
    uint64_t id = transaction_of(app, item);
    TransactionView view = inspection_find_transaction(debugged_run(app), id);
    if (!view.id)
        return;
    timeline_follow(simulation_timeline(app), id, view.born);
    simulation_went_back(app);
    panel_show(app, PAGE_PATH);
}

static bool has_waiters(const App *app, int32_t node)
{
    NodeView view = inspect_node(debugged_run(app), node);
    bool is_queue = debugged_model(app)->nodes[node].kind == NODE_QUEUE;
    return view.blocked || view.starved || (is_queue && view.length);
}

static int32_t pick_waiting_node(App *app)
{
    const Model *model = debugged_model(app);
    VECTOR(ListItem) items = {0};
    VECTOR(int32_t) nodes = {0};
    for (int32_t i = 0; i < model->node_count; i++) {
        if (has_waiters(app, i)) {
            VECTOR_PUSH(&items, (ListItem){model->nodes[i].name, NULL});
            VECTOR_PUSH(&nodes, i);
        }
    }
    int picked =
        nodes.count > 1 ? dialog_list(app, "Why the wait in", items.items, items.count, 0) : 0;
    int32_t node = nodes.count && picked != DIALOG_CANCELLED ? nodes.items[picked] : NO_INDEX;
    if (!nodes.count)
        app_say(app, TONE_PLAIN, "Nothing is waiting now");
    VECTOR_FREE(&items);
    VECTOR_FREE(&nodes);
    return node;
}

void explain_here(App *app)
{
    Item item = panel_selection(app);
    if (app->debugger->panel.has_focus && (item.transaction || item.kind == ITEM_NODE)) {
        explain_item(app, item);
        return;
    }
    ModelPlace place = place_pointed_at(app, simulation_build(app));
    bool is_plain = place.count == 1 && has_waiters(app, place.node);
    int32_t node = is_plain ? place.node : pick_waiting_node(app);
    if (node != NO_INDEX)
        explain_item(app, (Item){ITEM_NODE, node, 0});
}

/* Watches. */

static void watch_free(Watch *watch)
{
    probe_free(watch->probe);
    free(watch->problem);
    free(watch->text);
}

static Watch watch_of(const App *app, const char *text)
{
    Watch watch = {.text = memory_format("%s", text)};
    watch.probe = probe_new(debugged_model(app), text, &watch.problem);
    return watch;
}

void watches_ask(App *app)
{
    FormField field = {.label = "Expression", .hint = "In the model's own language"};
    while ((simulation_timeline(app) || simulation_prepare(app)) &&
           dialog_form(app, "Watch", NULL, &field, 1) && field.text && *field.text) {
        Watch watch = watch_of(app, field.text);
        if (watch.probe) {
            VECTOR_PUSH(&app->debugger->watches, watch);
            panel_show(app, PAGE_WATCHES);
            break;
        }
        dialog_message(app, "This cannot be watched", "%s", watch.problem);
        watch_free(&watch);
    }
    free(field.text);
}

void watches_remove(App *app, size_t index)
{
    Debugger *debugger = app->debugger;
    Watch *watch = &debugger->watches.items[index];
    watch_free(watch);
    memmove(watch, watch + 1, (--debugger->watches.count - index) * sizeof *watch);
    debugger->panel.is_stale = true;
}

void watches_compile(App *app)
{
    for (size_t i = 0; i < app->debugger->watches.count; i++) {
        Watch *watch = &app->debugger->watches.items[i], fresh = watch_of(app, watch->text);
        watch_free(watch);
        *watch = fresh;
    }
}

void watches_clear(Debugger *debugger)
{
    for (size_t i = 0; i < debugger->watches.count; i++)
        watch_free(&debugger->watches.items[i]);
    VECTOR_FREE(&debugger->watches);
}
