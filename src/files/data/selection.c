#include "src/files/data/selection.h"

#include "lang/base/bounds.h"
#include "lang/base/string_builder.h"
#include "lang/text/names.h"

#include <string.h>

enum { HEADINGS_LISTED = 40 };

typedef VECTOR(const char *) Texts;

static const char *fold(Arena *arena, const char *text)
{
    char *folded = cell_fold((CellText){text, text + strlen(text)});
    const char *kept = arena_format(arena, "%s", folded);
    free(folded);
    return kept;
}

static const DataColumn *column_at(const DataRequest *request, size_t i)
{
    return i < request->column_count ? &request->columns[i]
                                     : &request->companions[i - request->column_count];
}

static void note_heading(Selection *selection, Texts *asked, ColumnName name)
{
    if (name.heading)
        VECTOR_PUSH(asked, fold(&selection->arena, name.heading));
}

static void lay_out(Selection *selection, const Rows *rows, size_t column_count)
{
    const DataRequest *request = selection->request;
    const DataMeanings *meanings = &request->meanings;
    DataWord *classes = ARENA_NEW(&selection->arena, DataWord, meanings->word_count);
    for (size_t i = 0; i < meanings->word_count; i++)
        classes[i] =
            (DataWord){fold(&selection->arena, meanings->words[i].name), meanings->words[i].value};
    Texts asked = {0};
    for (size_t i = 0; i < column_count; i++) {
        note_heading(selection, &asked, column_at(request, i)->name);
        note_heading(selection, &asked, column_at(request, i)->less);
        note_heading(selection, &asked, column_at(request, i)->plus);
    }
    for (size_t i = 0; i < request->options.filter_count; i++)
        note_heading(selection, &asked, request->options.filters[i].column);
    selection->table =
        columns_find((RowSample){rows, {classes, meanings->word_count}}, asked.items, asked.count);
    VECTOR_FREE(&asked);
}

char *selection_title(const TableColumns *table, size_t place)
{
    bool has_name = place < table->names.count && cell_length(table->names.items[place]);
    return has_name ? cell_copy(table->names.items[place]) : memory_format("%zu", place + 1);
}

static char *describe_unknown(Selection *selection, const char *heading)
{
    const TableColumns *table = &selection->table;
    if (!table->names.count)
        return memory_format("no column is headed \"%s\", since the file has no header that "
                             "matches its columns; ask for the column by its number",
                             heading);
    StringBuilder text = {0};
    Suggestion nearest = {.wanted = heading};
    string_format(&text, "no column is headed \"%s\"; line %zu has", heading,
                  rows_line(table->shape.sample.rows, table->headings.header_row));
    for (size_t i = 0; i < table->names.count; i++) {
        char *copy = cell_copy(table->names.items[i]);
        name_consider_suggestion(&nearest, arena_format(&selection->arena, "%s", copy));
        if (i < HEADINGS_LISTED)
            string_format(&text, "%s \"%.80s\"", i ? "," : "", copy);
        free(copy);
    }
    if (table->names.count > HEADINGS_LISTED)
        string_format(&text, " and %zu more", table->names.count - HEADINGS_LISTED);
    if (nearest.best)
        string_format(&text, "; did you mean \"%s\"?", nearest.best);
    return string_take(&text);
}

static char *find_place(Selection *selection, ColumnName name, size_t *place)
{
    const TableColumns *table = &selection->table;
    *place = name.number ? name.number - 1 : 0;
    if (!name.heading || !rows_count(table->shape.sample.rows))
        return NULL;
    size_t found = columns_find_heading(table, fold(&selection->arena, name.heading), place);
    if (found > 1)
        return memory_format("%zu columns are headed \"%s\"; ask for one by its number, which for "
                             "the first is %zu",
                             found, name.heading, *place + 1);
    return found ? NULL : describe_unknown(selection, name.heading);
}

static char *find_column(Selection *selection, const DataColumn *column, FoundColumn *found)
{
    found->join = column_is_named(column->less)   ? JOIN_DIFFERENCE
                  : column_is_named(column->plus) ? JOIN_SUM
                                                  : JOIN_NONE;
    char *cause = find_place(selection, column->name, &found->places[0]);
    return cause ? cause
                 : find_place(selection, found->join == JOIN_SUM ? column->plus : column->less,
                              &found->places[1]);
}

static char *find_filter(Selection *selection, const RowFilter *filter, FoundFilter *found)
{
    found->text_count = filter->text_count;
    found->texts = ARENA_NEW(&selection->arena, const char *, filter->text_count);
    for (size_t i = 0; i < filter->text_count; i++)
        found->texts[i] = fold(&selection->arena, filter->texts[i]);
    char *cause = find_place(selection, filter->column, &found->place);
    selection->step_reach = greatest_size(selection->step_reach, found->place + 1);
    return cause;
}

static char *find_all(Selection *selection, const Rows *rows, const DataRequest *request,
                      size_t count)
{
    *selection = (Selection){.request = request,
                             .step_count =
                                 least_size(count, request->column_count + request->in_step_count)};
    lay_out(selection, rows, count);
    selection->columns = ARENA_NEW(&selection->arena, FoundColumn, count);
    selection->filters = ARENA_NEW(&selection->arena, FoundFilter, request->options.filter_count);
    char *cause = NULL;
    for (size_t i = 0; i < count && !cause; i++) {
        FoundColumn *found = &selection->columns[i];
        cause = find_column(selection, column_at(request, i), found);
        selection->full_reach = greatest_size(
            selection->full_reach, greatest_size(found->places[0], found->places[1]) + 1);
        if (i < request->column_count)
            selection->reach = selection->full_reach;
        if (i < selection->step_count)
            selection->step_reach = selection->full_reach;
    }
    for (size_t i = 0; i < request->options.filter_count && !cause; i++)
        cause = find_filter(selection, &request->options.filters[i], &selection->filters[i]);
    selection->full_reach = greatest_size(selection->full_reach, selection->step_reach);
    return cause;
}

char *selection_find(Selection *selection, const Rows *rows, const DataRequest *request)
{
    char *cause =
        find_all(selection, rows, request, request->column_count + request->companion_count);
    if (!cause || !request->companion_count)
        return cause;
    /* A companion's unknown heading is for its own reader to tell. */
    free(cause);
    selection_free(selection);
    return find_all(selection, rows, request, request->column_count);
}

void selection_free(Selection *selection)
{
    columns_free(&selection->table);
    arena_free(&selection->arena);
}
