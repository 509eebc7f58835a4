#include "lang/check/warnings/stale_values.h"

#include "lang/check/code/changes.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/network.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <string.h>

static bool changes_meanwhile(const Checker *checker, const Changes *changes, const Node *source,
                              const Code *gap)
{
    int32_t self = (int32_t)(source - checker->model->nodes),
            change = changes_in_cells(changes, gap);
    if (gap->uses & USES_NOW ||
        (change != CHANGED_NEVER && change != CHANGED_BEFORE_RUN && change != self))
        return true;
    for (const Dependency *read = gap->reads; read && read < gap->reads + gap->read_count; read++)
        if (read->kind == READS_RESOURCE || read->kind == READS_FAMILY ||
            read->kind == READS_VARIABLE || (read->kind == READS_NODE && read->index != self))
            return true;
    return false;
}

/* A sum has more to it than a rate, and RESUME draws a gap afresh. */
static bool may_stand_for_rate(const Checker *checker, const Node *source)
{
    if (source->kind != NODE_SOURCE || !source->time.read_count)
        return false;
    int kind = network_written(checker, source)->fields->at[1]->body->kind;
    return kind != TOKEN_PLUS && kind != TOKEN_MINUS && source->source.limit.constant != 1 &&
           !usage_find_special(checker, OP_RESUME, source);
}

/* They are found only for a model that needs them. */
static const Changes *found(Checker *checker, Changes *changes)
{
    if (!changes->cells)
        *changes = changes_find(checker);
    return changes;
}

/* Where the source reads a scalar that an assignment draws, as in GAP=EX(MEAN). */
static void warn_of_assigned_gap(Checker *checker, Changes *changes, const Node *source)
{
    const Code *gap = &source->time;
    if (gap->read_count > 1 || gap->reads->kind != READS_CELL || gap->uses)
        return;
    int32_t self = (int32_t)(source - checker->model->nodes);
    for (size_t i = 0; found(checker, changes)->cells[gap->reads->index] == self &&
                       i < checker->usage->changes.count;
         i++) {
        const Change *change = &checker->usage->changes.items[i];
        if (change->cell == gap->reads->index && change->exponential &&
            changes_meanwhile(checker, changes, source, change->exponential))
            check_warn(checker, change->exponential->span,
                       "this mean changes during the run, but a gap that is already drawn does not "
                       "follow it, so the wrong number arrive; give %s RATE=1/(mean) in place of "
                       "fields 1 and 2",
                       source->name);
    }
}

static void warn_of_changing_gaps(Checker *checker, Changes *changes)
{
    const Model *model = checker->model;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (!may_stand_for_rate(checker, node))
            continue;
        warn_of_assigned_gap(checker, changes, node);
        if (!(node->time.uses & USES_EXPONENTIAL) ||
            !changes_meanwhile(checker, found(checker, changes), node, &node->time))
            continue;
        const Tree *gap = network_written(checker, node)->fields->at[1]->body;
        bool is_plain = gap->kind == TOKEN_CALL && tree_is_word(gap->left, "ex");
        check_warn(
            checker, gap->span,
            "this mean changes during the run, but a gap that is already drawn does not follow it, "
            "so the wrong number arrive; write RATE=1/(%s) in place of fields 1 and 2%s",
            is_plain ? tree_spelling(checker, gap->body->span) : "mean",
            node->time.uses & USES_FLOW    ? ", with PEAK="
            : node->time.uses & USES_CLOCK ? ", with PEAK= or a schedule for the clock"
                                           : "");
    }
}

static bool changes_in_run(Checker *checker, Changes *changes, const Code *code)
{
    int32_t change =
        code->read_count ? changes_in_cells(found(checker, changes), code) : CHANGED_NEVER;
    return change != CHANGED_NEVER && change != CHANGED_BEFORE_RUN;
}

static bool goes_stale(Checker *checker, Changes *changes, const Code *code, const Tree *field)
{
    return code_present(code) && !code->is_constant && !(code->uses & USES_SCHEDULES) &&
           (code->uses & USES_NOW ||
            (field && field->body->left && !tree_is_word(field->body->left, "len") &&
             tree_mentions(field, "len")) ||
            changes_in_run(checker, changes, code));
}

static void warn_of_setting(Checker *checker, const Code *code, const char *word, const char *name)
{
    check_warn(checker, code->span,
               "this is worked out only once, as the run starts, and does not follow what changes "
               "later; assign %s(%s)= too%s",
               word, name, strcmp(word, "ACCUM") ? ", or use a schedule" : "");
}

static void warn_of_changing_sizes(Checker *checker, Changes *changes, const Node *node)
{
    const Fields *fields = network_written(checker, node)->fields;
    bool is_queue = node->kind == NODE_QUEUE;
    if (!usage_find_special(checker, is_queue ? OP_SET_CAPACITY : OP_SET_SERVERS, node) &&
        goes_stale(checker, changes, &node->size, fields->at[is_queue ? 1 : 3]))
        warn_of_setting(checker, &node->size, is_queue ? "CAP" : "SERVERS", node->name);
    if (!usage_find_special(checker, OP_SET_ACCUMULATE, node) &&
        goes_stale(checker, changes, &node->queue.accumulate, fields->at[2]))
        warn_of_setting(checker, &node->queue.accumulate, "ACCUM", node->name);
    if (goes_stale(checker, changes, &node->source.limit, NULL))
        check_warn(checker, node->source.limit.span,
                   "this is worked out only once, as the run starts, and does not follow what "
                   "changes later; to stop the source, assign %s=SUSPEND",
                   node->name);
    for (int32_t i = 0; i < node->queue.seizes.count; i++) {
        const Reference *resource = &node->queue.seizes.items[i].resource;
        const Code *units = &node->queue.seizes.items[i].units;
        MergeKind rule = node->queue.merge.kind;
        if (code_present(&node->queue.accumulate) &&
            units->uses &
                (rule == MERGE_FIRST || rule == MERGE_KEEP ? USES_HISTORY : USES_TRANSACTION))
            check_warn(checker, units->span,
                       "this is worked out for the first member as it joins, not for the batch; "
                       "accumulate in one queue, and seize in the next");
        for (int32_t read = 0; read < resource->subscript.read_count; read++)
            if (resource->subscript.reads[read].kind == READS_FAMILY &&
                resource->subscript.reads[read].index == resource->family)
                check_warn(checker, resource->span,
                           "the member is chosen on joining, and the transaction then waits for "
                           "that one even if another comes free; for any of several, make them "
                           "units of one resource");
    }
}

static void warn_of_changing_steps(Checker *checker, Changes *changes, const StepSchedule *schedule)
{
    for (const ScheduleStep *step = schedule->steps; step < schedule->steps + schedule->step_count;
         step++)
        if (step->value && changes_in_run(checker, changes, step->value))
            check_warn(
                checker, step->value->span,
                "a schedule's values are worked out only once, as the run starts, so this does not "
                "follow what is assigned later; use the scalar beside the schedule, as in %s+EXTRA",
                schedule->name);
}

/* The level of a stock is plainly just what there is at first. */
static bool is_used_up(const Model *model, int32_t resource)
{
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++)
        for (int32_t i = 0; i < node->resources.count; i++) {
            const ResourceUse *use = &node->resources.items[i];
            if (use->resource.index == resource && code_present(&use->returned) &&
                use->returned.is_constant && use->returned.constant == 0)
                return true;
        }
    return false;
}

void warnings_of_stale_values(Checker *checker)
{
    Changes changes = {0};
    warn_of_changing_gaps(checker, &changes);
    const Model *model = checker->model;
    for (int32_t i = 0; i < model->node_count; i++)
        warn_of_changing_sizes(checker, &changes, &model->nodes[i]);
    for (int32_t i = 0; !checker->usage->sets_resources && i < model->resource_count; i++)
        if (goes_stale(checker, &changes, &model->resources[i].level, NULL) &&
            !is_used_up(model, i))
            warn_of_setting(checker, &model->resources[i].level, "UNITS", model->resources[i].name);
    for (int32_t i = 0; i < model->schedule_count; i++)
        warn_of_changing_steps(checker, &changes, &model->schedules[i]);
}
