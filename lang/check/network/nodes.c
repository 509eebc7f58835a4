/* The fields of the four kinds of node. Each step's subject is a Site. */
#include "lang/check/compiler.h"

static Code compile_before_transaction(Compiler *compiler, const Site *site)
{
    return compile_expression(compiler, only_item(compiler, site->field), USES_ATTRIBUTES);
}

static void compile_time(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *time = only_item(compiler, site->field);
    if (site->node->kind == NODE_AUXILIARY && is_word(time, "nil"))
        return;
    site->node->time =
        compile_expression(compiler, time, site->node->kind == NODE_SOURCE ? USES_ATTRIBUTES : 0);
    if (time->kind == TOKEN_CALL && is_word(time->left, "exp") && !(compiler->uses & USES_CHANCE))
        offer_fix(&compiler->syntax,
                  warn(compiler, time->left->span,
                       "EXP(x) is e to the power x; an exponential time is EX(mean)"),
                  (Fix){time->left->span, "EX"});
}

static void compile_first_creation(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->node->source.first_creation = compile_before_transaction(compiler, site);
}

static void compile_mark(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *mark = only_item(compiler, site->field);
    if (mark->kind == TOKEN_CALL && is_word(mark->left, "a") && mark->body)
        fail_fixing(compiler, mark->span, (Fix){mark->span, spelling(compiler, mark->body->span)},
                    "field 3 of a source is the number of the attribute to mark");
    if (mark->kind != TOKEN_NUMBER || mark->number != 0)
        site->node->source.mark = mark->kind == TOKEN_NEGATE ? -set_attribute(compiler, mark->right)
                                                             : set_attribute(compiler, mark);
}

static void compile_mult(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->node->source.mult = compile_before_transaction(compiler, site);
}

static void compile_limit(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->node->source.limit = compile_before_transaction(compiler, site);
}

/* It would pass for a scalar, and `HI(1)` for a scalar with an initial number. */
static void refuse_rule(Compiler *compiler, const Tree *tree)
{
    const Tree *name = head_of(tree);
    const Symbol *symbol = symbol_named(compiler, name);
    bool is_discipline = find_term(name, DISCIPLINES) >= 0;
    if ((is_discipline || (name != tree && find_term(name, SELECTION_RULES) >= 0)) &&
        !(symbol && (symbol->kind != SYMBOL_SCALAR || symbol->is_used)) &&
        !constant_named(compiler, name))
        fail(compiler, tree->span, "this is %s", is_discipline ? "a queue's discipline" : "a rule");
}

static void warn_of_time(Compiler *compiler, const Site *site, const Code *count)
{
    bool is_random = code_present(count) && compiler->uses & USES_CHANCE;
    if (is_random || count->constant != trunc(count->constant))
        warn(compiler, count->span, "%s, %s: was a time meant?", field_in_words(compiler, site),
             is_random ? "drawn once in a run" : "which drops its fraction");
}

static void compile_size(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    Node *node = site->node;
    const Tree *size = only_item(compiler, site->field);
    refuse_rule(compiler, size);
    const Tree *initial = split_brackets(compiler, &size);
    node->size = compile_expression(compiler, size, USES_ATTRIBUTES);
    warn_of_time(compiler, site, &node->size);
    node->initial = compile_expression(compiler, only_item(compiler, initial), USES_ATTRIBUTES);
}

static void compile_accumulate(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    const Tree *count = only_item(compiler, site->field);
    refuse_rule(compiler, count);
    const Tree *rule = split_brackets(compiler, &count);
    site->node->queue.accumulate = compile_expression(compiler, count, USES_ATTRIBUTES);
    warn_of_time(compiler, site, &site->node->queue.accumulate);
    if (rule)
        site->node->queue.merge = compile_merge(compiler, only_item(compiler, rule));
}

static void compile_order(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->node->queue.discipline = compile_discipline(compiler, only_item(compiler, site->field));
}

static void compile_renege(Compiler *compiler, const void *subject)
{
    const Site *site = subject;
    site->node->queue.renege =
        compile_reference(compiler, only_item(compiler, site->field), A_DESTINATION, 0);
}

/* The output rule has no step here, since it needs the branches first. */
static const Step STEPS[][MOST_FIELDS] = {
    [NODE_SOURCE] = {NULL, compile_time, compile_first_creation, compile_mark, NULL,
                     compile_resource_uses, compile_mult, compile_limit},
    [NODE_QUEUE] = {NULL, compile_size, compile_accumulate, compile_order, NULL,
                    compile_resource_uses, compile_time, compile_renege},
    [NODE_FACILITY] = {NULL, compile_input_rule, compile_time, compile_size, NULL,
                       compile_resource_uses},
    [NODE_AUXILIARY] = {NULL, compile_time, NULL, compile_resource_uses},
};

static void check_needed_fields(Compiler *compiler, const Node *node, const Fields *fields)
{
    const StatementForm *form = &STATEMENT_FORMS[node->kind];
    if (node->kind == NODE_SOURCE && !fields->at[1] && !fields->at[field_by_keyword(form, "LIM")])
        report_error(compiler, node->span,
                     "a source needs an interarrival time, which is its field 1, or else LIM=");
    const Tree *renege = fields->at[field_by_keyword(form, "RENEGE")];
    if (renege && !fields->at[field_by_keyword(form, "PATIENCE")])
        warn(compiler, renege->span, "nobody reneges from this queue, since it has no PATIENCE=");
}

static void define_member(Compiler *compiler, Node *node, const Fields *fields)
{
    Site site = {
        .form = &STATEMENT_FORMS[node->kind], .node = node, .stream_key = node->stream_key};
    for (site.number = 1; site.number < MOST_FIELDS; site.number++) {
        Step step = STEPS[node->kind][site.number];
        site.field = fields->at[site.number];
        if (step && !compile_field(compiler, step, &site))
            written_for(compiler, node)->is_faulty = true;
    }
    site.number = field_by_letter(site.form, "s");
    site.field = fields->at[site.number];
    compile_branches(compiler, node, fields->transfer, &site);
}

typedef struct {
    const NodeStatement *declared;
    Fields *fields;
} NodeWork;

static void sort_node_fields(Compiler *compiler, const void *subject)
{
    const NodeWork *work = subject;
    const Node *node = &compiler->nodes.items[work->declared->symbol->index];
    *work->fields = sort_fields(compiler, work->declared->statement, &STATEMENT_FORMS[node->kind]);
    check_needed_fields(compiler, node, work->fields);
}

/* The first faulty member speaks for the rest. */
static void define_members(Compiler *compiler, const void *subject)
{
    const NodeWork *work = subject;
    const Symbol *symbol = work->declared->symbol;
    for (int32_t i = 0; i < family_of(compiler, symbol).count; i++) {
        compiler->member = member_number(compiler, symbol, i);
        define_member(compiler, &compiler->nodes.items[symbol->index + i], work->fields);
        if (compiler->written[symbol->index + i].is_faulty)
            abandon(compiler);
    }
}

void define_nodes(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->node_statements.count; i++) {
        Fields fields = {0};
        NodeWork work = {&compiler->node_statements.items[i], &fields};
        Family members = family_of(compiler, work.declared->symbol);
        Written *written = &compiler->written[members.first];
        /* Its branches are still worth checking. */
        written->is_faulty =
            work.declared->statement->is_faulty || !attempt(compiler, sort_node_fields, &work);
        if (!attempt(compiler, define_members, &work))
            for (int32_t member = 0; member < members.count; member++)
                written[member].is_faulty = true;
    }
}
