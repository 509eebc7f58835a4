#include "lang/check/code/rankings.h"

#include "lang/check/code/operands.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static bool is_of_transaction(const Tree *part, const void *checker)
{
    const Symbol *symbol = symbol_named(checker, part);
    const Builtin *builtin = symbol_function(checker, part);
    return (symbol && symbol->kind == SYMBOL_ATTRIBUTE) ||
           (builtin && (!builtin->fewest || tree_is_word(part, "a")) &&
            !symbol_is_own(checker, part));
}

static int32_t ranked_attribute(Checker *checker, const Tree *tree, bool is_ranked)
{
    if (is_ranked != (tree->kind == TOKEN_CALL))
        check_fail(checker, tree->span, "HI and LO, and only they, take an attribute, as in HI(1)");
    const Tree *rank = is_ranked ? tree_only_item(checker, tree) : NULL;
    const Symbol *symbol = rank ? symbol_named(checker, rank) : NULL;
    if (rank && !(symbol && symbol->kind == SYMBOL_ATTRIBUTE) &&
        tree_has_part(rank, is_of_transaction, checker))
        check_fail(checker, rank->span,
                   "this takes an attribute's name or number, as in LO(1); to rank by a formula, "
                   "set an attribute to it on the way in, or use PICK=");
    return is_ranked ? operand_use_attribute(checker, tree_only_item(checker, tree)) : 0;
}

Discipline ranking_discipline(Checker *checker, const Tree *tree)
{
    DisciplineKind kind =
        (DisciplineKind)lookup_term(checker, tree_head(tree), TERM_DISCIPLINES, "a discipline");
    return (Discipline){kind, ranked_attribute(checker, tree, kind >= DISCIPLINE_HI)};
}

Merge ranking_merge(Checker *checker, const Tree *tree)
{
    MergeKind kind =
        (MergeKind)lookup_term(checker, tree_head(tree), TERM_MERGE_RULES, "an attribute rule");
    return (Merge){kind, ranked_attribute(checker, tree, kind == MERGE_HI || kind == MERGE_LO)};
}
