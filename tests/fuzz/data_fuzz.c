/* Any bytes give finite numbers or a message, however they are asked for, and no column shifts. */
#include "src/data/store.h"
#include "src/files/data_survey.h"
#include "tests/fuzz/fuzzing.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 4 };

static const DataWord CLASSES[] = {{"urgent", 1}, {"walk in", 2}};
static const DataMeanings MEANINGS = {{60, 1772438400, true}, CLASSES, COUNT_OF(CLASSES)};

/* Empty after a refusal. */
static DataValues read_values(const DataFile *file, const DataRequest *request)
{
    DataValues values;
    char *problem = NULL;
    if (!data_values_read(file, request, NULL, &values, &problem))
        accept_text(problem);
    for (size_t i = 0; i < values.warning_count; i++)
        accept_text(memory_format("%s", values.warnings[i]));
    bool is_explained = false;
    for (size_t i = 0; i < values.series_count; i++)
        for (size_t row = 0; row < values.rows; row++) {
            double value = values.series[i].values[row];
            require(isfinite(value) || (isnan(value) && request->defers_faults),
                    "values are finite");
            if (isfinite(value) || is_explained)
                continue;
            problem = data_values_fault(file, request, row);
            require(problem != NULL, "a faulty row has a message");
            accept_text(problem);
            is_explained = true;
        }
    return values;
}

/* Alone, `1,5` may be one number, so the comparing starts from two columns. */
static void read_by_place(const DataFile *file)
{
    DataColumn columns[MOST_COLUMNS];
    DataValues earlier = {0};
    for (size_t count = 1; count <= MOST_COLUMNS; count++) {
        columns[count - 1] = (DataColumn){.name.number = count};
        DataValues values = read_values(
            file, &(DataRequest){columns, count, .meanings = MEANINGS, .defers_faults = true});
        require(count == 1 || values.rows == earlier.rows, "no row is dropped");
        for (size_t i = 0; count > 2 && i < earlier.series_count; i++)
            for (size_t row = 0; row < values.rows; row++) {
                double now = values.series[i].values[row], before = earlier.series[i].values[row];
                require(now == before || isnan(now) || isnan(before), "columns do not shift");
            }
        data_values_free(&earlier);
        earlier = values;
    }
    data_values_free(&earlier);
}

static void read_by_name(const DataFile *file, ColumnName name, ColumnName other, size_t choice)
{
    const DataColumn columns[] = {{name, .use = COLUMN_OF_MOMENTS},
                                  {name, .less = other},
                                  {other, .plus = name},
                                  {name, .use = COLUMN_OF_TEXT}};
    const RowFilter filter = {other, (const char *const[]){"1", "yes"}, 2};
    size_t kind = choice / 2 % COUNT_OF(columns);
    DataRequest request = {
        &columns[kind],
        1,
        .options = {&filter, choice % 5 == 0, choice % 11 < 5, (DateOrder)(choice % 3)},
        .meanings = choice % 7 ? MEANINGS : (DataMeanings){.word_count = 0},
        .sorts_rows = kind == 0,
        .starts_at_zero = kind == 0};
    DataValues values = read_values(file, &request);
    data_values_free(&values);
}

static void read_by_survey(const DataFile *file, size_t choice)
{
    DataSurvey survey = data_survey(file);
    const char *typed =
        survey.count && choice % 13 ? survey.columns[choice / 8 % survey.count].title : "x";
    read_by_name(file, data_survey_column(&survey, typed).name, (ColumnName){NULL, 1}, choice);
    data_survey_free(&survey);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    StringBuilder text = {0};
    string_add_bytes(&text, (const char *)bytes, length);
    data_store_let_go(data_store_unpack(text.text));
    char *problem = NULL;
    DataFile *file = data_file_take("fuzz.csv", &text, NULL, &problem);
    if (!file) {
        accept_text(problem);
        return 0;
    }
    /* The length picks what is asked, so that each input is quick. */
    if (length % 2)
        read_by_place(file);
    else
        read_by_survey(file, length);
    data_file_free(file);
    return 0;
}
