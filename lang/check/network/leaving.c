#include "lang/check/network/leaving.h"

#include "lang/check/code/piece.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

static void warn_of_even_rank(Checker *checker, const Tree *pick, const Code *rank)
{
    const Tree *number = pick->body;
    if (rank->uses & USES_TRANSACTION)
        return;
    const char *spelt = tree_spelling(checker, number->span);
    syntax_offer_fix(checker->syntax,
                     check_warn(checker, number->span,
                                "this is the same for every transaction, so it ranks none; to rank "
                                "by an attribute write %s(A(%s))",
                                tree_spelling(checker, pick->left->span),
                                number->kind == TOKEN_NUMBER ? spelt : "1"),
                     (Fix){number->span, number->kind == TOKEN_NUMBER
                                             ? arena_format(checker->scratch, "A(%s)", spelt)
                                             : NULL});
}

void leaving_pick(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *tree = tree_only_item(checker, site->field);
    Pick pick = {.kind = (PickKind)(PICK_FIRST + lookup_term(checker, tree_head(tree), TERM_PICKS,
                                                             "a way to pick"))};
    if ((pick.kind == PICK_FIRST) == (tree->kind == TOKEN_CALL))
        check_fail(checker, tree->span,
                   "HI and LO, and only they, take a value to rank by, as in PICK=LO(A(1))");
    if (pick.kind != PICK_FIRST) {
        pick.rank = piece_keep(
            checker, piece_of_expression(checker, tree_only_item(checker, tree), USES_CHANCE));
        warn_of_even_rank(checker, tree, pick.rank);
    }
    site->node->queue.pick = pick;
}

void leaving_timeout(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->queue.timeout = piece_keep(checker, field_length_of_time(checker, site, 0));
}

void leaving_unpack(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->auxiliary.unpacks = field_is_on(checker, site);
}
