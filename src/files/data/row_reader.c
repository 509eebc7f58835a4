#include "src/files/data/row_reader.h"

#include "lang/base/bounds.h"
#include "src/files/data/numeral.h"

#include <string.h>

static CellText suffix_of(const char *row, char separator)
{
    CellReader cells = {row, separator};
    CellText first;
    cell_next(&cells, &first);
    return cell_at(cells.next ? cells.next : "", NO_SEPARATOR, 0);
}

RowReader row_reader_new(const Selection *selection)
{
    const TableColumns *table = &selection->table;
    const Shape *shape = &table->shape;
    const char *header = table->headings.header;
    RowReader reader = {selection, .suffixed_row = SIZE_MAX, .spaced_row = SIZE_MAX};
    reader.reads_pairs = table->reads_whole_rows ||
                         (selection->reach == 1 && table->pair_reading == PAIR_IS_ONE_NUMBER) ||
                         (selection->full_reach == 1 && table->pair_reading == PAIR_IS_IN_DOUBT);
    reader.minds_suffixes = selection->full_reach == 1 && is_blank_separator(shape->separator) &&
                            header && *header != '#' && shape->typical &&
                            !rows_starts_a_block(shape->sample.rows, table->headings.first_row) &&
                            (shape->width == 1 || cell_count(header, ALL_BLANKS) == 1);
    if (reader.minds_suffixes)
        reader.usual_suffix =
            suffix_of(sample_text(shape->sample, sample_size(shape->sample) - 1), shape->separator);
    return reader;
}

void row_reader_free(RowReader *reader)
{
    VECTOR_FREE(&reader->cells);
}

static bool is_pair(const RowReader *reader)
{
    const TableColumns *table = &reader->selection->table;
    return reader->reads_pairs && reader->cells.count > 1 &&
           (table->shape.separator == ',' || table->reads_whole_rows ||
            is_numeral(columns_pair(table, reader->text)));
}

void row_reader_take(RowReader *reader, size_t row)
{
    const TableColumns *table = &reader->selection->table;
    reader->row = row;
    reader->text = rows_text(table->shape.sample.rows, row);
    reader->cells.count = 0;
    CellReader cells = {reader->text, table->shape.separator};
    for (CellText cell; cell_next(&cells, &cell);)
        VECTOR_PUSH(&reader->cells, cell);
    if (!is_pair(reader))
        return;
    /* Only programs write other blanks, and they mean thousands. */
    bool is_typed = *reader->cells.items[0].end == ' ';
    reader->cells.items[0] = columns_pair(table, reader->text);
    if (is_typed && table->pair_reading != PAIR_IS_IN_DOUBT && is_numeral(reader->cells.items[0]))
        reader->spaced_row = least_size(reader->spaced_row, row);
}

/* Among blanks an empty cell shows only as a gap: the next stands where it should not. */
static DataFault find_gap(const RowReader *reader, size_t reach)
{
    const Shape *shape = &reader->selection->table.shape;
    const char *row = reader->text, *end = row, *usual_end = shape->typical;
    CellReader usual_cells = {shape->typical, shape->separator};
    for (size_t i = 0; i < reach && i < reader->cells.count; i++) {
        CellText cell = reader->cells.items[i], usual;
        cell_next(&usual_cells, &usual);
        if (cell.start - end > usual.start - usual_end &&
            cell.start - row >= usual.end - shape->typical)
            return (DataFault){FAULT_EMPTY, i, {row, row}};
        end = cell.end;
        usual_end = usual.end;
    }
    return (DataFault){0};
}

/* `1` and `000` or `234.5`. */
static bool may_be_one_number(CellText first, CellText second)
{
    return first.end + 1 == second.start && cell_length(first) && is_digit(first.end[-1]) &&
           strspn(second.start, "0123456789") == 3 &&
           is_numeral((CellText){first.start, second.end});
}

/* A separator within a cell moves all that follows it. */
static bool may_have_shifted(const RowReader *reader, size_t reach)
{
    const Shape *shape = &reader->selection->table.shape;
    const CellText *cells = reader->cells.items;
    for (size_t i = 0; i < reach && i + 1 < reader->cells.count; i++)
        if ((i + 1 < reach && shape_form(shape, i) == FORM_WORDS) ||
            (shape->separator == ',' && may_be_one_number(cells[i], cells[i + 1])))
            return true;
    return false;
}

static DataFault find_excess(const RowReader *reader, size_t reach)
{
    const TableColumns *table = &reader->selection->table;
    size_t named = table->named_width, usual = greatest_size(named, table->shape.width);
    if (named && table->shape.separator == ',' && is_numeral(row_reader_cell(reader, named)))
        return (DataFault){FAULT_BEYOND_HEADER, named, reader->cells.items[named]};
    if (reader->cells.count > usual && may_have_shifted(reader, least_size(reach, usual)) &&
        reader->selection->full_reach <= usual)
        return (DataFault){named ? FAULT_BEYOND_HEADER : FAULT_BEYOND_OTHERS, usual,
                           reader->cells.items[usual]};
    return (DataFault){0};
}

/* `200 g` over `5 kg`. A longer word is more likely a note. */
static DataFault check_suffix(RowReader *reader)
{
    enum { LONGEST_UNIT = 3 };
    static const char *const SCALES[] = {"thousand", "million", "billion", NULL};
    CellText suffix = suffix_of(reader->text, reader->selection->table.shape.separator);
    CellText usual = reader->usual_suffix;
    if (!is_numeral(reader->cells.items[0]) || suffix.start > reader->cells.items[0].end + 1 ||
        strchr("#!", *suffix.start) || !cell_has_letter(suffix) ||
        is_numeral(reader->cells.items[1]))
        return (DataFault){0};
    reader->suffixed_row = least_size(reader->suffixed_row, reader->row);
    bool is_usual = cell_length(suffix) == cell_length(usual) &&
                    memcmp(suffix.start, usual.start, cell_length(usual)) == 0;
    bool are_labels = cell_length(usual) && !row_cell_is_unit(usual) && !row_cell_is_unit(suffix);
    if (!cell_is_among(suffix, SCALES) &&
        (is_usual || are_labels || cell_length(suffix) > LONGEST_UNIT || is_digit(suffix.end[-1])))
        return (DataFault){0};
    return (DataFault){FAULT_SUFFIX, 0, cell_at(reader->text, NO_SEPARATOR, 0)};
}

DataFault row_reader_check_shape(RowReader *reader, size_t reach)
{
    const TableColumns *table = &reader->selection->table;
    const Shape *shape = &table->shape;
    if (is_pair(reader)) {
        FaultKind kind = shape->separator == ',' ? FAULT_COMMA_PAIR : FAULT_BLANK_PAIR;
        return table->pair_reading == PAIR_IS_IN_DOUBT && reach
                   ? (DataFault){kind, 0, reader->cells.items[0]}
                   : (DataFault){0};
    }
    if (!is_blank_separator(shape->separator))
        return find_excess(reader, reach);
    if (reader->minds_suffixes && reader->cells.count > 1)
        return check_suffix(reader);
    if (shape->typical_width > 1 && reader->cells.count < shape->typical_width)
        return find_gap(reader, reach);
    /* A name of two words moves the numbers after it. */
    if (reader->cells.count > shape->width && reach > 1 && shape_form(shape, 0) == FORM_WORDS)
        return (DataFault){FAULT_BEYOND_OTHERS, shape->width, reader->cells.items[shape->width]};
    return (DataFault){0};
}

static bool labels_totals(const RowReader *reader, CellText label)
{
    enum { LAST_FEW = 5, ROWS_WORTH_A_MEAN = 10 };
    static const char *const TOTALS[] = {"total",  "totals", "grandtotal", "subtotal",
                                         "sum",    "summe",  "gesamt",     "gesamtergebnis",
                                         "totale", "totaal", NULL};
    static const char *const MEANS[] = {"average", "mean", "avg", "mittelwert", NULL};
    const TableColumns *table = &reader->selection->table;
    label.end -= label.end[-1] == ':';
    if (strchr("TtGgSs", *label.start) && reader->row > table->headings.first_row + 1 &&
        cell_is_among(label, TOTALS))
        return true;
    return reader->row + LAST_FEW >= rows_count(table->shape.sample.rows) &&
           columns_row_count(table) > ROWS_WORTH_A_MEAN && cell_is_among(label, MEANS);
}

DataFault row_reader_check_role(const RowReader *reader)
{
    const Headings *headings = &reader->selection->table.headings;
    if (reader->row == headings->first_row &&
        (headings->first_kind == ROW_LIKE_A_TITLE || headings->first_kind == ROW_LIKE_A_HEADER))
        return (DataFault){headings->first_kind == ROW_LIKE_A_TITLE ? FAULT_TITLE : FAULT_HEADER,
                           0,
                           {reader->text, reader->text + strlen(reader->text)}};
    size_t first = 0;
    while (first < reader->cells.count && !cell_length(reader->cells.items[first]))
        first++;
    if (first < reader->cells.count && labels_totals(reader, reader->cells.items[first]))
        return (DataFault){FAULT_TOTAL, first, reader->cells.items[first]};
    return (DataFault){0};
}
