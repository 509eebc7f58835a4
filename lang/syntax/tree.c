/* What the grammar's actions call. */
#include "lang/limits.h"
#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"

#include <strings.h>

bool is_word(const Tree *tree, const char *word)
{
    return tree && tree->kind == TOKEN_NAME && !strcasecmp(tree->word, word);
}

bool is_comparison(const Tree *tree)
{
    return tree->kind >= TOKEN_EQUAL && tree->kind <= TOKEN_AT_LEAST;
}

bool is_separator(int kind)
{
    return kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON || kind == TOKEN_PERCENT ||
           kind == TOKEN_COLON;
}

bool has_marker(const Statement *statement, int kind)
{
    return statement->marker && statement->marker->kind == kind;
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
    if (!syntax->current.is_faulty)
        diagnose(syntax, SEVERITY_ERROR, syntax->previous->span,
                 "this is past the limit of nesting: about 80 blocks, 500 parentheses or %d "
                 "operators in a chain",
                 MAX_EXPRESSION_DEPTH);
    syntax->current.is_faulty = true;
}

void syntax_reject(Syntax *syntax)
{
    syntax->is_refused |= !syntax->current.is_faulty;
    syntax->current.is_faulty = true;
}
