#include "ui/ises/views/debugger/alter.h"

#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/debugger/pages.h"

#include <float.h>
#include <math.h>

static bool has_size(const Node *node)
{
    return node->kind == NODE_QUEUE || node->kind == NODE_FACILITY;
}

/* Allocated, as the language would write it; NULL if the item cannot be changed. */
static char *setting_name(const Model *model, Item item, const char *shown)
{
    if (item.kind == ITEM_NUMBER || item.kind == ITEM_SWITCH)
        return memory_format("%s", shown);
    if (item.kind == ITEM_RESOURCE)
        return memory_format("LEV(%s)", model->resources[item.index].name);
    if (item.kind != ITEM_NODE || !has_size(&model->nodes[item.index]))
        return NULL;
    const Node *node = &model->nodes[item.index];
    return memory_format("%s(%s)", node->kind == NODE_QUEUE ? "CAP" : "SERVERS", node->name);
}

/* The alteration that would change nothing. */
static Alteration as_it_stands(const Run *run, Item item)
{
    if (item.kind == ITEM_NODE)
        return (Alteration){ALTER_SIZE, item.index, inspect_node(run, item.index).size};
    if (item.kind == ITEM_RESOURCE)
        return (Alteration){ALTER_LEVEL, item.index, inspect_resource(run, item.index).level};
    return (Alteration){ALTER_CELL, item.index, inspect_cell(run, item.index)};
}

static bool ask_value(App *app, const char *name, Alteration *alteration)
{
    bool is_size = alteration->kind == ALTER_SIZE;
    FormField field = {.kind = is_size ? FIELD_WHOLE_NUMBER : FIELD_NUMBER,
                       .label = name,
                       .hint = is_size ? "2147483647 stands for no limit" : NULL,
                       .number = isfinite(alteration->value) ? alteration->value : INT32_MAX,
                       .least = is_size ? 0 : -DBL_MAX,
                       .most = is_size ? INT32_MAX : DBL_MAX};
    if (!dialog_form(app, "Change", "The report will say that the run was altered.", &field, 1))
        return false;
    alteration->value = is_size && field.number == INT32_MAX ? INFINITY : field.number;
    return true;
}

static bool is_alterable(App *app)
{
    running_pause(app);
    if (run_status(debugged_run(app)) != RUN_PAUSED)
        app_say(app, TONE_WARNING, "The run is over: step back with F7 to change it");
    return run_status(debugged_run(app)) == RUN_PAUSED;
}

static void alter(App *app, Item item, const char *name)
{
    Alteration alteration = as_it_stands(debugged_run(app), item);
    if (item.kind == ITEM_SWITCH)
        alteration.value = alteration.value == 0;
    else if (!ask_value(app, name, &alteration))
        return;
    if (item.kind == ITEM_SWITCH)
        app_say(app, TONE_GOOD, "%s is now %s; F7 undoes it", name,
                alteration.value != 0 ? "ON" : "OFF");
    else
        app_say(app, TONE_GOOD, "%s is now %.10g; F7 undoes it", name, alteration.value);
    running_alter(app, alteration);
}

void alter_row(App *app, const SheetRow *row)
{
    char *name = setting_name(debugged_model(app), row->item, row->cells[0]);
    if (!name)
        app_say(app, TONE_WARNING, "Select a scalar, a switch, a queue, a facility or a resource");
    else if (is_alterable(app))
        alter(app, row->item, name);
    free(name);
}

static void add_setting(Sheet *sheet, const App *app, Item item)
{
    char *name = setting_name(debugged_model(app), item, "");
    double value = as_it_stands(debugged_run(app), item).value;
    if (name)
        sheet_add(sheet, item, STYLE_PLAIN, "%s\t%s", name,
                  isinf(value) ? "no limit" : arena_format(&sheet->arena, "%.10g", value));
    free(name);
}

void alter_picked(App *app)
{
    if ((!simulation_timeline(app->simulation) && !running_prepare(app)) || !is_alterable(app))
        return;
    const Model *model = debugged_model(app);
    Sheet sheet = {0};
    for (int32_t i = 0; i < model->node_count; i++)
        add_setting(&sheet, app, (Item){ITEM_NODE, i, 0});
    for (int32_t i = 0; i < model->resource_count; i++)
        add_setting(&sheet, app, (Item){ITEM_RESOURCE, i, 0});
    page_add_data(&sheet, app, false);
    ListItem *items = ARENA_NEW(&sheet.arena, ListItem, sheet.rows.count);
    for (size_t i = 0; i < sheet.rows.count; i++)
        items[i] = (ListItem){sheet.rows.items[i].cells[0], sheet.rows.items[i].cells[1]};
    int picked = dialog_list(app, "Change", items, sheet.rows.count, 0);
    if (picked != DIALOG_CANCELLED && sheet.rows.items[picked].item.kind != ITEM_NONE)
        alter(app, sheet.rows.items[picked].item, items[picked].label);
    sheet_free(&sheet);
}
