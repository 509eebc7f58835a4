#include "lang/check/code/ranges.h"

#include "lang/check/code/constants.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

bool range_is_meant(Checker *checker, const Tree *tree)
{
    if (!tree || tree->kind != TOKEN_MINUS || tree->left->kind != TOKEN_NUMBER)
        return false;
    /* `1-N` is a range where it could be no subscript. */
    const Constant *constant = constant_named(checker, tree->right);
    return tree->right->kind == TOKEN_NUMBER ||
           (constant && constant_is_fixed(constant) && tree->left->number >= 1 &&
            constant->value >= tree->left->number);
}

static TreeList add_members(Checker *checker, TreeList list, const Tree *item, Suffix suffix)
{
    const Tree *named = item->kind == TOKEN_SLASH ? item->left : item, *range = named->body;
    int32_t low = constant_count(checker, range->left, 0, MAX_DECLARED, "the first member");
    int32_t high = constant_count(checker, range->right, low, low + MAX_MEMBERS, "the last member");
    checker->draft->listed_members += (size_t)(high - low);
    if (checker->draft->listed_members > 2 * (size_t)MAX_DECLARED)
        check_fail_at_limit(checker, range->span, 2 * MAX_DECLARED, "members listed by ranges");
    for (int32_t member = low; member <= high; member++) {
        Tree *one = tree_copy(checker, *named);
        one->body = tree_of_number(checker, range->span, member);
        if (named != item && (suffix == SUFFIX_OF_EACH || member == high))
            one = tree_copy(
                checker,
                (Tree){.kind = TOKEN_SLASH, .span = item->span, .left = one, .right = item->right});
        list = tree_list_with(list, one);
    }
    return list;
}

const Tree *range_expand(Checker *checker, const Tree *first, Suffix suffix)
{
    TreeList list = {0};
    for (const Tree *item = first; item; item = item->next) {
        const Tree *named = item->kind == TOKEN_SLASH ? item->left : item;
        list =
            named->kind == TOKEN_CALL && range_is_meant(checker, named->body) && !named->body->next
                ? add_members(checker, list, item, suffix)
                : tree_list_with(list, tree_copy(checker, *item));
    }
    return list.first;
}

Family range_members(Checker *checker, const Tree *range, size_t first)
{
    if (!range)
        return (Family){.first = (int32_t)first, .count = 1};
    if (range->kind != TOKEN_MINUS)
        check_fail_fixing(checker, range->span,
                          range->kind == TOKEN_NUMBER ? insert_before(range->span, "1-") : NO_FIX,
                          "a family needs a range, such as (1-3)");
    int32_t low = constant_count(checker, range->left, 0, MAX_DECLARED, "the first member");
    int32_t high =
        constant_count(checker, range->right, low, low + MAX_MEMBERS - 1, "the last member");
    if (first + (size_t)(high - low) >= MAX_DECLARED)
        check_fail_at_limit(checker, range->span, MAX_DECLARED, "members of families");
    return (Family){.first = (int32_t)first, .low = low, .count = high - low + 1};
}
