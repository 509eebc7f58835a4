#include "lang/check/code/piece.h"

#include "lang/check/code/assignments.h"
#include "lang/check/code/build.h"
#include "lang/check/code/conditions.h"
#include "lang/check/code/expressions.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/emit/expression.h"
#include "lang/emit/lowering.h"
#include "lang/limits.h"

void piece_enter_field(Checker *checker, uint64_t owner, uint64_t field)
{
    uint64_t key = (owner ^ owner >> 29) * UINT64_C(0xbf58476d1ce4e5b9) + field + 1;
    checker->piece->stream_key = (key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

void piece_note_read(Checker *checker, DependencyKind kind, int32_t index)
{
    checker->piece->uses |= kind == READS_CLOCK ? USES_CLOCK : 0;
    ARENA_PUSH(checker->scratch, &checker->piece->reads, (Dependency){kind, index});
}

void piece_note_write(Checker *checker, Cell cell)
{
    ARENA_PUSH(checker->scratch, &checker->piece->writes, cell);
}

static void begin(Checker *checker)
{
    Piece *piece = checker->piece;
    piece->uses = 0;
    piece->measure = (Span){0};
    piece->equality = (Span){0};
    piece->reads.count = piece->writes.count = 0;
    /* A number that is being fixed may call a formula, and still has its own expression in hand. */
    if (!checker->scope.fixing.is_on)
        arena_clear(&piece->arena);
}

static Code finish(Checker *checker, Span span, int32_t start)
{
    const Piece *piece = checker->piece;
    if (emit_next_index(checker->emitter) > MAX_INSTRUCTIONS)
        check_fail_at_limit(checker, span, MAX_INSTRUCTIONS, "instructions");
    return (Code){.start = start,
                  .span = span,
                  .uses = (uint16_t)piece->uses,
                  .reads = ARENA_KEEP(checker->arena, &piece->reads),
                  .read_count = (int32_t)piece->reads.count,
                  .writes = ARENA_KEEP(checker->arena, &piece->writes),
                  .write_count = (int32_t)piece->writes.count};
}

static void refuse_uses(Checker *checker, Span span, unsigned wrong)
{
    static const char NO_TRANSACTION[] = "where no transaction is in hand",
                      CHANGING[] = "since this is worked out again whenever the state changes";
    static const struct {
        Uses use;
        const char *what, *reason;
    } REFUSALS[] = {
        {USES_ATTRIBUTES, "attributes", NO_TRANSACTION},
        {USES_HISTORY, "AGE, WAITED and MEMBERS", NO_TRANSACTION},
        {USES_CHANCE, "random functions", CHANGING},
        {USES_CLOCK, "the clock", CHANGING},
        {USES_SCHEDULES, "a schedule",
         "since this is worked out only once; capacities, servers and levels can follow one"},
    };
    Span equality = checker->piece->equality;
    if (wrong & USES_FLOW_EQUALITY)
        check_fail(checker, equality.end ? equality : span,
                   "`=` and `<>` cannot be used here on what changes continuously, since it passes "
                   "each value in an instant; write >= or <=");
    Span measure = checker->piece->measure;
    if (wrong & USES_MEASURES)
        check_fail(checker, measure.end ? measure : span,
                   "%s%s cannot be used here, since it is not followed from moment to moment; "
                   "measures belong in assignments, and in OBS.BASED or RUN.END variables",
                   measure.end ? "the measure " : "a measure", tree_spelling(checker, measure));
    for (size_t i = 0; i < COUNT_OF(REFUSALS); i++)
        if (wrong & REFUSALS[i].use)
            check_fail(checker, span, "%s cannot be used here, %s", REFUSALS[i].what,
                       REFUSALS[i].reason);
}

static Code compile(Checker *checker, const Tree *tree, unsigned forbidden,
                    const Expression *(*check)(Checker *, const Tree *))
{
    if (!tree)
        return (Code){0};
    begin(checker);
    const Expression *value = check(checker, tree);
    refuse_uses(checker, tree->span, checker->piece->uses & forbidden);
    Code code = finish(checker, tree->span, emit_expression(checker->emitter, value, tree->span));
    code.is_constant = expression_is_number(value);
    code.constant = code.is_constant ? value->number : 0;
    return code;
}

Code piece_of_expression(Checker *checker, const Tree *tree, unsigned forbidden)
{
    return compile(checker, tree, forbidden, check_value);
}

Code piece_of_condition(Checker *checker, const Tree *tree, unsigned forbidden)
{
    return compile(checker, tree, forbidden, check_condition);
}

Code piece_of_assignments(Checker *checker, const Tree *list, unsigned forbidden)
{
    begin(checker);
    const Action *actions = check_assignments(checker, list->body);
    refuse_uses(checker, list->span, checker->piece->uses & forbidden);
    return finish(checker, list->span, emit_actions(checker->emitter, actions, list->span));
}

Code piece_of_awaited_condition(Checker *checker, const Tree *tree, unsigned forbidden)
{
    checker->scope.awaits_clock = true;
    Code code = piece_of_condition(checker, tree, forbidden | NOT_FOLLOWED);
    checker->scope.awaits_clock = false;
    if (code.uses & USES_CLOCK)
        check_warn(
            checker, tree->span,
            "this use of the clock is tested only after events; only %s met at the exact time",
            code.uses & USES_HISTORY ? "AGE>=time, WAITED>=time and CUR.TIME>=time are"
                                     : "CUR.TIME>=time is");
    return code;
}

Code piece_of_cell(Checker *checker, Span span, Cell cell)
{
    begin(checker);
    return finish(checker, span,
                  emit_expression(checker->emitter, build_read(checker, span, cell), span));
}

const Code *piece_keep(Checker *checker, Code code)
{
    return arena_copy(checker->arena, &code, 1, sizeof code);
}
