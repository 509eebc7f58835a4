#include "lang/check/code/operands.h"

#include "lang/check/code/build.h"
#include "lang/check/code/constants.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/ranges.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

#include <math.h>

static const Symbol *attribute_named(const Checker *checker, const Tree *tree)
{
    const Symbol *symbol = symbol_counter(checker, tree) ? NULL : symbol_named(checker, tree);
    return symbol && symbol->kind == SYMBOL_ATTRIBUTE ? symbol : NULL;
}

/* Where an attribute's number is wanted, its name serves too. */
int32_t operand_count_attribute(Checker *checker, const Tree *number)
{
    const Symbol *symbol = attribute_named(checker, number);
    int32_t index =
        symbol ? symbol->index
               : constant_count(checker, number, 1, MAX_ATTRIBUTES, "an attribute's number");
    if (!symbol && index > checker->usage->highest_numbered)
        checker->usage->highest_numbered = index;
    if (index > checker->model->attribute_count)
        checker->model->attribute_count = index;
    return index;
}

int32_t operand_use_attribute(Checker *checker, const Tree *number)
{
    int32_t index = operand_count_attribute(checker, number);
    Span *first_read = &checker->usage->attribute_uses[index - 1].first_read;
    *first_read = first_read->end ? *first_read : number->span;
    return index;
}

int32_t operand_set_attribute(Checker *checker, const Tree *number)
{
    int32_t index = operand_count_attribute(checker, number);
    checker->usage->attribute_uses[index - 1].is_set = true;
    return index;
}

const Expression *operand_attribute(Checker *checker, const Tree *number)
{
    const Expression *value =
        attribute_named(checker, number) ? NULL : check_value(checker, number);
    return value && !expression_is_number(value)
               ? value
               : build_number(checker, number->span, operand_use_attribute(checker, number));
}

static const Tree *subscript_of(Checker *checker, const Tree *tree)
{
    if (tree->body)
        return tree_only_item(checker, tree);
    return tree_copy(checker, (Tree){.kind = TOKEN_NAME, .span = tree->span, .word = "indx"});
}

static double known_value(const Expression *expression)
{
    return expression_is_number(expression) ? expression->number : NAN;
}

/* From 0, or NO_INDEX if it must wait for the run. `Q(INDX+1)` may be meant never to be reached. */
static int32_t known_offset(Checker *checker, const Tree *subscript, double value, int32_t low,
                            int32_t count)
{
    if (value >= low && value < low + count)
        return (int32_t)value - low;
    if (subscript->kind == TOKEN_NUMBER)
        check_fail(checker, subscript->span, "this subscript is outside %d to %d", low,
                   low + count - 1);
    if (range_is_meant(checker, subscript))
        check_fail(checker, subscript->span,
                   "one member is wanted here; a range belongs in a list");
    return NO_INDEX;
}

Cell operand_element(Checker *checker, const Tree *tree, int32_t array, Operation *access)
{
    const Array *shape = &checker->draft->arrays.items[array];
    if (tree->body ? tree_count(tree->body) != (shape->columns ? 2 : 1) : shape->columns != 0)
        check_fail(checker, tree->span, "%s takes %s", shape->name,
                   shape->columns ? "two subscripts" : "one subscript");
    const Tree *first = tree->body ? tree->body : subscript_of(checker, tree);
    access->b = check_value(checker, first);
    access->c = first->next ? check_value(checker, first->next) : NULL;
    int32_t down = known_offset(checker, first, known_value(access->b), shape->low, shape->rows);
    int32_t across =
        first->next ? known_offset(checker, first->next, known_value(access->c), 1, shape->columns)
                    : 0;
    if (down != NO_INDEX && across != NO_INDEX)
        return shape->first + down * (shape->columns ? shape->columns : 1) + across;
    access->instruction.c = NO_CELL;
    access->instruction.d = array;
    return NO_CELL;
}

/* `Q(UN(1,3))`, of three. */
static void warn_of_missed_member(Checker *checker, const Tree *subscript, const Family *family)
{
    const Tree *most =
        subscript->kind == TOKEN_CALL && tree_is_word(subscript->left, "un") && subscript->body
            ? subscript->body->next
            : NULL;
    int32_t last = family->low + family->count - 1;
    if (most && most->kind == TOKEN_NUMBER && most->number == last)
        check_warn(checker, subscript->span,
                   "a subscript drops its fraction, so this never gives %s(%d); for each member "
                   "alike write UN(%d,%d)",
                   family->name, last, family->low, last + 1);
}

Reference operand_reference(Checker *checker, const Tree *tree, unsigned subjects,
                            unsigned forbidden)
{
    if (subjects == A_DESTINATION && tree_is_word(tree, "term"))
        return (Reference){.index = NODE_TERM, .span = tree->span};
    const Symbol *symbol = lookup_subject(checker, tree, subjects);
    Reference reference = {.index = symbol->index, .family = symbol->family, .span = tree->span};
    if (symbol->family == NO_INDEX)
        return reference;
    const Family *family = &checker->draft->families.items[symbol->family];
    const Tree *subscript = subscript_of(checker, tree);
    Code code = reference.subscript = piece_of_expression(checker, subscript, forbidden);
    warn_of_missed_member(checker, subscript, family);
    int32_t offset = known_offset(checker, subscript, code.is_constant ? code.constant : NAN,
                                  family->low, family->count);
    reference.index = offset == NO_INDEX ? NO_INDEX : symbol->index + offset;
    return reference;
}

int32_t operand_fixed_member(Checker *checker, const Tree *tree, unsigned subjects)
{
    const Symbol *symbol = lookup_subject(checker, tree, subjects);
    if (symbol->family == NO_INDEX)
        return symbol->index;
    Family family = symbol_family(checker, symbol);
    const Tree *subscript = subscript_of(checker, tree);
    double value = constant_value(checker, subscript);
    return family.first + known_offset(checker, tree_of_number(checker, subscript->span, value),
                                       value, family.low, family.count);
}

const Expression *operand_subject(Checker *checker, const Tree *tree, unsigned subjects)
{
    const Symbol *symbol = lookup_subject(checker, tree, subjects);
    int32_t offset = 0;
    if (symbol->family != NO_INDEX) {
        const Family *family = &checker->draft->families.items[symbol->family];
        const Tree *subscript = subscript_of(checker, tree);
        const Expression *value = check_value(checker, subscript);
        offset = known_offset(checker, subscript, known_value(value), family->low, family->count);
        if (offset == NO_INDEX) {
            piece_note_read(checker, READS_FAMILY, symbol->family);
            return build_operation(checker, tree->span,
                                   (Operation){{OP_MEMBER, .d = symbol->family}, .b = value});
        }
    }
    piece_note_read(checker,
                    symbol->subject & A_NODE        ? READS_NODE
                    : symbol->subject == A_RESOURCE ? READS_RESOURCE
                                                    : READS_VARIABLE,
                    symbol->index + offset);
    return build_number(checker, tree->span, symbol->index + offset);
}

const Expression *operand_addressed(Checker *checker, const Tree *tree, unsigned subjects)
{
    Symbol *symbol = lookup_subject(checker, tree, subjects);
    int32_t count = symbol_family(checker, symbol).count;
    if (!checker->draft->nodes.items[symbol->index].is_addressed)
        for (int32_t i = 0; i < count; i++)
            checker->draft->nodes.items[symbol->index + i].is_addressed = true;
    return operand_subject(checker, tree, subjects);
}

const Expression *operand_place(Checker *checker, const Tree *position, const Expression *node)
{
    PositionKind kind = tree_is_word(position, "last")  ? POSITION_LAST
                        : tree_is_word(position, "all") ? POSITION_ALL
                        : tree_is_word(position, "ins") ? POSITION_BY_DISCIPLINE
                                                        : POSITION_NUMBER;
    const Expression *number = kind == POSITION_NUMBER ? check_value(checker, position) : NULL;
    return build_expression(
        checker, (Expression){EXPRESSION_PLACE, position->span, .place = {kind, node, number}});
}

int32_t operand_unit(Checker *checker, const Tree *number)
{
    int32_t unit = constant_count(checker, number, 0, MAX_DECLARED, "a unit's number");
    const char *key = arena_format(checker->scratch, "%d", unit);
    const Symbol *known = table_find(&checker->names->unit_numbers, key);
    if (known)
        return known->index;
    table_add(&checker->names->unit_numbers, checker->scratch,
              (Symbol){.word = key, .index = (int32_t)checker->draft->units.count});
    ARENA_PUSH(checker->arena, &checker->draft->units,
               (Unit){.number = unit, .span = number->span});
    return (int32_t)checker->draft->units.count - 1;
}
