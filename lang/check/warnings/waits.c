#include "lang/check/warnings/waits.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <string.h>

/* Of a node that holds nobody for any time. */
static void warn_of_fresh_waits(Checker *checker, const Node *node)
{
    const char *where = node->kind == NODE_SOURCE ? "a source's branch"
                                                  : "the branch of an auxiliary with no delay";
    const char *advice =
        node->kind == NODE_SOURCE
            ? "on a branch that leaves the queue"
            : "on a branch that leaves the queue; for one who reneged, take AGE or TRANSIT";
    for (const Branch *branch = node->branches; branch < node->branches + node->branch_count;
         branch++) {
        for (const Reference *collected = branch->collected;
             collected && collected < branch->collected + branch->collected_count; collected++)
            if (collected->index != NO_INDEX &&
                checker->model->variables[collected->index].value.uses & USES_WAITED)
                check_warn(checker, collected->span,
                           "this uses WAITED, which is 0 on %s; collect it %s", where, advice);
        if ((branch->condition.uses | branch->assignments.uses) & USES_WAITED)
            check_warn(checker, branch->span, "WAITED is 0 on %s; use it %s", where, advice);
    }
}

static bool releases(const Node *node, int32_t resource)
{
    for (int32_t i = 0; i < node->releases.count; i++)
        if (node->releases.items[i].resource.index == resource)
            return true;
    return false;
}

static void count_request(int32_t *requests, const Reference *resource)
{
    if (resource->index != NO_INDEX)
        requests[resource->index]++;
}

/* The facility that is a queue's one way on, or NULL. */
static const Node *facility_after(const Model *model, const Node *queue)
{
    int32_t next = queue->branch_count == 1 ? queue->branches->destination.index : NO_INDEX;
    return next >= 0 && model->nodes[next].kind == NODE_FACILITY ? &model->nodes[next] : NULL;
}

static bool stays_under_two(const StepSchedule *schedule)
{
    for (int32_t i = 0; i < schedule->step_count; i++)
        if (schedule->steps[i].value || schedule->steps[i].constant >= 2)
            return false;
    return true;
}

static const Symbol *symbol_spelt(const Checker *checker, const char *name)
{
    char *word = name_fold(name, strlen(name));
    const Symbol *symbol = symbol_named(checker, &(Tree){.kind = TOKEN_NAME, .word = word});
    free(word);
    return symbol;
}

static bool is_given_two(const Checker *checker, const Symbol *scalar)
{
    const Model *model = checker->model;
    for (const DataSet *set = model->data_sets; set < model->data_sets + model->data_set_count;
         set++)
        for (int32_t i = 0; i < set->value_count; i++)
            if (set->values[i].cell == model->scalars[scalar->index].cell &&
                (!set->values[i].value.is_constant || set->values[i].value.constant >= 2))
                return true;
    for (const NamedScenario *scenario = model->scenarios;
         scenario && scenario < model->scenarios + model->scenario_count; scenario++)
        for (int32_t i = 0; i < scenario->preset_count; i++)
            if (scenario->presets[i].value >= 2 &&
                symbol_spelt(checker, scenario->presets[i].name) == scalar)
                return true;
    return false;
}

/* Whether it is just a scalar, which no run has at 2 or more. */
static bool is_scalar_under_two(Checker *checker, const Code *level)
{
    const Symbol *symbol = symbol_spelt(checker, tree_spelling(checker, level->span));
    return symbol && symbol->kind == SYMBOL_SCALAR && !symbol->is_preset &&
           !symbol->assignment.end && !is_given_two(checker, symbol);
}

static bool may_have_several(Checker *checker, const Resource *resource)
{
    const Model *model = checker->model;
    const Code *level = &resource->level;
    if (!code_present(level) || level->is_constant)
        return code_present(level) && level->constant >= 2;
    for (int32_t i = 0; level->read_count == 1 && i < model->schedule_count; i++)
        for (int32_t at = 0; at < model->schedules[i].resource_count; at++)
            if (&model->resources[model->schedules[i].resources[at]] == resource)
                return !stays_under_two(&model->schedules[i]);
    return !is_scalar_under_two(checker, level);
}

/* The facility between SEIZE= and RELEASE= has one server unless it is given more. */
static void warn_of_lone_server(Checker *checker, const int32_t *requests, const Holding *seized,
                                const Node *facility)
{
    int32_t index = seized->resource.index;
    if (index == NO_INDEX || code_present(&seized->units) || code_present(&facility->size) ||
        facility->facility.is_shared || usage_find_special(checker, OP_SET_SERVERS, facility))
        return;
    const Resource *resource = &checker->model->resources[index];
    bool ends = facility->branch_count == 1 && facility->branches->destination.index == NODE_TERM;
    if (resource->family == NO_INDEX && requests[index] == 1 &&
        may_have_several(checker, resource) && (ends || releases(facility, index)))
        check_warn(checker, facility->span,
                   "%s has one server, so only one unit of %s is ever in use, however many there "
                   "are; make it an auxiliary, or give it INF servers",
                   facility->name, resource->name);
}

static void warn_of_second_request(Checker *checker, const Node *queue, const Node *facility)
{
    for (int32_t i = 0; i < facility->resources.count; i++) {
        const ResourceUse *use = &facility->resources.items[i];
        for (int32_t at = 0; use->resource.index != NO_INDEX && !code_present(&use->acquired) &&
                             at < queue->queue.seizes.count;
             at++)
            if (queue->queue.seizes.items[at].resource.index == use->resource.index)
                check_warn(checker, use->resource.span,
                           "this asks for a second unit, besides those that %s has seized; to use "
                           "just those write RELEASE=%s in its place, and for one more, /r/%s(1)",
                           queue->name, checker->model->resources[use->resource.index].name,
                           checker->model->resources[use->resource.index].name);
    }
}

static void warn_of_seizing(Checker *checker)
{
    const Model *model = checker->model;
    int32_t *requests = ARENA_NEW(checker->scratch, int32_t, (size_t)model->resource_count);
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        for (int32_t i = 0; i < node->queue.seizes.count; i++)
            count_request(requests, &node->queue.seizes.items[i].resource);
        for (int32_t i = 0; i < node->resources.count; i++)
            count_request(requests, &node->resources.items[i].resource);
        if (node->facility.failures.crew)
            count_request(requests, node->facility.failures.crew);
    }
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        const Node *facility = node->queue.seizes.count ? facility_after(model, node) : NULL;
        if (facility)
            warn_of_second_request(checker, node, facility);
        if (facility && node->queue.seizes.count == 1)
            warn_of_lone_server(checker, requests, node->queue.seizes.items, facility);
    }
}

void warnings_of_waits(Checker *checker)
{
    warn_of_seizing(checker);
    const Model *model = checker->model;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++)
        if (node->kind == NODE_SOURCE ||
            (node->kind == NODE_AUXILIARY && !code_present(&node->time)))
            warn_of_fresh_waits(checker, node);
}
