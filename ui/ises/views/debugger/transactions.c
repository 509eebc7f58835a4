#include "ui/ises/views/debugger/transactions.h"
#include "src/engine/inspection/inspect.h"
#include "ui/ises/workspace/moments.h"

#include <math.h>

/* Finding what one holds takes a pass over all, so later rows leave it to their details. */
enum { MOST_ROWS_WITH_HOLDINGS = 200 };

/* NULL unless $CLASSES names that value of the attribute. */
static const char *class_name(const Model *model, int32_t attribute, double value)
{
    for (const Classes *each = model->classes; each < model->classes + model->classes_count; each++)
        if (each->attribute == attribute && value >= 1 && value <= each->count &&
            value == floor(value))
            return each->names[(int)value - 1];
    return NULL;
}

static void add_attributes(StringBuilder *text, const Model *model, const double *values)
{
    for (int32_t i = 0; i < model->attribute_count; i++) {
        const char *named = class_name(model, i + 1, values[i]);
        if (named)
            string_format(text, "%s=%s  ", model->attribute_names[i], named);
        else if (model->attribute_names[i])
            string_format(text, "%s=%g  ", model->attribute_names[i], values[i]);
        else
            string_format(text, "A(%d)=%g  ", i + 1, values[i]);
    }
}

static void add_holdings(StringBuilder *text, const Run *run, uint64_t id)
{
    HoldingViews held = list_holdings(run, id);
    for (size_t i = 0; i < held.count; i++)
        string_format(text, "%s%g %s%s", i ? ", " : "holds ", held.items[i].units,
                      inspect_model(run)->resources[held.items[i].resource].name,
                      i + 1 == held.count ? "  " : "");
    VECTOR_FREE(&held);
}

static const char *state_word(const TransactionView *view)
{
    static const char *const STATES[] = {
        [TRANSACTION_MEMBER] = "carried", [TRANSACTION_READY] = "ready",
        [TRANSACTION_QUEUED] = "waiting", [TRANSACTION_STARVED] = "starved",
        [TRANSACTION_BUSY] = "busy",      [TRANSACTION_BLOCKED] = "blocked"};
    if (view->state == TRANSACTION_BUSY && (view->is_paused || view->is_in_overtime))
        return view->is_paused ? "paused" : "overtime";
    return STATES[view->state];
}

static void add_transaction(Sheet *sheet, const Run *run, const TransactionView *view)
{
    const Model *model = inspect_model(run);
    double now = run_clock(run);
    StringBuilder details = {0};
    string_add(&details, "");
    if (view->units > 0)
        string_format(&details, "holds %g  ", view->units);
    else if (model->resource_count && sheet->rows.count < MOST_ROWS_WITH_HOLDINGS)
        add_holdings(&details, run, view->id);
    if (view->member_count)
        string_format(&details, "%d member%s  ", view->member_count,
                      view->member_count > 1 ? "s" : "");
    if (view->server)
        string_format(&details, "server %d  ", view->server);
    add_attributes(&details, model, view->attributes);
    bool is_held_up =
        view->state == TRANSACTION_BLOCKED || view->state == TRANSACTION_STARVED || view->is_paused;
    sheet_add(sheet, (Item){ITEM_TRANSACTION, view->node, view->id},
              is_held_up ? STYLE_WARNING : STYLE_PLAIN, "#%llu\t%s\t%s\t%g\t%g\t%s",
              (unsigned long long)view->id, model->nodes[view->node].name, state_word(view),
              now - view->since, now - view->born, details.text);
    string_free(&details);
}

static void add_title(Sheet *sheet, const char *title, size_t count)
{
    sheet_add(sheet, (Item){0}, STYLE_TITLE, "%s: %zu", title, count);
}

static const char COLUMNS[] = "Transaction\tAt\tState\tFor\tAge\tAttributes";

void transactions_add(Sheet *sheet, const Run *run, const char *title, TransactionViews views)
{
    sheet_head(sheet, COLUMNS);
    add_title(sheet, title, views.count);
    for (size_t i = 0; sheet_lists(sheet, i, views.count); i++)
        add_transaction(sheet, run, &views.items[i]);
    VECTOR_FREE(&views);
}

void transactions_add_details(Sheet *sheet, const Run *run, uint64_t id)
{
    TransactionView view = inspection_find_transaction(run, id);
    sheet_head(sheet, COLUMNS);
    if (!view.id) {
        sheet_add(sheet, (Item){0}, STYLE_FAINT, "#%llu is not in the model now.",
                  (unsigned long long)id);
        return;
    }
    add_transaction(sheet, run, &view);
    HoldingViews held = list_holdings(run, id);
    add_title(sheet, "Resources held", held.count);
    for (const HoldingView *each = held.items; each && each < held.items + held.count; each++)
        sheet_add(sheet, (Item){ITEM_RESOURCE, each->resource, 0}, STYLE_PLAIN, "%g of %s",
                  each->units, inspect_model(run)->resources[each->resource].name);
    VECTOR_FREE(&held);
    transactions_add(sheet, run, "Members", list_members(run, id));
}

void transactions_add_repairs(Sheet *sheet, const Run *run, int32_t node)
{
    const Model *model = inspect_model(run);
    RepairViews repairs = list_repairs(run);
    size_t count = 0;
    for (size_t i = 0; i < repairs.count; i++)
        if (node == NO_INDEX || repairs.items[i].node == node)
            repairs.items[count++] = repairs.items[i];
    if (count)
        add_title(sheet, "Servers down", count);
    for (size_t i = 0; sheet_lists(sheet, i, count); i++) {
        const RepairView *repair = &repairs.items[i];
        sheet_add(sheet, (Item){ITEM_NODE, repair->node, 0}, STYLE_WARNING, "Server %d of %s %s %s",
                  repair->server, model->nodes[repair->node].name,
                  repair->is_waiting ? "waits for" : "will be mended at",
                  repair->is_waiting ? model->resources[repair->crew].name
                                     : moment_text(&model->clock, repair->end).text);
    }
    VECTOR_FREE(&repairs);
}
