#include "tests/src/files/reading.h"

#include "src/files/number_text.h"

#include <stdlib.h>
#include <string.h>

DataFile *reading_file(const char *bytes, size_t length, char **problem)
{
    StringBuilder copy = {0};
    string_add_bytes(&copy, bytes, length);
    return data_file_take("d.csv", &copy, NULL, problem);
}

static ColumnName name_of(const char *text)
{
    if (text[strspn(text, "0123456789")])
        return (ColumnName){text + (*text == '"'), 0};
    return (ColumnName){NULL, strtoul(text, NULL, 10)};
}

static DataColumn column_of(char *text)
{
    DataColumn column = {.use = *text == '@' ? COLUMN_OF_MOMENTS : COLUMN_OF_VALUES};
    char *sign = strpbrk(text, "~+");
    if (sign) {
        *(*sign == '~' ? &column.less : &column.plus) = name_of(sign + 1);
        *sign = '\0';
    }
    column.name = name_of(text + (*text == '@'));
    return column;
}

static char *describe(const DataValues *values)
{
    StringBuilder text = {0};
    for (size_t row = 0; row < values->rows; row++)
        for (size_t i = 0; i < values->series_count; i++)
            string_format(&text, "%s%s",
                          i     ? " "
                          : row ? " / "
                                : "",
                          number_text(values->series[i].values[row]).text);
    for (size_t i = 0; i < values->warning_count; i++)
        string_format(&text, " ! %s", values->warnings[i]);
    return string_take(&text);
}

char *reading_outcome(const char *bytes, size_t length, const char *columns, DataRequest request)
{
    DataColumn asked[8];
    char *names = memory_format("%s", columns), *outcome = NULL;
    request.columns = asked;
    for (char *name = strtok(names, "|"); name; name = strtok(NULL, "|"))
        asked[request.column_count++] = column_of(name);
    DataFile *file = reading_file(bytes, length, &outcome);
    DataValues values;
    if (file && data_values_read(file, &request, NULL, &values, &outcome)) {
        outcome = describe(&values);
        data_values_free(&values);
    }
    data_file_free(file);
    free(names);
    return outcome;
}
