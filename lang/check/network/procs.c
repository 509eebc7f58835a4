#include "lang/check/network/procs.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/network/network.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <string.h>

typedef struct {
    const Statement *statement, *proc;
} Declaration;

static void add_nodes(Checker *checker, const Statement *statement, const Symbol *symbol,
                      NodeKind kind)
{
    for (int32_t i = 0; i < symbol_family(checker, symbol).count; i++) {
        const char *name = symbol_member_name(checker, symbol, i);
        char *folded = name_fold(name, strlen(name));
        ARENA_PUSH(checker->arena, &checker->draft->nodes,
                   (Node){.name = name,
                          .kind = kind,
                          .span = symbol->span,
                          .statement = statement->span,
                          .family = symbol->family,
                          .stream_key = fingerprint_of_text(folded),
                          .queue.renege.index = NODE_TERM});
        free(folded);
    }
    ARENA_PUSH(checker->scratch, &checker->network->node_statements,
               (NodeStatement){statement, symbol});
}

static const Tree *range_for(Checker *checker, const Statement *statement, const Statement *proc)
{
    if (!statement->is_family)
        return NULL;
    if (!proc)
        check_fail(checker, statement->span, "a node with () belongs between *PROC and *ENDPROC");
    if (proc->is_faulty)
        check_abandon(checker);
    return proc->marker->body;
}

static void declare_node(Checker *checker, const void *subject)
{
    const Statement *statement = ((const Declaration *)subject)->statement,
                    *proc = ((const Declaration *)subject)->proc;
    const Tree *proc_name = proc && statement == proc + 1 ? proc->name : NULL;
    const Tree *name = statement->name ? statement->name : proc_name;
    if (!name)
        check_fail(checker, statement->marker->span, "this node has no name");
    Family members =
        range_members(checker, range_for(checker, statement, proc), checker->draft->nodes.count);
    NodeKind kind = (NodeKind)strcspn("sqfa", statement->marker->word);
    Symbol *symbol = symbol_declare(checker, name, SYMBOL_SUBJECT, members.first);
    symbol->subject = 1U << kind;
    if (statement->is_family)
        symbol_make_family(checker, symbol, members, FAMILY_OF_NODES);
    add_nodes(checker, statement, symbol, kind);
    if (proc_name && proc_name != name) {
        Symbol *alias = symbol_declare(checker, proc_name, SYMBOL_SUBJECT, symbol->index);
        alias->subject = symbol->subject;
        alias->family = symbol->family;
    }
}

static void report_unclosed(Checker *checker, const Statement *proc, Span noticed,
                            const char *message)
{
    if (checker->syntax->is_incomplete[SECTION_NONE])
        return;
    Diagnostic *error = check_error(checker, noticed, "%s", message);
    syntax_offer_fix(checker->syntax, error, insert_before(noticed, "*ENDPROC: "));
    syntax_add_note(error, proc->span, "the PROC opens here");
}

/* A statement too faulty to tell what it is may have been a node, a PROC or its end. */
typedef struct {
    const Statement *proc;
    bool has_owner, is_unsure;
} Nesting;

static void follow_statement(Checker *checker, Nesting *nesting, const Statement *statement)
{
    int marker = statement->marker ? statement->marker->kind : 0;
    if (marker == TOKEN_PROC && nesting->proc && !nesting->is_unsure) {
        report_unclosed(checker, nesting->proc, statement->span,
                        "PROCs do not nest: `*ENDPROC:` is missing before this");
        nesting->is_unsure = true;
    }
    if (marker == TOKEN_ENDPROC && !nesting->proc && !nesting->is_unsure)
        check_error(checker, statement->span, "no PROC is open here");
    if (marker == TOKEN_BRANCH && !nesting->has_owner)
        check_error(checker, statement->span,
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
        check_attempt(checker, declare_node, &(Declaration){statement, proc}))
        return;
    checker->syntax->is_incomplete[SECTION_BEGIN] = true;
    doubt_names(checker, statement->name);
    doubt_names(checker, proc && statement == proc + 1 ? proc->name : NULL);
}

void procs_declare_nodes(Checker *checker)
{
    const Syntax *syntax = checker->syntax;
    Nesting nesting = {0};
    for (size_t i = 0; i < syntax->statements.count; i++)
        if (syntax->statements.items[i].section == SECTION_BEGIN)
            follow_statement(checker, &nesting, &syntax->statements.items[i]);
    if (nesting.proc && !nesting.is_unsure)
        report_unclosed(checker, nesting.proc, syntax->nodes_end,
                        "`*ENDPROC:` is missing before this");
    if (!checker->draft->nodes.count && !checker->draft->states.count &&
        !checker->diagnostics->error_count)
        check_error(checker, (Span){0, 0},
                    "the model is empty: it has no nodes between `$BEGIN:` and `$END:`");
    checker->network->written = ARENA_NEW(syntax->arena, Written, checker->draft->nodes.count);
    for (size_t i = 0; i < checker->network->node_statements.count; i++) {
        const NodeStatement *declared = &checker->network->node_statements.items[i];
        Family members = symbol_family(checker, declared->symbol);
        for (int32_t member = 0; member < members.count; member++)
            checker->network->written[members.first + member].statement = declared->statement;
    }
}
