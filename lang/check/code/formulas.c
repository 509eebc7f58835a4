#include "lang/check/code/formulas.h"

#include "lang/check/code/calls.h"
#include "lang/check/code/functions.h"
#include "lang/check/code/measure_uses.h"
#include "lang/check/code/piece.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <math.h>

enum { ANY = -1 };

/* Only the plainest numbers are worked out here; any other may be anything. */
static double plain_value(const Checker *checker, const Tree *tree)
{
    if (!tree || tree_is_word(tree, "indx"))
        return checker->scope.member;
    if (tree->kind == TOKEN_PLUS || tree->kind == TOKEN_MINUS)
        return plain_value(checker, tree->left) +
               (tree->kind == TOKEN_PLUS ? 1 : -1) * plain_value(checker, tree->right);
    return tree->kind == TOKEN_NUMBER ? tree->number : NAN;
}

static int32_t plain_subscript(const Checker *checker, const Tree *tree)
{
    double value = plain_value(checker, tree);
    return isnan(value) ? ANY : value < 0 || value >= INT32_MAX ? INT32_MAX : (int32_t)value;
}

static int compare_reads(const void *first, const void *second)
{
    const Dependency *one = first, *other = second;
    if (one->kind != other->kind)
        return one->kind < other->kind ? -1 : 1;
    return (one->index > other->index) - (one->index < other->index);
}

static void count_reads(Checker *checker, Span span, size_t count)
{
    checker->formulas->inherited_reads += count;
    if (checker->formulas->inherited_reads > MAX_INSTRUCTIONS)
        check_fail_at_limit(checker, span, MAX_INSTRUCTIONS,
                            "values read through $FUNCTIONS and variables");
}

static void define_formula(Checker *checker, WrittenFormula *formula);

/* Of all that is now in `compiler->chosen` from `first` on, which it takes away. */
static Needs join_chosen(Checker *checker, const Tree *call, size_t first)
{
    Needs needs = {0};
    size_t end = checker->formulas->chosen.count, total = 0;
    for (size_t i = first; i < end; i++) {
        WrittenFormula *formula = checker->formulas->chosen.items[i];
        if (formula->state == FORMULA_IN_HAND)
            check_fail(checker, call->span, "this may be used in working out its own value");
        if (formula->state == FORMULA_WAITING && checker->formulas->depth >= MAX_CALL_DEPTH)
            check_fail_at_limit(checker, call->span, MAX_CALL_DEPTH, "values that use one another");
        define_formula(checker, formula);
        needs.uses |= formula->code.uses;
        needs.depth = formula->depth >= needs.depth ? formula->depth + 1 : needs.depth;
        total += (size_t)formula->code.read_count;
    }
    count_reads(checker, call->span, total);
    Dependency *reads = ARENA_NEW(checker->scratch, Dependency, total), *at = reads;
    for (size_t i = first; i < end; i++)
        for (int32_t read = 0; read < checker->formulas->chosen.items[i]->code.read_count; read++)
            *at++ = checker->formulas->chosen.items[i]->code.reads[read];
    qsort(reads, total, sizeof *reads, compare_reads);
    for (size_t i = 0; i < total; i++)
        if (!i || compare_reads(&reads[i], &reads[needs.read_count - 1]))
            reads[needs.read_count++] = reads[i];
    needs.reads = reads;
    checker->formulas->chosen.count = first;
    return needs;
}

static void choose_in_row(Checker *checker, FunctionRow row, int32_t column)
{
    int32_t first = column == ANY ? 1 : column, last = column == ANY ? row.count : column;
    for (int32_t i = first; i >= 1 && i <= last && i <= row.count; i++)
        ARENA_PUSH(checker->scratch, &checker->formulas->chosen,
                   &checker->formulas->functions.items[row.first + i - 1]);
}

/* FUN's number counts on through the rows. */
static void choose_numbered(Checker *checker, const FunctionTable *table, int32_t number)
{
    int32_t low = 0, high = table->row_count;
    while (high - low > 1) {
        int32_t middle = low + (high - low) / 2;
        *(table->entries_before[middle] < number ? &low : &high) = middle;
    }
    if (high)
        choose_in_row(checker, table->rows[low], number - table->entries_before[low]);
}

/* What FFUN(row,column), or FUN(column) if `is_numbered`, is in any run. */
static void choose_functions(Checker *checker, int32_t row, int32_t column, bool is_numbered)
{
    for (size_t i = 0; i < checker->formulas->tables.count; i++) {
        const FunctionTable *table = &checker->formulas->tables.items[i];
        if (is_numbered && column != ANY)
            choose_numbered(checker, table, column);
        else if (row == ANY)
            for (int32_t each = 0; each < table->row_count; each++)
                choose_in_row(checker, table->rows[each], column);
        else if (row >= 1 && row <= table->row_count)
            choose_in_row(checker, table->rows[row - 1], column);
    }
}

static void choose_variables(Checker *checker, const Symbol *symbol, int32_t member)
{
    Family family = symbol_family(checker, symbol);
    for (int32_t i = member == ANY ? 0 : member - family.low; i >= 0 && i < family.count; i++) {
        ARENA_PUSH(checker->scratch, &checker->formulas->chosen,
                   &checker->formulas->values.items[family.first + i]);
        if (member != ANY)
            break;
    }
}

/* The variable whose value a query works out afresh, if any. */
static const Symbol *variable_called(const Checker *checker, const Tree *call, int32_t query)
{
    const Symbol *symbol = symbol_subject(checker, tree_head(call->body));
    if (!symbol || !(symbol->subject & A_VARIABLE) ||
        (size_t)symbol->index >= checker->formulas->values.count)
        return NULL;
    VariableKind kind = checker->draft->variables.items[symbol->index].kind;
    return kind == VARIABLE_RUN_END || (kind == VARIABLE_TIME_BASED && query == QUERY_VAL) ? symbol
                                                                                           : NULL;
}

/* `call` is one that `is_call` accepts. Calls with the same targets share the work. */
static Needs needs_of(Checker *checker, const Tree *call)
{
    const Builtin *builtin = symbol_function(checker, call->left);
    const Tree *argument = call->body;
    const Symbol *variable =
        builtin->subjects ? variable_called(checker, call, builtin->code) : NULL;
    if (builtin->subjects && !variable)
        return (Needs){0};
    int32_t row = variable         ? variable->index
                  : argument->next ? plain_subscript(checker, argument)
                                   : ANY;
    int32_t column = !variable
                         ? plain_subscript(checker, argument->next ? argument->next : argument)
                     : variable->family == NO_INDEX ? ANY
                                                    : plain_subscript(checker, argument->body);
    const char *key =
        arena_format(checker->scratch, "%s %d %d", variable ? "VAL" : builtin->name, row, column);
    const Symbol *known = table_find(&checker->formulas->call_names, key);
    if (known)
        return checker->formulas->calls.items[known->index];
    size_t first = checker->formulas->chosen.count;
    if (variable)
        choose_variables(checker, variable, column);
    else
        choose_functions(checker, row, column, !argument->next);
    Needs needs = join_chosen(checker, call, first);
    table_add(&checker->formulas->call_names, checker->scratch,
              (Symbol){.word = key, .index = (int32_t)checker->formulas->calls.count});
    ARENA_PUSH(checker->scratch, &checker->formulas->calls, needs);
    return needs;
}

unsigned formula_inherit_needs(Checker *checker, const Tree *call)
{
    Needs needs = needs_of(checker, call);
    count_reads(checker, call->span, (size_t)needs.read_count);
    checker->piece->uses |= needs.uses;
    for (int32_t i = 0; i < needs.read_count; i++)
        piece_note_read(checker, needs.reads[i].kind, needs.reads[i].index);
    return needs.uses;
}

static bool is_call(const Checker *checker, const Tree *tree)
{
    const Builtin *builtin =
        tree->kind == TOKEN_CALL && tree->body ? symbol_function(checker, tree->left) : NULL;
    return builtin && (builtin->subjects == A_VARIABLE || call_handler(builtin) == function_entry);
}

/* Lists copies, so that defining what they call need not nest inside this walk. */
static TreeList find_calls(Checker *checker, const Tree *tree, TreeList calls)
{
    if (!tree)
        return calls;
    const Tree *value = measure_as_call(checker, tree);
    tree = value ? value : tree;
    if (is_call(checker, tree))
        calls = tree_list_with(calls, tree_copy(checker, *tree));
    for (const Tree *item = tree->body; item; item = item->next)
        calls = find_calls(checker, item, calls);
    return find_calls(checker, tree->right, find_calls(checker, tree->left, calls));
}

static void compile_formula(Checker *checker, const void *subject)
{
    WrittenFormula *formula = *(WrittenFormula *const *)subject;
    checker->scope.member = formula->member;
    checker->scope.counters = NULL;
    for (const Tree *call = find_calls(checker, formula->tree, (TreeList){0}).first; call;
         call = call->next) {
        int32_t depth = needs_of(checker, call).depth;
        formula->depth = depth > formula->depth ? depth : formula->depth;
        if (depth > MAX_CALL_DEPTH)
            check_fail_at_limit(checker, call->span, MAX_CALL_DEPTH, "values that use one another");
    }
    checker->piece->stream_key = formula->stream_key;
    formula->code = piece_of_expression(checker, formula->tree, formula->forbidden);
}

static void define_formula(Checker *checker, WrittenFormula *formula)
{
    if (formula->state != FORMULA_WAITING)
        return;
    formula->state = FORMULA_IN_HAND;
    checker->formulas->depth++;
    if (formula->tree)
        check_attempt(checker, compile_formula, &formula);
    checker->formulas->depth--;
    formula->state = FORMULA_DONE;
}

void formulas_compile(Checker *checker)
{
    Code *functions = ARENA_NEW(checker->arena, Code, checker->formulas->functions.count);
    for (size_t i = 0; i < checker->formulas->functions.count; i++) {
        define_formula(checker, &checker->formulas->functions.items[i]);
        functions[i] = checker->formulas->functions.items[i].code;
    }
    checker->model->functions = functions;
    for (size_t i = 0; i < checker->formulas->values.count; i++) {
        define_formula(checker, &checker->formulas->values.items[i]);
        checker->draft->variables.items[i].value = checker->formulas->values.items[i].code;
    }
}
