#include "lang/check/sections/functions.h"

#include "lang/check/code/formulas.h"
#include "lang/check/code/piece.h"
#include "lang/check/sections/runs.h"

#include <math.h>

static void list_rows(Checker *checker, Datum *datum)
{
    const Tree *fields = datum->statement->fields;
    datum->rows = ARENA_NEW(checker->scratch, FunctionRow, (size_t)tree_count(fields));
    for (const Tree *field = fields; field; field = field->next) {
        uint64_t row = datum->stream + (uint64_t)datum->count, column = 0;
        datum->rows[datum->count++] =
            (FunctionRow){(int32_t)checker->formulas->functions.count, tree_count(field->body)};
        for (const Tree *item = field->body; item; item = item->next) {
            piece_enter_field(checker, SECTIONS[SECTION_FUNCTIONS].stream, ++column);
            ARENA_PUSH(checker->scratch, &checker->formulas->functions,
                       (WrittenFormula){.tree = item,
                                        .member = NAN,
                                        .stream_key = checker->piece->stream_key + (row << 32)});
        }
    }
}

static FunctionTable gather_rows(Checker *checker, const SetDraft *set)
{
    size_t total = 0;
    for (int32_t i = 0; i < set->datum_count; i++)
        total += set->data[i]->rows ? (size_t)set->data[i]->count : 0;
    FunctionTable table = {ARENA_NEW(checker->arena, FunctionRow, total),
                           ARENA_NEW(checker->scratch, int32_t, total + 1), 0};
    for (int32_t i = 0; i < set->datum_count; i++) {
        const Datum *datum = set->data[i];
        for (int32_t row = 0; datum->rows && row < datum->count; row++) {
            int32_t at = table.row_count++;
            table.rows[at] = datum->rows[row];
            table.entries_before[at + 1] = table.entries_before[at] + datum->rows[row].count;
        }
    }
    return table;
}

void functions_declare(Checker *checker)
{
    for (size_t i = 0; i < checker->runs->data.count; i++)
        if (checker->runs->data.items[i].statement->section == SECTION_FUNCTIONS)
            list_rows(checker, &checker->runs->data.items[i]);
    for (int32_t i = 0; i < checker->runs->set_count; i++)
        ARENA_PUSH(checker->scratch, &checker->formulas->tables,
                   gather_rows(checker, &checker->runs->sets[i]));
}
