#include "lang/check/names/trees.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <string.h>

const char *tree_spelling(Checker *checker, Span span)
{
    char *text = ARENA_NEW(checker->arena, char, span.end - span.start + 1), *end = text;
    for (uint32_t i = span.start; i < span.end; i++) {
        char byte = checker->syntax->listing->text[i];
        if (!strchr(" \t\n\f\v", byte))
            *end++ = byte;
        else if (end > text && end[-1] != ' ')
            *end++ = ' ';
    }
    if (end > text && end[-1] == ' ')
        end[-1] = '\0';
    return text;
}

const Tree *tree_only_item(Checker *checker, const Tree *holder)
{
    if (holder && !holder->body)
        check_fail(checker, holder->span, "a value is missing here");
    if (holder && holder->body->next) {
        const Tree *first = holder->body, *second = first->next;
        bool are_digits = holder->kind == TOKEN_FIELD && first->kind == TOKEN_NUMBER &&
                          second->kind == TOKEN_NUMBER;
        check_fail(checker, second->span, "only one value belongs here%s",
                   are_digits ? ": a number has no `,` in it, and its point is `.`"
                   : holder->kind == TOKEN_FIELD ? ": fields are separated by `;`"
                                                 : "");
    }
    return holder ? holder->body : NULL;
}

Tree *tree_copy(Checker *checker, Tree tree)
{
    tree.next = NULL;
    return arena_copy(checker->scratch, &tree, 1, sizeof tree);
}

Tree *tree_of_number(Checker *checker, Span span, double number)
{
    return tree_copy(checker, (Tree){.kind = TOKEN_NUMBER, .span = span, .number = number});
}

const Tree *tree_split_brackets(Checker *checker, const Tree **tree)
{
    const Tree *whole = *tree;
    if (whole && whole->right && whole->right->kind != TOKEN_OPEN) {
        const Tree *right = whole->right, *brackets = tree_split_brackets(checker, &right);
        Tree *shorter = tree_copy(checker, *whole);
        shorter->right = tree_copy(checker, *right);
        *tree = shorter;
        return brackets;
    }
    if (!whole || (whole->kind != TOKEN_CALL && whole->kind != TOKEN_OPEN))
        return NULL;
    if (whole->left) {
        const Symbol *symbol = symbol_named(checker, whole->left);
        const Builtin *builtin = symbol_function(checker, whole->left);
        if ((symbol && symbol->kind != SYMBOL_SCALAR && symbol->kind != SYMBOL_SCHEDULE) ||
            (builtin && builtin->most))
            return NULL;
    }
    *tree = whole->left;
    return whole;
}
