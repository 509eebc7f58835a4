#include "lang/check/code/data_mentions.h"

#include "lang/check/code/data_columns.h"
#include "lang/check/names/symbols.h"
#include "lang/syntax/grammar.h"

#include <string.h>

typedef struct {
    Checker *checker;
    DataMentions mentions;
} Gathering;

static bool is_same_text(const char *one, const char *other)
{
    return one && other ? strcmp(one, other) == 0 : one == other;
}

static bool is_same_name(ColumnName one, ColumnName other)
{
    return one.number == other.number && is_same_text(one.heading, other.heading);
}

static void add_once(Gathering *gathering, const DataMention *mention)
{
    for (size_t i = 0; i < gathering->mentions.count; i++) {
        const DataMention *known = &gathering->mentions.items[i];
        if (known->origin.unit == mention->origin.unit &&
            known->is_in_step == mention->is_in_step &&
            is_same_name(known->column.name, mention->column.name) &&
            is_same_name(known->column.less, mention->column.less) &&
            is_same_name(known->column.plus, mention->column.plus) &&
            is_same_text(known->origin.path, mention->origin.path))
            return;
    }
    ARENA_PUSH(gathering->checker->scratch, &gathering->mentions, *mention);
}

/* An item of READ or REPLAY names its column after `=`. In READ, any other has that of its place.
 */
static void add_items(Gathering *gathering, const Tree *file, const Tree *items, size_t most,
                      bool is_read, bool is_in_step)
{
    DataMention mention = {.is_in_step = is_in_step};
    if (!file || !data_origin_is_plain(gathering->checker, file, &mention.origin))
        return;
    size_t place = 1;
    for (const Tree *item = items; item && place <= most; item = item->next, place++) {
        bool is_named = item->kind == TOKEN_EQUAL;
        mention.column = (DataColumn){.name.number = place};
        if (is_read && !is_named
                ? item->kind != TOKEN_GAP
                : data_column_is_plain(gathering->checker, is_named ? item->right : item,
                                       &mention.column))
            add_once(gathering, &mention);
    }
}

static bool calls(const Gathering *gathering, const Tree *tree, const char *word)
{
    return tree->kind == TOKEN_CALL && tree->body && tree_is_word(tree->left, word) &&
           !symbol_is_array(gathering->checker, tree->left);
}

static void visit(Gathering *gathering, const Tree *tree)
{
    if (!tree)
        return;
    if (tree->kind == TOKEN_EQUAL && tree->left && calls(gathering, tree->left, "read"))
        add_items(gathering, tree->left->body,
                  tree->right->kind == TOKEN_OPEN ? tree->right->body : tree->right, SIZE_MAX, true,
                  true);
    else if (calls(gathering, tree, "column"))
        add_items(gathering, tree->body, tree->body->next, SIZE_MAX, false, true);
    else if (calls(gathering, tree, "sample") || calls(gathering, tree, "fit"))
        add_items(gathering, tree->body, tree->body->next, 1, false, false);
    else if (tree->kind == TOKEN_FIELD && tree->third && tree->third->word &&
             !strcmp(tree->third->word, "replay") && tree->body && tree->body->kind == TOKEN_OPEN &&
             tree->body->body)
        add_items(gathering, tree->body->body, tree->body->body->next, SIZE_MAX, false, false);
    visit(gathering, tree->left);
    visit(gathering, tree->third);
    /* The assignments after ELSE are a list. */
    for (const Tree *item = tree->right; item; item = tree->kind == TOKEN_IF ? item->next : NULL)
        visit(gathering, item);
    for (const Tree *item = tree->body; item; item = item->next)
        visit(gathering, item);
}

DataMentions data_mentions_gather(Checker *checker)
{
    Gathering gathering = {.checker = checker};
    for (size_t i = 0; i < checker->syntax->statements.count; i++)
        for (const Tree *field = checker->syntax->statements.items[i].fields; field;
             field = field->next)
            visit(&gathering, field);
    return gathering.mentions;
}
