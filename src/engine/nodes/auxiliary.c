#include "src/engine/nodes/auxiliary.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/possession.h"
#include "src/engine/nodes/service.h"
#include "src/engine/state/belongings.h"
#include "src/engine/values/formula.h"

static void admit(Run *run, NodeState *node, Transaction *transaction)
{
    node_add(run, node, transaction);
    if (node->has_time)
        service_start(run, transaction, node_time_due(run, node, transaction));
    else
        transaction_make_ready(run, transaction);
}

static void unpack(Run *run, NodeState *node, Transaction *group)
{
    Belongings *belongings = group->belongings;
    possessions_give_up(run, group, NULL);
    for (; belongings->member_count; belongings->member_count--) {
        Transaction *member = linked_transaction(belongings->members.next);
        list_remove(&member->link);
        member->node = node->index;
        transaction_announce_tie(run, MOVE_UNPACKED, member, group);
        admit(run, node, member);
    }
    ending_disband(run, group);
}

void auxiliary_enter(Run *run, NodeState *node, Transaction *transaction)
{
    if (UNLIKELY(node->unpacks) && belongings_member_count(transaction))
        unpack(run, node, transaction);
    else
        admit(run, node, transaction);
}
