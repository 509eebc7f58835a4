/* What the whole model has. The flags for resources are by index. */
#include "lang/check/warnings/idle_fields.h"

#include "lang/base/bounds.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/finding.h"

typedef struct {
    bool *is_seized;
    int32_t *best_preempting; /* the best group that may preempt, or INT32_MAX */
    bool keeps_groups;
} Survey;

static Family members_meant(const Checker *checker, const Reference *reference)
{
    return reference->index == NO_INDEX ? checker->draft->families.items[reference->family]
                                        : (Family){.first = reference->index, .count = 1};
}

static Survey survey_model(Checker *checker)
{
    const Model *model = checker->model;
    Survey survey = {ARENA_NEW(checker->scratch, bool, (size_t)model->resource_count),
                     ARENA_NEW(checker->scratch, int32_t, (size_t)model->resource_count), false};
    bool *is_family_seized = ARENA_NEW(checker->scratch, bool, (size_t)model->family_count);
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        survey.keeps_groups |=
            node->queue.merge.kind == MERGE_KEEP || node->facility.input.merge.kind == MERGE_KEEP;
        for (int32_t i = 0; i < node->queue.seizes.count; i++) {
            const Reference *seized = &node->queue.seizes.items[i].resource;
            *(seized->family == NO_INDEX ? &survey.is_seized[seized->index]
                                         : &is_family_seized[seized->family]) = true;
        }
    }
    for (int32_t i = 0; i < model->resource_count; i++) {
        const Resource *resource = &model->resources[i];
        survey.is_seized[i] |= resource->family != NO_INDEX && is_family_seized[resource->family];
        survey.best_preempting[i] = INT32_MAX;
        for (int32_t user = 0; user < resource->user_count; user++)
            if (resource->users[user].preempts)
                survey.best_preempting[i] =
                    least(survey.best_preempting[i], resource->users[user].group);
    }
    return survey;
}

static void warn_of_idle_releases(Checker *checker, const Survey *survey, const Node *node)
{
    for (int32_t i = 0; i < node->releases.count; i++) {
        const Reference *released = &node->releases.items[i].resource;
        if (!survey->is_seized[members_meant(checker, released).first])
            check_warn(checker, released->span,
                       "nobody holds %s, since no queue has SEIZE= of it; units that a facility "
                       "acquires are returned by /r/",
                       tree_spelling(checker, released->span));
    }
}

static bool can_be_preempted(const Checker *checker, const Survey *survey, const Node *facility)
{
    const Model *model = checker->model;
    for (int32_t i = 0; i < facility->resources.count; i++) {
        int32_t resource = facility->resources.items[i].resource.index;
        if (resource == NO_INDEX ||
            survey->best_preempting[resource] <
                model_resource_user(&model->resources[resource], (int32_t)(facility - model->nodes))
                    .group)
            return true;
    }
    return false;
}

/* One member that can use the field is reason enough for a family to have it. */
static void warn_of_idle_preempted(Checker *checker, const Survey *survey, const Node *first,
                                   int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (can_be_preempted(checker, survey, first + i))
            return;
    check_warn(checker, first->facility.preempted->span,
               "nobody is preempted here, since no (PR) user of its resources is in a higher "
               "group, as in $RESOURCES: R;1(OTHER(PR)/%s):",
               first->name);
}

static void warn_of_idle_shift(Checker *checker, const Node *facility)
{
    ShiftKind shift = facility->facility.shift;
    if (shift == SHIFT_FINISH || facility->size.uses & USES_SCHEDULES ||
        (shift == SHIFT_PAUSE && usage_find_special(checker, OP_SET_SERVERS, facility)))
        return;
    check_warn(
        checker, field_span(facility, "SHIFT"),
        "this has no effect, since the servers of %s follow no schedule%s; put one in its field 3",
        facility->name, facility->resources.count ? ", and those of a resource always finish" : "");
}

static void warn_of_merged_classes(Checker *checker, const Node *node)
{
    bool is_queue = node->kind == NODE_QUEUE;
    MergeKind rule = is_queue ? node->queue.merge.kind : node->facility.input.merge.kind;
    if (checker->model->classes_count && (rule == MERGE_SUM || rule == MERGE_PROD) &&
        !code_present(&node->branches->assignments))
        check_warn(checker, node->fields[is_queue ? 2 : 1],
                   "this rule works on the class too, so the merged transaction has another class "
                   "or none; set its class on the branch that leaves");
}

static bool may_gather(const Checker *checker, const Node *queue)
{
    const Code *count = &queue->queue.accumulate;
    return (code_present(count) && (!count->is_constant || count->constant >= 2)) ||
           usage_find_special(checker, OP_SET_ACCUMULATE, queue);
}

void warnings_of_idle_fields(Checker *checker)
{
    const Model *model = checker->model;
    Survey survey = survey_model(checker);
    if (checker->usage->members.end && !survey.keeps_groups)
        check_warn(
            checker, checker->usage->members,
            "this is always 1, since no queue keeps its members; write its field 2 as n(KEEP)");
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        const Family *family = node->family == NO_INDEX ? NULL : &model->families[node->family];
        if (family && node != &model->nodes[family->first])
            continue;
        warn_of_idle_releases(checker, &survey, node);
        if (node->facility.preempted)
            warn_of_idle_preempted(checker, &survey, node, family ? family->count : 1);
        warn_of_idle_shift(checker, node);
        if (node->facility.is_shared && node->resources.count)
            check_warn(
                checker, node->resources.items->resource.span,
                "under SHARED=ON those that wait for this take their share of the speed too; to "
                "keep them outside, use SEIZE= on a queue before it, and RELEASE= here");
        warn_of_merged_classes(checker, node);
        if (node->queue.timeout && !family && !may_gather(checker, node))
            check_warn(checker, field_span(node, "TIMEOUT"),
                       "this has no effect, since %s accumulates only 1; for one who gives up, "
                       "write PATIENCE=",
                       node->name);
        if (node->auxiliary.unpacks && !survey.keeps_groups)
            check_warn(checker, field_span(node, "UNPACK"),
                       "there is no group to unpack, since no queue keeps its members; write its "
                       "field 2 as n(KEEP)");
    }
}
