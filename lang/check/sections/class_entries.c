#include "lang/check/sections/class_entries.h"

#include "lang/base/bounds.h"
#include "lang/check/code/operands.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/sections/declarations.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

enum { NAMES = 2 };

static int32_t classed_attribute(Checker *checker, const Tree *name)
{
    if (name->kind == TOKEN_CALL && tree_is_word(name->left, "a"))
        return operand_count_attribute(checker, tree_only_item(checker, name));
    if (name->kind != TOKEN_NAME)
        check_fail(checker, name->span,
                   "the name of an attribute belongs here, as in $CLASSES: kind;URGENT,ROUTINE:");
    Symbol *symbol = symbol_named(checker, name);
    if (!symbol) {
        int32_t number =
            greatest(checker->model->attribute_count, checker->numbered_attributes) + 1;
        if (number > MAX_ATTRIBUTES)
            check_fail_at_limit(checker, name->span, MAX_ATTRIBUTES, "attributes");
        symbol = symbol_declare(checker, name, SYMBOL_ATTRIBUTE, number);
        checker->draft->attribute_names[number - 1] = symbol->name;
        checker->model->attribute_count = number;
        checker->usage->first_class_attribute =
            checker->usage->first_class_attribute ? checker->usage->first_class_attribute : number;
    }
    symbol->classes =
        symbol->classes ? symbol->classes : (int32_t)checker->draft->classes.count + 1;
    return symbol->index;
}

static void declare_class(Checker *checker, const Tree *name, int32_t number)
{
    if (name->kind != TOKEN_NAME)
        check_fail(checker, name->span,
                   "a class's name starts with a letter, and has no quotes or brackets; its place "
                   "gives its number");
    const char *spelt = tree_spelling(checker, name->span);
    const Symbol *old = symbol_class(checker, name);
    old = old ? old : symbol_named(checker, name);
    if (old)
        check_fail_noting(checker, name->span, old->span, "`%s` is declared twice", spelt);
    if (symbol_is_builtin_value(checker, name))
        check_fail(checker, name->span, "`%s` is built into the language; choose another name",
                   spelt);
    if (number > MAX_CLASSES)
        check_fail_at_limit(checker, name->span, MAX_CLASSES, "classes of one attribute");
    table_add(&checker->names->classes, checker->scratch,
              (Symbol){.word = name->word,
                       .name = spelt,
                       .span = name->span,
                       .index = number,
                       .classes = (int32_t)checker->draft->classes.count});
}

void class_entry_declare(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_CLASSES);
    if (!fields.at[NAMES])
        check_fail(
            checker, ((const Statement *)statement)->span,
            "classes are written with their attribute first, as in $CLASSES: kind;URGENT,ROUTINE:");
    const Tree *name = declaration_name(checker, statement, &fields),
               *first = fields.at[NAMES]->body;
    int32_t attribute = classed_attribute(checker, name), count = 0;
    for (size_t i = 0; i < checker->draft->classes.count; i++)
        if (checker->draft->classes.items[i].attribute == attribute)
            check_fail(checker, name->span, "%s has classes already",
                       tree_spelling(checker, name->span));
    const char **names = ARENA_NEW(checker->arena, const char *, (size_t)tree_count(first));
    for (const Tree *item = first; item; item = item->next)
        names[count++] = tree_spelling(checker, item->span);
    ARENA_PUSH(checker->arena, &checker->draft->classes, (Classes){attribute, names, count});
    count = 0;
    for (const Tree *item = first; item; item = item->next)
        declare_class(checker, item, ++count);
}
