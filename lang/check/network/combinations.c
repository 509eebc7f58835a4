#include "lang/check/network/combinations.h"

#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"

#include <ctype.h>

typedef enum { NEEDS, EXCLUDES } Relation;

/* A field is a keyword, or the digit of its number. What is needed may be either of two. */
static const struct {
    NodeKind kind;
    Relation relation;
    const char *field, *other, *or_other, *advice;
} RULES[] = {
    {NODE_SOURCE, EXCLUDES, "RATE", "1", NULL,
     "it stands in place of that; the mark is still field 3, as in *S;RATE=2;;;1"},
    {NODE_SOURCE, EXCLUDES, "RATE", "2", NULL,
     "to start later, make the rate a schedule; the mark is still field 3, as in *S;RATE=2;;;1"},
    {NODE_SOURCE, EXCLUDES, "WHEN", "1", NULL,
     "it stands in place of that; the mark is still field 3, as in *S;WHEN=X>0;;;1"},
    {NODE_SOURCE, EXCLUDES, "WHEN", "2", NULL,
     "to start later, add ,AND,CUR.TIME>=time; the mark is still field 3, as in *S;WHEN=X>0;;;1"},
    {NODE_SOURCE, EXCLUDES, "REPLAY", "1", NULL, "the file gives the times"},
    {NODE_SOURCE, EXCLUDES, "REPLAY", "2", NULL, "the file gives the times"},
    {NODE_SOURCE, EXCLUDES, "WHEN", "RATE", NULL,
     "for arrivals only while a condition holds, write RATE=IF(condition,rate,0)"},
    {NODE_SOURCE, EXCLUDES, "REPLAY", "RATE", NULL, "give each a source of its own"},
    {NODE_SOURCE, EXCLUDES, "REPLAY", "WHEN", NULL, "give each a source of its own"},
    {NODE_SOURCE, NEEDS, "PEAK", "RATE", NULL, "it is the most that the rate can be"},
    {NODE_QUEUE, NEEDS, "TIMEOUT", "2", NULL,
     "it lets a short batch leave; for one who gives up, write PATIENCE="},
    {NODE_FACILITY, EXCLUDES, "WEAR", "UPTIME", NULL,
     "a server fails either by the clock or by its busy time"},
    {NODE_FACILITY, NEEDS, "UPTIME", "REPAIR", NULL, "REPAIR=INF means that it is never mended"},
    {NODE_FACILITY, NEEDS, "WEAR", "REPAIR", NULL, "REPAIR=INF means that it is never mended"},
    {NODE_FACILITY, NEEDS, "REPAIR", "UPTIME", "WEAR", "without one no server fails"},
    {NODE_FACILITY, NEEDS, "CREW", "UPTIME", "WEAR",
     "a crew mends servers that fail, and what a service needs is field 5, /r/"},
    {NODE_FACILITY, NEEDS, "REMAINING", "PREEMPTED", NULL,
     "a victim that stays has its unfinished time kept for it"},
    {NODE_FACILITY, NEEDS, "PREEMPTED", "5", NULL,
     "only units that are acquired there can be preempted"},
};

static int number_of(const StatementForm *form, const char *field)
{
    return !field                           ? 0
           : isdigit((unsigned char)*field) ? *field - '0'
                                            : form_field_by_keyword(form, field);
}

static const char *name_of(Checker *checker, const StatementForm *form, const char *field)
{
    const FieldForm *named = &form->fields[number_of(form, field)];
    return named->keyword ? arena_format(checker->scratch, "%s=", named->keyword)
                          : arena_format(checker->scratch, "field %s, %s", field, named->role);
}

static Span start_of(const Tree *field)
{
    return field->third ? field->third->span : field->span;
}

void combinations_check_fields(Checker *checker, const Node *node, const Fields *fields)
{
    const StatementForm *form = &STATEMENT_FORMS[node->kind];
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        const Tree *field =
            RULES[i].kind == node->kind ? fields->at[number_of(form, RULES[i].field)] : NULL;
        bool has_other = field && (fields->at[number_of(form, RULES[i].other)] ||
                                   fields->at[number_of(form, RULES[i].or_other)]);
        if (field && has_other == (RULES[i].relation == EXCLUDES))
            check_error(checker, start_of(field), "%s= %s %s%s%s: %s", RULES[i].field,
                        has_other ? "does not go with" : "needs",
                        name_of(checker, form, RULES[i].other), RULES[i].or_other ? " or " : "",
                        RULES[i].or_other ? name_of(checker, form, RULES[i].or_other) : "",
                        RULES[i].advice);
    }
    static const char *const ENOUGH[] = {"1", "LIM", "RATE", "WHEN", "REPLAY", "PEAK"};
    bool has_enough = node->kind != NODE_SOURCE;
    for (size_t i = 0; !has_enough && i < COUNT_OF(ENOUGH); i++)
        has_enough = fields->at[number_of(form, ENOUGH[i])];
    if (!has_enough)
        check_error(checker, node->span,
                    "a source needs an interarrival time, which is its field 1, or RATE=, "
                    "WHEN=, REPLAY=, or else LIM=");
    const Tree *renege = field_named(fields, form, "RENEGE");
    if (renege && !field_named(fields, form, "PATIENCE"))
        check_warn(checker, renege->span,
                   "nobody reneges from this queue, since it has no PATIENCE=");
}

static void check_sharing(Checker *checker, const Node *node)
{
    static const char *const EXCLUDED[][2] = {
        {"SHIFT", "a change of servers changes the speed at once"},
        {"UPTIME", "no transaction has a server of its own to fail"},
        {"WEAR", "no transaction has a server of its own to fail"}};
    for (size_t i = 0; i < COUNT_OF(EXCLUDED); i++)
        if (field_span(node, EXCLUDED[i][0]).end)
            check_error(checker, field_span(node, EXCLUDED[i][0]),
                        "%s= does not go with SHARED=ON: %s", EXCLUDED[i][0], EXCLUDED[i][1]);
}

static void check_listed(Checker *checker, const Node *queue, const Node *facility)
{
    static const char *const EXCLUDED[][2] = {
        {"SEIZE", "rank the queues in the resource's groups instead"},
        {"PICK", "an input rule looks only at the heads of its queues"}};
    for (size_t i = 0; i < COUNT_OF(EXCLUDED); i++)
        if (field_span(queue, EXCLUDED[i][0]).end)
            syntax_add_note(
                check_error(checker, field_span(queue, EXCLUDED[i][0]),
                            "%s= does not go with the input rule of %s, which lists %s: %s",
                            EXCLUDED[i][0], facility->name, queue->name, EXCLUDED[i][1]),
                facility->fields[1], "the input rule is here");
}

static void check_picking(Checker *checker, const Node *queue)
{
    const Code *count = &queue->queue.accumulate;
    bool may_accumulate = code_present(count) && !(count->is_constant && count->constant < 2 &&
                                                   queue->queue.merge.kind != MERGE_KEEP);
    const SpecialUse *setting = usage_find_special(checker, OP_SET_ACCUMULATE, queue);
    if (may_accumulate || setting)
        syntax_add_note(check_error(checker, field_span(queue, "PICK"),
                                    "PICK= does not go with accumulating: pick in one queue, and "
                                    "accumulate in the next"),
                        may_accumulate ? count->span : setting->span, "this makes it accumulate");
}

void combinations_check_network(Checker *checker)
{
    const Node *nodes = checker->draft->nodes.items;
    for (size_t index = 0; index < checker->draft->nodes.count; index++) {
        const Node *node = &nodes[index];
        if (node->facility.is_shared)
            check_sharing(checker, node);
        for (int32_t i = 0; i < node->facility.input.count; i++)
            check_listed(checker, &nodes[node->facility.input.candidates[i].index], node);
        if (node->queue.pick.kind != PICK_HEAD)
            check_picking(checker, node);
    }
}
