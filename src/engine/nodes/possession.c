#include "src/engine/nodes/possession.h"

#include "src/engine/nodes/resource.h"
#include "src/engine/values/references.h"
#include "src/engine/values/traps.h"

ALWAYS_INLINE Possession *possession_of(Run *run, Transaction *transaction, ResourceState *resource,
                                        int32_t group)
{
    Possession *found = belongings_find(transaction, resource);
    if (!found) {
        Belongings *belongings = belongings_of(run, transaction);
        found = region_take(&run->host.region, sizeof *found);
        *found =
            (Possession){.next = belongings->possessions, .resource = resource, .group = group};
        belongings->possessions = found;
    }
    return found;
}

/* One that is left with nothing goes. */
ALWAYS_INLINE void adjust(Run *run, Transaction *transaction, Possession *possession,
                          double more_held, double more_carried)
{
    possession->held += more_held;
    possession->carried += more_carried;
    if (possession->resource->groups)
        possession->resource->groups[possession->group].kept += more_held + more_carried;
    if (possession->held > 0 || possession->carried > 0)
        return;
    Possession **link = &transaction->belongings->possessions;
    while (*link != possession)
        link = &(*link)->next;
    *link = possession->next;
    region_give(&run->host.region, possession, sizeof *possession);
}

/* So that three tenths given back one by one leave nothing. */
static double part_of(double all, double wanted)
{
    return wanted < all - UNIT_TOLERANCE ? wanted : all;
}

void possession_hold(Run *run, Transaction *transaction, const Claim *claim)
{
    Possession *possession = possession_of(run, transaction, claim->resource, claim->group);
    possession->held += claim->acquired;
    if (claim->resource->groups)
        claim->resource->groups[possession->group].kept += claim->acquired;
}

static void put_down(Run *run, Transaction *transaction, ResourceState *resource, double units,
                     Span span)
{
    Possession *possession = belongings_find(transaction, resource);
    resource->is_loose = true;
    resource->is_returned_by_others |= !possession;
    if (!possession)
        return;
    trap_units_returned(run, possession, units, span);
    resource->is_brought_back |= possession->carried > 0;
    adjust(run, transaction, possession, 0, -part_of(possession->carried, units));
}

void possession_settle_claim(Run *run, Transaction *transaction, const Claim *claim, Span span)
{
    double kept = claim->acquired - claim->returned;
    if (kept < 0) {
        put_down(run, transaction, claim->resource, -kept, span);
        return;
    }

    adjust(run, transaction, possession_of(run, transaction, claim->resource, claim->group), 0,
           kept);
}

void possession_return(Run *run, const ResourceUses *uses, Transaction *transaction)
{
    for (const ResourceUse *use = uses->items; use && use < uses->items + uses->count; use++) {
        ResourceState *resource = reference_resource(run, &use->resource, transaction);
        double amount = resource_units(run, &use->returned, transaction, 1);
        put_down(run, transaction, resource, amount, use->resource.span);
        resource_return_after(run, resource, amount,
                              evaluate_time(run, &use->return_time, transaction));
    }
}

void possession_release(Run *run, const Holdings *releases, Transaction *transaction)
{
    for (const Holding *each = releases->items; each && each < releases->items + releases->count;
         each++) {
        ResourceState *resource = reference_resource(run, &each->resource, transaction);
        Possession *possession = belongings_find(transaction, resource);
        double held = possession ? possession->held : 0;
        double units = code_present(&each->units)
                           ? part_of(held, resource_units(run, &each->units, transaction, 0))
                           : held;
        if (possession && units > 0) {
            resource->was_released = true;
            adjust(run, transaction, possession, -units, 0);
            resource_receive(run, resource, units);
        }
    }
}

void possessions_hand_over(Run *run, Transaction *giver, Transaction *taker)
{
    for (Possession *each; (each = belongings_possessions(giver));) {
        adjust(run, taker, possession_of(run, taker, each->resource, each->group), each->held,
               each->carried);
        adjust(run, giver, each, -each->held, -each->carried);
    }
}

void possessions_give_up(Run *run, Transaction *transaction, const NodeState *mishap)
{
    for (Possession *each; (each = belongings_possessions(transaction));) {
        ResourceState *resource = each->resource;
        double held = each->held;
        if (each->carried > 0) {
            resource->is_loose = true;
            if (!mishap && !resource->used_up_at)
                resource->used_up_at = node_of(run, transaction);
            resource->leak = resource->leak ? resource->leak : mishap;
        }
        resource->was_held_to_the_end |= held > 0 && !mishap;
        adjust(run, transaction, each, -held, -each->carried);
        if (held > 0)
            resource_receive(run, resource, held);
    }
}
