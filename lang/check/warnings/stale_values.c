#include "lang/check/warnings/stale_values.h"

#include "lang/check/code/changes.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/network.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

static bool changes_meanwhile(const Checker *checker, const Changes *changes, const Node *source)
{
    const Code *gap = &source->time;
    int32_t self = (int32_t)(source - checker->model->nodes),
            change = changes_in_cells(changes, gap);
    if (gap->uses & USES_NOW ||
        (change != CHANGED_NEVER && change != CHANGED_BEFORE_RUN && change != self))
        return true;
    for (const Dependency *read = gap->reads; read < gap->reads + gap->read_count; read++)
        if (read->kind == READS_RESOURCE || read->kind == READS_FAMILY ||
            read->kind == READS_VARIABLE || (read->kind == READS_NODE && read->index != self))
            return true;
    return false;
}

/* A sum has more to it than a rate, and RESUME draws a gap afresh. */
static bool has_exponential_gap(const Checker *checker, const Node *source)
{
    if (source->kind != NODE_SOURCE || !(source->time.uses & USES_EXPONENTIAL) ||
        !source->time.read_count)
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

static void warn_of_changing_gaps(Checker *checker, Changes *changes)
{
    const Model *model = checker->model;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (!has_exponential_gap(checker, node))
            continue;
        if (!changes_meanwhile(checker, found(checker, changes), node))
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

static void warn_of_changing_sizes(Checker *checker, Changes *changes)
{
    const Model *model = checker->model;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        bool is_queue = node->kind == NODE_QUEUE;
        if (node->size.uses & USES_SCHEDULES ||
            usage_find_special(checker, is_queue ? OP_SET_CAPACITY : OP_SET_SERVERS, node))
            continue;
        if (node->size.uses & USES_NOW || changes_in_run(checker, changes, &node->size))
            check_warn(checker, node->size.span,
                       "this is worked out only once, as the run starts, and does not follow what "
                       "changes later; assign %s(%s)= too, or use a schedule",
                       is_queue ? "CAP" : "SERVERS", node->name);
    }
    for (const StepSchedule *schedule = model->schedules;
         schedule < model->schedules + model->schedule_count; schedule++)
        for (const ScheduleStep *step = schedule->steps;
             step < schedule->steps + schedule->step_count; step++)
            if (step->value && changes_in_run(checker, changes, step->value))
                check_warn(checker, step->value->span,
                           "a schedule's values are worked out only once, as the run starts, so "
                           "this does not follow what is assigned later; use the scalar beside the "
                           "schedule, as in %s+EXTRA",
                           schedule->name);
}

void warnings_of_stale_values(Checker *checker)
{
    Changes changes = {0};
    warn_of_changing_gaps(checker, &changes);
    warn_of_changing_sizes(checker, &changes);
}
