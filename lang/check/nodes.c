/* Nodes and PROCs, and the exits that are left unsaid. */
#include "lang/check/compiler.h"

static bool is_node(const Statement *statement)
{
    return statement->marker && statement->marker->kind == TOKEN_KIND;
}

static const Tree *node_name(const Statement *statement)
{
    return statement->name ? statement->name : statement[-1].name;
}

static void declare_node(Compiler *compiler, const Statement *statement, const Statement *proc)
{
    bool opens_proc = proc && statement == proc + 1;
    if (!statement->name && !(opens_proc && proc->name))
        fail(compiler, statement->span, "this node has no name");
    if (statement->marker->body && !proc)
        fail(compiler, statement->span, "a node with () belongs inside a PROC");
    NodeKind kind = (NodeKind)strcspn("sqfa", statement->marker->word);
    Symbol *symbol =
        declare(compiler, node_name(statement), SYMBOL_SUBJECT, (int32_t)compiler->nodes.count);
    symbol->subject = 1U << kind;
    int32_t count = declare_family(
        compiler, symbol, statement->marker->body ? proc->marker->body : NULL, FAMILY_OF_NODES);
    if (opens_proc && statement->name && proc->name) {
        Symbol *alias = declare(compiler, proc->name, SYMBOL_SUBJECT, symbol->index);
        alias->subject = symbol->subject;
        alias->family = symbol->family;
    }
    for (int32_t i = 0; i < count; i++) {
        const char *name = member_name(compiler, symbol, i);
        char *folded = name_fold(name, strlen(name));
        VECTOR_PUSH(&compiler->nodes, (Node){.name = name,
                                             .kind = kind,
                                             .span = symbol->span,
                                             .statement = statement->span,
                                             .family = symbol->family,
                                             .stream_key = name_hash(folded),
                                             .queue.renege.index = NODE_TERM});
        free(folded);
    }
}

void declare_nodes(Compiler *compiler)
{
    const Statement *proc = NULL;
    bool has_owner = false;
    for (size_t i = 0; i < compiler->syntax.statements.count; i++) {
        const Statement *statement = &compiler->syntax.statements.items[i];
        int marker = statement->marker ? statement->marker->kind : 0;
        if (marker == TOKEN_PROC && proc)
            fail(compiler, statement->span,
                 "PROCs do not nest, and the one on line %u has no *ENDPROC",
                 source_position(compiler->syntax.source, proc->span.start).line);
        if ((marker == TOKEN_ENDPROC && !proc) || (marker == TOKEN_BRANCH && !has_owner))
            fail(compiler, statement->span, "no %s comes before this",
                 marker == TOKEN_BRANCH ? "node" : "PROC");
        proc = marker == TOKEN_PROC ? statement : marker == TOKEN_ENDPROC ? NULL : proc;
        has_owner = marker == TOKEN_KIND || marker == TOKEN_BRANCH;
        if (marker == TOKEN_KIND)
            declare_node(compiler, statement, proc);
    }
    if (proc)
        fail(compiler, proc->span, "this PROC has no *ENDPROC");
    if (!compiler->nodes.count)
        fail(compiler, (Span){0, 0},
             "the model is empty: it has no nodes between `$BEGIN:` and `$END:`");
}

static Code compile_field(Compiler *compiler, const Node *node, const Fields *fields, int number,
                          unsigned forbidden)
{
    enter_field(compiler, node->stream_key, (uint64_t)number);
    return compile_expression(compiler, only_item(compiler, fields->at[number]), forbidden);
}

/* Splits `size(extra)`, giving the extra or NULL. A function's or array's brackets are its own. */
static const Tree *split_brackets(Compiler *compiler, const Tree **tree)
{
    const Tree *whole = *tree;
    if (whole && whole->right && whole->kind != TOKEN_CALL && whole->right->kind != TOKEN_OPEN) {
        const Tree *right = whole->right, *extra = split_brackets(compiler, &right);
        Tree *shorter = arena_copy(compiler->syntax.arena, whole, 1, sizeof *whole);
        shorter->right = arena_copy(compiler->syntax.arena, right, 1, sizeof *right);
        *tree = shorter;
        return extra;
    }
    if (!whole || (whole->kind != TOKEN_CALL && whole->kind != TOKEN_OPEN))
        return NULL;
    if (whole->left && whole->left->kind == TOKEN_NAME) {
        const Symbol *symbol = symbols_find(compiler->symbols, whole->left->word);
        if ((symbol && symbol->kind != SYMBOL_SCALAR) ||
            symbols_find(compiler->symbols,
                         arena_format(compiler->syntax.arena, "%s(", whole->left->word)))
            return NULL;
    }
    *tree = whole->left;
    return only_item(compiler, whole);
}

static void compile_size(Compiler *compiler, Node *node, const Fields *fields, int number)
{
    const Tree *size = only_item(compiler, fields->at[number]),
               *initial = split_brackets(compiler, &size);
    enter_field(compiler, node->stream_key, (uint64_t)number);
    node->size = compile_expression(compiler, size, USES_ATTRIBUTES);
    if (size && compiler->uses & USES_CHANCE)
        warn(compiler, size->span, "this field is the %s, drawn once in a run: was a time meant?",
             number == 1 ? "capacity" : "number of servers");
    node->initial = compile_expression(compiler, initial, USES_ATTRIBUTES);
}

static void define_source(Compiler *compiler, Node *node, const Fields *fields)
{
    node->time = compile_field(compiler, node, fields, 1, USES_ATTRIBUTES);
    node->source.first_creation = compile_field(compiler, node, fields, 2, USES_ATTRIBUTES);
    node->source.mult = compile_field(compiler, node, fields, 6, USES_ATTRIBUTES);
    node->source.limit = compile_field(compiler, node, fields, 7, USES_ATTRIBUTES);
    const Tree *mark = only_item(compiler, fields->at[3]);
    if (mark && !(mark->kind == TOKEN_NUMBER && mark->number == 0))
        node->source.mark = mark->kind == TOKEN_NEGATE ? -use_attribute(compiler, mark->right)
                                                       : use_attribute(compiler, mark);
    if (!fields->at[1] && !fields->at[7])
        fail(compiler, node->span, "a source with no interarrival time needs LIM=");
}

static void define_queue(Compiler *compiler, Node *node, const Fields *fields)
{
    for (int number = 1; number <= 2; number++)
        for (size_t i = 0; fields->at[number] && DISCIPLINES[i].word; i++)
            if (is_word(head_of(fields->at[number]->body), DISCIPLINES[i].word))
                fail(compiler, fields->at[number]->span,
                     "a queue's field %d is %s; the discipline is field 3, or /d/", number,
                     number == 1 ? "its capacity" : "how many to accumulate");
    compile_size(compiler, node, fields, 1);
    const Tree *group = only_item(compiler, fields->at[2]),
               *rule = split_brackets(compiler, &group);
    node->queue.accumulate = compile_expression(compiler, group, USES_ATTRIBUTES);
    if (rule)
        node->queue.merge = compile_merge(compiler, rule);
    if (fields->at[3])
        node->queue.discipline = compile_discipline(compiler, only_item(compiler, fields->at[3]));
    node->time = compile_field(compiler, node, fields, 6, 0);
    if (fields->at[7])
        node->queue.renege =
            compile_reference(compiler, fields->at[7]->body, A_NODE & ~A_SOURCE, 0);
}

static void define_node(Compiler *compiler, const Statement *statement)
{
    if (!is_node(statement))
        return;
    const Symbol *symbol = symbols_find(compiler->symbols, node_name(statement)->word);
    const Family *family =
        symbol->family == NO_INDEX ? NULL : &compiler->families.items[symbol->family];
    Node *node = &compiler->nodes.items[symbol->index];
    Fields fields = sort_fields(compiler, statement, (int)node->kind);
    int rule_field = node->kind == NODE_AUXILIARY ? 2 : 4;
    for (int32_t i = 0; i < (family ? family->count : 1); i++, node++) {
        compiler->member = family ? (double)(family->low + i) : NAN;
        if (node->kind == NODE_SOURCE) {
            define_source(compiler, node, &fields);
        } else if (node->kind == NODE_QUEUE) {
            define_queue(compiler, node, &fields);
        } else if (node->kind == NODE_FACILITY) {
            if (fields.at[1])
                compile_input_rule(compiler, node, only_item(compiler, fields.at[1]));
            node->time = compile_field(compiler, node, &fields, 2, 0);
            compile_size(compiler, node, &fields, 3);
        } else if (fields.at[1] && !is_word(fields.at[1]->body, "nil")) {
            node->time = compile_field(compiler, node, &fields, 1, 0);
        }
        enter_field(compiler, node->stream_key, (uint64_t)rule_field + 1);
        node->resources =
            compile_resource_uses(compiler, fields.at[rule_field + 1], node->kind == NODE_FACILITY);
        compile_branches(compiler, node, statement, only_item(compiler, fields.at[rule_field]),
                         fields.transfer);
    }
}

/* Several such exits are S-branches, tried in order. */
static void add_implied_exit(Compiler *compiler, Node *node, int32_t destination)
{
    size_t count = (size_t)++node->branch_count;
    Branch *branches = ARENA_NEW(compiler->arena, Branch, count);
    Candidate *candidates = ARENA_NEW(compiler->arena, Candidate, count);
    for (size_t i = 0; i < count; i++) {
        Reference to = {.index = i + 1 < count ? node->branches[i].destination.index : destination,
                        .span = node->span};
        branches[i] = (Branch){.kind = count > 1 ? BRANCH_SELECT : BRANCH_ALWAYS,
                               .destination = to,
                               .span = node->span};
        candidates[i].index = (int32_t)i;
    }
    node->branches = branches;
    if (count > 1)
        node->output = (Rule){.kind = RULE_POR, .candidates = candidates, .count = (int32_t)count};
}

static void lead_to_listers(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->nodes.count; i++) {
        const Rule *rule = &compiler->nodes.items[i].facility.input;
        for (int32_t listed = 0; listed < rule->count; listed++) {
            Node *queue = &compiler->nodes.items[rule->candidates[listed].index];
            bool has_own_exits =
                queue->branch_count && queue->branches->span.start != queue->span.start;
            if (rule->kind >= RULE_ASM && (has_own_exits || queue->queue.accumulate.constant >= 2))
                fail(compiler, queue->span,
                     "%s is under ASM or MAT, so it can have no branches and cannot accumulate",
                     queue->name);
            if (!has_own_exits)
                add_implied_exit(compiler, queue, (int32_t)i);
        }
    }
}

static void lead_to_next(Compiler *compiler, const Statement *statement)
{
    if (!is_node(statement))
        return;
    const Symbol *symbol = symbols_find(compiler->symbols, node_name(statement)->word);
    int32_t count = symbol->family == NO_INDEX ? 1 : compiler->families.items[symbol->family].count;
    Node *node = &compiler->nodes.items[symbol->index];
    const Node *next =
        (size_t)symbol->index + (size_t)count < compiler->nodes.count ? node + count : NULL;
    for (int32_t i = 0; i < count; i++, node++) {
        if (node->branch_count)
            continue;
        if (!next || next->kind == NODE_SOURCE) {
            warn(compiler, node->span,
                 "no node follows %s, so it leads to TERM; write *TERM to say so", symbol->name);
            add_implied_exit(compiler, node, NODE_TERM);
            continue;
        }
        if (next->family != NO_INDEX && (node->family == NO_INDEX || !is_node(statement + 1)))
            fail(compiler, node->span,
                 "%s leads into a family, and the subscript is missing: name a member in a "
                 "transfer field",
                 symbol->name);
        add_implied_exit(compiler, node,
                         symbol->index + count + (next->family == NO_INDEX ? 0 : i));
    }
}

void define_nodes(Compiler *compiler)
{
    for_section(compiler, SECTION_BEGIN, define_node);
    if (compiler->diagnostics->error_count)
        return;
    lead_to_listers(compiler);
    for_section(compiler, SECTION_BEGIN, lead_to_next);
}
