#include "src/engine/run/resource_shortcuts.h"

#include "src/engine/nodes/resource.h"
#include "src/engine/state/request_state.h"

static bool is_fixed_amount(const Code *code)
{
    return !code_present(code) || (code->is_constant && code->constant >= 0);
}

static bool has_fixed_claims(const Node *declared)
{
    const ResourceUses *uses = &declared->resources;
    for (const ResourceUse *use = uses->items; use < uses->items + uses->count; use++)
        if (use->resource.index == NO_INDEX || !is_fixed_amount(&use->acquired) ||
            !is_fixed_amount(&use->arrival_time) || !is_fixed_amount(&use->returned) ||
            !is_fixed_amount(&use->return_time))
            return false;
    return true;
}

static bool has_fixed_seizes(const Node *declared)
{
    const Holdings *seizes = &declared->queue.seizes;
    for (int32_t i = 0; i < seizes->count; i++)
        if (seizes->items[i].resource.index == NO_INDEX ||
            !is_fixed_amount(&seizes->items[i].units))
            return false;
    return true;
}

static void make_room_for_fixed_needs(Run *run, NodeState *node)
{
    Needs *needs = NULL;
    if (node->kind == NODE_FACILITY && node->has_resources && has_fixed_claims(node->declared))
        needs = &node->facility.needs;
    else if (node->kind == NODE_QUEUE && node->queue.seizes && has_fixed_seizes(node->declared))
        needs = &node->queue.needs;
    if (needs)
        needs->fixed = REGION_NEW(&run->host.region, Claim, needs->count);
}

static ResourceState *only_release(const Run *run, const Holdings *releases)
{
    if (releases->count != 1 || releases->items->resource.index == NO_INDEX ||
        code_present(&releases->items->units))
        return NULL;
    ResourceState *resource = &run->resources[releases->items->resource.index];
    return resource->groups ? NULL : resource;
}

/* The resources that a reference may stand for. */
typedef struct {
    int32_t first, end;
} Members;

static Members members_of(const Run *run, const Reference *reference)
{
    if (reference->index != NO_INDEX)
        return (Members){reference->index, reference->index + 1};
    const Family *family = &run->model->families[reference->family];
    return (Members){family->first, family->first + family->count};
}

/* NaN stands for needs that differ, or that go with others. */
static void note_need(Run *run, const Reference *reference, const Code *units, bool is_alone)
{
    Members members = members_of(run, reference);
    double need = !is_alone || !is_fixed_amount(units) ? NAN
                  : code_present(units)                ? units->constant
                                                       : 1;
    for (int32_t index = members.first; index < members.end; index++) {
        ResourceState *resource = &run->resources[index];
        resource->common_need =
            resource->common_need == NO_COMMON_NEED || resource->common_need == need ? need : NAN;
    }
}

static void find_common_needs(Run *run)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++) {
        const ResourceUses *uses = &node->declared->resources;
        const Holdings *seizes = &node->declared->queue.seizes;
        for (int32_t i = 0; node->kind == NODE_FACILITY && i < uses->count; i++)
            note_need(run, &uses->items[i].resource, &uses->items[i].acquired, uses->count == 1);
        for (int32_t i = 0; i < seizes->count; i++)
            note_need(run, &seizes->items[i].resource, &seizes->items[i].units, seizes->count == 1);
        if (node->declared->facility.failures.crew)
            note_need(run, node->declared->facility.failures.crew, &(Code){0}, false);
    }
    for (ResourceState *each = run->resources; each < run->resources + run->model->resource_count;
         each++) {
        if (each->common_need > 0 && !each->is_strict && !each->groups)
            each->least_need = each->common_need;
        else
            each->common_need = NO_COMMON_NEED;
    }
}

static void note_victim(Run *run, int32_t index, const NodeState *facility, uint64_t holds)
{
    ResourceState *resource = &run->resources[index];
    int32_t group = resource->groups ? resource_user(resource->declared, facility->index).group : 0;
    if (group)
        resource->groups[group - 1].victims_hold |= holds;
}

static void note_victims(Run *run, const NodeState *facility)
{
    const ResourceUses *uses = &facility->declared->resources;
    uint64_t holds = 0;
    for (int32_t i = 0; i < uses->count; i++) {
        int32_t index = uses->items[i].resource.index;
        holds |= index == NO_INDEX ? UINT64_MAX : resource_bit(index);
    }
    for (int32_t i = 0; i < uses->count; i++) {
        Members members = members_of(run, &uses->items[i].resource);
        for (int32_t index = members.first; index < members.end; index++)
            note_victim(run, index, facility, holds);
    }
}

/* A repair holds nothing but its crew. */
static void find_what_victims_hold(Run *run)
{
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->kind == NODE_FACILITY)
            note_victims(run, node);
    for (ResourceState *each = run->resources; each < run->resources + run->model->resource_count;
         each++)
        for (int32_t group = each->declared->group_count - 1; each->groups && group > 0; group--)
            each->groups[group - 1].victims_hold |= each->groups[group].victims_hold;
}

void resource_shortcuts_choose(Run *run)
{
    for (NodeState *node = run->nodes; node < node_term(run); node++) {
        make_room_for_fixed_needs(run, node);
        if (node->kind == NODE_FACILITY)
            node->facility.releases = only_release(run, &node->declared->releases);
    }
    find_common_needs(run);
    if (run->has_preemption)
        find_what_victims_hold(run);
}
