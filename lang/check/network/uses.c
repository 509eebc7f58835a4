#include "lang/check/network/uses.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/faults.h"

const Tree *uses_resource(Checker *checker, const Tree *item, Reference *resource)
{
    const Tree *name = tree_head(item);
    const Symbol *symbol = symbol_named(checker, name);
    name = symbol && symbol->family != NO_INDEX ? item : name;
    if (symbol && symbol->subject == A_RESOURCE && name == item && tree_count(item->body) > 1)
        check_fail(checker, item->span,
                   "%s is a family: its member comes first, as in %s(1)(units)", symbol->name,
                   symbol->name);
    *resource = operand_reference(checker, name, A_RESOURCE, 0);
    return name;
}

static void compile_use(Checker *checker, ResourceUse *use, const Tree *item, bool acquires)
{
    const Tree *name = uses_resource(checker, item, &use->resource);
    const Tree *number = name == item ? NULL : item->body;
    int32_t count = tree_count(number);
    Code *codes[] = {&use->acquired, &use->arrival_time, &use->returned, &use->return_time};
    if (count > (int32_t)COUNT_OF(codes))
        check_fail(
            checker, name->span,
            "a resource takes up to four numbers: R(units,time to arrive,returned,time to return)");
    if (!acquires && number && count > 2 && constant_value(checker, number) != 0)
        check_fail(checker, number->span,
                   "only a facility acquires units; here they are returned, as R(units,time)");
    for (size_t i = !acquires && count <= 2 ? 2 : 0; number && i < COUNT_OF(codes);
         number = number->next)
        *codes[i++] = piece_of_expression(checker, number, 0);
    for (size_t i = 0; acquires && i < COUNT_OF(codes); i++)
        field_warn_of_waited(checker, codes[i]);
}

void uses_compile(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *items = range_expand(checker, site->field->body, SUFFIX_OF_LIST);
    int32_t count = tree_count(items);
    ResourceUse *uses = ARENA_NEW(checker->arena, ResourceUse, (size_t)count), *use = uses;
    for (const Tree *item = items; item; item = item->next)
        compile_use(checker, use++, item, !site->branch && site->node->kind == NODE_FACILITY);
    *(site->branch ? &site->branch->returns : &site->node->resources) = (ResourceUses){uses, count};
}
