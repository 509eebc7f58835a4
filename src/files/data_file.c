#include "src/files/data_file.h"

#include "lang/base/vector.h"
#include "lang/text/decode.h"
#include "src/files/problem.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t line;
} Row;

struct DataFile {
    char *name;
    DecodedText decoded; /* with each line terminated */
    VECTOR(Row) rows;
    char separator; /* a blank stands for any run of them */
    bool has_decimal_commas;
    bool is_ambiguous; /* it could be two columns, or one with decimal commas */
};

/* Reads the cell at `*cursor`, and moves past it and its separator. */
static bool read_number(const DataFile *file, const char **cursor, double *value)
{
    const char *start = *cursor + strspn(*cursor, " "), *end = start;
    for (bool is_quoted = false; *end && (is_quoted || *end != file->separator); end++)
        is_quoted ^= *end == '"';
    *cursor = *end ? end + 1 : end;
    start += *start == '"';
    while (end > start && (end[-1] == ' ' || end[-1] == '"'))
        end--;
    char digits[64] = {0}, *rest;
    if (end <= start || (size_t)(end - start) >= sizeof digits)
        return false;
    memcpy(digits, start, (size_t)(end - start));
    /* Beside decimal commas a point could mark thousands. */
    if (digits[strspn(digits, file->has_decimal_commas ? "0123456789+-eE," : "0123456789+-eE.")])
        return false;
    if (strchr(digits, ','))
        *strchr(digits, ',') = '.';
    *value = strtod(digits, &rest);
    return !*rest && isfinite(*value);
}

/* Only the first cell decides, and one that starts like a number is data, to be refused if bad. */
static bool is_heading(const DataFile *file, const char *text)
{
    const char *first = text + strspn(text, " \"");
    if (*first == file->separator)
        return !strpbrk(text, "0123456789");
    return !strchr("0123456789+-.", *first);
}

static bool could_be_one_number(const char *text)
{
    const char *rest = text + strspn(text, " +-0123456789");
    return !*rest || (*rest == ',' && rest[1] && !rest[1 + strspn(rest + 1, "0123456789")]);
}

static void find_rows(DataFile *file)
{
    size_t line = 1;
    for (char *text = file->decoded.text, *next; *text; text = next, line++) {
        char *end = text + strcspn(text, "\n");
        next = *end ? end + 1 : end;
        *end = '\0';
        if (text[strspn(text, " \t,;\"")])
            VECTOR_PUSH(&file->rows, (Row){text, line});
    }
    if (!file->rows.count)
        return;
    const char *last = file->rows.items[file->rows.count - 1].text, *separators = "\t;, ";
    while (separators[1] && !strchr(last, *separators))
        separators++;
    const char *first = file->rows.items[0].text;
    file->separator = *(!strncmp(first, "sep=", 4) && first[4] ? first + 4 : separators);
    size_t headings = 0;
    while (headings < file->rows.count && is_heading(file, file->rows.items[headings].text))
        headings++;
    file->is_ambiguous =
        file->separator == ',' && !(headings && strchr(file->rows.items[headings - 1].text, ','));
    file->rows.count -= headings;
    memmove(file->rows.items, file->rows.items + headings, file->rows.count * sizeof(Row));
    for (size_t i = 0; i < file->rows.count && file->is_ambiguous; i++)
        file->is_ambiguous = could_be_one_number(file->rows.items[i].text);
    for (size_t i = 0; i < file->rows.count && file->separator == ';'; i++)
        file->has_decimal_commas |= strchr(file->rows.items[i].text, ',') != NULL;
}

DataFile *data_file_parse(const char *name, const char *bytes, size_t length, char **problem)
{
    DataFile *file = memory_zeroed(1, sizeof *file);
    char *cause = NULL;
    if (!text_decode(bytes, length, &file->decoded, &cause)) {
        *problem = file_problem(name, cause);
        free(cause);
        free(file);
        return NULL;
    }
    file->name = memory_format("%s", name);
    find_rows(file);
    return file;
}

void data_file_free(DataFile *file)
{
    if (!file)
        return;
    free(file->name);
    decoded_text_free(&file->decoded);
    VECTOR_FREE(&file->rows);
    free(file);
}

size_t data_file_rows(const DataFile *file)
{
    return file->rows.count;
}

bool data_file_read(const DataFile *file, size_t row, size_t count, double *values, char **problem)
{
    if (file->is_ambiguous && count == 1) {
        *problem = file_problem(file->name, "its commas could be decimal commas or separators; "
                                            "start the file with a line `sep=;` or `sep=,`");
        return false;
    }
    const char *cursor = file->rows.items[row].text;
    for (size_t i = 0; i < count; i++) {
        if (!read_number(file, &cursor, &values[i])) {
            char *cause = memory_format("line %zu, column %zu is empty, or is not plainly a number",
                                        file->rows.items[row].line, i + 1);
            *problem = file_problem(file->name, cause);
            free(cause);
            return false;
        }
    }
    return true;
}
