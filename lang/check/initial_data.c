/* Initial data, and the scenarios into which they divide the runs. */
#include "lang/check/compiler.h"

/* One entry, compiled once for all the runs to which it applies. */
typedef struct {
    const Statement *statement;
    RunRange runs;
    int32_t array; /* its name carries on to the next entry */
    InitialValue *values;
    InitialEntry *entries;
    FunctionRow *rows;
    int32_t count;
    Table table;
    uint64_t next_stream; /* entries that share a run must not share a stream */
} Datum;

static size_t count_values(const Tree *fields)
{
    size_t count = 0;
    for (; fields; fields = fields->next)
        count += (size_t)count_items(fields->body);
    return count;
}

static void compile_function_rows(Compiler *compiler, const Statement *statement)
{
    for (const Tree *field = statement->fields; field; field = field->next) {
        uint64_t column = 0;
        for (const Tree *item = field->body; item; item = item->next) {
            /* Its row is added when it is known, so that scenarios share their streams. */
            enter_field(compiler, SECTION_FUNCTIONS, ++column);
            Code code = compile_expression(compiler, item, 0);
            VECTOR_PUSH(&compiler->functions, code);
            compiler->function_uses |= compiler->uses;
            for (int32_t i = 0; i < code.read_count; i++)
                VECTOR_PUSH(&compiler->function_reads, code.reads[i]);
        }
    }
}

void compile_functions(Compiler *compiler)
{
    compiler->in_function = true;
    for_section(compiler, SECTION_FUNCTIONS, compile_function_rows);
    compiler->in_function = false;
}

static void read_table(Compiler *compiler, Datum *datum)
{
    const Statement *statement = datum->statement;
    size_t count = count_values(statement->fields), filled = 0;
    const Tree *label = statement->fields->third;
    if (!label || !count || (double)count != 2 * constant_value(compiler, label))
        fail(compiler, statement->span,
             "a table is a count and then that many pairs, as in 2/1,.4;2,.6");
    count /= 2;
    double *x = ARENA_NEW(compiler->arena, double, count),
           *y = ARENA_NEW(compiler->arena, double, count), total = 0;
    for (const Tree *field = statement->fields; field; field = field->next)
        for (const Tree *item = field->body; item; item = item->next, filled++)
            (filled % 2 ? y : x)[filled / 2] = constant_value(compiler, item);
    datum->table = (Table){x, y, (int32_t)count};
    for (size_t i = 0; i < count; i++) {
        if (statement->section == SECTION_TABLES ? i && x[i] <= x[i - 1] : y[i] < 0)
            fail(compiler, statement->span, "%s",
                 statement->section == SECTION_TABLES ? "a table's x values must ascend"
                                                      : "a probability cannot be negative");
        total += y[i];
        y[i] = statement->section == SECTION_PDFS ? total : y[i];
    }
    if (statement->section == SECTION_TABLES)
        return;
    if (total <= 0 || isinf(total))
        fail(compiler, statement->span, "these probabilities come to %g", total);
    if (fabs(total - 1) > 1e-6)
        warn(compiler, statement->span, "these probabilities come to %g, and are scaled to 1",
             total);
    for (size_t i = 0; i < count; i++)
        y[i] /= total;
}

static void read_entries(Compiler *compiler, Datum *datum)
{
    const Tree *fields = datum->statement->fields;
    int32_t node = fields->third
                       ? compile_reference(compiler, fields->third, A_QUEUE | A_FACILITY, 0).index
                       : NO_INDEX;
    if (node == NO_INDEX)
        fail(compiler, datum->statement->span,
             "initial entries start with their queue or facility, as in Q/1,5;2,7");
    datum->entries = ARENA_NEW(compiler->arena, InitialEntry, (size_t)count_items(fields));
    for (const Tree *field = fields; field; field = field->next) {
        Code *codes = ARENA_NEW(compiler->arena, Code, (size_t)count_items(field->body));
        int32_t count = 0;
        for (const Tree *item = field->body; item; item = item->next) {
            use_attribute(compiler,
                          &(Tree){.kind = TOKEN_NUMBER, .span = item->span, .number = count + 1});
            codes[count++] = compile_expression(compiler, item, USES_ATTRIBUTES);
        }
        datum->entries[datum->count++] = (InitialEntry){node, codes, count, field->span};
    }
}

static void read_values(Compiler *compiler, Datum *datum, const Tree *fields)
{
    const Array *array = datum->array == NO_INDEX ? NULL : &compiler->arrays.items[datum->array];
    if (datum->statement->section == SECTION_ARRAYS && !array)
        fail(compiler, datum->statement->span,
             "this must start with an array of $DIMENSION, as in T;1-2/1,2,3");
    datum->values = ARENA_NEW(compiler->arena, InitialValue, count_values(fields));
    for (const Tree *field = fields; field; field = field->next) {
        for (const Tree *item = field->body; item; item = item->next) {
            if (array && datum->count >= array->rows * (array->columns ? array->columns : 1))
                fail(compiler, item->span, "%s has no room for this value", array->name);
            if (!array && (item->kind != TOKEN_EQUAL || item->left->kind != TOKEN_NAME))
                fail(compiler, item->span, "a constant is written NAME=value");
            Symbol *scalar = array ? NULL : scalar_named(compiler, item->left);
            Cell cell =
                array ? array->first + datum->count : compiler->scalars.items[scalar->index].cell;
            if (scalar)
                scalar->is_used = true;
            datum->values[datum->count++] = (InitialValue){
                cell, compile_expression(compiler, array ? item : item->right, USES_ATTRIBUTES)};
        }
    }
}

static void read_rows(Compiler *compiler, Datum *datum, int32_t *function)
{
    uint64_t row = datum->next_stream;
    datum->rows =
        ARENA_NEW(compiler->arena, FunctionRow, (size_t)count_items(datum->statement->fields));
    for (const Tree *field = datum->statement->fields; field; field = field->next, row++) {
        datum->rows[datum->count++] = (FunctionRow){*function, count_items(field->body)};
        for (const Tree *item = field->body; item; item = item->next) {
            const Instruction *at =
                &compiler->instructions.items[compiler->functions.items[(*function)++].start];
            for (; at->op != OP_RETURN; at++)
                if (at->op == OP_DRAW)
                    compiler->draws.items[at->d].stream_key += row << 32;
        }
    }
    datum->next_stream = row;
}

static void read_datum(Compiler *compiler, Datum *datum, const Datum *data, int32_t *function)
{
    const Datum *before = datum->statement->opens_section ? NULL : datum - 1;
    Section section = datum->statement->section;
    const Tree *fields = datum->statement->fields, *name = fields->body;
    datum->runs = before ? before->runs : (RunRange){1, INT32_MAX};
    datum->array = before ? before->array : NO_INDEX;
    const Symbol *symbol = name && name->kind == TOKEN_NAME && section == SECTION_ARRAYS
                               ? symbols_find(compiler->symbols, name->word)
                               : NULL;
    if (symbol && symbol->kind == SYMBOL_ARRAY) {
        datum->array = symbol->index;
        fields = fields->next;
    }
    if (fields && fields->right) {
        datum->runs.first = constant_count(compiler,
                                           &(Tree){.kind = TOKEN_NUMBER,
                                                   .span = fields->right->span,
                                                   .number = fields->right->number},
                                           1, MAX_RUNS, "the first run");
        datum->runs.last = constant_count(compiler, fields->right->right, datum->runs.first,
                                          MAX_RUNS, "the last run");
    }
    for (const Datum *earlier = data; earlier < datum; earlier++)
        if (earlier->statement->section == section && earlier->runs.first <= datum->runs.last &&
            datum->runs.first <= earlier->runs.last && earlier->next_stream > datum->next_stream)
            datum->next_stream = earlier->next_stream;
    if (section != SECTION_FUNCTIONS)
        enter_field(compiler, section, datum->next_stream++);
    if (section == SECTION_PDFS || section == SECTION_TABLES)
        read_table(compiler, datum);
    else if (section == SECTION_ENTRIES)
        read_entries(compiler, datum);
    else if (section == SECTION_FUNCTIONS)
        read_rows(compiler, datum, function);
    else
        read_values(compiler, datum, fields);
}

static bool applies(const Datum *datum, int32_t run)
{
    return datum->runs.first <= run && run <= datum->runs.last;
}

/* The entries of one statement lie together, and statements in the order of the text. */
static int compare_entries(const void *first, const void *second)
{
    const InitialEntry *one = first, *other = second;
    if (one->node != other->node)
        return one->node - other->node;
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

static DataSet gather_set(Compiler *compiler, const Datum *data, size_t count, int32_t run)
{
    VECTOR(InitialValue) values = {0};
    VECTOR(InitialEntry) entries = {0};
    VECTOR(Table) pdfs = {0}, tables = {0};
    VECTOR(FunctionRow) rows = {0};
    for (int section = SECTION_FUNCTIONS; section >= SECTION_ENTRIES; section--) {
        for (const Datum *datum = data; datum < data + count; datum++) {
            if ((int)datum->statement->section != section || !applies(datum, run))
                continue;
            if (section == SECTION_PDFS || section == SECTION_TABLES)
                VECTOR_PUSH(section == SECTION_PDFS ? &pdfs : &tables, datum->table);
            for (int32_t i = 0; i < datum->count; i++) {
                if (datum->rows)
                    VECTOR_PUSH(&rows, datum->rows[i]);
                else if (datum->entries)
                    VECTOR_PUSH(&entries, datum->entries[i]);
                else if (datum->values)
                    VECTOR_PUSH(&values, datum->values[i]);
            }
        }
    }
    if (entries.count)
        qsort(entries.items, entries.count, sizeof(InitialEntry), compare_entries);
    DataSet set = {NULL,
                   0,
                   KEEP(compiler, values),
                   (int32_t)values.count,
                   KEEP(compiler, entries),
                   (int32_t)entries.count,
                   KEEP(compiler, pdfs),
                   (int32_t)pdfs.count,
                   KEEP(compiler, tables),
                   (int32_t)tables.count,
                   KEEP(compiler, rows),
                   (int32_t)rows.count};
    VECTOR_FREE(&values);
    VECTOR_FREE(&entries);
    VECTOR_FREE(&pdfs);
    VECTOR_FREE(&tables);
    VECTOR_FREE(&rows);
    return set;
}

static void check_set(Compiler *compiler, const DataSet *set, const Datum *data, size_t count,
                      int32_t run)
{
    static const char *const KINDS[] = {"$DISCRETE-PDFS", "$TABLE-LOOKUPS", "$FUNCTIONS"};
    const int32_t counts[] = {set->pdf_count, set->table_count, set->function_row_count};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (compiler->model_uses & (unsigned)USES_PDFS << i && !counts[i])
            fail(compiler, compiler->first_use[i], "this needs %s, and run %d has none", KINDS[i],
                 run);
    for (const Datum *datum = data; datum < data + count; datum++) {
        for (int32_t i = 0; datum->statement->section == SECTION_CONSTANTS && datum->values &&
                            !applies(datum, run) && i < datum->count;
             i++) {
            int32_t found = 0;
            while (found < set->value_count && set->values[found].cell != datum->values[i].cell)
                found++;
            if (found == set->value_count)
                warn(compiler, datum->values[i].value.span,
                     "run %d lacks this constant, which is 0 there", run);
        }
    }
}

static bool same_data(const Datum *data, size_t count, int32_t run, int32_t other)
{
    for (size_t i = 0; i < count; i++)
        if (applies(&data[i], run) != applies(&data[i], other))
            return false;
    return true;
}

static void divide_runs(Compiler *compiler, const Datum *data, size_t count)
{
    Model *model = compiler->model;
    DataSet *sets = ARENA_NEW(compiler->arena, DataSet, 2 * count + 1);
    model->data_sets = sets;
    for (RunRange range = {1, 0}; range.first <= model->run_count; range.first = range.last + 1) {
        range.last = model->run_count;
        for (const Datum *datum = data; datum < data + count; datum++) {
            int32_t edge =
                datum->runs.first > range.first ? datum->runs.first - 1 : datum->runs.last;
            range.last = edge >= range.first && edge < range.last ? edge : range.last;
        }
        DataSet *set = sets;
        while (set < sets + model->data_set_count &&
               !same_data(data, count, range.first, set->runs->first))
            set++;
        if (set == sets + model->data_set_count) {
            *set = gather_set(compiler, data, count, range.first);
            model->data_set_count++;
            check_set(compiler, set, data, count, range.first);
        }
        RunRange *ranges = ARENA_NEW(compiler->arena, RunRange, (size_t)set->range_count + 1);
        for (int32_t i = 0; i < set->range_count; i++)
            ranges[i] = set->runs[i];
        ranges[set->range_count++] = range;
        set->runs = ranges;
    }
}

void compile_data_sets(Compiler *compiler)
{
    Datum *data = ARENA_NEW(compiler->syntax.arena, Datum, compiler->syntax.statements.count),
          *datum = data;
    int32_t highest = 1, function = 0;
    for (size_t i = 0; i < compiler->syntax.statements.count; i++) {
        const Statement *statement = &compiler->syntax.statements.items[i];
        if (statement->section < SECTION_ENTRIES)
            continue;
        datum->statement = statement;
        read_datum(compiler, datum, data, &function);
        highest = datum->runs.last != INT32_MAX && datum->runs.last > highest ? datum->runs.last
                                                                              : highest;
        datum++;
    }
    compiler->model->run_count = compiler->model->run_count ? compiler->model->run_count : highest;
    divide_runs(compiler, data, (size_t)(datum - data));
}
