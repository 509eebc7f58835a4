#include "src/engine/routing/grouping.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/routing/joining.h"

Transaction *grouping_view(Run *run, const NodeState *queue, Transaction *first)
{
    int32_t size = grouping_size(run, queue);
    if (size == 1 && !queue->queue.keeps)
        return first;
    Transaction *merged = run->merged, *member = first;
    memcpy(merged->attributes, first->attributes, attribute_bytes(run));
    merged->born = first->born;
    merged->since = first->since;
    merged->belongings->member_count = queue->queue.keeps ? size : 0;
    for (int32_t i = 1; i < size; i++) {
        member = linked_transaction(member->link.next);
        merged->born = fmin(merged->born, member->born);
        joining_merge_attributes(run, queue->declared->queue.merge, merged->attributes,
                                 member->attributes);
    }
    return merged;
}

ALWAYS_INLINE void choose(Run *run, Choice *choice, Transaction *first)
{
    if (!node_draws_branches(choice->node)) {
        choice_make(run, choice);
        return;
    }
    int64_t *drawn = grouping_drawn(choice->node, first);
    choice->drawn = (int32_t)*drawn + NOT_DRAWN;
    choice_make(run, choice);
    *drawn = choice->drawn - NOT_DRAWN;
}

Choice grouping_choose(Run *run, NodeState *queue, Transaction *first, const NodeState *only_select)
{
    Choice choice = choice_begin(run, queue, grouping_view(run, queue, first));
    choice.only_select = only_select;
    choose(run, &choice, first);
    return choice;
}

Choice grouping_try(Run *run, NodeState *queue, Transaction *first)
{
    Choice choice = choice_begin(run, queue, grouping_view(run, queue, first));
    choice.is_trial = true;
    choose(run, &choice, first);
    return choice;
}

static Transaction *pack(Run *run, NodeState *queue, int32_t size)
{
    Transaction *group = transaction_copy(run, queue->index, run->merged);
    for (int32_t i = 0; i < size; i++) {
        Transaction *member = grouping_head(queue);
        queue_leave(run, queue, member);
        joining_pack(run, member, group);
    }
    return group;
}

Transaction *grouping_take(Run *run, const Choice *choice, Transaction *first)
{
    NodeState *queue = choice->node;
    if (choice->mover == first) {
        queue_leave(run, queue, first);
        return first;
    }
    int32_t size = grouping_size(run, queue);
    if (queue->queue.keeps)
        return pack(run, queue, size);
    queue_leave(run, queue, first);
    memcpy(first->attributes, run->merged->attributes, attribute_bytes(run));
    ending_absorb_members(run, first);
    for (int32_t i = 1; i < size; i++) {
        Transaction *member = grouping_head(queue);
        queue_leave(run, queue, member);
        ending_merge(run, member, first);
    }
    return first;
}
