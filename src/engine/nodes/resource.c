#include "src/engine/nodes/resource.h"

#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/interpreter.h"

static void note_units(ResourceState *resource, double units)
{
    resource->units = units;
    resource->most_units = fmax(resource->most_units, units);
}

void resource_set_level(Run *run, ResourceState *resource, double level)
{
    resource_change_level(run, resource, level);
    note_units(resource, level + resource->in_use);
}

void resource_set_units(Run *run, ResourceState *resource, double units, Span span)
{
    if (units < 0)
        run_fail(run, span, "%s cannot have %.15g units", resource->declared->name, units);
    resource_change_level(run, resource, units - resource->in_use);
    note_units(resource, units);
}

void resource_note_return(Run *run, ResourceState *resource, double amount)
{
    if (amount > resource->in_use + UNIT_TOLERANCE) {
        resource->is_supplied = true;
        note_units(resource, resource->level);
    }
    if (run->host.watcher)
        transaction_tell_watcher(run, NULL,
                                 (Move){.kind = MOVE_RETURNED,
                                        .node = NO_INDEX,
                                        .branch = NO_INDEX,
                                        .other = (int32_t)(resource - run->resources),
                                        .value = amount});
}

void resource_send_back(Run *run, ResourceState *resource, double amount, double delay)
{
    resource->is_loose |= isinf(delay);
    Return *arrival = region_take(&run->host.region, sizeof *arrival);
    *arrival = (Return){.resource = resource, .amount = amount};
    calendar_add(&run->calendar, time_after(run->grid, run->now, delay), EVENT_RETURN,
                 &arrival->timer);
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

ResourceUser resource_user(const Resource *declared, int32_t facility)
{
    for (int32_t low = 0, high = declared->user_count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (declared->users[middle].facility == facility)
            return declared->users[middle];
        if (declared->users[middle].facility < facility)
            low = middle + 1;
        else
            high = middle;
    }
    return (ResourceUser){facility, declared->group_count - 1, false};
}
