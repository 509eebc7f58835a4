#include "lang/check/sections/states.h"

#include "lang/base/fingerprint.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/formulas.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/network/fields.h"
#include "lang/check/sections/control.h"
#include "lang/check/sections/declarations.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/emit/emitter.h"
#include "lang/syntax/grammar.h"

#include <math.h>

enum { INITIAL_VALUE = 2, RATE };

/* Gives the first of its cells. */
static Cell declare_cells(Checker *checker, const Tree *name, Family members)
{
    Draft *draft = checker->draft;
    Cell first = (Cell)checker->emitter->cells.count;
    if (name->kind == TOKEN_CALL) {
        declaration_add_array(
            checker, name, (Array){.low = members.low, .rows = members.count, .is_state = true}, 0);
        return first;
    }
    const Symbol *symbol =
        symbol_declare(checker, name, SYMBOL_SCALAR, (int32_t)draft->scalars.count);
    ARENA_PUSH(
        checker->arena, &draft->scalars,
        (Scalar){symbol->name, name->span, emit_cell(checker->emitter, 0), .is_state = true});
    return first;
}

/* A TIME.BASED variable of the same name measures each state. */
void state_declare(Checker *checker, const void *statement)
{
    Draft *draft = checker->draft;
    Fields fields = fields_sort(checker, statement, &FORM_OF_STATE);
    const Tree *name = declaration_name(checker, statement, &fields);
    if (!fields.at[RATE])
        check_fail(checker, ((const Statement *)statement)->span,
                   "this state has no rate: write name;initial value;rate, as in TANK;20;INFLOW-1");
    Family members = declaration_members(checker, name, draft->variables.count);
    Cell first = declare_cells(checker, name, members);
    Symbol *symbol = symbol_named(checker, tree_head(name)),
           *measured = ARENA_NEW(checker->scratch, Symbol, 1);
    *measured = (Symbol){.word = symbol->word,
                         .name = symbol->name,
                         .span = symbol->span,
                         .kind = SYMBOL_SUBJECT,
                         .subject = A_VARIABLE & ~AN_OBSERVED,
                         .index = members.first,
                         .family = NO_INDEX};
    symbol->is_used = true;
    symbol->measured = measured;
    Tree *value = tree_copy(checker, *name);
    value->body = NULL;
    if (name->kind == TOKEN_CALL)
        symbol_make_family(checker, measured, members, FAMILY_OF_VARIABLES);
    for (int32_t i = 0; i < members.count; i++) {
        const char *member = symbol_member_name(checker, measured, i);
        ARENA_PUSH(checker->arena, &draft->states,
                   (ContinuousState){.name = member,
                                     .span = name->span,
                                     .cell = first + i,
                                     .variable = members.first + i});
        ARENA_PUSH(checker->arena, &draft->variables,
                   (Variable){member, name->span, measured->family, VARIABLE_TIME_BASED,
                              .is_state = true});
        ARENA_PUSH(
            checker->scratch, &checker->formulas->values,
            (WrittenFormula){.tree = value, .member = symbol_member_number(checker, measured, i)});
    }
}

static Code compile_rate(Checker *checker, const Tree *tree)
{
    if (tree->kind == TOKEN_EQUAL)
        check_fail(checker, tree->span, "a state's field 3 is its rate alone, with no `=`");
    checker->scope.is_rate = true;
    Code rate =
        piece_of_expression(checker, tree, USES_TRANSACTION | USES_MEASURES | USES_FLOW_EQUALITY);
    checker->scope.is_rate = false;
    if (rate.uses & USES_CHANCE)
        check_fail(checker, tree->span,
                   "random functions cannot be used in a rate, which is worked out again and "
                   "again; draw the value into a scalar on a branch, and use that");
    if (isinf(rate.constant))
        check_fail(checker, tree->span, "a rate cannot be INF; to make a state jump, assign it");
    return rate;
}

void state_define(Checker *checker, const void *statement)
{
    Draft *draft = checker->draft;
    Fields fields = fields_sort(checker, statement, &FORM_OF_STATE);
    const Tree *name = tree_head(declaration_name(checker, statement, &fields));
    const Symbol *symbol = symbol_named(checker, name),
                 *measured = symbol ? symbol->measured : NULL;
    if (!measured || symbol->span.start != name->span.start)
        return;
    ContinuousState *first = &draft->states.items[measured->index - draft->states.items->variable];
    for (int32_t i = 0; i < symbol_family(checker, measured).count; i++) {
        checker->scope.member = symbol_member_number(checker, measured, i);
        piece_enter_field(checker, fingerprint_of_text(symbol->word), (uint64_t)i);
        Code initial =
            piece_of_expression(checker, tree_only_item(checker, fields.at[INITIAL_VALUE]),
                                USES_TRANSACTION | USES_MEASURES | USES_SCHEDULES);
        if (isinf(initial.constant))
            check_fail(checker, initial.span, "a state cannot start at INF");
        if (code_present(&initial))
            ARENA_PUSH(checker->scratch, &draft->state_values,
                       (InitialValue){first[i].cell, initial, .count = 1});
        first[i].rate = compile_rate(checker, tree_only_item(checker, fields.at[RATE]));
    }
}

void states_tolerance(Checker *checker, const void *statement)
{
    const Tree *value = control_value(checker, statement);
    double tolerance = checker->model->tolerance = constant_value(checker, value);
    if (tolerance < FINEST_TOLERANCE || tolerance > COARSEST_TOLERANCE)
        check_fail(checker, value->span,
                   "the tolerance is a share of a state's value, from %g to %g", FINEST_TOLERANCE,
                   COARSEST_TOLERANCE);
    if (!checker->syntax->first_entries[SECTION_STATES] && !checker->diagnostics->error_count)
        check_warn(checker, value->span, "this has no effect, since the model has no $STATES");
}

/* $PRE-RUN comes after the initial values. */
static void warn_of_early_values(Checker *checker)
{
    const Draft *draft = checker->draft;
    const Code *pre_run = &checker->model->pre_run;
    if (!draft->state_values.count || !pre_run->write_count)
        return;
    bool *is_set_later = ARENA_NEW(checker->scratch, bool, checker->emitter->cells.count);
    for (int32_t i = 0; i < pre_run->write_count; i++)
        is_set_later[pre_run->writes[i]] = true;
    for (size_t i = 0; i < draft->state_values.count; i++) {
        const Code *initial = &draft->state_values.items[i].value;
        for (const Dependency *read = initial->reads;
             read && read < initial->reads + initial->read_count; read++)
            if (read->kind == READS_CELL && is_set_later[read->index])
                check_warn(checker, initial->span,
                           "this is worked out before $PRE-RUN, and misses what that sets; move it "
                           "to $CONSTANTS, or assign the state in $PRE-RUN");
    }
}

void states_complete(Checker *checker)
{
    const size_t most_plotted = 4;
    Draft *draft = checker->draft;
    if (!draft->states.count)
        return;
    if (!draft->nodes.count && isinf(checker_run_length(checker)))
        check_fail(checker, draft->states.items->span,
                   "nothing would end a run of states alone: give it a $RUN-LENGTH");
    for (size_t i = 0; !checker->syntax->first_entries[SECTION_PLOT] && i < draft->states.count &&
                       i < most_plotted;
         i++) {
        const ContinuousState *state = &draft->states.items[i];
        ARENA_PUSH(checker->arena, &draft->plots,
                   (PlotItem){state->name, draft->variables.items[state->variable].value});
    }
    warn_of_early_values(checker);
}
