/* Control statements. */
#include "lang/check/compiler.h"

static double time_in(Compiler *compiler, const Tree *tree)
{
    double time = constant_value(compiler, tree);
    if (time < 0)
        fail(compiler, tree->span, "this time cannot be negative");
    return time;
}

static void add_plots(Compiler *compiler, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            PlotItem plot = {spelling(compiler, item->span),
                             compile_expression(compiler, item, USES_ATTRIBUTES | USES_CHANCE)};
            VECTOR_PUSH(&compiler->plots, plot);
        }
    }
}

static void set_control(Compiler *compiler, const Statement *statement)
{
    Model *model = compiler->model;
    for (const Statement *other = compiler->syntax.statements.items; other < statement; other++)
        if (other->section == statement->section)
            fail(compiler, statement->span, "this section takes one entry, and has one already");
    if (statement->fields->next || statement->section == SECTION_END ||
        statement->section == SECTION_PROJECT)
        fail(compiler, statement->span,
             "this does not belong here: is a `$` section or a `:` missing?");
    const Tree *value = only_item(compiler, statement->fields);
    enter_field(compiler, 0, statement->section);
    switch (statement->section) {
    case SECTION_RUN_LENGTH:
        model->control.length = time_in(compiler, value);
        break;
    case SECTION_TRANSIENT:
        model->control.transient = time_in(compiler, value);
        if (model->control.transient >= model->control.length && !compiler->options->length_given)
            fail(compiler, value->span, "the transient period must be shorter than the run");
        break;
    case SECTION_OBSERVATIONS:
        model->control.intervals =
            constant_count(compiler, value, 1, MAX_OBSERVATIONS, "the number of observations");
        break;
    case SECTION_RUNS:
        model->run_count = constant_count(compiler, value, 1, MAX_RUNS, "the number of runs");
        break;
    case SECTION_SEED:
        model->control.seed = (uint64_t)constant_count(compiler, value, 0, INT32_MAX, "the seed");
        break;
    case SECTION_TRACE:
        if (value->kind != TOKEN_MINUS)
            fail(compiler, value->span, "a trace covers a range of times, as in $TRACE=0-100");
        model->traced = true;
        model->trace_from = time_in(compiler, value->left);
        model->trace_to = time_in(compiler, value->right);
        break;
    case SECTION_PRE_RUN:
        model->pre_run = compile_assignments(compiler, value);
        break;
    default:
        model->post_run = compile_assignments(compiler, value);
    }
}

void compile_control(Compiler *compiler)
{
    const double usual_length = 10000;
    RunControl *control = &compiler->model->control;
    *control = (RunControl){.length = INFINITY, .intervals = 1, .seed = 1};
    for_section(compiler, SECTION_PROJECT, set_control);
    for (int section = SECTION_END; section <= SECTION_POST_RUN; section++)
        for_section(compiler, (Section)section, section == SECTION_PLOT ? add_plots : set_control);
    if (compiler->diagnostics->error_count || !isinf(control->length) ||
        compiler->options->length_given || compiler->can_end_itself)
        return;
    for (const Node *node = compiler->nodes.items;
         node < compiler->nodes.items + compiler->nodes.count; node++) {
        if (node->kind == NODE_SOURCE &&
            (!code_present(&node->source.limit) || isinf(node->source.limit.constant))) {
            warn(compiler, node->span,
                 "%s never stops and there is no $RUN-LENGTH, so the run ends at %g", node->name,
                 usual_length);
            control->length = usual_length;
            return;
        }
    }
}
