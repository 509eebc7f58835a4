/* Control statements. */
#include "lang/check/compiler.h"

static double time_in(Compiler *compiler, const Tree *tree)
{
    double time = constant_value(compiler, tree);
    if (time < 0)
        fail(compiler, tree->span, "this time cannot be negative");
    return time;
}

static void add_plot(Compiler *compiler, const void *subject)
{
    const Tree *item = subject;
    PlotItem plot = {spelling(compiler, item->span),
                     compile_measure(compiler, item, USES_ATTRIBUTES | USES_CHANCE)};
    VECTOR_PUSH(&compiler->plots, plot);
}

static void add_plots(Compiler *compiler, const void *subject)
{
    for (const Tree *field = ((const Statement *)subject)->fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            attempt(compiler, add_plot, item);
}

static void refuse_entry(Compiler *compiler, const void *subject)
{
    const Statement *statement = subject;
    if (!statement->opens_section)
        return;
    fail(compiler, statement->span, "%s",
         statement->section == SECTION_END
             ? "this follows $END, so it needs a `$` section of its own"
             : "`:` has ended $PROJECT, so this needs a `$` section of its own");
}

static const Tree *only_entry(Compiler *compiler, const Statement *statement)
{
    const Statement **first = &compiler->controls[statement->section];
    const Term *section = &SECTIONS[statement->section];
    if (*first)
        fail_noting(compiler, statement->span, (*first)->span,
                    "%s takes one entry, and has one already", section->word);
    *first = statement;
    if (statement->fields->next)
        fail(compiler, statement->fields->next->span, "this is one field too many: the form is %s",
             section->usage);
    return only_item(compiler, statement->fields);
}

static void set_trace(Compiler *compiler, const Tree *range)
{
    Model *model = compiler->model;
    if (range->kind != TOKEN_MINUS)
        fail(compiler, range->span, "a trace covers a range of times, as in $TRACE=0-100");
    model->traced = true;
    model->trace_from = time_in(compiler, range->left);
    model->trace_to = time_in(compiler, range->right);
    if (model->trace_to < model->trace_from)
        fail(compiler, range->span, "this trace ends before it starts");
}

static void set_control(Compiler *compiler, const void *subject)
{
    const Statement *statement = subject;
    Model *model = compiler->model;
    const Tree *value = only_entry(compiler, statement);
    enter_field(compiler, 0, statement->section);
    switch (statement->section) {
    case SECTION_RUN_LENGTH:
        model->control.length = time_in(compiler, value);
        break;
    case SECTION_TRANSIENT:
        model->control.transient = time_in(compiler, value);
        if (model->control.transient > 0 && model->control.transient >= model->control.length &&
            !compiler->options->length_given)
            fail(compiler, value->span,
                 "the transient period must be shorter than the run, which is %.15g",
                 model->control.length);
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
    default:
        set_trace(compiler, value);
    }
}

/* Several entries make one list. */
static Tree gather_actions(Compiler *compiler, Section section)
{
    Tree whole = {.kind = TOKEN_ASSIGNMENTS};
    TreeList actions = {0};
    for (size_t i = 0; i < compiler->syntax.statements.count; i++) {
        const Statement *statement = &compiler->syntax.statements.items[i];
        for (const Tree *field = statement->section == section ? statement->fields : NULL; field;
             field = field->next) {
            whole.span = whole.span.end ? whole.span : field->span;
            for (const Tree *action = field->body->body; action; action = action->next)
                actions = list_with(actions, copy_tree(compiler, *action));
        }
    }
    whole.body = actions.first;
    return whole;
}

static Code compile_actions(Compiler *compiler, Section section)
{
    Tree whole = gather_actions(compiler, section);
    enter_field(compiler, 0, section);
    return whole.span.end ? compile_assignments(compiler, &whole) : (Code){0};
}

static bool mentions(const Compiler *compiler, const Tree *tree, const Symbol *symbol)
{
    if (tree->kind == TOKEN_NAME)
        return symbol_named(compiler, tree) == symbol;
    const Tree *parts[] = {tree->left, tree->right, tree->third, tree->body};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (const Tree *part = parts[i]; part; part = part->next)
            if (mentions(compiler, part, symbol))
                return true;
    return false;
}

/* `X=X*60` builds on the value given, and so may anything that comes before `X=5`. */
void warn_of_replaced_preset(Compiler *compiler, const Symbol *preset)
{
    const Tree *action = gather_actions(compiler, SECTION_PRE_RUN).body;
    while (action && !mentions(compiler, action, preset))
        action = action->next;
    if (action && action->kind == TOKEN_EQUAL && symbol_named(compiler, action->left) == preset &&
        !mentions(compiler, action->right, preset))
        warn(compiler, action->left->span,
             "this replaces the value that %s was set or swept to; move it to $CONSTANTS",
             preset->name);
}

void read_run_count(Compiler *compiler)
{
    for_section(compiler, SECTION_RUNS, set_control);
}

void compile_control(Compiler *compiler)
{
    compiler->model->control = (RunControl){.length = INFINITY, .intervals = 1, .seed = 1};
    for_section(compiler, SECTION_PROJECT, refuse_entry);
    for_section(compiler, SECTION_END, refuse_entry);
    for (int section = SECTION_RUN_LENGTH; section <= SECTION_PLOT; section++)
        if (section != SECTION_RUNS)
            for_section(compiler, (Section)section,
                        section == SECTION_PLOT ? add_plots : set_control);
    compiler->model->pre_run = compile_actions(compiler, SECTION_PRE_RUN);
    compiler->model->post_run = compile_actions(compiler, SECTION_POST_RUN);
}

void limit_endless_run(Compiler *compiler)
{
    const double usual_length = 10000;
    RunControl *control = &compiler->model->control;
    if (!isinf(control->length) || compiler->options->length_given || compiler->can_end_itself)
        return;
    for (const Node *node = compiler->nodes.items;
         node < compiler->nodes.items + compiler->nodes.count; node++) {
        if (node->kind == NODE_SOURCE &&
            (!code_present(&node->source.limit) || isinf(node->source.limit.constant))) {
            if (control->transient >= usual_length)
                fail(compiler, compiler->controls[SECTION_TRANSIENT]->span,
                     "a transient period this long needs a $RUN-LENGTH");
            warn(compiler, node->span,
                 "%s never stops and there is no $RUN-LENGTH, so the run ends at %g", node->name,
                 usual_length);
            control->length = usual_length;
            return;
        }
    }
}
