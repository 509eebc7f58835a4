#include "lang/check/state/usage.h"

#include "lang/check/state/draft.h"

static const SpecialUse **list_for(const Checker *checker, const Node *node)
{
    const Draft *draft = checker->draft;
    return &checker->usage
                ->specials[node->family == NO_INDEX ? node - draft->nodes.items
                                                    : draft->families.items[node->family].first];
}

const SpecialUse *usage_find_special(const Checker *checker, Opcode op, const Node *node)
{
    const SpecialUse *use = checker->usage->specials ? *list_for(checker, node) : NULL;
    while (use && use->op != op)
        use = use->next;
    return use;
}

void usage_note_special(Checker *checker, Opcode op, const Node *node, Span span)
{
    if (usage_find_special(checker, op, node))
        return;
    if (!checker->usage->specials)
        checker->usage->specials =
            ARENA_NEW(checker->scratch, const SpecialUse *, checker->draft->nodes.count);
    const SpecialUse **list = list_for(checker, node);
    *list = arena_copy(checker->scratch, &(SpecialUse){op, span, *list}, 1, sizeof **list);
}
