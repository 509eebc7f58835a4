#include "src/files/data/separator.h"

#include "src/files/data/numeral.h"
#include "src/files/data/shape.h"

#include <string.h>

static const char BY_PRECEDENCE[] = "\t;| ,";

static bool follows_first_number(const char *row, char separator)
{
    if (!strchr(row, separator))
        return false;
    CellReader reader = {row, separator == BLANKS ? ALL_BLANKS : separator};
    CellText first, second;
    cell_next(&reader, &first);
    if (!reader.next || !is_numeral(first))
        return false;
    if (separator == BLANKS)
        return cell_next(&reader, &second) && is_numeral(second);
    /* A tab at the end of a line is not seen, and may be there by accident. */
    return separator != '\t' || cell_count(reader.next, ALL_BLANKS);
}

/* Typed columns, set apart now by tabs and now by blanks. */
static bool mixes_tabs_and_blanks(RowSample sample)
{
    size_t width = 0;
    bool tabs_fail = false;
    for (size_t i = 0; i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        if (!is_numeral(cell_at(row, ALL_BLANKS, 0)))
            continue;
        CellReader words = {row, ALL_BLANKS}, cells = {row, '\t'};
        size_t count = 0;
        for (CellText cell; cell_next(&words, &cell); count++)
            if (!is_numeral(cell))
                return false;
        if (width && count != width)
            return false;
        width = count;
        for (CellText cell; !tabs_fail && strchr(row, ' ') && cell_next(&cells, &cell);)
            tabs_fail = cell_length(cell) && !is_numeral(cell);
    }
    return tabs_fail;
}

typedef struct {
    char separator; /* NO_SEPARATOR if none was found */
    size_t rows;    /* of the sample, that bear it out */
    size_t values;  /* in those rows */
    const char *header;
} Evidence;

static Evidence find_by_numbers(RowSample sample)
{
    for (const char *candidate = BY_PRECEDENCE; *candidate; candidate++) {
        size_t rows = 0;
        for (size_t i = 0; i < sample_size(sample); i++)
            rows += follows_first_number(sample_text(sample, i), *candidate);
        if (rows)
            return (Evidence){*candidate == '\t' && mixes_tabs_and_blanks(sample) ? BLANKS
                                                                                  : *candidate,
                              rows, 0, NULL};
    }
    return (Evidence){0};
}

/* In a long column of numbers, the few that hold a comma may not be in the sample. */
static bool has_stray_commas(const Rows *rows)
{
    for (size_t i = 0; i < rows_count(rows); i++)
        if (follows_first_number(rows_text(rows, i), ','))
            return true;
    return false;
}

static const char *last_row(RowSample sample)
{
    return sample_text(sample, sample_size(sample) - 1);
}

/* `Calls, March`, over rows that have no blank after their commas. */
static bool is_prose(RowSample sample, const char *row)
{
    return strstr(row, ", ") && !strstr(last_row(sample), ", ");
}

static bool starts_with_words(const char *row)
{
    return !is_numeral(cell_at(row, ALL_BLANKS, 0)) &&
           cell_has_letter(cell_at(row, NO_SEPARATOR, 0));
}

/* The separator under which most rows have one number of cells. */
static Evidence weigh_shape(RowSample sample, char separator)
{
    size_t width = shape_commonest_width(sample, separator, false), parted = 0, below = 0;
    Evidence evidence = {.separator = separator};
    for (size_t i = 0; i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        size_t count = cell_count(row, separator);
        if (count < 2 || (separator == '\t' && cell_count(row, ALL_BLANKS) < 2) ||
            (!parted && separator == ',' && is_prose(sample, row))) {
            below += parted > 0;
            continue;
        }
        size_t values = shape_count_values(sample, row, separator);
        if (!evidence.values && !values && count + 1 >= width && starts_with_words(row) &&
            (!evidence.header || count > cell_count(evidence.header, separator)))
            evidence.header = row;
        parted++;
        below++;
        evidence.rows += count == width;
        evidence.values += count == width ? values : 0;
    }
    return width > 1 && 2 * parted > below ? evidence : (Evidence){0};
}

static size_t weight(Evidence evidence)
{
    return (evidence.rows + evidence.values) * (evidence.header ? 2 : 1);
}

static Evidence find_by_shape(RowSample sample)
{
    Evidence best = {0};
    for (const char *candidate = SEPARATOR_CHARACTERS; *candidate; candidate++) {
        Evidence evidence = weigh_shape(sample, *candidate);
        best = weight(evidence) > weight(best) ? evidence : best;
    }
    return best;
}

/* `5 min`, `Mar 2, 2026` or a class of two words, in most of the rows that have several words. */
static bool is_lone_column(RowSample sample)
{
    size_t whole = 0, parted = 0;
    for (size_t i = 0; i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        CellText cell = cell_at(row, NO_SEPARATOR, 0), first = cell_at(row, ALL_BLANKS, 0);
        if (is_numeral(first) && cell_count(row, BLANKS) > 1)
            parted += 2;
        else if (!is_numeral(cell) && sample_is_value(sample, cell))
            whole++;
        else if (sample_is_value(sample, first))
            parted += cell_count(row, ALL_BLANKS) > 1;
        else
            parted += i > 0 && strpbrk(row, SEPARATOR_CHARACTERS);
    }
    return whole > parted;
}

/* `1 a`, `2 b`, `4 d`: where most words after a number are no units, none is. Several letters are
 units by chance, so one that is none counts for more. */
static bool has_labels_after_numbers(RowSample sample)
{
    size_t units = 0, labels = 0;
    for (size_t i = 0; i < sample_size(sample); i++) {
        CellReader reader = {sample_text(sample, i), BLANKS};
        bool follows_number = false, is_first = true;
        for (CellText cell; cell_next(&reader, &cell); is_first = false) {
            CellForm form = form_of(cell, sample.classes);
            if (is_first && form == FORM_WORDS)
                break;
            if (follows_number && form == FORM_WORDS)
                labels += cell_length(cell) == 1 ? 4 : 1;
            units += form != FORM_WORDS && memchr(cell.start, ' ', cell_length(cell));
            follows_number = is_numeral(cell);
        }
    }
    return labels && labels >= units;
}

/* `20240305 0815,4` under `stamp,service`, against `1,5 2` under `Arrivals, March`. */
static bool blanks_lie_within_cells(RowSample sample, Evidence shape)
{
    const char *last = last_row(sample);
    const char *second = cell_at(last, ALL_BLANKS, 1).start;
    if (second[0] == '0' && is_digit(second[1]))
        return true;
    return !is_prose(sample, shape.header) &&
           cell_count(shape.header, ALL_BLANKS) != cell_count(last, ALL_BLANKS);
}

static bool shape_outweighs(RowSample sample, Evidence shape, Evidence numbers)
{
    if (!shape.separator || (numbers.separator == BLANKS && shape.separator == '\t'))
        return false;
    if (strchr(BY_PRECEDENCE, shape.separator) < strchr(BY_PRECEDENCE, numbers.separator))
        return shape.header && shape.rows > numbers.rows;
    return shape.header &&
           (2 * numbers.rows + 1 < shape.rows ||
            (numbers.separator == BLANKS && blanks_lie_within_cells(sample, shape)));
}

/* `1.5 early, small`, with no heading for what follows the number; or `Bo 12,5` under `who wait`.
 */
static bool parts_by_blanks(RowSample sample, Evidence shape)
{
    const char *last = last_row(sample);
    if (shape.header)
        return false;
    if (is_numeral(cell_at(last, BLANKS, 0)))
        return !sample_is_value(sample, cell_at(last, shape.separator, 1));
    size_t width = cell_count(last, BLANKS), values = shape_count_values(sample, last, BLANKS);
    bool has_decimal_comma = false;
    CellReader reader = {last, BLANKS};
    for (CellText cell; shape.separator == ',' && cell_next(&reader, &cell);)
        has_decimal_comma |= memchr(cell.start, ',', cell_length(cell)) && is_numeral(cell);
    for (size_t i = 0; has_decimal_comma && i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        if (cell_count(row, BLANKS) == width && !shape_count_values(sample, row, BLANKS))
            return true;
    }
    return values > shape_count_values(sample, last, shape.separator);
}

static char weigh_evidence(RowSample sample)
{
    if (!sample_size(sample))
        return NO_SEPARATOR;
    Evidence numbers = find_by_numbers(sample), shape = find_by_shape(sample);
    if (numbers.separator)
        return shape_outweighs(sample, shape, numbers) ? shape.separator : numbers.separator;
    if (!shape.separator && has_stray_commas(sample.rows))
        return ',';
    bool has_header =
        shape.header && !sample_is_value(sample, cell_at(shape.header, NO_SEPARATOR, 0));
    if (!has_header && is_lone_column(sample))
        return NO_SEPARATOR;
    if (shape.separator && !parts_by_blanks(sample, shape))
        return shape.separator;
    return shape_commonest_width(sample, BLANKS, true) ? BLANKS : NO_SEPARATOR;
}

char separator_find(RowSample sample)
{
    char separator = sample.rows->declared_separator;
    if (!separator)
        separator = weigh_evidence(sample);
    return separator == BLANKS && has_labels_after_numbers(sample) ? ALL_BLANKS : separator;
}
