/* The entries of the six sections of initial data. */
#include "lang/check/compiler.h"

size_t count_values(const Tree *fields)
{
    size_t count = 0;
    for (; fields; fields = fields->next)
        count += (size_t)count_items(fields->body);
    return count;
}

static void list_rows(Compiler *compiler, Datum *datum)
{
    const Tree *fields = datum->statement->fields;
    datum->rows = ARENA_NEW(compiler->syntax.arena, FunctionRow, (size_t)count_items(fields));
    for (const Tree *field = fields; field; field = field->next) {
        uint64_t row = datum->stream + (uint64_t)datum->count, column = 0;
        datum->rows[datum->count++] =
            (FunctionRow){(int32_t)compiler->functions.count, count_items(field->body)};
        for (const Tree *item = field->body; item; item = item->next) {
            enter_field(compiler, SECTION_FUNCTIONS, ++column);
            VECTOR_PUSH(&compiler->functions,
                        (WrittenFormula){.tree = item,
                                         .member = NAN,
                                         .stream_key = compiler->stream_key + (row << 32)});
        }
    }
}

static void gather_rows(Compiler *compiler, ScenarioData *scenario)
{
    size_t total = 0;
    for (int32_t i = 0; i < scenario->datum_count; i++)
        total += scenario->data[i]->rows ? (size_t)scenario->data[i]->count : 0;
    scenario->rows = ARENA_NEW(compiler->arena, FunctionRow, total);
    scenario->entries_before = ARENA_NEW(compiler->syntax.arena, int32_t, total + 1);
    for (int32_t i = 0; i < scenario->datum_count; i++) {
        const Datum *datum = scenario->data[i];
        for (int32_t row = 0; datum->rows && row < datum->count; row++) {
            int32_t at = scenario->row_count++;
            scenario->rows[at] = datum->rows[row];
            scenario->entries_before[at + 1] =
                scenario->entries_before[at] + datum->rows[row].count;
        }
    }
}

void declare_functions(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->data.count; i++)
        if (compiler->data.items[i].statement->section == SECTION_FUNCTIONS)
            list_rows(compiler, &compiler->data.items[i]);
    for (int32_t i = 0; i < compiler->scenario_count; i++)
        gather_rows(compiler, &compiler->scenarios[i]);
}

static size_t count_pairs(Compiler *compiler, const Statement *statement)
{
    size_t count = count_values(statement->fields);
    const Tree *label = statement->fields->third;
    if (!label || !count || count % 2)
        fail(compiler, statement->span, "a table is a count and then that many pairs, as in %s",
             statement->section == SECTION_PDFS ? "2/1,.4;2,.6" : "2/0,5;8,9");
    count /= 2;
    const Tree *first = statement->fields->body;
    bool is_right = (double)count == constant_value(compiler, label);
    if (!is_right && first && first->kind == TOKEN_SLASH && first->left->number == (double)count)
        fail_fixing(compiler, label->span,
                    insert_after(label->span, arena_format(compiler->syntax.arena, "-%s",
                                                           spelling(compiler, label->span))),
                    "a table's runs are written as a range, such as 1-1/");
    if (!is_right)
        fail_fixing(compiler, label->span,
                    (Fix){label->span, arena_format(compiler->syntax.arena, "%zu", count)},
                    "this count is wrong: the table has %zu pair%s", count, count == 1 ? "" : "s");
    return count;
}

static void accumulate_probabilities(Compiler *compiler, Span span, double *y, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        y[i] = total += y[i];
    if (total <= 0 || isinf(total))
        fail(compiler, span, "these probabilities come to %g, so none can be drawn", total);
    if (fabs(total - 1) > PROBABILITY_TOLERANCE)
        warn(compiler, span, "these probabilities come to %.9g, and are scaled to 1", total);
    for (size_t i = 0; i < count; i++)
        y[i] /= total;
}

static void read_table(Compiler *compiler, Datum *datum)
{
    const Statement *statement = datum->statement;
    bool is_pdf = statement->section == SECTION_PDFS;
    size_t count = count_pairs(compiler, statement), filled = 0;
    double *x = ARENA_NEW(compiler->arena, double, count),
           *y = ARENA_NEW(compiler->arena, double, count);
    for (const Tree *field = statement->fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next, filled++) {
            size_t pair = filled / 2;
            double value = (filled % 2 ? y : x)[pair] = constant_value(compiler, item);
            if (is_pdf && filled % 2 && value < 0)
                fail(compiler, item->span, "a probability cannot be negative");
            if (!is_pdf && filled % 2 == 0 && pair && value <= x[pair - 1])
                fail(compiler, item->span, "a table's x values must ascend, and this follows %.15g",
                     x[pair - 1]);
        }
    }
    if (is_pdf)
        accumulate_probabilities(compiler, statement->span, y, count);
    datum->table = (Table){x, y, (int32_t)count};
}

static void read_entries(Compiler *compiler, Datum *datum)
{
    const Tree *fields = datum->statement->fields;
    if (!fields->third)
        fail(compiler, datum->statement->span,
             "initial entries start with their queue or facility, as in Q/1,5;2,7");
    int32_t node = fixed_member(compiler, fields->third, A_QUEUE | A_FACILITY);
    compiler->written[node].is_filled = true;
    datum->entries = ARENA_NEW(compiler->arena, InitialEntry, (size_t)count_items(fields));
    for (const Tree *field = fields; field; field = field->next) {
        Code *codes = ARENA_NEW(compiler->arena, Code, (size_t)count_items(field->body));
        int32_t count = 0;
        for (const Tree *item = field->body; item; item = item->next) {
            set_attribute(compiler, number_tree(compiler, item->span, count + 1));
            codes[count++] = compile_expression(compiler, item, USES_ATTRIBUTES);
        }
        datum->entries[datum->count++] = (InitialEntry){node, codes, count, field->span};
    }
}

/* A name alone in the first field is the array's, unless it is a value for the one before. */
static const Tree *array_name(Compiler *compiler, const Datum *datum)
{
    const Tree *field = datum->statement->fields, *name = field->body;
    if (!name || name->kind != TOKEN_NAME || name->next)
        return NULL;
    const Symbol *symbol = symbol_named(compiler, name);
    bool is_value = datum->array != NO_INDEX && !(field->next && field->next->right) &&
                    (symbol ? symbol->kind != SYMBOL_ARRAY
                            : constant_named(compiler, name) || is_builtin_value(compiler, name));
    return is_value ? NULL : name;
}

static void read_array(Compiler *compiler, Datum *datum)
{
    const Tree *fields = datum->statement->fields, *name = array_name(compiler, datum);
    if (name) {
        datum->array = NO_INDEX;
        datum->array = array_to_set(compiler, name)->index;
        fields = fields->next;
    }
    if (datum->array == NO_INDEX && !datum->statement->opens_section)
        abandon(compiler);
    if (datum->array == NO_INDEX)
        fail(compiler, datum->statement->span,
             "this must start with an array of $DIMENSION, as in T;1-2/1,2,3");
    const Array *array = &compiler->arrays.items[datum->array];
    int32_t room = array->rows * (array->columns ? array->columns : 1);
    datum->values = ARENA_NEW(compiler->syntax.arena, InitialValue, count_values(fields));
    for (const Tree *field = fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next, datum->count++) {
            if (datum->count == room)
                fail(compiler, item->span, "%s has only %d cell%s, so there is no room for this",
                     array->name, room, room == 1 ? "" : "s");
            datum->values[datum->count] =
                (InitialValue){.cell = array->first + datum->count,
                               .value = compile_expression(compiler, item, USES_ATTRIBUTES)};
        }
    }
}

typedef struct {
    Datum *datum;
    const Tree *item;
} ConstantEntry;

static void read_constant(Compiler *compiler, const void *subject)
{
    Datum *datum = ((const ConstantEntry *)subject)->datum;
    const Tree *item = ((const ConstantEntry *)subject)->item;
    if (item->kind != TOKEN_EQUAL || item->left->kind != TOKEN_NAME)
        fail(compiler, item->span, "a constant is written NAME=value%s",
             item->kind == TOKEN_EQUAL && item->left->kind == TOKEN_CALL
                 ? "; an array's values belong in $ARRAYS"
                 : "");
    Symbol *scalar = scalar_to_set(compiler, item->left);
    InitialValue value = {.cell = compiler->scalars.items[scalar->index].cell,
                          .value = compile_expression(compiler, item->right, USES_ATTRIBUTES)};
    datum->values[datum->count++] = value;
}

static void read_constants(Compiler *compiler, Datum *datum)
{
    const Tree *fields = datum->statement->fields;
    datum->values = ARENA_NEW(compiler->syntax.arena, InitialValue, count_values(fields));
    for (const Tree *field = fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next)
            attempt(compiler, read_constant, &(ConstantEntry){datum, item});
}

static void read_datum(Compiler *compiler, const void *subject)
{
    Datum *datum = *(Datum *const *)subject;
    Section section = datum->statement->section;
    enter_field(compiler, section, datum->stream);
    if (section == SECTION_PDFS || section == SECTION_TABLES)
        read_table(compiler, datum);
    else if (section == SECTION_ENTRIES)
        read_entries(compiler, datum);
    else if (section == SECTION_ARRAYS)
        read_array(compiler, datum);
    else if (section == SECTION_CONSTANTS)
        read_constants(compiler, datum);
}

void compile_initial_data(Compiler *compiler)
{
    for (size_t i = 0; i < compiler->data.count; i++) {
        Datum *datum = &compiler->data.items[i];
        bool continues =
            i && !datum->statement->opens_section && datum[-1].statement + 1 == datum->statement;
        datum->array = continues ? datum[-1].array : NO_INDEX;
        attempt(compiler, read_datum, &datum);
    }
}
