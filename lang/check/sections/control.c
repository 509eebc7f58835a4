#include "lang/check/sections/control.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/arrivals.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static double time_in(Checker *checker, const Tree *tree)
{
    double time = constant_value(checker, tree);
    if (time < 0)
        check_fail(checker, tree->span, "this time cannot be negative");
    return time;
}

static void add_plot(Checker *checker, const void *subject)
{
    const Tree *item = subject;
    PlotItem plot = {tree_spelling(checker, item->span),
                     piece_of_expression(checker, item, USES_TRANSACTION | USES_CHANCE)};
    ARENA_PUSH(checker->arena, &checker->draft->plots, plot);
}

void control_plots(Checker *checker, const void *subject)
{
    for (const Tree *field = ((const Statement *)subject)->fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            check_attempt(checker, add_plot, item);
}

void control_refuse_entry(Checker *checker, const void *subject)
{
    const Statement *statement = subject;
    if (!statement->opens_section)
        return;
    check_fail(checker, statement->span, "%s",
               statement->section == SECTION_END
                   ? "this follows $END, so it needs a `$` section of its own"
                   : "`:` has ended $PROJECT, so this needs a `$` section of its own");
}

void control_require_one_entry(Checker *checker, const Statement *statement, int32_t most_fields)
{
    const Statement *first = checker->syntax->first_entries[statement->section];
    const SectionForm *section = &SECTIONS[statement->section];
    if (statement != first)
        check_fail_noting(checker, statement->span, first->span,
                          "%s takes one entry, and has one already", section->word);
    for (const Tree *field = statement->fields; field; field = field->next)
        if (!most_fields--)
            check_fail(checker, field->span, "this is one field too many: the form is %s",
                       section->usage);
}

const Tree *control_value(Checker *checker, const Statement *statement)
{
    control_require_one_entry(checker, statement, 1);
    return tree_only_item(checker, statement->fields);
}

void control_run_length(Checker *checker, const void *statement)
{
    const Tree *value = control_value(checker, statement);
    checker->model->control.length = time_in(checker, value);
    if (value->kind == TOKEN_STRING && checker->model->control.length == 0)
        check_warn(checker, value->span,
                   "this is the moment at which the run starts, so it ends at once; for a whole "
                   "day write %g",
                   SECONDS_IN_DAY / clock_unit_seconds(checker->model->clock.unit));
}

void control_transient(Checker *checker, const void *statement)
{
    RunControl *control = &checker->model->control;
    const Tree *value = control_value(checker, statement);
    control->transient = time_in(checker, value);
    if (control->transient > 0 && control->transient >= control->length &&
        checker->options->length == 0)
        check_fail(checker, value->span,
                   "the transient period must be shorter than the run, which is %.15g",
                   control->length);
}

void control_observations(Checker *checker, const void *statement)
{
    checker->model->control.intervals =
        constant_count(checker, control_value(checker, statement), 1, MAX_OBSERVATIONS,
                       "the number of observations");
}

void control_runs(Checker *checker, const void *statement)
{
    checker->model->run_count = constant_count(checker, control_value(checker, statement), 1,
                                               MAX_RUNS, "the number of runs");
}

void control_seed(Checker *checker, const void *statement)
{
    checker->model->control.seed = (uint64_t)constant_count(
        checker, control_value(checker, statement), 0, INT32_MAX, "the seed");
}

void control_trace(Checker *checker, const void *statement)
{
    const Tree *range = control_value(checker, statement);
    Model *model = checker->model;
    if (range->kind != TOKEN_MINUS)
        check_fail(checker, range->span, "a trace covers a range of times, as in $TRACE=0-100");
    model->traced = true;
    model->trace_from = time_in(checker, range->left);
    model->trace_to = time_in(checker, range->right);
    if (model->trace_to < model->trace_from)
        check_fail(checker, range->span, "this trace ends before it starts");
}

/* Several entries make one list. */
static Tree gather_actions(Checker *checker, Section section)
{
    Tree whole = {.kind = TOKEN_ASSIGNMENTS};
    TreeList actions = {0};
    for (size_t i = 0; i < checker->syntax->statements.count; i++) {
        const Statement *statement = &checker->syntax->statements.items[i];
        for (const Tree *field = statement->section == section ? statement->fields : NULL; field;
             field = field->next) {
            whole.span = whole.span.end ? whole.span : field->span;
            for (const Tree *action = field->body->body; action; action = action->next)
                actions = tree_list_with(actions, tree_copy(checker, *action));
        }
    }
    whole.body = actions.first;
    return whole;
}

/* The first entry compiles them all. */
static void compile_actions(Checker *checker, const Statement *statement, Code *code)
{
    if (statement != checker->syntax->first_entries[statement->section])
        return;
    Tree whole = gather_actions(checker, statement->section);
    piece_enter_field(checker, 0, SECTIONS[statement->section].stream);
    *code = piece_of_assignments(checker, &whole, USES_HISTORY);
}

void control_pre_run(Checker *checker, const void *statement)
{
    compile_actions(checker, statement, &checker->model->pre_run);
}

void control_post_run(Checker *checker, const void *statement)
{
    compile_actions(checker, statement, &checker->model->post_run);
}

/* `X=X*60` builds on the value given, and so may anything that comes before `X=5`. */
void control_warn_of_replaced_preset(Checker *checker, const Symbol *preset)
{
    const Tree *action = gather_actions(checker, SECTION_PRE_RUN).body;
    while (action && !tree_mentions(action, preset->word))
        action = action->next;
    if (action && action->kind == TOKEN_EQUAL && symbol_named(checker, action->left) == preset &&
        !tree_mentions(action->right, preset->word))
        check_warn(checker, action->left->span,
                   "this replaces the value that %s was set or swept to; move it to $CONSTANTS",
                   preset->name);
}

void control_limit_endless_run(Checker *checker)
{
    const double usual_length = 10000;
    RunControl *control = &checker->model->control;
    if (!isinf(control->length) || checker->options->length > 0 || checker->usage->can_end_itself)
        return;
    for (const Node *node = checker->draft->nodes.items;
         node && node < checker->draft->nodes.items + checker->draft->nodes.count; node++) {
        if (node->kind == NODE_SOURCE &&
            (!code_present(&node->source.limit) || isinf(node->source.limit.constant)) &&
            !arrivals_may_end(checker, node)) {
            if (control->transient >= usual_length)
                check_fail(checker, checker->syntax->first_entries[SECTION_TRANSIENT]->span,
                           "a transient period this long needs a $RUN-LENGTH");
            check_warn(checker, node->span,
                       "%s never stops and there is no $RUN-LENGTH, so the run ends at %g",
                       node->name, usual_length);
            control->length = usual_length;
            return;
        }
    }
}
