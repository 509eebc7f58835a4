/* Declaring the nodes, with the PROCs that make families of them. */
#include "lang/check/compiler.h"

typedef struct {
    const Statement *statement, *proc;
} Declaration;

static void add_nodes(Compiler *compiler, const Statement *statement, const Symbol *symbol,
                      NodeKind kind)
{
    for (int32_t i = 0; i < family_of(compiler, symbol).count; i++) {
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
    VECTOR_PUSH(&compiler->node_statements, (NodeStatement){statement, symbol});
}

static const Tree *range_for(Compiler *compiler, const Statement *statement, const Statement *proc)
{
    if (!statement->is_family)
        return NULL;
    if (!proc)
        fail(compiler, statement->span, "a node with () belongs between *PROC and *ENDPROC");
    if (proc->is_faulty)
        abandon(compiler);
    return proc->marker->body;
}

static void declare_node(Compiler *compiler, const void *subject)
{
    const Statement *statement = ((const Declaration *)subject)->statement,
                    *proc = ((const Declaration *)subject)->proc;
    const Tree *proc_name = proc && statement == proc + 1 ? proc->name : NULL;
    const Tree *name = statement->name ? statement->name : proc_name;
    if (!name)
        fail(compiler, statement->marker->span, "this node has no name");
    Family members =
        read_members(compiler, range_for(compiler, statement, proc), compiler->nodes.count);
    NodeKind kind = (NodeKind)strcspn("sqfa", statement->marker->word);
    Symbol *symbol = declare(compiler, name, SYMBOL_SUBJECT, members.first);
    symbol->subject = 1U << kind;
    if (statement->is_family)
        make_family(compiler, symbol, members, FAMILY_OF_NODES);
    add_nodes(compiler, statement, symbol, kind);
    if (proc_name && proc_name != name) {
        Symbol *alias = declare(compiler, proc_name, SYMBOL_SUBJECT, symbol->index);
        alias->subject = symbol->subject;
        alias->family = symbol->family;
    }
}

static void report_unclosed(Compiler *compiler, const Statement *proc, Span noticed,
                            const char *message)
{
    if (compiler->syntax.is_incomplete[SECTION_NONE])
        return;
    Diagnostic *error = report_error(compiler, noticed, "%s", message);
    offer_fix(&compiler->syntax, error, insert_before(noticed, "*ENDPROC: "));
    add_note(error, proc->span, "the PROC opens here");
}

/* A statement too faulty to tell what it is may have been a node, a PROC or its end. */
typedef struct {
    const Statement *proc;
    bool has_owner, is_unsure;
} Nesting;

static void follow_statement(Compiler *compiler, Nesting *nesting, const Statement *statement)
{
    int marker = statement->marker ? statement->marker->kind : 0;
    if (marker == TOKEN_PROC && nesting->proc && !nesting->is_unsure) {
        report_unclosed(compiler, nesting->proc, statement->span,
                        "PROCs do not nest: `*ENDPROC:` is missing before this");
        nesting->is_unsure = true;
    }
    if (marker == TOKEN_ENDPROC && !nesting->proc && !nesting->is_unsure)
        report_error(compiler, statement->span, "no PROC is open here");
    if (marker == TOKEN_BRANCH && !nesting->has_owner)
        report_error(compiler, statement->span,
                     "a branch follows the node that it leaves, and no node comes before this");
    nesting->is_unsure |= !marker;
    nesting->has_owner = marker != TOKEN_PROC && marker != TOKEN_ENDPROC;
    if (!nesting->has_owner)
        nesting->proc = marker == TOKEN_PROC ? statement : NULL;
    if (marker != TOKEN_KIND)
        return;
    const Statement *proc = nesting->proc;
    bool lacks_proc = !proc && (statement->is_family || !statement->name);
    if (!(lacks_proc && nesting->is_unsure) &&
        attempt(compiler, declare_node, &(Declaration){statement, proc}))
        return;
    compiler->syntax.is_incomplete[SECTION_BEGIN] = true;
    doubt_names(compiler, statement->name);
    doubt_names(compiler, proc && statement == proc + 1 ? proc->name : NULL);
}

void declare_nodes(Compiler *compiler)
{
    const Syntax *syntax = &compiler->syntax;
    Nesting nesting = {0};
    for (size_t i = 0; i < syntax->statements.count; i++)
        if (syntax->statements.items[i].section == SECTION_BEGIN)
            follow_statement(compiler, &nesting, &syntax->statements.items[i]);
    if (nesting.proc && !nesting.is_unsure)
        report_unclosed(compiler, nesting.proc, syntax->nodes_end,
                        "`*ENDPROC:` is missing before this");
    if (!compiler->nodes.count && !compiler->diagnostics->error_count)
        report_error(compiler, (Span){0, 0},
                     "the model is empty: it has no nodes between `$BEGIN:` and `$END:`");
    compiler->written = ARENA_NEW(syntax->arena, Written, compiler->nodes.count);
    for (size_t i = 0; i < compiler->node_statements.count; i++) {
        const NodeStatement *declared = &compiler->node_statements.items[i];
        Family members = family_of(compiler, declared->symbol);
        for (int32_t member = 0; member < members.count; member++)
            compiler->written[members.first + member].statement = declared->statement;
    }
}
