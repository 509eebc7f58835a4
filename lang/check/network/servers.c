#include "lang/check/network/servers.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <math.h>

void servers_shift(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->facility.shift = (ShiftKind)lookup_term(
        checker, tree_only_item(checker, site->field), TERM_SHIFTS, "a kind of shift");
}

void servers_uptime(Checker *checker, const void *subject)
{
    const Site *site = subject;
    Code life = field_length_of_time(checker, site, USES_TRANSACTION);
    if (life.is_constant && life.constant <= 0)
        check_fail(checker, life.span,
                   "a server must last longer than 0; INF means that it never fails");
    if (isinf(site->node->size.constant))
        check_fail(checker, life.span,
                   "each server fails by itself, so a facility with INF servers cannot have "
                   "failures: give it a number of them");
    site->node->facility.failures.life = piece_keep(checker, life);
}

void servers_wear(Checker *checker, const void *subject)
{
    servers_uptime(checker, subject);
    ((const Site *)subject)->node->facility.failures.counts_busy_time = true;
}

void servers_repair(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->facility.failures.repair =
        piece_keep(checker, field_length_of_time(checker, site, USES_TRANSACTION));
}

static const Reference *keep_reference(Checker *checker, Reference reference)
{
    return arena_copy(checker->arena, &reference, 1, sizeof reference);
}

void servers_crew(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *crew = site->field->body;
    const Symbol *symbol = symbol_named(checker, tree_head(crew));
    if (crew->next || (symbol && symbol->subject == A_RESOURCE && symbol->family == NO_INDEX &&
                       crew->kind == TOKEN_CALL))
        check_fail(checker, crew->span,
                   "a repair needs one unit of one resource, so CREW= takes just its name");
    site->node->facility.failures.crew =
        keep_reference(checker, operand_reference(checker, crew, A_RESOURCE, USES_TRANSACTION));
}

void servers_preempted(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->facility.preempted =
        keep_reference(checker, operand_reference(checker, tree_only_item(checker, site->field),
                                                  A_DESTINATION, 0));
}

void servers_remaining(Checker *checker, const void *subject)
{
    const Site *site = subject;
    const Tree *attribute = tree_only_item(checker, site->field);
    const Symbol *symbol = symbol_named(checker, attribute);
    if (attribute->kind == TOKEN_CALL && tree_is_word(attribute->left, "a"))
        attribute = tree_only_item(checker, attribute);
    else if (attribute->kind == TOKEN_NAME && !(symbol && symbol->kind == SYMBOL_ATTRIBUTE) &&
             !constant_named(checker, attribute)) {
        check_abandon_if_doubtful(checker, attribute);
        check_fail(checker, attribute->span, "`%s` is not an attribute: name it in $ATTRIBUTES",
                   tree_spelling(checker, attribute->span));
    }
    site->node->facility.remaining = operand_set_attribute(checker, attribute);
}

void servers_shared(Checker *checker, const void *subject)
{
    const Site *site = subject;
    site->node->facility.is_shared = field_is_on(checker, site);
}
