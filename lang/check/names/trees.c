/* Taking syntax trees apart, and making the ones that the text only implies. */
#include "lang/check/compiler.h"

const char *spelling(Compiler *compiler, Span span)
{
    char *text = ARENA_NEW(compiler->arena, char, span.end - span.start + 1), *end = text;
    for (uint32_t i = span.start; i < span.end; i++) {
        char byte = compiler->syntax.listing->text[i];
        if (!strchr(" \t\n\f\v", byte))
            *end++ = byte;
        else if (end > text && end[-1] != ' ')
            *end++ = ' ';
    }
    if (end > text && end[-1] == ' ')
        end[-1] = '\0';
    return text;
}

int32_t count_items(const Tree *first)
{
    int32_t count = 0;
    for (; first; first = first->next)
        count++;
    return count;
}

const Tree *only_item(Compiler *compiler, const Tree *holder)
{
    if (holder && !holder->body)
        fail(compiler, holder->span, "a value is missing here");
    if (holder && holder->body->next) {
        const Tree *first = holder->body, *second = first->next;
        bool are_digits = holder->kind == TOKEN_FIELD && first->kind == TOKEN_NUMBER &&
                          second->kind == TOKEN_NUMBER;
        fail(compiler, second->span, "only one value belongs here%s",
             are_digits                    ? ": a number has no `,` in it, and its point is `.`"
             : holder->kind == TOKEN_FIELD ? ": fields are separated by `;`"
                                           : "");
    }
    return holder ? holder->body : NULL;
}

bool is_condition(const Tree *tree)
{
    if (tree->kind == TOKEN_OPEN)
        return tree->body && is_condition(tree->body);
    return is_comparison(tree) || tree->kind == TOKEN_AND || tree->kind == TOKEN_OR ||
           (tree->kind == TOKEN_CALL && is_word(tree->left, "not"));
}

Tree *copy_tree(Compiler *compiler, Tree tree)
{
    tree.next = NULL;
    return arena_copy(compiler->syntax.arena, &tree, 1, sizeof tree);
}

Tree *number_tree(Compiler *compiler, Span span, double number)
{
    return copy_tree(compiler, (Tree){.kind = TOKEN_NUMBER, .span = span, .number = number});
}

const Tree *split_brackets(Compiler *compiler, const Tree **tree)
{
    const Tree *whole = *tree;
    if (whole && whole->right && whole->right->kind != TOKEN_OPEN) {
        const Tree *right = whole->right, *brackets = split_brackets(compiler, &right);
        Tree *shorter = copy_tree(compiler, *whole);
        shorter->right = copy_tree(compiler, *right);
        *tree = shorter;
        return brackets;
    }
    if (!whole || (whole->kind != TOKEN_CALL && whole->kind != TOKEN_OPEN))
        return NULL;
    if (whole->left) {
        const Symbol *symbol = symbol_named(compiler, whole->left);
        const Builtin *builtin = function_named(compiler, whole->left);
        if ((symbol && symbol->kind != SYMBOL_SCALAR) || (builtin && builtin->most))
            return NULL;
    }
    *tree = whole->left;
    return whole;
}

bool is_range(Compiler *compiler, const Tree *tree)
{
    if (!tree || tree->kind != TOKEN_MINUS || tree->left->kind != TOKEN_NUMBER)
        return false;
    /* `1-N` is a range where it could be no subscript. */
    const Constant *constant = constant_named(compiler, tree->right);
    return tree->right->kind == TOKEN_NUMBER ||
           (constant && is_fixed(constant) && tree->left->number >= 1 &&
            constant->value >= tree->left->number);
}

static TreeList add_members(Compiler *compiler, TreeList list, const Tree *item, Suffix suffix)
{
    const Tree *named = item->kind == TOKEN_SLASH ? item->left : item, *range = named->body;
    int32_t low = constant_count(compiler, range->left, 0, MAX_DECLARED, "the first member");
    int32_t high =
        constant_count(compiler, range->right, low, low + MAX_MEMBERS, "the last member");
    compiler->listed_members += (size_t)(high - low);
    if (compiler->listed_members > 2 * (size_t)MAX_DECLARED)
        fail_at_limit(compiler, range->span, 2 * MAX_DECLARED, "members listed by ranges");
    for (int32_t member = low; member <= high; member++) {
        Tree *one = copy_tree(compiler, *named);
        one->body = number_tree(compiler, range->span, member);
        if (named != item && (suffix == SUFFIX_OF_EACH || member == high))
            one = copy_tree(
                compiler,
                (Tree){.kind = TOKEN_SLASH, .span = item->span, .left = one, .right = item->right});
        list = list_with(list, one);
    }
    return list;
}

const Tree *expand_ranges(Compiler *compiler, const Tree *first, Suffix suffix)
{
    TreeList list = {0};
    for (const Tree *item = first; item; item = item->next) {
        const Tree *named = item->kind == TOKEN_SLASH ? item->left : item;
        list = named->kind == TOKEN_CALL && is_range(compiler, named->body) && !named->body->next
                   ? add_members(compiler, list, item, suffix)
                   : list_with(list, copy_tree(compiler, *item));
    }
    return list.first;
}
