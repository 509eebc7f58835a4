#include "lang/check/names/owned.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

#include <string.h>

static void own_word(Checker *checker, const char *word)
{
    if (!table_find(&checker->names->owned, word))
        table_add(&checker->names->owned, checker->scratch, (Symbol){.word = word});
}

static void own(Checker *checker, const Tree *target)
{
    if (target->kind == TOKEN_NAME)
        own_word(checker, target->word);
}

static void own_what_is_read(Checker *checker, const Tree *value)
{
    for (const Tree *item = value->kind == TOKEN_OPEN ? value->body : value; item;
         item = item->next)
        own(checker, item->kind == TOKEN_EQUAL ? item->left : item);
}

/* Of assignments, or of the items of $CONSTANTS or $SCENARIOS. */
static void own_targets(Checker *checker, const Tree *first)
{
    for (const Tree *tree = first; tree; tree = tree->next) {
        if (tree->kind == TOKEN_EQUAL) {
            own(checker, tree->left);
            if (tree->left->kind == TOKEN_CALL && tree_is_word(tree->left->left, "read"))
                own_what_is_read(checker, tree->right);
        } else if (tree->kind == TOKEN_FOR || tree->kind == TOKEN_IF || tree->kind == TOKEN_WHEN) {
            own_targets(checker, tree->kind == TOKEN_FOR ? tree->left : tree->right);
            own_targets(checker, tree->body);
        }
    }
}

void owned_names_find(Checker *checker)
{
    for (size_t i = 0; i < checker->syntax->statements.count; i++) {
        const Statement *statement = &checker->syntax->statements.items[i];
        bool gives_values =
            statement->section == SECTION_CONSTANTS || statement->section == SECTION_SCENARIOS;
        for (const Tree *field = statement->fields; field; field = field->next)
            if (field->body && (gives_values || field->body->kind == TOKEN_ASSIGNMENTS))
                own_targets(checker, gives_values ? field->body : field->body->body);
    }
    for (size_t i = 0; i < checker->options->preset_count; i++) {
        const char *name = checker->options->presets[i].name;
        char *word = name_fold(name, strlen(name));
        own_word(checker, word);
        free(word);
    }
}
