#include "src/engine/nodes/ending.h"

#include "src/engine/nodes/possession.h"
#include "src/engine/state/belongings.h"

static void take_members(Link *list, Transaction *group)
{
    if (!belongings_member_count(group))
        return;
    Link *members = &group->belongings->members;
    while (!list_is_empty(members)) {
        Link *member = members->next;
        list_remove(member);
        list_append(list, member);
    }
    group->belongings->member_count = 0;
}

/* Its possessions go to the heir, or with none go back. */
static void strip_one(Run *run, Transaction *transaction, Transaction *heir,
                      const NodeState *mishap)
{
    if (!transaction->has_belongings)
        return;
    Belongings *belongings = transaction->belongings;
    INVARIANT(!belongings->seat && !belongings->member_count);
    if (heir)
        possessions_hand_over(run, transaction, heir);
    else
        possessions_give_up(run, transaction,
                            belongings->reneged_at ? belongings->reneged_at : mishap);
    region_give(&run->host.region, belongings, sizeof *belongings);
    transaction->has_belongings = false;
}

/* Groups may nest too deeply for recursion. */
static void end_members(Run *run, Transaction *group, Transaction *heir, const NodeState *mishap)
{
    Link members;
    list_init(&members);
    take_members(&members, group);
    while (!list_is_empty(&members)) {
        Transaction *member = linked_transaction(members.next);
        list_remove(&member->link);
        take_members(&members, member);
        strip_one(run, member, heir, mishap);
        run->absorbed++;
        transaction_end(run, member);
    }
}

static void strip(Run *run, Transaction *transaction, Transaction *heir, const NodeState *mishap)
{
    if (belongings_member_count(transaction))
        end_members(run, transaction, heir, mishap);
    strip_one(run, transaction, heir, mishap);
}

void ending_count_extras(Run *run, NodeState *from, Transaction *transaction)
{
    int32_t class_number = transaction_class(run, transaction);
    if (class_number) {
        Totals *totals = &from->by_class[class_number - 1].totals;
        totals->ended++;
        totals->age_sum += run->now - transaction->born;
    }
    strip(run, transaction, NULL, NULL);
}

static void come_to_grief(Run *run, const NodeState *from, Transaction *transaction)
{
    if (UNLIKELY(transaction->has_belongings))
        strip(run, transaction, NULL, from);
    transaction_end(run, transaction);
}

void ending_dismiss(Run *run, NodeState *from, Transaction *transaction)
{
    from->dismissed++;
    come_to_grief(run, from, transaction);
}

void ending_lose(Run *run, NodeState *from, Transaction *transaction)
{
    from->lost++;
    transaction_announce(run, MOVE_LOST, transaction, NO_INDEX, 0);
    come_to_grief(run, from, transaction);
}

void ending_delete(Run *run, const NodeState *from, Transaction *transaction)
{
    run->deleted++;
    come_to_grief(run, from, transaction);
}

void ending_merge(Run *run, Transaction *member, Transaction *survivor)
{
    transaction_announce_tie(run, MOVE_MERGED, member, survivor);
    survivor->born = fmin(survivor->born, member->born);
    strip(run, member, survivor, NULL);
    run->absorbed++;
    transaction_end(run, member);
}

void ending_absorb_members(Run *run, Transaction *survivor)
{
    if (belongings_member_count(survivor))
        end_members(run, survivor, survivor, NULL);
}

void ending_disband(Run *run, Transaction *group)
{
    strip_one(run, group, NULL, NULL);
    run->absorbed++;
    transaction_end(run, group);
}
