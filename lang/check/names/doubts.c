#include "lang/check/names/doubts.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static void doubt(Checker *checker, const char *word)
{
    if (!table_find(&checker->names->doubtful, word))
        table_add(&checker->names->doubtful, checker->scratch, (Symbol){.word = word});
}

void doubt_faulty_statements(Checker *checker)
{
    for (size_t i = 0; i < checker->syntax->doubtful.count; i++)
        doubt(checker, checker->syntax->doubtful.items[i]);
}

void doubt_names(Checker *checker, const Tree *tree)
{
    for (; tree; tree = tree->next) {
        const Tree *name = tree;
        while (name->left)
            name = name->left;
        if (name->kind == TOKEN_NAME)
            doubt(checker, name->word);
    }
}

void check_abandon_if_doubtful(Checker *checker, const Tree *tree)
{
    if (!tree)
        return;
    if (tree->kind == TOKEN_NAME && table_find(&checker->names->doubtful, tree->word))
        check_abandon(checker);
    check_abandon_if_doubtful(checker, tree->left);
    check_abandon_if_doubtful(checker, tree->right);
    for (const Tree *item = tree->body; item; item = item->next)
        check_abandon_if_doubtful(checker, item);
}

void doubt_entry(Checker *checker, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next)
        doubt_names(checker, field->body);
}

void check_declaring_items(Checker *checker, const Statement *statement, Step step)
{
    for (const Tree *field = statement->fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            if (!check_attempt(checker, step, item))
                doubt_names(checker, tree_copy(checker, *item));
}
