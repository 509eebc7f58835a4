#include "src/engine/nodes/resource.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/values/references.h"

void resource_may_grant(Run *run, ResourceState *resource)
{
    if (resource->may_grant || !resource->request_count)
        return;
    resource->may_grant = run->is_unsettled = true;
    resource->next_to_grant = run->resources_to_grant;
    run->resources_to_grant = resource;
}

void resource_set_level(Run *run, ResourceState *resource, double level)
{
    resource_account(resource, run->now);
    resource->level = level;
    resource_may_grant(run, resource);
    signal_change(run, &resource->changed, resource->family_changed);
}

void resource_receive(Run *run, ResourceState *resource, double amount)
{
    resource_set_level(run, resource, resource->level + amount);
    resource->in_use = resource->in_use > amount ? resource->in_use - amount : 0;
    if (run->host.watcher && amount > 0)
        transaction_tell_watcher(run, NULL,
                                 (Move){.kind = MOVE_RETURNED,
                                        .other = (int32_t)(resource - run->resources),
                                        .value = amount});
}

void resource_return_after(Run *run, ResourceState *resource, double amount, double delay)
{
    if (amount <= 0)
        return;
    if (delay <= 0) {
        resource_receive(run, resource, amount);
        return;
    }
    Return *arrival = region_take(&run->host.region, sizeof *arrival);
    *arrival = (Return){.resource = resource, .amount = amount};
    calendar_add(&run->calendar, run->now + delay, EVENT_RETURN, &arrival->timer);
}

void resource_welcome(Run *run, Return *arrival)
{
    resource_receive(run, arrival->resource, arrival->amount);
    region_give(&run->host.region, arrival, sizeof *arrival);
}

double resource_units(Run *run, const Code *code, Transaction *mover, double absent)
{
    double units = evaluate_or(run, code, mover, absent);
    if (units < 0 || isinf(units))
        run_fail(run, code->span, "%.15g is no number of units of a resource", units);
    return units;
}

void resource_note_carried(Run *run, ResourceState *resource, Transaction *transaction,
                           double units)
{
    Possession *found = NULL;
    for (Possession *each = transaction->possessions; each && !found; each = each->next)
        found = each->resource == resource && each->owner == transaction->id ? each : NULL;
    if (!found && units <= 0)
        return;
    for (Possession *each = transaction->possessions; each && !found; each = each->next)
        if (!possession_is_current(each, transaction))
            *(found = each) = (Possession){each->next, resource, 0, transaction->id};
    if (!found) {
        found = REGION_NEW(&run->host.region, Possession, 1);
        *found = (Possession){transaction->possessions, resource, 0, transaction->id};
        transaction->possessions = found;
    }
    found->units = fmax(0, found->units + units);
}

void resources_return(Run *run, const ResourceUses *uses, Transaction *transaction)
{
    for (int32_t i = 0; i < uses->count; i++) {
        const ResourceUse *use = &uses->items[i];
        ResourceState *resource =
            &run->resources[reference_index(run, &use->resource, transaction)];
        double amount = resource_units(run, &use->returned, transaction, 1);
        resource_note_carried(run, resource, transaction, -amount);
        resource_return_after(run, resource, amount,
                              evaluate_time(run, &use->return_time, transaction));
    }
}
