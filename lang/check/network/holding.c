#include "lang/check/network/holding.h"

#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/table.h"
#include "lang/check/network/fields.h"
#include "lang/check/network/uses.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

static Holding compile_holding(Checker *checker, const Tree *item)
{
    Holding holding = {0};
    if (item->kind == TOKEN_OR)
        check_fail(checker, item->span,
                   "all the units listed are needed together; for either, make them a family and "
                   "pick a member, or give each a queue of its own");
    if (item->kind != TOKEN_NAME && item->kind != TOKEN_CALL)
        check_fail(checker, item->span,
                   "resources are listed with `,` between, each with its units in brackets, as in "
                   "NURSE,BED(2)");
    if (uses_resource(checker, item, &holding.resource) == item)
        return holding;
    if (tree_count(item->body) != 1)
        check_fail(checker, item->span,
                   "this takes one number, its units: held units have no time to travel");
    holding.units = piece_of_expression(checker, item->body, 0);
    if (holding.units.constant < 0)
        check_fail(checker, item->body->span, "the units cannot be negative");
    return holding;
}

static Holdings compile_holdings(Checker *checker, const Site *site)
{
    const Tree *items = range_expand(checker, site->field->body, SUFFIX_OF_LIST);
    Holding *holdings = ARENA_NEW(checker->arena, Holding, (size_t)tree_count(items));
    Symbols named = {0};
    int32_t count = 0;
    for (const Tree *item = items; item; item = item->next) {
        int32_t resource = (holdings[count++] = compile_holding(checker, item)).resource.index;
        if (resource == NO_INDEX || !items->next)
            continue;
        const char *name = checker->draft->resources.items[resource].name;
        if (table_find(&named, name))
            check_fail(checker, item->span, "%s is named twice; for two units write %s(2)", name,
                       name);
        table_add(&named, checker->scratch, (Symbol){.word = name});
    }
    return (Holdings){holdings, count};
}

void holding_seize(Checker *checker, const void *subject)
{
    const Site *site = subject;
    checker->usage->seizes = true;
    Holdings seizes = site->node->queue.seizes = compile_holdings(checker, site);
    for (int32_t i = 0; i < seizes.count; i++)
        field_warn_of_waited(checker, &seizes.items[i].units);
}

void holding_release(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->releases = compile_holdings(checker, site);
}
