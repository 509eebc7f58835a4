#include "src/engine/nodes/resource.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/signal.h"
#include "src/engine/state/transaction.h"
#include "src/engine/values/interpreter.h"

void stock_size(Run *run, Stock *stock)
{
    if (stock->is_sized)
        return;
    stock->is_sized = true;
    stock->level = evaluate_or(run, &stock->resource->level, run->no_attributes, 1);
}

static void account(Stock *stock, double now)
{
    if (now <= stock->since)
        return;
    stock->level_area += stock->level * (now - stock->since);
    stock->in_use_area += stock->in_use * (now - stock->since);
    stock->since = now;
}

Stock stock_accounted(const Run *run, const Stock *stock)
{
    Stock copy = *stock;
    account(&copy, run->now);
    return copy;
}

void stock_may_grant(Run *run, Stock *stock)
{
    if (stock->may_grant || !stock->request_count)
        return;
    stock->may_grant = run->is_unsettled = true;
    stock->next_to_grant = run->stocks_to_grant;
    run->stocks_to_grant = stock;
}

void stock_set_level(Run *run, Stock *stock, double level)
{
    account(stock, run->now);
    stock->level = level;
    stock_may_grant(run, stock);
    signal_change(run, &stock->changed, stock->family_changed);
}

void stock_receive(Run *run, Stock *stock, double amount)
{
    stock_set_level(run, stock, stock->level + amount);
    stock->in_use = stock->in_use > amount ? stock->in_use - amount : 0;
    if (run->host.watcher && amount > 0)
        tell_watcher(run, NULL,
                     (Move){.kind = MOVE_RETURNED,
                            .other = (int32_t)(stock - run->stocks),
                            .value = amount});
}

void stock_return_after(Run *run, Stock *stock, double amount, double delay)
{
    if (amount <= 0)
        return;
    if (delay <= 0) {
        stock_receive(run, stock, amount);
        return;
    }
    Return *arrival = region_take(&run->host.region, sizeof *arrival);
    *arrival = (Return){.stock = stock, .amount = amount};
    calendar_add(&run->calendar, run->now + delay, EVENT_RETURN, &arrival->timer);
}

void stock_welcome(Run *run, Return *arrival)
{
    stock_receive(run, arrival->stock, arrival->amount);
    region_give(&run->host.region, arrival, sizeof *arrival);
}

double units_of(Run *run, const Code *code, double *attributes, double absent)
{
    double units = evaluate_or(run, code, attributes, absent);
    if (units < 0 || isinf(units))
        run_fail(run, code->span, "%.15g is no number of units of a resource", units);
    return units;
}

void stock_note_kept(Run *run, Stock *stock, Transaction *transaction, double units)
{
    Keeping *found = NULL;
    for (Keeping *each = transaction->keepings; each && !found; each = each->next)
        found = each->stock == stock && each->keeper == transaction->id ? each : NULL;
    if (!found && units <= 0)
        return;
    for (Keeping *each = transaction->keepings; each && !found; each = each->next)
        if (!keeping_is_current(each, transaction))
            *(found = each) = (Keeping){each->next, stock, 0, transaction->id};
    if (!found) {
        found = REGION_NEW(&run->host.region, Keeping, 1);
        *found = (Keeping){transaction->keepings, stock, 0, transaction->id};
        transaction->keepings = found;
    }
    found->units = fmax(0, found->units + units);
}

void stocks_return(Run *run, const ResourceUses *uses, Transaction *transaction)
{
    double *attributes = transaction->attributes;
    for (int32_t i = 0; i < uses->count; i++) {
        const ResourceUse *use = &uses->items[i];
        Stock *stock = &run->stocks[resolve(run, &use->resource, attributes)];
        double amount = units_of(run, &use->returned, attributes, 1);
        stock_note_kept(run, stock, transaction, -amount);
        stock_return_after(run, stock, amount, evaluate_time(run, &use->return_time, attributes));
    }
}
