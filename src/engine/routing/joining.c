#include "src/engine/routing/joining.h"

#include "src/engine/nodes/ending.h"
#include "src/engine/nodes/facility.h"
#include "src/engine/nodes/matching.h"
#include "src/engine/nodes/possession.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/state/belongings.h"

bool joining_lists(const NodeState *node, const NodeState *queue)
{
    if (node->kind != NODE_FACILITY)
        return false;
    const Rule *input = &node->declared->facility.input;
    for (int32_t i = 0; i < input->count; i++)
        if (input->candidates[i].index == queue->index)
            return true;
    return false;
}

void joining_merge_attributes(const Run *run, Merge merge, double *merged, const double *next)
{
    int32_t ranked = merge.attribute - 1;
    if (merge.kind == MERGE_SUM || merge.kind == MERGE_PROD) {
        for (int32_t i = 0; i < run->attribute_count; i++)
            merged[i] = merge.kind == MERGE_SUM ? merged[i] + next[i] : merged[i] * next[i];
    } else if (merge.kind == MERGE_LAST ||
               (merge.kind == MERGE_HI && next[ranked] > merged[ranked]) ||
               (merge.kind == MERGE_LO && next[ranked] < merged[ranked])) {
        memcpy(merged, next, attribute_bytes(run));
    }
}

static void leave_for(Run *run, Transaction *member, const NodeState *facility)
{
    NodeState *queue = node_of(run, member);
    queue_leave(run, queue, member);
    if (queue->has_resources)
        possession_return(run, &queue->declared->resources, member);
    if (!run->host.watcher)
        return;
    int32_t branch = 0;
    while (queue->exits[branch].destination != facility)
        branch++;
    transaction_tell_watcher(
        run, member, (Move){.kind = MOVE_TRAVELLED, .branch = branch, .other = facility->index});
}

void joining_pack(Run *run, Transaction *member, Transaction *group)
{
    Belongings *belongings = belongings_of(run, group);
    transaction_announce_tie(run, MOVE_PACKED, member, group);
    member->state = TRANSACTION_MEMBER;
    list_append(&belongings->members, &member->link);
    belongings->member_count++;
    group->born = fmin(group->born, member->born);
}

static Transaction *assemble_kept(Run *run, NodeState *facility, Transaction **members,
                                  int32_t count)
{
    Transaction *group = transaction_copy(run, facility->index, members[0]);
    for (int32_t i = 0; i < count; i++) {
        leave_for(run, members[i], facility);
        joining_pack(run, members[i], group);
    }
    transaction_announce(run, MOVE_CREATED, group, NO_INDEX, 0);
    return group;
}

static Transaction *assemble_merged(Run *run, NodeState *facility, Transaction **members,
                                    int32_t count)
{
    const Rule *input = &facility->declared->facility.input;
    leave_for(run, members[0], facility);
    if (count > 1)
        ending_absorb_members(run, members[0]);
    for (int32_t i = 1; i < count; i++) {
        leave_for(run, members[i], facility);
        if (input->kind == RULE_ASM)
            joining_merge_attributes(run, input->merge, members[0]->attributes,
                                     members[i]->attributes);
        ending_merge(run, members[i], members[0]);
    }
    return members[0];
}

void joining_enter(Run *run, NodeState *facility)
{
    const Rule *input = &facility->declared->facility.input;
    Transaction **members = run->copies;
    for (int32_t i = 0; i < input->count; i++)
        members[i] = input->kind == RULE_MAT
                         ? matching_member(facility->facility.matcher, i)
                         : line_first(&run->nodes[input->candidates[i].index].line);
    bool keeps = input->kind == RULE_ASM && input->merge.kind == MERGE_KEEP;
    facility_enter(run, facility,
                   (keeps ? assemble_kept : assemble_merged)(run, facility, members, input->count));
}
