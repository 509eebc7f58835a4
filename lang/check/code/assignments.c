#include "lang/check/code/assignments.h"

#include "lang/check/code/conditions.h"
#include "lang/check/code/expressions.h"
#include "lang/check/code/flows.h"
#include "lang/check/code/operands.h"
#include "lang/check/code/piece.h"
#include "lang/check/code/specials.h"
#include "lang/check/names/classes.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/model/queries.h"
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

static void note_change(Checker *checker, Change change)
{
    const Node *node = checker->scope.node;
    change.node = node ? (int32_t)(node - checker->draft->nodes.items) : NO_INDEX;
    ARENA_PUSH(checker->scratch, &checker->usage->changes, change);
    if (change.cell != NO_CELL)
        piece_note_write(checker, change.cell);
}

static bool is_cell(const Expression *expression, Cell cell)
{
    return expression->kind == EXPRESSION_CELL && expression->cell == cell;
}

static Opcode operation_of(const Expression *value)
{
    return value->kind == EXPRESSION_OPERATION ? value->operation.instruction.op : OP_END;
}

/* COUNT, or a sum or a multiple of it. */
static bool is_count(const Expression *value)
{
    Opcode op = operation_of(value);
    if (op == OP_QUERY)
        return value->operation.instruction.d == QUERY_COUNT;
    if (op == OP_DIVIDE)
        return is_count(value->operation.b) && expression_is_number(value->operation.c);
    return (op == OP_ADD || op == OP_MULTIPLY) &&
           (is_count(value->operation.b) || is_count(value->operation.c));
}

static ChangeKind kind_of_change(const Checker *checker, Cell cell, const Expression *value)
{
    Opcode op = operation_of(value);
    if (!checker->scope.is_conditional && is_count(value))
        return CHANGE_ADDS_UP;
    if (checker->scope.is_conditional || (op != OP_ADD && op != OP_SUBTRACT))
        return CHANGE_SETS;
    const Expression *total = value->operation.b, *more = value->operation.c;
    if (op == OP_ADD && is_cell(more, cell)) {
        more = total;
        total = value->operation.c;
    }
    if (!is_cell(total, cell))
        return CHANGE_SETS;
    bool is_attribute = operation_of(more) == OP_LOAD_ATTRIBUTE;
    return op == OP_ADD && (is_attribute || (expression_is_number(more) && more->number > 0))
               ? CHANGE_ADDS_UP
               : CHANGE_ADJUSTS;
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
    if (target->kind == TOKEN_OPEN_SQUARE && symbol_is_array(checker, target->left))
        check_value(checker, target);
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
    if (symbol && symbol->measured)
        flow_before_access(checker, actions, symbol, target->span, cell, &put);
    if (cell == NO_CELL) {
        if (put.instruction.op == OP_STORE_ELEMENT)
            note_change(checker, (Change){.cell = NO_CELL, .array = put.instruction.d});
        build_do(checker, actions, target->span, put);
        return;
    }
    note_change(checker, (Change){.cell = cell, .kind = kind_of_change(checker, cell, value)});
    build_set(checker, actions, target->span, cell, value);
}

static void note_value(Checker *checker, Change *change, const Expression *value, Code seen)
{
    bool is_fresh = seen.uses & (USES_CHANCE | USES_NOW);
    for (int32_t i = 0; i < seen.read_count; i++)
        is_fresh &= seen.reads[i].kind != READS_CELL || seen.reads[i].index != change->cell;
    change->value = expression_is_number(value) ? VALUE_NUMBER
                    : is_fresh                  ? VALUE_FRESH
                                                : VALUE_OTHER;
    change->number = expression_is_number(value) ? value->number : 0;
    if (!(seen.uses & USES_EXPONENTIAL) || !seen.read_count)
        return;
    seen.reads =
        arena_copy(checker->scratch, seen.reads, (size_t)seen.read_count, sizeof *seen.reads);
    change->exponential = arena_copy(checker->scratch, &seen, 1, sizeof seen);
}

static void check_store(Checker *checker, Actions *actions, const Tree *tree)
{
    Piece *piece = checker->piece;
    size_t first_read = piece->reads.count, change = checker->usage->changes.count;
    unsigned outer = piece->uses;
    piece->uses = 0;
    const Expression *value = check_value(checker, tree->right);
    Code seen = {.span = tree->right->span,
                 .uses = (uint16_t)piece->uses,
                 .read_count = (int32_t)(piece->reads.count - first_read)};
    piece->uses |= outer;
    assignment_store(checker, actions, tree->left, value);
    seen.reads = seen.read_count ? piece->reads.items + first_read : NULL;
    if (change < checker->usage->changes.count)
        note_value(checker, &checker->usage->changes.items[change], value, seen);
}

static void check_assignment(Checker *checker, const void *subject)
{
    const Tree *tree = ((const Assignment *)subject)->tree;
    Actions *actions = ((const Assignment *)subject)->actions;
    lookup_refuse_field(checker, tree);
    if (tree_is_word(tree->left, "loop") && special_is_command(checker, tree->right)) {
        bool breaks = lookup_term(checker, tree->right, TERM_LOOP_ACTIONS, "an action of LOOP");
        if (!checker->scope.is_in_loop)
            check_fail(checker, tree->span, "this is not inside a FOR loop");
        build_action(checker, actions,
                     (Action){.kind = breaks ? ACTION_BREAK : ACTION_CONTINUE, .span = tree->span});
    } else if (!special_check(checker, tree, actions)) {
        check_store(checker, actions, tree);
        classes_check_pair(checker, tree->left, tree->right);
        if (tree->right->kind == TOKEN_EQUAL)
            check_warn(checker, tree->right->span,
                       "this is a comparison, and so 1 or 0: put it in parentheses to say so, or "
                       "set each name by itself");
    }
}

static void check_loop(Checker *checker, const void *subject)
{
    const Tree *tree = ((const Assignment *)subject)->tree;
    Action action = {ACTION_FOR, tree->span, .loop.first = check_value(checker, tree->left->right)};
    action.loop.counter = cell_to_set(checker, tree->left->left);
    if (symbol_named(checker, tree->left->left)->measured)
        check_fail(checker, tree->left->left->span,
                   "a state cannot count a loop's passes; use another name");
    note_change(checker, (Change){.cell = action.loop.counter});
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
    checker->scope.is_conditional = true;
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
