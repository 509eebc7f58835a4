#include "ui/ises/views/debugger/questions.h"

#include "src/engine/inspection/explain.h"
#include "src/engine/inspection/lists.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/debugger/panel.h"
#include "ui/ises/views/debugger/places.h"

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

void questions_explain(App *app, Item item)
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

void questions_follow(App *app, Item item)
{
    uint64_t id = transaction_of(app, item);
    TransactionView view = inspection_find_transaction(debugged_run(app), id);
    if (!view.id)
        return;
    timeline_follow(simulation_timeline(app->simulation), id, view.born);
    running_went_back(app);
    panel_show(app, PAGE_PATH);
}

static bool has_waiters(const App *app, int32_t node)
{
    NodeView view = inspect_node(debugged_run(app), node);
    bool is_queue = debugged_model(app)->nodes[node].kind == NODE_QUEUE;
    return view.blocked || view.starved || view.paused || (is_queue && view.length);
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

void questions_explain_here(App *app)
{
    Item item = panel_selection(app);
    if (debugger_state(app)->panel.has_focus && (item.transaction || item.kind == ITEM_NODE)) {
        questions_explain(app, item);
        return;
    }
    ModelPlace place = place_pointed_at(app, simulation_build(app->simulation));
    bool is_plain = place.count == 1 && has_waiters(app, place.node);
    int32_t node = is_plain ? place.node : pick_waiting_node(app);
    if (node != NO_INDEX)
        questions_explain(app, (Item){ITEM_NODE, node, 0});
}
