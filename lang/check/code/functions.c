#include "lang/check/code/functions.h"

#include "lang/check/code/build.h"
#include "lang/check/code/conditions.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/formulas.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"
#include "lang/model/arithmetic.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static void note_data(Checker *checker, Section section, Span span)
{
    checker->piece->uses |= USES_RUN;
    if (!checker->usage->first_use[section].end)
        checker->usage->first_use[section] = span;
}

/* The emitter recurses over an expression, so the arguments of a long MIN or MAX do not nest. */
const Expression *function_apply(Checker *checker, const Tree *call, Instruction instruction)
{
    const Expression *value = check_value(checker, call->body);
    if (!call->body->next)
        return build_arithmetic(checker, call->span, instruction, value, value);
    Actions actions = {0};
    Cell so_far = NO_CELL;
    for (const Tree *argument = call->body->next; argument; argument = argument->next) {
        value = build_arithmetic(checker, call->span, instruction, value,
                                 check_value(checker, argument));
        if (expression_is_number(value) || !(argument->next || actions.first))
            continue;
        so_far = actions.first ? so_far : emit_cell(checker->emitter, 0);
        build_set(checker, &actions, call->span, so_far, value);
        value = build_temporary(checker, call->span, so_far);
    }
    return actions.first ? build_block(checker, call->span, actions, so_far) : value;
}

const Expression *function_math(Checker *checker, const Tree *call, const Builtin *builtin)
{
    if (builtin->code == MATH_LOG && tree_mentions(call->body, "rnd"))
        checker->piece->uses |= USES_EXPONENTIAL;
    bool copies_sign = builtin->code == MATH_SIGNUM && call->body->next;
    return function_apply(
        checker, call, (Instruction){OP_MATH, .d = copies_sign ? MATH_WITH_SIGN : builtin->code});
}

const Expression *function_mod(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    return function_apply(checker, call, (Instruction){.op = OP_MOD});
}

static const Expression *draw_from(Checker *checker, const Tree *call, Distribution distribution,
                                   int32_t parameter_count)
{
    Expression *draw = build_draw(checker, call->span, distribution);
    int32_t count = 0;
    for (const Tree *argument = call->body; argument; argument = argument->next, count++)
        *(count < parameter_count ? &draw->draw.parameters[count] : &draw->draw.shared_stream) =
            check_value(checker, argument);
    return draw;
}

const Expression *function_draw(Checker *checker, const Tree *call, const Builtin *builtin)
{
    checker->piece->uses |= builtin->code == DISTRIBUTION_EXPONENTIAL ? USES_EXPONENTIAL : 0;
    return draw_from(checker, call, (Distribution)builtin->code, builtin->fewest);
}

const Expression *function_discrete(Checker *checker, const Tree *call, const Builtin *builtin)
{
    note_data(checker, SECTION_PDFS, call->span);
    return draw_from(checker, call, DISTRIBUTION_DISCRETE, builtin->fewest);
}

static const Expression *with_needs(Checker *checker, const Expression *call, unsigned uses)
{
    return uses & (USES_FLOW | USES_NOW) ? build_drifting(checker, call) : call;
}

static const Expression *unit_read(Checker *checker, const Tree *number)
{
    int32_t unit = operand_unit(checker, number);
    checker->draft->units.items[unit].is_read = true;
    piece_note_read(checker, READS_UNIT, unit);
    return build_number(checker, number->span, unit);
}

const Expression *function_query(Checker *checker, const Tree *call, const Builtin *builtin)
{
    static const bool DRIFTS[] = {
#define X(NAME, handler, word, subjects, drifts, ...) drifts,
        QUERY_ROWS(X)
#undef X
    };
    Query query = (Query)builtin->code;
    Operation operation = {.instruction = {OP_QUERY, .b = NO_CELL, .d = builtin->code}};
    bool drifts = DRIFTS[query];
    unsigned inherited = 0;
    if (builtin->subjects)
        operation.b = operand_subject(checker, call->body, builtin->subjects);
    else if (query == QUERY_EOF)
        operation.b = unit_read(checker, call->body);
    if (builtin->subjects == A_VARIABLE) {
        int32_t variable = lookup_subject(checker, call->body, A_VARIABLE)->index;
        drifts = checker->draft->variables.items[variable].kind == VARIABLE_TIME_BASED &&
                 query != QUERY_VAL;
        inherited = formula_inherit_needs(checker, call);
    }
    checker->piece->uses |= USES_RUN;
    checker->usage->compares_times |= query == QUERY_TRANSIENT_PERIOD && checker->scope.node;
    if (drifts)
        piece_note_read(checker, READS_CLOCK, 0);
    checker->piece->uses |= drifts && query != QUERY_RUN_LENGTH ? USES_CURVE : 0;
    return with_needs(checker, build_operation(checker, call->span, operation), inherited);
}

static void note_now(Checker *checker, unsigned uses)
{
    piece_note_read(checker, READS_CLOCK, 0);
    checker->piece->uses |= USES_NOW | uses;
}

const Expression *function_clock(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    note_now(checker, 0);
    return build_operation(checker, call->span, (Operation){.instruction.op = OP_CLOCK});
}

/* `op` serves where the attribute's number is known now. */
static const Expression *load_attribute(Checker *checker, Span span, const Expression *number,
                                        Opcode op)
{
    checker->piece->uses |= USES_ATTRIBUTES;
    if (expression_is_number(number))
        return build_operation(
            checker, span,
            (Operation){.instruction = {(uint16_t)op, .b = (int32_t)number->number}});
    return build_operation(checker, span, (Operation){{.op = OP_LOAD_ATTRIBUTE_AT}, .b = number});
}

/* Here an attribute's name stands for its value, as in A(step). */
const Expression *function_attribute(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    const Expression *number = check_value(checker, call->body);
    if (expression_is_number(number))
        operand_use_attribute(checker, call->body);
    return load_attribute(checker, call->span, number, OP_LOAD_ATTRIBUTE);
}

const Expression *function_transit(Checker *checker, const Tree *call, const Builtin *builtin)
{
    const Expression *number = operand_attribute(checker, call->body);
    const Expression *loaded = load_attribute(checker, call->span, number, OP_TRANSIT);
    const Expression *now = function_clock(checker, call, builtin);
    return expression_is_number(number)
               ? loaded
               : build_arithmetic(checker, call->span, (Instruction){.op = OP_SUBTRACT}, now,
                                  loaded);
}

static const Expression *fetch(Checker *checker, const Tree *call, Opcode op)
{
    Operation operation = {{(uint16_t)op, .c = NO_CELL}, .b = check_value(checker, call->body)};
    operation.c = call->body->next ? check_value(checker, call->body->next) : NULL;
    return build_operation(checker, call->span, operation);
}

const Expression *function_look_up(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    note_data(checker, SECTION_TABLES, call->span);
    return fetch(checker, call, OP_LOOK_UP);
}

const Expression *function_entry(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    note_data(checker, SECTION_FUNCTIONS, call->span);
    unsigned inherited = formula_inherit_needs(checker, call);
    return with_needs(checker, fetch(checker, call, OP_FUNCTION), inherited);
}

const Expression *function_peek(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    const Expression *node = operand_addressed(checker, call->body, A_HOLDER);
    Operation peek = {{.op = OP_PEEK}, .b = operand_place(checker, call->body->next, node)};
    peek.c = operand_attribute(checker, call->body->next->next);
    return build_operation(checker, call->span, peek);
}

const Expression *function_locate(Checker *checker, const Tree *call, const Builtin *builtin)
{
    static const int COMPARISONS[] = {TOKEN_EQUAL,   TOKEN_UNEQUAL, TOKEN_LESS,
                                      TOKEN_AT_MOST, TOKEN_GREATER, TOKEN_AT_LEAST};
    (void)builtin;
    uint16_t mode = 0;
    while (mode < LOCATE_HIGHEST && COMPARISONS[mode] != call->body->kind)
        mode++;
    const Tree *search = mode < LOCATE_HIGHEST ? call->body->left : call->body,
               *attribute = search->right;
    if (search->kind != TOKEN_SLASH || (mode == LOCATE_HIGHEST && attribute->kind != TOKEN_CALL))
        check_fail(checker, call->span,
                   "a search is written LOC(Q/1=5), LOC(Q/HI(1)) or LOC(Q/LO(1))");
    Operation locate = {{.op = OP_LOCATE, .mode = mode},
                        .b = operand_addressed(checker, search->left, A_HOLDER)};
    if (mode == LOCATE_HIGHEST) {
        int lowest =
            lookup_among(checker, attribute->left, &TERM_DISCIPLINES[DISCIPLINE_HI], 2, "a search");
        locate.instruction.mode = lowest ? LOCATE_LOWEST : LOCATE_HIGHEST;
        attribute = tree_only_item(checker, attribute);
    } else {
        locate.d = check_value(checker, call->body->right);
    }
    locate.c = operand_attribute(checker, attribute);
    return build_operation(checker, call->span, locate);
}

const Expression *function_not(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    return check_truth(checker, call);
}

const Expression *function_if(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    Action choice = {ACTION_IF, call->span,
                     .choice.condition = check_condition(checker, call->body)};
    double truth = condition_known_truth(choice.choice.condition);
    const Expression *then = check_value(checker, call->body->next),
                     *otherwise = check_value(checker, call->body->next->next);
    if (!isnan(truth))
        return truth == 1 ? then : otherwise;
    Cell result = emit_cell(checker->emitter, 0);
    Actions sides[2] = {0}, whole = {0};
    build_set(checker, &sides[0], call->span, result, then);
    build_set(checker, &sides[1], call->span, result, otherwise);
    choice.choice.then = sides[0].first;
    choice.choice.otherwise = sides[1].first;
    build_action(checker, &whole, choice);
    return build_block(checker, call->span, whole, result);
}

const Expression *function_age(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    note_now(checker, USES_HISTORY);
    return build_operation(checker, call->span,
                           (Operation){.instruction = {OP_ELAPSED, .d = SINCE_CREATION}});
}

const Expression *function_waited(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    note_now(checker, USES_HISTORY | USES_WAITED);
    return build_operation(checker, call->span,
                           (Operation){.instruction = {OP_ELAPSED, .d = SINCE_ENTRY}});
}

const Expression *function_members(Checker *checker, const Tree *call, const Builtin *builtin)
{
    (void)builtin;
    checker->piece->uses |= USES_HISTORY;
    checker->usage->members = call->span;
    return build_operation(checker, call->span, (Operation){.instruction.op = OP_MEMBERS});
}
