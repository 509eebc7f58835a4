#include "lang/syntax/actions.h"

#include "lang/limits.h"
#include "lang/syntax/diagnose.h"
#include "lang/syntax/grammar.h"

static void deepen(Tree *tree, const Tree *part)
{
    if (part && part->depth >= tree->depth)
        tree->depth = part->depth + 1;
}

Tree *action_join(Syntax *syntax, Tree *tree, Tree *left, Tree *right)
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
        action_too_deep(syntax);
    return tree;
}

Tree *action_field(Syntax *syntax, Tree *items)
{
    Tree *field = ARENA_NEW(syntax->arena, Tree, 1);
    *field = (Tree){
        .kind = TOKEN_FIELD, .span = (items ? items : syntax->previous)->span, .body = items};
    return field;
}

void action_too_deep(Syntax *syntax)
{
    if (!syntax->current.is_faulty)
        syntax_diagnose(syntax, SEVERITY_ERROR, syntax->previous->span,
                        "this is past the limit of nesting: about 80 blocks, 500 parentheses or %d "
                        "operators in a chain",
                        MAX_EXPRESSION_DEPTH);
    syntax->current.is_faulty = true;
}

void action_reject(Syntax *syntax)
{
    syntax->is_refused |= !syntax->current.is_faulty;
    syntax->current.is_faulty = true;
}
