/* Entries of $FUNCTIONS and values of variables, which other code calls. What one reads and uses,
   its caller does too, so each is compiled after those that it may call. */
#include "lang/check/compiler.h"

enum { ANY = -1 };

/* Only the plainest numbers are worked out here; any other may be anything. */
static double plain_value(const Compiler *compiler, const Tree *tree)
{
    if (!tree || is_word(tree, "indx"))
        return compiler->member;
    if (tree->kind == TOKEN_PLUS || tree->kind == TOKEN_MINUS)
        return plain_value(compiler, tree->left) +
               (tree->kind == TOKEN_PLUS ? 1 : -1) * plain_value(compiler, tree->right);
    return tree->kind == TOKEN_NUMBER ? tree->number : NAN;
}

static int32_t plain_subscript(const Compiler *compiler, const Tree *tree)
{
    double value = plain_value(compiler, tree);
    return isnan(value) ? ANY : value < 0 || value >= INT32_MAX ? INT32_MAX : (int32_t)value;
}

static int compare_reads(const void *first, const void *second)
{
    const Dependency *one = first, *other = second;
    if (one->kind != other->kind)
        return one->kind < other->kind ? -1 : 1;
    return (one->index > other->index) - (one->index < other->index);
}

static void count_reads(Compiler *compiler, Span span, size_t count)
{
    compiler->inherited_reads += count;
    if (compiler->inherited_reads > MAX_INSTRUCTIONS)
        fail_at_limit(compiler, span, MAX_INSTRUCTIONS,
                      "values read through $FUNCTIONS and variables");
}

static void define_formula(Compiler *compiler, WrittenFormula *formula);

/* Of all that is now in `compiler->chosen` from `first` on, which it takes away. */
static Needs join_chosen(Compiler *compiler, const Tree *call, size_t first)
{
    Needs needs = {0};
    size_t end = compiler->chosen.count, total = 0;
    for (size_t i = first; i < end; i++) {
        WrittenFormula *formula = compiler->chosen.items[i];
        if (formula->state == FORMULA_IN_HAND)
            fail(compiler, call->span, "this may be used in working out its own value");
        if (formula->state == FORMULA_WAITING && compiler->formula_depth >= MAX_CALL_DEPTH)
            fail_at_limit(compiler, call->span, MAX_CALL_DEPTH, "values that use one another");
        define_formula(compiler, formula);
        needs.uses |= formula->uses;
        needs.depth = formula->depth >= needs.depth ? formula->depth + 1 : needs.depth;
        total += (size_t)formula->code.read_count;
    }
    count_reads(compiler, call->span, total);
    Dependency *reads = ARENA_NEW(compiler->syntax.arena, Dependency, total), *at = reads;
    for (size_t i = first; i < end; i++)
        for (int32_t read = 0; read < compiler->chosen.items[i]->code.read_count; read++)
            *at++ = compiler->chosen.items[i]->code.reads[read];
    qsort(reads, total, sizeof *reads, compare_reads);
    for (size_t i = 0; i < total; i++)
        if (!i || compare_reads(&reads[i], &reads[needs.read_count - 1]))
            reads[needs.read_count++] = reads[i];
    needs.reads = reads;
    compiler->chosen.count = first;
    return needs;
}

static void choose_in_row(Compiler *compiler, FunctionRow row, int32_t column)
{
    int32_t first = column == ANY ? 1 : column, last = column == ANY ? row.count : column;
    for (int32_t i = first; i >= 1 && i <= last && i <= row.count; i++)
        VECTOR_PUSH(&compiler->chosen, &compiler->functions.items[row.first + i - 1]);
}

/* FUN's number counts on through the rows. */
static void choose_numbered(Compiler *compiler, const ScenarioData *scenario, int32_t number)
{
    int32_t low = 0, high = scenario->row_count;
    while (high - low > 1) {
        int32_t middle = low + (high - low) / 2;
        *(scenario->entries_before[middle] < number ? &low : &high) = middle;
    }
    if (high)
        choose_in_row(compiler, scenario->rows[low], number - scenario->entries_before[low]);
}

/* What FFUN(row,column), or FUN(column) if `is_numbered`, is in any run. */
static void choose_functions(Compiler *compiler, int32_t row, int32_t column, bool is_numbered)
{
    for (int32_t i = 0; i < compiler->scenario_count; i++) {
        const ScenarioData *scenario = &compiler->scenarios[i];
        if (is_numbered && column != ANY)
            choose_numbered(compiler, scenario, column);
        else if (row == ANY)
            for (int32_t each = 0; each < scenario->row_count; each++)
                choose_in_row(compiler, scenario->rows[each], column);
        else if (row >= 1 && row <= scenario->row_count)
            choose_in_row(compiler, scenario->rows[row - 1], column);
    }
}

static void choose_variables(Compiler *compiler, const Symbol *symbol, int32_t member)
{
    Family family = family_of(compiler, symbol);
    for (int32_t i = member == ANY ? 0 : member - family.low; i >= 0 && i < family.count; i++) {
        VECTOR_PUSH(&compiler->chosen, &compiler->values.items[family.first + i]);
        if (member != ANY)
            break;
    }
}

/* The variable whose value a query works out afresh, if any. */
static const Symbol *variable_called(const Compiler *compiler, const Tree *call, int32_t query)
{
    const Symbol *symbol = symbol_named(compiler, head_of(call->body));
    if (!symbol || !(symbol->subject & A_VARIABLE) ||
        (size_t)symbol->index >= compiler->values.count)
        return NULL;
    VariableKind kind = compiler->variables.items[symbol->index].kind;
    return kind == VARIABLE_RUN_END || (kind == VARIABLE_TIME_BASED && query == QUERY_VAL) ? symbol
                                                                                           : NULL;
}

/* `call` is one that `is_call` accepts. Calls with the same targets share the work. */
static Needs needs_of(Compiler *compiler, const Tree *call)
{
    const Builtin *builtin = function_named(compiler, call->left);
    const Tree *argument = call->body;
    const Symbol *variable =
        builtin->subjects ? variable_called(compiler, call, builtin->code) : NULL;
    if (builtin->subjects && !variable)
        return (Needs){0};
    int32_t row = variable         ? variable->index
                  : argument->next ? plain_subscript(compiler, argument)
                                   : ANY;
    int32_t column = !variable
                         ? plain_subscript(compiler, argument->next ? argument->next : argument)
                     : variable->family == NO_INDEX ? ANY
                                                    : plain_subscript(compiler, argument->body);
    const char *key = arena_format(compiler->syntax.arena, "%s %d %d",
                                   variable ? "VAL" : builtin->name, row, column);
    const Symbol *known = symbols_find(&compiler->call_names, key);
    if (known)
        return compiler->calls.items[known->index];
    size_t first = compiler->chosen.count;
    if (variable)
        choose_variables(compiler, variable, column);
    else
        choose_functions(compiler, row, column, !argument->next);
    Needs needs = join_chosen(compiler, call, first);
    symbols_add(&compiler->call_names, compiler->syntax.arena,
                (Symbol){.word = key, .index = (int32_t)compiler->calls.count});
    VECTOR_PUSH(&compiler->calls, needs);
    return needs;
}

void inherit_needs(Compiler *compiler, const Tree *call)
{
    Needs needs = needs_of(compiler, call);
    count_reads(compiler, call->span, (size_t)needs.read_count);
    compiler->uses |= needs.uses;
    for (int32_t i = 0; i < needs.read_count; i++)
        note_read(compiler, needs.reads[i].kind, needs.reads[i].index);
}

static bool is_call(const Compiler *compiler, const Tree *tree)
{
    const Builtin *builtin =
        tree->kind == TOKEN_CALL && tree->body ? function_named(compiler, tree->left) : NULL;
    return builtin && (builtin->subjects == A_VARIABLE ||
                       (builtin->kind == BUILTIN_OTHER && builtin->code == OP_FUNCTION));
}

/* Lists copies, so that defining what they call need not nest inside this walk. */
static TreeList find_calls(Compiler *compiler, const Tree *tree, TreeList calls)
{
    if (!tree)
        return calls;
    if (is_call(compiler, tree))
        calls = list_with(calls, copy_tree(compiler, *tree));
    for (const Tree *item = tree->body; item; item = item->next)
        calls = find_calls(compiler, item, calls);
    return find_calls(compiler, tree->right, find_calls(compiler, tree->left, calls));
}

static void compile_formula(Compiler *compiler, const void *subject)
{
    WrittenFormula *formula = *(WrittenFormula *const *)subject;
    compiler->member = formula->member;
    for (const Tree *call = find_calls(compiler, formula->tree, (TreeList){0}).first; call;
         call = call->next) {
        int32_t depth = needs_of(compiler, call).depth;
        formula->depth = depth > formula->depth ? depth : formula->depth;
        if (depth > MAX_CALL_DEPTH)
            fail_at_limit(compiler, call->span, MAX_CALL_DEPTH, "values that use one another");
    }
    compiler->stream_key = formula->stream_key;
    formula->code = (formula->may_test ? compile_measure : compile_expression)(
        compiler, formula->tree, formula->forbidden);
    formula->uses = compiler->uses;
}

static void define_formula(Compiler *compiler, WrittenFormula *formula)
{
    if (formula->state != FORMULA_WAITING)
        return;
    formula->state = FORMULA_IN_HAND;
    compiler->formula_depth++;
    if (formula->tree)
        attempt(compiler, compile_formula, &formula);
    compiler->formula_depth--;
    formula->state = FORMULA_DONE;
}

void compile_formulas(Compiler *compiler)
{
    Code *functions = ARENA_NEW(compiler->arena, Code, compiler->functions.count);
    for (size_t i = 0; i < compiler->functions.count; i++) {
        define_formula(compiler, &compiler->functions.items[i]);
        functions[i] = compiler->functions.items[i].code;
    }
    compiler->model->functions = functions;
    for (size_t i = 0; i < compiler->values.count; i++) {
        define_formula(compiler, &compiler->values.items[i]);
        compiler->variables.items[i].value = compiler->values.items[i].code;
    }
}
