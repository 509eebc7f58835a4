#include "src/files/data_survey.h"

#include "src/files/data/cautions.h"

#include <string.h>

static DataKind kind_of_form(CellForm form)
{
    static const DataKind KINDS[] = {
        [FORM_WORDS] = DATA_TEXT,
        [FORM_MISSING] = DATA_NOTHING,
        [FORM_NUMBER] = DATA_NUMBERS,
        [FORM_TRUTH] = DATA_TRUTHS,
        [FORM_CLASS] = DATA_TEXT,
        [FORM_LENGTH] = DATA_LENGTHS,
        [FORM_CLOCK] = DATA_LENGTHS,
        [FORM_SHORT_CLOCK] = DATA_TIMES_OF_DAY,
        [FORM_TIME_OF_DAY] = DATA_TIMES_OF_DAY,
        [FORM_TIME_OF_WEEK] = DATA_TIMES_OF_WEEK,
        [FORM_DATE] = DATA_MOMENTS,
    };
    return KINDS[form];
}

static bool counts_rows(const TableColumns *table, size_t place)
{
    double first;
    return (place == 0 && cautions_has_row_numbers(table)) ||
           (table->shape.width > 1 && table->pair_reading == PAIR_IS_TWO_CELLS &&
            columns_row_count(table) > 2 && columns_counts_rows(table, place, &first));
}

static SurveyedColumn survey_column(const TableColumns *table, size_t place, Arena *arena)
{
    enum { WIDEST_COMPARED = 2000 };
    char *title = selection_title(table, place);
    SurveyedColumn column = {.name.number = place + 1,
                             .title = arena_format(arena, "%s", title),
                             .is_in_doubt = shape_form(&table->shape, place) == FORM_SHORT_CLOCK};
    free(title);
    if (columns_row_count(table))
        column.kind = kind_of_form(shape_form(&table->shape, place));
    if (place >= WIDEST_COMPARED)
        return column;
    column.counts_rows = column.kind == DATA_NUMBERS && counts_rows(table, place);
    if (place < table->names.count && cell_length(table->names.items[place]) &&
        !strchr(column.title, '"')) {
        char *folded = cell_fold(table->names.items[place]);
        if (columns_find_heading(table, folded, &(size_t){0}) == 1)
            column.name = (ColumnName){column.title, 0};
        free(folded);
    }
    return column;
}

DataSurvey data_survey(const DataFile *file)
{
    TableColumns table = columns_find((RowSample){data_file_table(file), {0}}, NULL, 0);
    DataSurvey survey = {.count = table.shape.width};
    if (table.names.count > survey.count)
        survey.count = table.names.count;
    bool is_lone = table.pair_reading != PAIR_IS_TWO_CELLS;
    survey.count = is_lone ? 1 : survey.count;
    survey.columns = ARENA_NEW(&survey.arena, SurveyedColumn, survey.count);
    for (size_t i = 0; i < survey.count; i++)
        survey.columns[i] = survey_column(&table, i, &survey.arena);
    if (is_lone) {
        const char *last = sample_text(table.shape.sample, sample_size(table.shape.sample) - 1);
        CellForm form = form_of(columns_pair(&table, last), (ClassNames){0});
        survey.columns[0].kind = is_value_form(form) ? kind_of_form(form) : survey.columns[0].kind;
    }
    columns_free(&table);
    return survey;
}

void data_survey_free(DataSurvey *survey)
{
    arena_free(&survey->arena);
    *survey = (DataSurvey){0};
}

/* It names no column if the text is neither a heading nor a number. */
static ColumnName find_name(const DataSurvey *survey, CellText typed)
{
    char *folded = cell_fold(typed);
    ColumnName name = {0};
    for (size_t i = 0; i < survey->count && !name.heading; i++) {
        const char *heading = survey->columns[i].name.heading;
        if (heading && cell_says((CellText){heading, heading + strlen(heading)}, folded))
            name.heading = heading;
    }
    if (!name.heading && cell_is_whole_number((CellText){folded, folded + strlen(folded)}) &&
        strlen(folded) < 10)
        name.number = strtoul(folded, NULL, 10);
    free(folded);
    return name;
}

DataColumn data_survey_column(const DataSurvey *survey, const char *typed)
{
    const char *end = typed + strlen(typed);
    DataColumn column = {.name = find_name(survey, (CellText){typed, end})};
    for (const char *sign = typed; !column_is_named(column.name) && (sign = strpbrk(sign, "-+"));
         sign++) {
        ColumnName second = find_name(survey, (CellText){sign + 1, end});
        if (column_is_named(second))
            column.name = find_name(survey, (CellText){typed, sign});
        if (column_is_named(column.name))
            *(*sign == '-' ? &column.less : &column.plus) = second;
    }
    if (!column_is_named(column.name))
        column.name.heading = typed;
    return column;
}
