#include "ui/ises/views/debugger/pages.h"

#include "lang/model/arrays.h"
#include "lang/vocabulary/statement_forms.h"
#include "src/engine/inspection/lists.h"
#include "src/engine/inspection/trace.h"
#include "ui/ises/views/debugger/transactions.h"
#include "ui/ises/workspace/moments.h"

#include <math.h>

static void add_note(Sheet *sheet, const char *note)
{
    sheet_add(sheet, (Item){0}, STYLE_FAINT, "%s", note);
}

static void describe_state(StringBuilder *text, NodeKind kind, const NodeView *view)
{
    if (view->busy)
        string_format(text, "%lld busy  ", (long long)view->busy);
    if (view->blocked)
        string_format(text, "%lld blocked  ", (long long)view->blocked);
    if (view->starved)
        string_format(text, "%lld starved  ", (long long)view->starved);
    if (view->paused)
        string_format(text, "%lld paused  ", (long long)view->paused);
    if (view->down)
        string_format(text, "%lld down  ", (long long)view->down);
    if (view->overtime)
        string_format(text, "%lld in overtime  ", (long long)view->overtime);
    if (kind == NODE_QUEUE && view->length && (double)view->length >= view->size)
        string_add(text, "full  ");
    if (view->lost)
        string_format(text, "%lld lost  ", (long long)view->lost);
    string_add(text, view->is_suspended ? "suspended" : "");
}

static void list_nodes(Sheet *sheet, App *app)
{
    const Model *model = debugged_model(app);
    sheet_head(sheet, "Node\tKind\tHolds\tEntered\tLeft\tState");
    for (int32_t i = 0; sheet_lists(sheet, (size_t)i, (size_t)model->node_count); i++) {
        const Node *node = &model->nodes[i];
        NodeView view = inspect_node(debugged_run(app), i);
        StringBuilder state = {0};
        describe_state(&state, node->kind, &view);
        sheet_add(sheet, (Item){ITEM_NODE, i, 0},
                  view.blocked || view.starved || view.paused || view.down ? STYLE_WARNING
                                                                           : STYLE_PLAIN,
                  "%s\t%s\t%lld%s\t%lld\t%lld\t%s", node->name, STATEMENT_FORMS[node->kind].name,
                  (long long)view.length,
                  isinf(view.size) ? "" : arena_format(&sheet->arena, " of %g", view.size),
                  (long long)view.entered, (long long)view.left, state.text);
        string_free(&state);
    }
}

static const char *occasion_words(Occasion kind)
{
    switch (kind) {
    case EVENT_SERVICE_END:
        return "finishes at";
    case EVENT_DELIVERY:
        return "gets its resources at";
    case EVENT_RETURN:
        return "gets back";
    case EVENT_SHARE_END:
        return "the next service ends at";
    case EVENT_CREATION:
        return "creation at";
    case EVENT_EXPIRY:
        return "runs out of patience in";
    case EVENT_VISIT:
        return "time to test the condition of";
    case EVENT_STEP:
        return "the next step of";
    case EVENT_FAILURE:
        return "a server fails at";
    case EVENT_REPAIR:
        return "a repair ends at";
    case EVENT_FLOW:
        return "a crossing, or the end of a stretch, of";
    case EVENT_CANDIDATE:
        return "a possible creation at";
    }
    return "";
}

/* With the time of day, if the model has a clock. */
static const char *time_text(Sheet *sheet, const Model *model, double time)
{
    ClockText moment = moment_of_clock(&model->clock, time);
    return arena_format(&sheet->arena, "%s%s%.10g", moment.text, *moment.text ? "  " : "", time);
}

static void add_event(Sheet *sheet, const Run *run, const CalendarEntry *entry)
{
    const Model *model = inspect_model(run);
    const char *words = occasion_words(entry->kind);
    const char *when = arena_format(&sheet->arena, "%s\t%g", time_text(sheet, model, entry->time),
                                    entry->time - run_clock(run));
    if (entry->kind == EVENT_RETURN)
        sheet_add(sheet, (Item){ITEM_RESOURCE, entry->subject, 0}, STYLE_PLAIN, "%s\t%s %s %g",
                  when, model->resources[entry->subject].name, words, entry->units);
    else if (entry->kind == EVENT_STEP || entry->kind == EVENT_FLOW)
        sheet_add(sheet, (Item){0}, STYLE_PLAIN, "%s\t%s %s", when, words,
                  entry->kind == EVENT_STEP ? model->schedules[entry->subject].name
                                            : model->states[entry->subject].name);
    else if (entry->transaction && entry->kind != EVENT_SHARE_END)
        sheet_add(sheet, (Item){ITEM_TRANSACTION, entry->subject, entry->transaction}, STYLE_PLAIN,
                  "%s\t#%llu %s %s", when, (unsigned long long)entry->transaction, words,
                  model->nodes[entry->subject].name);
    else
        sheet_add(sheet, (Item){ITEM_NODE, entry->subject, 0}, STYLE_PLAIN, "%s\t%s %s", when,
                  words, model->nodes[entry->subject].name);
}

static void list_events(Sheet *sheet, App *app)
{
    CalendarEntries entries = list_calendar(debugged_run(app));
    sheet_head(sheet, "Time\tIn\tEvent");
    for (size_t i = 0; sheet_lists(sheet, i, entries.count); i++)
        add_event(sheet, debugged_run(app), &entries.items[i]);
    if (!entries.count)
        add_note(sheet, "Nothing is left to happen.");
    VECTOR_FREE(&entries);
}

static void list_waiting(Sheet *sheet, App *app)
{
    const Run *run = debugged_run(app);
    transactions_add(sheet, run, "Ready", list_ready(run));
    transactions_add(sheet, run, "Blocked", list_blocked(run));
    transactions_add(sheet, run, "Waiting for resources", list_starved(run));
    transactions_add_repairs(sheet, run, NO_INDEX);
}

static void list_resources(Sheet *sheet, App *app)
{
    const Model *model = debugged_model(app);
    sheet_head(sheet, "Resource\tFree\tIn use\tRequests waiting\tUnits");
    for (int32_t i = 0; sheet_lists(sheet, (size_t)i, (size_t)model->resource_count); i++) {
        ResourceView view = inspect_resource(debugged_run(app), i);
        sheet_add(sheet, (Item){ITEM_RESOURCE, i, 0}, STYLE_PLAIN, "%s\t%g\t%g\t%lld\t%g",
                  model->resources[i].name, view.level, view.in_use, (long long)view.requests,
                  view.units);
    }
    if (!model->resource_count)
        add_note(sheet, "The model has no resources.");
}

static void add_cell(Sheet *sheet, const App *app, const char *name, Cell cell, bool is_switch)
{
    double value = inspect_cell(debugged_run(app), cell);
    if (is_switch)
        sheet_add(sheet, (Item){ITEM_SWITCH, cell, 0}, STYLE_PLAIN, "%s\t%s", name,
                  value != 0 ? "ON" : "OFF");
    else
        sheet_add(sheet, (Item){ITEM_NUMBER, cell, 0}, STYLE_PLAIN, "%s\t%.10g", name, value);
}

static void add_elements(Sheet *sheet, const App *app, const Array *array)
{
    for (int32_t i = 0; sheet_lists(sheet, (size_t)i, (size_t)array_size(array)); i++) {
        char *name = array_element_name(array, i);
        add_cell(sheet, app, name, array->first + i, array->is_switch);
        free(name);
    }
}

static void add_array(Sheet *sheet, const App *app, int32_t index)
{
    enum { MOST_SHOWN = 40 };
    const Array *array = &debugged_model(app)->arrays[index];
    StringBuilder values = {0};
    for (int32_t i = 0; i < array_size(array) && i < MOST_SHOWN; i++) {
        double value = inspect_cell(debugged_run(app), array->first + i);
        string_add(&values, !i ? "" : array->columns && i % array->columns == 0 ? "; " : ", ");
        if (array->is_switch)
            string_add(&values, value != 0 ? "ON" : "OFF");
        else
            string_format(&values, "%g", value);
    }
    sheet_add(sheet, (Item){ITEM_ARRAY, index, 0}, STYLE_PLAIN, "%s()\t%s%s", array->name,
              values.text, array_size(array) > MOST_SHOWN ? ", …" : "");
    string_free(&values);
}

void page_add_data(Sheet *sheet, const App *app, bool whole_arrays)
{
    const Model *model = debugged_model(app);
    for (const Scalar *each = model->scalars; each < model->scalars + model->scalar_count; each++)
        add_cell(sheet, app, each->name, each->cell, each->is_switch);
    for (int32_t i = 0; i < model->array_count; i++) {
        if (model->arrays[i].is_schedule)
            continue;
        if (whole_arrays)
            add_array(sheet, app, i);
        else
            add_elements(sheet, app, &model->arrays[i]);
    }
}

static void list_data(Sheet *sheet, App *app)
{
    sheet_head(sheet, "Name\tValue");
    page_add_data(sheet, app, true);
    const Model *model = debugged_model(app);
    for (int32_t i = 0; sheet_lists(sheet, (size_t)i, (size_t)model->schedule_count); i++)
        sheet_add(sheet, (Item){0}, STYLE_PLAIN, "%s\t%s", model->schedules[i].name,
                  moment_schedule_text(&sheet->arena, debugged_run(app), &model->schedules[i]));
    if (!sheet->rows.count)
        add_note(sheet, "The model has no scalars, arrays or switches.");
}

static void list_watches(Sheet *sheet, App *app)
{
    sheet_head(sheet, "Watch\tValue");
    for (size_t i = 0; i < debugger_state(app)->watches.count; i++) {
        const Watch *watch = &debugger_state(app)->watches.items[i];
        double value = watch->probe ? inspect_probe(debugged_run(app), watch->probe) : NAN;
        const char *shown = !watch->probe  ? watch->problem
                            : isnan(value) ? "no value now"
                            : !watch->probe->is_condition
                                ? arena_format(&sheet->arena, "%.10g", value)
                            : value != 0 ? "true"
                                         : "false";
        sheet_add(sheet, (Item){ITEM_WATCH, (int32_t)i, 0},
                  isnan(value) ? STYLE_FAINT : STYLE_PLAIN, "%s\t%s", watch->text, shown);
    }
    if (!sheet->rows.count)
        add_note(sheet, "Press a to watch an expression, such as LEN(LINE)+LEN(DESK).");
}

static void list_stops(Sheet *sheet, App *app)
{
    sheet_head(sheet, "The run stops when");
    for (size_t i = 0; i < debugger_state(app)->stops.count; i++) {
        const Stop *stop = &debugger_state(app)->stops.items[i];
        sheet_add(sheet, (Item){ITEM_STOP, (int32_t)i, 0}, stop->fits ? STYLE_PLAIN : STYLE_FAINT,
                  "%s", stop->description);
    }
    if (!sheet->rows.count)
        add_note(sheet, "Press a to stop on a condition, or Ctrl-K on a node or a branch.");
}

/* The latest first, so that a step shows its move without scrolling. */
static void list_path(Sheet *sheet, App *app)
{
    const Timeline *timeline = simulation_timeline(app->simulation);
    const MoveTrail *path = timeline_path(timeline);
    Item item = {ITEM_TRANSACTION, NO_INDEX, timeline_followed(timeline)};
    sheet_head(sheet, "Time\tMove, the latest first");
    for (size_t i = path->moves.count; i--;) {
        StringBuilder words = {0};
        trace_narrate(&words, debugged_model(app), &path->moves.items[i].move);
        sheet_add(sheet, item, STYLE_PLAIN, "%s\t%s",
                  time_text(sheet, debugged_model(app), path->moves.items[i].clock), words.text);
        string_free(&words);
    }
    if (path->is_cut_short)
        add_note(sheet, "Its earlier moves are left out.");
    if (!item.transaction)
        add_note(sheet, "Select a transaction on another page, and press f to follow it.");
    else if (!sheet->rows.count)
        add_note(sheet, "It has not been made yet.");
}

static const struct {
    const char *title;
    void (*list)(Sheet *sheet, App *app);
} PAGES[PAGE_COUNT] = {{"Nodes", list_nodes},     {"Calendar", list_events},
                       {"Waiting", list_waiting}, {"Resources", list_resources},
                       {"Data", list_data},       {"Watches", list_watches},
                       {"Breaks", list_stops},    {"Path", list_path}};

const char *page_title(PageId page)
{
    return PAGES[page].title;
}

static void list_contents(Sheet *sheet, const App *app, Item item)
{
    const Model *model = debugged_model(app);
    const Run *run = debugged_run(app);
    if (item.kind == ITEM_NODE) {
        transactions_add(sheet, run,
                         arena_format(&sheet->arena, "In %s", model->nodes[item.index].name),
                         list_node(run, item.index));
        transactions_add_repairs(sheet, run, item.index);
    } else if (item.kind == ITEM_TRANSACTION) {
        transactions_add_details(sheet, run, item.transaction);
    } else if (item.kind == ITEM_RESOURCE) {
        transactions_add(
            sheet, run,
            arena_format(&sheet->arena, "Holding %s", model->resources[item.index].name),
            list_holders(run, item.index));
    } else {
        sheet_head(sheet, "Name\tValue");
        add_elements(sheet, app, &model->arrays[item.index]);
    }
}

Sheet page_sheet(App *app, PageId page, Item opened)
{
    Sheet sheet = {0};
    if (!simulation_timeline(app->simulation) && page != PAGE_STOPS)
        add_note(&sheet, "There is no run yet: F5 starts one, and F6 steps.");
    else if (opened.kind != ITEM_NONE)
        list_contents(&sheet, app, opened);
    else
        PAGES[page].list(&sheet, app);
    return sheet;
}
