#include "lang/check/sections/data_sets.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/formulas.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/sections/runs.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/check/state/usage.h"
#include "lang/emit/emitter.h"

static size_t count_in(const SetDraft *draft, Section section)
{
    bool holds_tables = section == SECTION_PDFS || section == SECTION_TABLES;
    size_t count = 0;
    for (int32_t i = 0; i < draft->datum_count; i++)
        if (draft->data[i]->statement->section == section)
            count += holds_tables ? 1 : (size_t)draft->data[i]->count;
    return count;
}

/* The entries of one statement lie together, and statements in the order of the text. */
static int compare_entries(const void *first, const void *second)
{
    const InitialEntry *one = first, *other = second;
    if (one->node != other->node)
        return one->node - other->node;
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

static DataSet gather_set(Checker *checker, const SetDraft *draft, const FunctionTable *functions)
{
    Arena *arena = checker->arena;
    size_t constant_count = count_in(draft, SECTION_CONSTANTS);
    size_t value_count =
        constant_count + count_in(draft, SECTION_ARRAYS) + checker->draft->state_values.count;
    InitialValue *constants = ARENA_NEW(arena, InitialValue, value_count),
                 *cells = constants + constant_count;
    InitialEntry *entries = ARENA_NEW(arena, InitialEntry, count_in(draft, SECTION_ENTRIES));
    Table *pdfs = ARENA_NEW(arena, Table, count_in(draft, SECTION_PDFS)),
          *tables = ARENA_NEW(arena, Table, count_in(draft, SECTION_TABLES));
    DataSet set = {.runs = draft->runs,
                   .range_count = draft->range_count,
                   .values = constants,
                   .value_count = (int32_t)value_count,
                   .entries = entries,
                   .pdfs = pdfs,
                   .tables = tables,
                   .function_rows = functions->rows,
                   .function_row_count = functions->row_count};
    for (int32_t i = 0; i < draft->datum_count; i++) {
        const Datum *datum = draft->data[i];
        Section section = datum->statement->section;
        if (section == SECTION_PDFS)
            pdfs[set.pdf_count++] = datum->table;
        if (section == SECTION_TABLES)
            tables[set.table_count++] = datum->table;
        for (int32_t item = 0; datum->entries && item < datum->count; item++)
            entries[set.entry_count++] = datum->entries[item];
        for (int32_t item = 0; datum->values && item < datum->count; item++)
            *(section == SECTION_ARRAYS ? cells++ : constants++) = datum->values[item];
    }
    for (size_t i = 0; i < checker->draft->state_values.count; i++)
        *cells++ = checker->draft->state_values.items[i];
    qsort(entries, (size_t)set.entry_count, sizeof *entries, compare_entries);
    return set;
}

static void require_data(Checker *checker, const DataSet *set, Section section, int32_t count)
{
    Span use = checker->usage->first_use[section];
    if (use.end && !count && !checker->syntax->is_incomplete[section] &&
        !checker->syntax->is_incomplete[SECTION_NONE])
        check_error(checker, use, "this needs %s, and run %d has none", SECTIONS[section].word,
                    set->runs->first);
}

/* What is known of a cell while the sets are gone through in order. Sets count from 1. */
typedef struct {
    int32_t given_in, passed_in; /* the last set that gives it, and that has come to it */
    int32_t unbroken;            /* how many sets from the first all give it */
} CellRecord;

static void warn_of_early_reads(Checker *checker, const DataSet *set, int32_t number,
                                CellRecord *records)
{
    for (int32_t i = 0; i < set->value_count; i++) {
        CellRecord *record = &records[set->values[i].cell];
        record->given_in = number;
        record->unbroken += record->unbroken == number - 1;
    }
    for (int32_t i = 0; i < set->value_count; i++) {
        const Code *code = &set->values[i].value;
        for (const Dependency *read = code->reads; read && read < code->reads + code->read_count;
             read++)
            if (read->kind == READS_CELL && records[read->index].given_in == number &&
                records[read->index].passed_in != number)
                check_warn(
                    checker, code->span,
                    "this uses a value that is given only later, and is still 0: constants are "
                    "worked out in the order written, then arrays, and then states");
        records[set->values[i].cell].passed_in = number;
    }
}

static void warn_of_lacking_constants(Checker *checker, const CellRecord *records)
{
    for (size_t i = 0; i < checker->constants->list.count; i++) {
        const Tree *name = checker->constants->list.items[i].definition->left;
        const Symbol *symbol = symbol_named(checker, name);
        const Scalar *scalar = &checker->draft->scalars.items[symbol->index];
        int32_t lacking = records[scalar->cell].unbroken;
        if (lacking < checker->runs->set_count && !symbol->is_preset)
            check_warn(checker, name->span, "run %d lacks the constant %s%s",
                       checker->runs->sets[lacking].runs->first, scalar->name,
                       scalar->is_switch ? "" : ", which is 0 there");
    }
}

void data_sets_gather(Checker *checker)
{
    DataSet *sets = ARENA_NEW(checker->arena, DataSet, (size_t)checker->runs->set_count);
    for (int32_t i = 0; i < checker->runs->set_count; i++) {
        sets[i] = gather_set(checker, &checker->runs->sets[i], &checker->formulas->tables.items[i]);
        require_data(checker, &sets[i], SECTION_PDFS, sets[i].pdf_count);
        require_data(checker, &sets[i], SECTION_TABLES, sets[i].table_count);
        require_data(checker, &sets[i], SECTION_FUNCTIONS, sets[i].function_row_count);
    }
    checker->model->data_sets = sets;
    checker->model->data_set_count = checker->runs->set_count;
    if (checker->diagnostics->error_count ||
        !(checker->runs->data.count || checker->draft->states.count))
        return;
    CellRecord *records = memory_zeroed(checker->emitter->cells.count + 1, sizeof *records);
    for (int32_t i = 0; i < checker->runs->set_count; i++)
        warn_of_early_reads(checker, &sets[i], i + 1, records);
    warn_of_lacking_constants(checker, records);
    free(records);
}
