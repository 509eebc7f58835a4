#include "lang/syntax/tree.h"

#include "lang/base/memory.h"
#include "lang/syntax/grammar.h"

#include <strings.h>

bool tree_is_word(const Tree *tree, const char *word)
{
    return tree && tree->kind == TOKEN_NAME && !strcasecmp(tree->word, word);
}

bool tree_is_comparison(const Tree *tree)
{
    return tree->kind >= TOKEN_EQUAL && tree->kind <= TOKEN_AT_LEAST;
}

bool tree_is_separator(int kind)
{
    return kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON || kind == TOKEN_PERCENT ||
           kind == TOKEN_COLON;
}

bool tree_has_marker(const Statement *statement, int kind)
{
    return statement->marker && statement->marker->kind == kind;
}

TreeList tree_list_with(TreeList list, Tree *item)
{
    if (list.last)
        list.last->next = item;
    return (TreeList){list.first ? list.first : item, item};
}

int32_t tree_count(const Tree *first)
{
    int32_t count = 0;
    for (; first; first = first->next)
        count++;
    return count;
}

size_t tree_count_values(const Tree *fields)
{
    size_t count = 0;
    for (; fields; fields = fields->next)
        count += (size_t)tree_count(fields->body);
    return count;
}

const Tree *tree_head(const Tree *tree)
{
    return tree->kind == TOKEN_CALL ? tree->left : tree;
}

bool tree_is_condition(const Tree *tree)
{
    if (tree->kind == TOKEN_OPEN)
        return tree->body && tree_is_condition(tree->body);
    return tree_is_comparison(tree) || tree->kind == TOKEN_AND || tree->kind == TOKEN_OR ||
           (tree->kind == TOKEN_CALL && tree_is_word(tree->left, "not"));
}

int tree_find_term(const Tree *tree, const Term *terms)
{
    for (int i = 0; terms[i].word; i++)
        if (tree_is_word(tree, terms[i].word))
            return i;
    return -1;
}

bool tree_has_part(const Tree *tree, bool (*test)(const Tree *part, const void *context),
                   const void *context)
{
    if (test(tree, context))
        return true;
    const Tree *parts[] = {tree->left, tree->right, tree->third, tree->body};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (const Tree *part = parts[i]; part; part = part->next)
            if (tree_has_part(part, test, context))
                return true;
    return false;
}

static bool is_that_word(const Tree *part, const void *word)
{
    return tree_is_word(part, word);
}

bool tree_mentions(const Tree *tree, const char *word)
{
    return tree_has_part(tree, is_that_word, word);
}
