#include "lang/check/sections/resources.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/network.h"
#include "lang/check/network/rules.h"
#include "lang/check/sections/declarations.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

enum { LEVEL = 2, OPTION };

typedef VECTOR(ResourceUser) Users;

/* Whether it is a queue with SEIZE=, which alone may be listed beside facilities. */
static bool seizes(Checker *checker, const Tree *name)
{
    const Symbol *symbol = symbol_named(checker, tree_head(name));
    if (!symbol || symbol->subject != A_QUEUE)
        return false;
    const Statement *statement = checker->network->written[symbol->index].statement;
    for (const Tree *field = statement->fields; field; field = field->next)
        if (field->field == form_field_by_keyword(&STATEMENT_FORMS[NODE_QUEUE], "SEIZE"))
            return true;
    if (!statement->is_faulty)
        check_fail(checker, tree_head(name)->span,
                   "`%s` is a queue, not a facility, and has no SEIZE= to ask for units with",
                   symbol->name);
    return true;
}

static void add_users(Checker *checker, Resource *resource, const Tree *tree, Users *users)
{
    if (tree->kind == TOKEN_SLASH) {
        add_users(checker, resource, tree->left, users);
        resource->group_count++;
        tree = tree->right;
    }
    const Symbol *symbol = symbol_named(checker, tree_head(tree));
    bool has_right = tree->kind == TOKEN_CALL && tree->body &&
                     (tree_find_term(tree->body, TERM_PREEMPTION_RIGHTS) >= 0 ||
                      tree->left->kind == TOKEN_CALL ||
                      (symbol && symbol->family == NO_INDEX && tree->body->kind == TOKEN_NAME));
    bool preempts = has_right && lookup_term(checker, tree_only_item(checker, tree),
                                             TERM_PREEMPTION_RIGHTS, "a right to preempt");
    const Tree *alone = tree_copy(checker, has_right ? *tree->left : *tree);
    for (const Tree *name = range_expand(checker, alone, SUFFIX_OF_LIST); name; name = name->next) {
        int32_t facility =
            rule_list_once(checker, name, seizes(checker, name) ? A_QUEUE : A_FACILITY,
                           (int32_t)(resource - checker->draft->resources.items));
        ARENA_PUSH(checker->arena, users,
                   (ResourceUser){facility, resource->group_count - 1, preempts});
    }
}

static int compare_users(const void *first, const void *second)
{
    return ((const ResourceUser *)first)->facility - ((const ResourceUser *)second)->facility;
}

/* `(F1/F2)` lists facilities, but `(N/2)` is a level. */
static bool names_node(const Checker *checker, const Tree *tree)
{
    for (; tree; tree = tree->next) {
        const Symbol *symbol = symbol_named(checker, tree_head(tree_head(tree)));
        if ((symbol && symbol->subject & A_NODE) ||
            (tree->kind == TOKEN_SLASH &&
             (names_node(checker, tree->left) || names_node(checker, tree->right))))
            return true;
    }
    return false;
}

static void define_resource(Checker *checker, Resource *resource, const Tree *field)
{
    const Tree *level = field, *groups = tree_split_brackets(checker, &level);
    if (groups && !level && !names_node(checker, groups->body)) {
        check_abandon_if_doubtful(checker, groups);
        level = field;
        groups = NULL;
    }
    resource->level = piece_of_expression(checker, level, USES_TRANSACTION);
    Users users = {0};
    for (const Tree *item = groups ? groups->body : NULL; item; item = item->next)
        add_users(checker, resource, item, &users);
    if (users.count)
        qsort(users.items, users.count, sizeof *users.items, compare_users);
    resource->users = ARENA_ITEMS(checker->arena, &users);
    resource->user_count = (int32_t)users.count;
}

void resource_declare(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_RESOURCE);
    const Tree *name = declaration_name(checker, statement, &fields),
               *option = tree_only_item(checker, fields.at[OPTION]);
    if (name->kind == TOKEN_CALL && name->body && name->body->kind != TOKEN_MINUS &&
        !fields.at[LEVEL])
        check_fail(checker, name->span,
                   "a resource's level is its field 2, as in R;3; R(1-3) is a family");
    if (option)
        lookup_term(checker, option, TERM_RESOURCE_OPTIONS, "a resource's option");
    Symbol *symbol = declaration_add_subject(checker, name, checker->draft->resources.count,
                                             FAMILY_OF_RESOURCES);
    symbol->subject = A_RESOURCE;
    for (int32_t i = 0; i < symbol_family(checker, symbol).count; i++)
        ARENA_PUSH(checker->arena, &checker->draft->resources,
                   (Resource){.name = symbol_member_name(checker, symbol, i),
                              .span = name->span,
                              .family = symbol->family,
                              .strict = option != NULL,
                              .group_count = 1});
}

void resource_define(Checker *checker, const void *statement)
{
    Fields fields = fields_sort(checker, statement, &FORM_OF_RESOURCE);
    const Tree *name = tree_head(declaration_name(checker, statement, &fields));
    const Symbol *symbol = symbol_named(checker, name);
    if (!symbol || symbol->span.start != name->span.start)
        return;
    for (int32_t i = 0; i < symbol_family(checker, symbol).count; i++) {
        checker->scope.member = symbol_member_number(checker, symbol, i);
        piece_enter_field(checker, fingerprint_of_text(symbol->word), (uint64_t)i);
        define_resource(checker, &checker->draft->resources.items[symbol->index + i],
                        tree_only_item(checker, fields.at[LEVEL]));
    }
}
