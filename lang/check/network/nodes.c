#include "lang/check/network/nodes.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/network/arrivals.h" /* the rows' steps */
#include "lang/check/network/branches.h"
#include "lang/check/network/combinations.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/holding.h" /* the rows' steps */
#include "lang/check/network/leaving.h" /* the rows' steps */
#include "lang/check/network/network.h"
#include "lang/check/network/node_fields.h" /* the rows' steps */
#include "lang/check/network/replay.h"      /* the rows' steps */
#include "lang/check/network/rules.h"       /* the rows' steps */
#include "lang/check/network/servers.h"     /* the rows' steps */
#include "lang/check/network/uses.h"        /* the rows' steps */
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"

#define X(step, ...) step,
static const Step STEPS[][MOST_FIELDS] = {
    [NODE_SOURCE] = {NULL, SOURCE_FIELD_ROWS(X)},
    [NODE_QUEUE] = {NULL, QUEUE_FIELD_ROWS(X)},
    [NODE_FACILITY] = {NULL, FACILITY_FIELD_ROWS(X)},
    [NODE_AUXILIARY] = {NULL, AUXILIARY_FIELD_ROWS(X)},
};
#undef X

static void define_member(Checker *checker, Node *node, const Fields *fields)
{
    Site site = {
        .form = &STATEMENT_FORMS[node->kind], .node = node, .stream_key = node->stream_key};
    for (site.number = 1; site.number < MOST_FIELDS; site.number++) {
        Step step = STEPS[node->kind][site.number];
        site.field = fields->at[site.number];
        if (step && !field_compile(checker, step, &site))
            network_written(checker, node)->is_faulty = true;
    }
    site.number = form_field_by_letter(site.form, "s");
    site.field = fields->at[site.number];
    branches_compile(checker, node, fields->transfer, &site);
}

typedef struct {
    const NodeStatement *declared;
    Fields *fields;
} NodeWork;

static void sort_node_fields(Checker *checker, const void *subject)
{
    const NodeWork *work = subject;
    const Node *node = &checker->draft->nodes.items[work->declared->symbol->index];
    *work->fields = fields_sort(checker, work->declared->statement, &STATEMENT_FORMS[node->kind]);
    combinations_check_fields(checker, node, work->fields);
}

static const Span *field_spans(Checker *checker, const Fields *fields)
{
    Span *spans = ARENA_NEW(checker->arena, Span, MOST_FIELDS);
    for (int number = 1; number < MOST_FIELDS; number++)
        for (const Tree *item = fields->at[number] ? fields->at[number]->body : NULL; item;
             item = item->next)
            spans[number] = (Span){fields->at[number]->span.start, item->span.end};
    return spans;
}

/* The first faulty member speaks for the rest. */
static void define_members(Checker *checker, const void *subject)
{
    const NodeWork *work = subject;
    const Symbol *symbol = work->declared->symbol;
    const Span *spans = field_spans(checker, work->fields);
    for (int32_t i = 0; i < symbol_family(checker, symbol).count; i++) {
        checker->scope.member = symbol_member_number(checker, symbol, i);
        Node *node = &checker->draft->nodes.items[symbol->index + i];
        checker->scope.node = node;
        node->fields = spans;
        network_written(checker, node)->fields = work->fields;
        define_member(checker, node, work->fields);
        if (checker->network->written[symbol->index + i].is_faulty)
            check_abandon(checker);
    }
}

void nodes_define(Checker *checker)
{
    for (size_t i = 0; i < checker->network->node_statements.count; i++) {
        NodeWork work = {&checker->network->node_statements.items[i],
                         ARENA_NEW(checker->scratch, Fields, 1)};
        Family members = symbol_family(checker, work.declared->symbol);
        Written *written = &checker->network->written[members.first];
        /* Its branches are still worth checking. */
        written->is_faulty =
            work.declared->statement->is_faulty || !check_attempt(checker, sort_node_fields, &work);
        if (!check_attempt(checker, define_members, &work))
            for (int32_t member = 0; member < members.count; member++)
                written[member].is_faulty = true;
    }
}
