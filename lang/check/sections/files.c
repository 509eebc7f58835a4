#include "lang/check/sections/files.h"

#include "lang/check/code/operands.h"
#include "lang/check/names/doubts.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static void declare_file(Checker *checker, const void *subject)
{
    const Tree *item = subject;
    if (item->kind != TOKEN_EQUAL || item->right->kind != TOKEN_STRING)
        check_fail(checker, item->span, "a file is bound as in 50=\"arrivals.csv\"");
    int32_t index = operand_unit(checker, item->left);
    Unit *unit = &checker->draft->units.items[index];
    if (!unit->number)
        check_fail(checker, item->span, "unit 0 is the screen, and cannot be bound to a file");
    if (unit->path)
        check_fail_noting(checker, item->span, unit->span, "unit %d is bound twice", unit->number);
    unit->path = arena_format(checker->arena, "%s", item->right->word);
    unit->span = item->right->span;
}

void files_declare(Checker *checker, const void *statement)
{
    check_declaring_items(checker, statement, declare_file);
}
