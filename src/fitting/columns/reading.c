#include "src/fitting/columns/reading.h"

#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 20 };

bool reading_fail(ColumnReading *reading, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    reading->problem = memory_vformat(format, arguments);
    va_end(arguments);
    return false;
}

void reading_warn(ColumnReading *reading, const char *warning)
{
    ColumnFits *fits = reading->fits;
    for (size_t i = 0; i < fits->warnings.count; i++)
        if (strcmp(fits->warnings.items[i], warning) == 0)
            return;
    VECTOR_PUSH(&fits->warnings, arena_format(&fits->arena, "%s", warning));
}

static bool is_title(const DataSurvey *survey, const char *text)
{
    for (size_t i = 0; i < survey->count; i++)
        if (strcasecmp(survey->columns[i].title, text) == 0)
            return true;
    return false;
}

bool reading_split(ColumnReading *reading, const char *typed, ColumnName *column, const char **text)
{
    const char *equals = strchr(typed, '=');
    if (!equals || is_title(&reading->survey, typed))
        return false;
    char *name = arena_format(&reading->fits->arena, "%.*s", (int)(equals - typed), typed);
    *column = data_survey_column(&reading->survey, name).name;
    *text = equals + 1;
    return true;
}

static bool is_same_column(ColumnName a, ColumnName b)
{
    return a.heading && b.heading ? strcasecmp(a.heading, b.heading) == 0
                                  : !a.heading && !b.heading && a.number == b.number;
}

static void add_filter(ColumnReading *reading, ColumnName column, const char *text)
{
    size_t index = 0;
    while (index < reading->filters.count &&
           !is_same_column(reading->filters.items[index].column, column))
        index++;
    if (index == reading->filters.count)
        VECTOR_PUSH(&reading->filters, (RowFilter){.column = column});
    RowFilter *filter = &reading->filters.items[index];
    const char **texts = ARENA_NEW(&reading->fits->arena, const char *, filter->text_count + 1);
    for (size_t i = 0; i < filter->text_count; i++)
        texts[i] = filter->texts[i];
    texts[filter->text_count++] = text;
    filter->texts = texts;
}

bool reading_open(ColumnReading *reading)
{
    reading->survey = data_survey(reading->file);
    bool has_cells = false;
    for (size_t i = 0; i < reading->survey.count; i++)
        has_cells = has_cells || reading->survey.columns[i].kind != DATA_NOTHING;
    if (!has_cells && !reading->request->column_count)
        return reading_fail(reading, "%s has no rows of data", reading->request->path);
    for (size_t i = 0; i < reading->request->only_count; i++) {
        const char *typed = reading->request->only[i], *text = NULL;
        ColumnName column = {0};
        if (!reading_split(reading, typed, &column, &text))
            return reading_fail(reading, "--only takes COLUMN=TEXT, not '%s'", typed);
        add_filter(reading, column, text);
    }
    return true;
}

void reading_close(ColumnReading *reading)
{
    data_survey_free(&reading->survey);
    VECTOR_FREE(&reading->filters);
}

bool reading_values(ColumnReading *reading, const DataColumn *columns, size_t count,
                    DataValues *values)
{
    DataRequest request = {
        .columns = columns,
        .column_count = count,
        .options = {.filters = reading->filters.items,
                    .filter_count = reading->filters.count,
                    .skips_missing = true,
                    .dates = reading->request->dates},
        .meanings.clock = {.unit = clock_unit_seconds(reading->fits->unit),
                           .start = FIRST_MONDAY * SECONDS_IN_DAY,
                           .has_date = true},
        .is_from_command = true,
    };
    if (!data_values_read(reading->file, &request, reading->progress, values, &reading->problem))
        return false;
    for (size_t i = 0; i < values->warning_count; i++)
        reading_warn(reading, values->warnings[i]);
    if (values->rows)
        return true;
    if (reading->filters.count)
        reading_fail(reading,
                     "no row of %s that --only keeps has a value in the column '%s'; check the "
                     "text after the =",
                     reading->request->path, values->series[0].title);
    else
        reading_fail(reading, "%s has no values in the column '%s'; it has %s",
                     reading->request->path, values->series[0].title,
                     reading_list_columns(reading));
    data_values_free(values);
    return false;
}

bool reading_is_of_moments(DataKind kind)
{
    return kind == DATA_MOMENTS || kind == DATA_TIMES_OF_DAY || kind == DATA_TIMES_OF_WEEK;
}

const char *reading_contents(const SurveyedColumn *column)
{
    static const char *const KINDS[] = {
        [DATA_NOTHING] = "empty",
        [DATA_NUMBERS] = "numbers",
        [DATA_LENGTHS] = "lengths of time",
        [DATA_MOMENTS] = "moments",
        [DATA_TIMES_OF_DAY] = "times of day",
        [DATA_TIMES_OF_WEEK] = "times of the week",
        [DATA_TRUTHS] = "yes and no",
        [DATA_TEXT] = "text",
    };
    return column->counts_rows ? "row numbers" : KINDS[column->kind];
}

const char *reading_list_columns(ColumnReading *reading)
{
    Arena *arena = &reading->fits->arena;
    const char *list = reading->survey.count ? "" : "no columns";
    for (size_t i = 0; i < reading->survey.count && i < MOST_LISTED; i++) {
        const SurveyedColumn *column = &reading->survey.columns[i];
        list = arena_format(arena, "%s%s'%s' (%s)", list, i ? ", " : "", column->title,
                            reading_contents(column));
    }
    return reading->survey.count > MOST_LISTED ? arena_format(arena, "%s and more", list) : list;
}
