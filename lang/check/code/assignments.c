#include "lang/check/code/assignments.h"

#include "lang/check/code/conditions.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/specials.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/syntax/grammar.h"

typedef struct {
    const Tree *tree;
    Actions *actions; /* that it joins */
} Assignment;

static Cell cell_to_set(Checker *checker, const Tree *name)
{
    Symbol *symbol = lookup_scalar_to_set(checker, name);
    symbol->assignment = symbol->assignment.end ? symbol->assignment : name->span;
    return checker->draft->scalars.items[symbol->index].cell;
}

static void address_attribute(Checker *checker, const Tree *number, Operation *put)
{
    const Expression *computed = check_value(checker, number);
    if (expression_is_number(computed)) {
        put->instruction =
            (Instruction){OP_STORE_ATTRIBUTE, .b = operand_set_attribute(checker, number)};
        return;
    }
    checker->usage->sets_any_attribute = true;
    put->instruction.op = OP_STORE_ATTRIBUTE_AT;
    put->b = computed;
}

void assignment_store(Checker *checker, Actions *actions, const Tree *target,
                      const Expression *value)
{
    const Tree *name = tree_head(target);
    const Symbol *symbol = symbol_named(checker, name);
    Operation put = {{.op = OP_STORE_ELEMENT}, .a = value};
    Cell cell = NO_CELL;
    if (name->kind != TOKEN_NAME ||
        (name != target && !tree_is_word(name, "a") && symbol_function(checker, name)))
        check_fail(checker, target->span,
                   "this cannot be set; a scalar, an attribute or a cell of an array can");
    if (name == target && symbol && symbol->kind == SYMBOL_ATTRIBUTE)
        put.instruction =
            (Instruction){OP_STORE_ATTRIBUTE, .b = operand_set_attribute(checker, name)};
    else if (name == target)
        cell = cell_to_set(checker, target);
    else if (tree_is_word(name, "a"))
        address_attribute(checker, tree_only_item(checker, target), &put);
    else
        cell = operand_element(checker, target, lookup_array_to_set(checker, name)->index, &put);
    if (cell == NO_CELL) {
        build_do(checker, actions, target->span, put);
        return;
    }
    piece_note_write(checker, cell);
    build_set(checker, actions, target->span, cell, value);
}

static void check_assignment(Checker *checker, const void *subject)
{
    const Tree *tree = ((const Assignment *)subject)->tree;
    Actions *actions = ((const Assignment *)subject)->actions;
    if (tree_is_word(tree->left, "loop") && special_is_command(checker, tree->right)) {
        bool breaks = lookup_term(checker, tree->right, TERM_LOOP_ACTIONS, "an action of LOOP");
        if (!checker->scope.is_in_loop)
            check_fail(checker, tree->span, "this is not inside a FOR loop");
        build_action(checker, actions,
                     (Action){.kind = breaks ? ACTION_BREAK : ACTION_CONTINUE, .span = tree->span});
    } else if (!special_check(checker, tree, actions)) {
        assignment_store(checker, actions, tree->left, check_value(checker, tree->right));
    }
}

static void check_loop(Checker *checker, const void *subject)
{
    const Tree *tree = ((const Assignment *)subject)->tree;
    Action action = {ACTION_FOR, tree->span, .loop.first = check_value(checker, tree->left->right)};
    action.loop.counter = cell_to_set(checker, tree->left->left);
    piece_note_write(checker, action.loop.counter);
    action.loop.last = check_value(checker, tree->right);
    action.loop.step =
        tree->third ? check_value(checker, tree->third) : build_number(checker, tree->span, 1);
    checker->scope.is_in_loop = true;
    action.loop.body = check_assignments(checker, tree->body);
    build_action(checker, ((const Assignment *)subject)->actions, action);
}

static void check_choice(Checker *checker, const void *subject)
{
    const Tree *tree = ((const Assignment *)subject)->tree;
    Action action = {ACTION_IF, tree->span,
                     .choice.condition = check_condition(checker, tree->left)};
    action.choice.then = check_assignments(checker, tree->body);
    action.choice.otherwise = check_assignments(checker, tree->right);
    build_action(checker, ((const Assignment *)subject)->actions, action);
}

const Action *check_assignments(Checker *checker, const Tree *first)
{
    Actions actions = {0};
    for (const Tree *tree = first; tree; tree = tree->next)
        check_attempt(checker,
                      tree->kind == TOKEN_EQUAL ? check_assignment
                      : tree->kind == TOKEN_FOR ? check_loop
                                                : check_choice,
                      &(Assignment){tree, &actions});
    return actions.first;
}
