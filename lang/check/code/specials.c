/* A set of SpecialShapes. */
#include "lang/check/code/specials.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/file_lines.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/rankings.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"
#include "lang/vocabulary/specials.h"

#include <string.h>

enum {
    ON_SOURCE = 1U << SHAPE_SOURCE,
    ON_PLACE = 1U << SHAPE_PUT | 1U << SHAPE_ACT | 1U << SHAPE_EACH,
    AS_COMMAND = 1U << SHAPE_COMMAND
};

static bool has_shape(const SpecialAssignment *special, unsigned shapes)
{
    return shapes >> special->shape & 1U;
}

/* The first row of those shapes with that word after `=`, or NULL. */
static const SpecialAssignment *row_with_value(const Tree *value, unsigned shapes)
{
    for (const SpecialAssignment *row = SPECIALS; row < SPECIALS + SPECIAL_COUNT; row++)
        if (has_shape(row, shapes) && tree_is_word(value, row->value))
            return row;
    return NULL;
}

/* Among the rows of those shapes with that word, or none, before `=`. */
static const SpecialAssignment *choose_by_value(Checker *checker, const Tree *value,
                                                unsigned shapes, const char *target,
                                                const char *what)
{
    Term *terms = ARENA_NEW(&checker->piece->arena, Term, SPECIAL_COUNT + 1), *term = terms;
    for (const SpecialAssignment *row = SPECIALS; row < SPECIALS + SPECIAL_COUNT; row++)
        if (has_shape(row, shapes) && !strcmp(row->target, target))
            term++->word = row->value;
    lookup_term(checker, value, terms, what);
    return row_with_value(value, shapes);
}

bool special_is_command(const Checker *checker, const Tree *value)
{
    return value->kind == TOKEN_NAME && !symbol_is_builtin_value(checker, value) &&
           (tree_find_term(value, TERM_LOOP_ACTIONS) >= 0 || row_with_value(value, AS_COMMAND) ||
            !(symbol_named(checker, value) || constant_named(checker, value)));
}

/* `b(N)`, as against an element or a function of a node. */
static bool is_place(const Checker *checker, const Tree *tree)
{
    const Tree *inner = tree->kind == TOKEN_CALL && tree->body ? tree_head(tree->body) : NULL;
    if (!inner || inner->kind != TOKEN_NAME || tree->body->next)
        return false;
    const Symbol *symbol = symbol_named(checker, inner);
    const Builtin *builtin = symbol_builtin(checker, tree->left);
    if (symbol && symbol->subject & A_NODE)
        return !tree_is_word(tree->left, "discipline") &&
               !(builtin && builtin_is_reserved(builtin));
    return tree->left->kind != TOKEN_NAME || (tree_find_term(tree->left, TERM_POSITIONS) >= 0 &&
                                              !symbol_is_array(checker, tree->left));
}

static bool is_source(const Checker *checker, const Tree *tree)
{
    const Symbol *symbol = symbol_named(checker, tree_head(tree));
    return symbol && symbol->subject == A_SOURCE;
}

/* Its word may be a scalar's or an array's name too, and then only what stands with it can tell. */
static bool is_meant(const Checker *checker, const SpecialAssignment *row, const Tree *target,
                     const Tree *value)
{
    if (row->usage[strlen(row->target)] == '(')
        return target->kind == TOKEN_CALL && tree_is_word(target->left, row->target) &&
               !symbol_is_array(checker, target->left);
    if (!tree_is_word(target, row->target))
        return false;
    if (row->shape == SHAPE_COMMAND)
        return special_is_command(checker, value);
    if (row->shape == SHAPE_SWAP && value->kind == TOKEN_OPEN)
        return value->body && is_place(checker, value->body);
    return (row->shape != SHAPE_COPY && row->shape != SHAPE_SWAP) || is_place(checker, value);
}

static const SpecialAssignment *find_row(Checker *checker, const Tree *target, const Tree *value)
{
    if (row_with_value(value, ON_SOURCE) || is_source(checker, target))
        return choose_by_value(checker, value, ON_SOURCE, "", "an action on a source");
    bool has_place = is_place(checker, target);
    if (has_place && value->kind != TOKEN_CALL)
        return choose_by_value(checker, value, ON_PLACE, "", "a position or an action on one");
    for (const SpecialAssignment *row = SPECIALS; row < SPECIALS + SPECIAL_COUNT; row++) {
        if (has_place ? row->shape != SHAPE_TRANSFER : !is_meant(checker, row, target, value))
            continue;
        if (row->shape != SHAPE_COMMAND)
            return row;
        return choose_by_value(checker, value, AS_COMMAND, row->target,
                               arena_format(checker->scratch, "an action of %s", row->target));
    }
    return NULL;
}

typedef enum { TAKES_ONE, TAKES_ANY, RECEIVES } PlaceRole;

static const Expression *check_place(Checker *checker, const Tree *tree, unsigned subjects,
                                     PlaceRole role)
{
    if (!is_place(checker, tree) || (role != TAKES_ANY && tree_is_word(tree->left, "all")) ||
        (role != RECEIVES && tree_is_word(tree->left, "ins"))) {
        check_abandon_if_doubtful(checker, tree);
        check_fail(checker, tree->span,
                   "a position in a node belongs here, such as 1(Q) or LAST(Q)");
    }
    Symbol *node = lookup_subject(checker, tree->body, subjects);
    if (role == RECEIVES && node->subject == A_FACILITY && !tree_is_word(tree->left, "last"))
        check_fail_fixing(checker, tree->span, (Fix){tree->left->span, "LAST"},
                          "a transaction is put into a facility only as LAST(F)");
    node->is_used |= role == RECEIVES;
    return operand_place(checker, tree->left, operand_addressed(checker, tree->body, subjects));
}

static void check_discipline(Checker *checker, const Tree *target, const Tree *value,
                             Operation *operation)
{
    Discipline discipline = ranking_discipline(checker, value);
    operation->instruction.mode = (uint16_t)discipline.kind;
    operation->instruction.c = discipline.attribute;
    operation->b = operand_addressed(checker, tree_only_item(checker, target), A_QUEUE);
}

/* Whether one of the piece's reads from `first` up to `end` may be of what that one is. */
static bool reads_same(const Checker *checker, size_t first, size_t end, Dependency resource)
{
    const Resource *resources = checker->draft->resources.items;
    int32_t family =
        resource.kind == READS_FAMILY ? resource.index : resources[resource.index].family;
    for (size_t i = first; i < end; i++) {
        const Dependency *read = &checker->piece->reads.items[i];
        if ((read->kind == READS_FAMILY && read->index == family) ||
            (read->kind == READS_RESOURCE &&
             (resource.kind == READS_FAMILY ? resources[read->index].family == family
                                            : read->index == resource.index)))
            return true;
    }
    return false;
}

static bool reads_own_result(const Piece *piece, size_t first, size_t end)
{
    for (size_t read = first; read < end; read++)
        for (size_t i = 0; piece->reads.items[read].kind == READS_CELL && i < piece->writes.count;
             i++)
            if (piece->writes.items[i] == piece->reads.items[read].index)
                return true;
    return false;
}

/* A level is set outright unless its value comes from the level, perhaps as in X=LEV(R),LEV(R)=X+1.
 */
static void check_setting(Checker *checker, const SpecialAssignment *row, const Tree *assignment,
                          Operation *operation)
{
    const Piece *piece = checker->piece;
    size_t first = piece->reads.count;
    operation->a = check_value(checker, assignment->right);
    size_t end = piece->reads.count;
    if (row->subjects)
        operation->b =
            operand_subject(checker, tree_only_item(checker, assignment->left), row->subjects);
    checker->usage->sets_resources |= row->subjects == A_RESOURCE;
    if (row->op == OP_SET_LEVEL)
        operation->instruction.mode =
            !reads_same(checker, reads_own_result(piece, first, end) ? 0 : first, end,
                        piece->reads.items[piece->reads.count - 1]);
}

static void check_swap(Checker *checker, const SpecialAssignment *row, const Tree *pair,
                       Operation *operation)
{
    if (pair->kind != TOKEN_OPEN || tree_count(pair->body) != 2)
        check_fail(checker, pair->span, "this is written %s", row->usage);
    operation->a = check_place(checker, pair->body, row->subjects, TAKES_ONE);
    operation->b = check_place(checker, pair->body->next, row->subjects, TAKES_ONE);
}

static void note_special(Checker *checker, const SpecialAssignment *row, const Tree *assignment)
{
    Usage *usage = checker->usage;
    usage->can_end_itself |=
        row->op == OP_STOP || row->op == OP_SUSPEND || row->op == OP_SET_RUN_LENGTH;
    if (row->op == OP_SET_RUN_LENGTH)
        usage->length_setting = assignment->span;
    if (row->shape != SHAPE_SOURCE && !(row->shape == SHAPE_SETTING && row->subjects & A_NODE))
        return;
    const Tree *named = row->shape == SHAPE_SOURCE ? assignment->left : assignment->left->body;
    usage_note_special(
        checker, row->op,
        &checker->draft->nodes.items[lookup_subject(checker, named, row->subjects)->index],
        assignment->span);
}

bool special_check(Checker *checker, const Tree *assignment, Actions *actions)
{
    const Tree *target = assignment->left, *value = assignment->right;
    const SpecialAssignment *row = find_row(checker, target, value);
    if (!row)
        return false;
    Operation operation = {.instruction.op = (uint16_t)row->op};
    switch (row->shape) {
    case SHAPE_SOURCE:
        operation.b = operand_subject(checker, target, row->subjects);
        break;
    case SHAPE_SETTING:
        check_setting(checker, row, assignment, &operation);
        break;
    case SHAPE_DISCIPLINE:
        check_discipline(checker, target, value, &operation);
        break;
    case SHAPE_COMMAND:
        break;
    case SHAPE_PUT:
        operation.a = check_place(checker, target, row->subjects, RECEIVES);
        break;
    case SHAPE_ACT:
    case SHAPE_COPY:
        operation.a = check_place(checker, row->shape == SHAPE_ACT ? target : value, row->subjects,
                                  TAKES_ONE);
        break;
    case SHAPE_EACH:
        operation.a = check_place(checker, target, row->subjects, TAKES_ANY);
        break;
    case SHAPE_TRANSFER:
        operation.a = check_place(checker, target, row->subjects, RECEIVES);
        operation.b = check_place(checker, value, row->subjects, TAKES_ANY);
        break;
    case SHAPE_SWAP:
        check_swap(checker, row, value, &operation);
        break;
    case SHAPE_COLLECT:
        lookup_subject(checker, value, row->subjects)->is_used = true;
        operation.b = operand_subject(checker, value, row->subjects);
        break;
    case SHAPE_READ:
        file_line_read(checker, assignment, actions);
        return true;
    case SHAPE_WRITE:
        file_line_write(checker, assignment, actions);
        return true;
    }

    note_special(checker, row, assignment);
    build_do(checker, actions, assignment->span, operation);
    return true;
}
