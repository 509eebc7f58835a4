#include "src/fitting/columns/samples.h"

#include "src/fitting/analyses.h"
#include "src/fitting/columns/spelling.h"

#include <string.h>
#include <strings.h>

/* The columns that go with each one that is fitted. */
typedef struct {
    DataColumn by, censored;   /* either may be unnamed */
    const char *censored_text; /* or NULL, for a column of 1 and 0 */
} Companions;

/* A column as it was read, with its rows put in order of their groups. */
typedef struct {
    DataColumn column;
    DataValues read;
    const DataSeries *by; /* or NULL */
    double *values;
    bool *is_censored;
    size_t *ends; /* of each group */
    size_t group_count;
} Grouped;

typedef struct {
    const DataProgress *progress;
    const char *title;
} TitledProgress;

bool samples_include(const SurveyedColumn *column)
{
    return (column->kind == DATA_NUMBERS || column->kind == DATA_LENGTHS) && !column->counts_rows;
}

char *sample_recommended(const ColumnSample *sample)
{
    const Fit *choice = analysis_choice(&sample->analysis);
    if (choice)
        return memory_format("%s", fitted_text(&choice->fitted).text);
    return sample->sample ? memory_format("%s", sample->sample) : NULL;
}

static Companions companions_of(ColumnReading *reading)
{
    const ColumnsRequest *request = reading->request;
    Companions companions = {0};
    if (request->by) {
        companions.by = data_survey_column(&reading->survey, request->by);
        companions.by.use = COLUMN_OF_TEXT;
    }
    if (request->censored && reading_split(reading, request->censored, &companions.censored.name,
                                           &companions.censored_text))
        companions.censored.use = COLUMN_OF_TEXT;
    else if (request->censored)
        companions.censored = data_survey_column(&reading->survey, request->censored);
    return companions;
}

/* Turns the series into 1 where a value is censored, and 0 elsewhere. */
static bool mark_censored(ColumnReading *reading, DataSeries *marks, size_t rows, const char *text)
{
    size_t marked = 0;
    for (size_t row = 0; row < rows; row++) {
        double *mark = &marks->values[row];
        if (text)
            *mark = strcasecmp(marks->labels[(size_t)*mark], text) == 0;
        if (*mark != 0 && *mark != 1)
            return reading_fail(
                reading,
                "--censored needs a column of 1 and 0, but '%s' of %s holds %.15g; "
                "to choose the rows with some text there, give --censored '%s=TEXT'",
                marks->title, reading->request->path, *mark, marks->title);
        marked += *mark == 1;
    }
    if (text && !marked)
        return reading_fail(reading, "no row of %s has '%s' in the column '%s'; the first has '%s'",
                            reading->request->path, text, marks->title, marks->labels[0]);
    return true;
}

static void sort_into_groups(Grouped *grouped, const DataSeries *marks)
{
    size_t rows = grouped->read.rows;
    const double *groups = grouped->by ? grouped->by->values : NULL;
    grouped->values = memory_zeroed(rows, sizeof *grouped->values);
    grouped->is_censored = memory_zeroed(rows, sizeof *grouped->is_censored);
    grouped->ends = memory_zeroed(grouped->group_count + 1, sizeof *grouped->ends);
    for (size_t row = 0; row < rows && groups; row++)
        grouped->ends[(size_t)groups[row] + 1]++;
    for (size_t group = 1; group < grouped->group_count; group++)
        grouped->ends[group] += grouped->ends[group - 1];
    for (size_t row = 0; row < rows; row++) {
        size_t place = grouped->ends[groups ? (size_t)groups[row] : 0]++;
        grouped->values[place] = grouped->read.series[0].values[row];
        grouped->is_censored[place] = marks && marks->values[row] == 1;
    }
}

static bool read_grouped(ColumnReading *reading, const Companions *companions, Grouped *grouped)
{
    DataColumn columns[3] = {grouped->column};
    size_t count = 1, by = 0, censored = 0;
    if (column_is_named(companions->by.name))
        columns[by = count++] = companions->by;
    if (column_is_named(companions->censored.name))
        columns[censored = count++] = companions->censored;
    if (!reading_values(reading, columns, count, &grouped->read))
        return false;
    DataSeries *series = grouped->read.series;
    if (reading_is_of_moments(series->kind))
        return reading_fail(reading,
                            "the column '%s' of %s holds moments, not amounts: add --arrivals for "
                            "their rate, or fit a difference, as in --column End-Start",
                            series->title, reading->request->path);
    grouped->by = by ? &series[by] : NULL;
    grouped->group_count = by ? series[by].label_count : 1;
    if (grouped->group_count > COLUMNS_MAX_GROUPS)
        return reading_fail(reading, "--by '%s' would make %zu groups, and the most is %d",
                            series[by].title, grouped->group_count, COLUMNS_MAX_GROUPS);
    if (censored &&
        !mark_censored(reading, &series[censored], grouped->read.rows, companions->censored_text))
        return false;
    sort_into_groups(grouped, censored ? &series[censored] : NULL);
    return true;
}

static bool pass_on_progress(void *context, double share)
{
    const TitledProgress *titled = context;
    const DataProgress *progress = titled->progress;
    return !progress || progress->goes_on(progress->context, titled->title, share);
}

static void add_sample(ColumnReading *reading, const Companions *companions, const Grouped *grouped,
                       size_t group, Analysis analysis)
{
    ColumnFits *fits = reading->fits;
    const DataSeries *series = grouped->read.series;
    ColumnSample sample = {.column = arena_format(&fits->arena, "%s", series->title),
                           .are_lengths = series->kind == DATA_LENGTHS,
                           .analysis = analysis};
    if (grouped->by)
        sample.group = arena_format(&fits->arena, "%s", grouped->by->labels[group]);
    if (!analysis.censored_count)
        spelling_of_sample(reading, &sample, grouped->column, companions->by.name,
                           grouped->read.skipped > 0,
                           reading->request->units_taken + fits->samples.count + 1);
    VECTOR_PUSH(&fits->samples, sample);
}

static bool fit_groups(ColumnReading *reading, const Companions *companions, const Grouped *grouped)
{
    const DataSeries *series = grouped->read.series;
    Arena arena = {0};
    FitData *samples = ARENA_NEW(&arena, FitData, grouped->group_count);
    size_t *groups = ARENA_NEW(&arena, size_t, grouped->group_count), count = 0;
    for (size_t group = 0, first = 0; group < grouped->group_count;
         first = grouped->ends[group++]) {
        groups[count] = group;
        samples[count] = (FitData){grouped->values + first, grouped->is_censored + first,
                                   grouped->ends[group] - first, series->kind == DATA_LENGTHS};
        count += samples[count].count > 0;
    }
    Analysis *analyses = ARENA_NEW(&arena, Analysis, count);
    TitledProgress titled = {reading->progress, arena_format(&arena, "fitting %s", series->title)};
    bool is_done = analyses_make(samples, count, reading->request->threads,
                                 &(FitProgress){pass_on_progress, &titled}, analyses);
    for (size_t i = 0; i < count && is_done; i++)
        add_sample(reading, companions, grouped, groups[i], analyses[i]);
    arena_free(&arena);
    return is_done;
}

static bool fit_column(ColumnReading *reading, const Companions *companions, DataColumn column)
{
    Grouped grouped = {.column = column};
    bool is_fitted =
        read_grouped(reading, companions, &grouped) && fit_groups(reading, companions, &grouped);
    data_values_free(&grouped.read);
    free(grouped.values);
    free(grouped.is_censored);
    free(grouped.ends);
    return is_fitted;
}

static bool names_column(ColumnName name, const SurveyedColumn *column, size_t index)
{
    return name.heading ? strcasecmp(name.heading, column->title) == 0 : name.number == index + 1;
}

static bool is_companion(const ColumnReading *reading, const Companions *companions, size_t index)
{
    const SurveyedColumn *column = &reading->survey.columns[index];
    for (size_t i = 0; i < reading->filters.count; i++)
        if (names_column(reading->filters.items[i].column, column, index))
            return true;
    return names_column(companions->by.name, column, index) ||
           names_column(companions->censored.name, column, index);
}

static void pass_over(ColumnFits *fits, const SurveyedColumn *column)
{
    PassedColumn passed = {arena_format(&fits->arena, "%s", column->title),
                           reading_contents(column)};
    VECTOR_PUSH(&fits->passed_over, passed);
}

/* A column that cannot be read spoils only itself, unless no other can. One that is in doubt is
   tried, so that its refusal gives the remedy. */
static bool fit_every_column(ColumnReading *reading, const Companions *companions)
{
    const char *first_problem = NULL;
    for (size_t i = 0; i < reading->survey.count; i++) {
        const SurveyedColumn *column = &reading->survey.columns[i];
        if (is_companion(reading, companions, i))
            continue;
        if (!samples_include(column) && !column->is_in_doubt) {
            pass_over(reading->fits, column);
            continue;
        }
        if (fit_column(reading, companions, (DataColumn){.name = column->name}))
            continue;
        if (!reading->problem)
            return false;
        Arena *arena = &reading->fits->arena;
        if (!first_problem)
            first_problem = arena_format(arena, "%s", reading->problem);
        reading_warn(reading, arena_format(arena, "'%s' is not fitted: %s", column->title,
                                           reading->problem));
        free(reading->problem);
        reading->problem = NULL;
    }
    if (reading->fits->samples.count)
        return true;
    if (first_problem)
        return reading_fail(reading, "%s", first_problem);
    return reading_fail(reading,
                        "%s has no column of numbers or lengths of time: it has %s. Name one with "
                        "--column, and for moments add --arrivals",
                        reading->request->path, reading_list_columns(reading));
}

bool samples_fit(ColumnReading *reading)
{
    const ColumnsRequest *request = reading->request;
    Companions companions = companions_of(reading);
    for (size_t i = 0; i < request->column_count; i++)
        if (!fit_column(reading, &companions,
                        data_survey_column(&reading->survey, request->columns[i])))
            return false;
    return request->column_count || fit_every_column(reading, &companions);
}
