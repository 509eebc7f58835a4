/* What the grammar's actions call. */
#include "lang/limits.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "lang/text/names.h"

#include <string.h>
#include <strings.h>

bool is_word(const Tree *tree, const char *word)
{
    return tree && tree->kind == TOKEN_NAME && !strcasecmp(tree->word, word);
}

static void deepen(Tree *tree, const Tree *part)
{
    if (part && part->depth >= tree->depth)
        tree->depth = part->depth + 1;
}

Tree *tree_join(Syntax *syntax, Tree *tree, Tree *left, Tree *right)
{
    tree->left = left;
    tree->right = right;
    tree->span = (Span){left ? left->span.start : tree->span.start,
                        right ? right->span.end : tree->span.end};
    deepen(tree, left);
    deepen(tree, right);
    for (const Tree *item = tree->body; item; item = item->next)
        deepen(tree, item);
    if (tree->depth > MAX_EXPRESSION_DEPTH)
        syntax_too_deep(syntax);
    return tree;
}

Tree *tree_field(Syntax *syntax, Tree *items)
{
    Tree *field = ARENA_NEW(syntax->arena, Tree, 1);
    *field = (Tree){
        .kind = TOKEN_FIELD, .span = (items ? items : syntax->previous)->span, .body = items};
    return field;
}

TreeList list_with(TreeList list, Tree *item)
{
    if (list.last)
        list.last->next = item;
    return (TreeList){list.first ? list.first : item, item};
}

void syntax_too_deep(Syntax *syntax)
{
    if (!syntax->has_failed)
        diagnostics_add(syntax->diagnostics, SEVERITY_ERROR, syntax->previous->span,
                        "this is past the limit of nesting: about 80 blocks, 500 parentheses or %d "
                        "operators in a chain",
                        MAX_EXPRESSION_DEPTH);
    syntax->has_failed = true;
}

static bool rejected_as_keyword(Syntax *syntax, const Tree *name)
{
    Suggestion suggestion = {.wanted = name->word};
    for (const char *const *keyword = KEYWORDS; *keyword; keyword++)
        suggestion_consider(&suggestion, *keyword);
    if (!suggestion.best)
        return false;
    Diagnostic *error = diagnostics_add(
        syntax->diagnostics, SEVERITY_ERROR, name->span,
        "this is neither an assignment nor a keyword: did you mean `%s`?", suggestion.best);
    error->fix = suggestion.best;
    error->fix_span = name->span;
    return true;
}

void syntax_reject(Syntax *syntax, const Tree *token)
{
    if (syntax->has_failed || !token)
        return;
    syntax->has_failed = true;
    const Tree *previous = syntax->previous, *block = syntax->open_block;
    if (block && previous->kind == TOKEN_NAME && token->kind == TOKEN_COMMA &&
        rejected_as_keyword(syntax, previous))
        return;
    if (block && (token->kind == TOKEN_PERCENT || token->kind == TOKEN_ENDIF ||
                  token->kind == TOKEN_ENDWHEN || token->kind == TOKEN_NEXT)) {
        Diagnostic *error = diagnostics_add(syntax->diagnostics, SEVERITY_ERROR, token->span,
                                            "`%s` is missing before this",
                                            block->kind == TOKEN_IF    ? "ENDIF"
                                            : block->kind == TOKEN_FOR ? "NEXT"
                                                                       : "ENDWHEN");
        error->note = "the block opens here";
        error->note_span = block->span;
        return;
    }
    int length = (int)(token->span.end - token->span.start);
    const char *hint = "";
    if (syntax->current.section == SECTION_BEGIN && !syntax->current.marker)
        hint = "; a node is written `name *S;...:` (or *Q, *F, *A), a branch `*B;...:`, and `:` "
               "ends each";
    diagnostics_add(syntax->diagnostics, SEVERITY_ERROR, token->span,
                    "%s%.*s%s was not expected here%s", length ? "`" : "the end of the statement",
                    length < 40 ? length : 0, syntax->source->text + token->span.start,
                    length ? "`" : "", hint);
}
