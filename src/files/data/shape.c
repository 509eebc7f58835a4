#include "src/files/data/shape.h"

#include "lang/base/bounds.h"
#include "src/files/data/numeral.h"

enum { FORM_COUNT = FORM_DATE + 1 };

static bool holds_value(RowSample sample, const char *row, char separator)
{
    CellReader reader = {row, separator};
    for (CellText cell; cell_next(&reader, &cell);)
        if (sample_is_value(sample, cell))
            return true;
    return false;
}

size_t shape_count_values(RowSample sample, const char *row, char separator)
{
    CellReader reader = {row, separator};
    size_t count = 0;
    for (CellText cell; cell_next(&reader, &cell);) {
        CellForm form = form_of(cell, sample.classes);
        count += is_value_form(form) && form != FORM_TRUTH && form != FORM_CLASS;
    }
    return count;
}

/* Of equally common widths the lowest in the file counts, since titles are at the top. */
size_t shape_commonest_width(RowSample sample, char separator, bool needs_value)
{
    size_t widths[MOST_SAMPLED], count = 0, commonest = 0, most = 0;
    for (size_t i = 0; i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        if (needs_value && !holds_value(sample, row, separator))
            continue;
        widths[count++] = cell_count(row, separator);
        size_t alike = 0;
        for (size_t k = 0; k < count; k++)
            alike += widths[k] == widths[count - 1];
        if (alike >= most) {
            most = alike;
            commonest = widths[count - 1];
        }
    }
    return commonest;
}

static CellForm commonest_form(const uint16_t *counts)
{
    CellForm commonest = FORM_NUMBER;
    size_t values = 0;
    for (CellForm form = FORM_NUMBER; form <= FORM_DATE; form++) {
        values += counts[form];
        commonest = counts[form] > counts[commonest] ? form : commonest;
    }
    return counts[FORM_WORDS] > values ? FORM_WORDS : values ? commonest : FORM_MISSING;
}

static void find_forms(Shape *shape)
{
    RowSample sample = shape->sample;
    uint16_t(*counts)[FORM_COUNT] = memory_zeroed(shape->width, sizeof *counts);
    for (size_t i = 0; i < sample_size(sample); i++) {
        const char *row = sample_text(sample, i);
        if (cell_count(row, shape->separator) != shape->width ||
            (shape->has_values && !holds_value(sample, row, shape->separator)))
            continue;
        /* Titles and the header are in the upper half. */
        uint16_t weight =
            2 * i >= sample_size(sample) && i + 2 >= least_size(sample_size(sample), 6) ? 3 : 1;
        CellReader reader = {row, shape->separator};
        CellText cell;
        for (size_t column = 0; cell_next(&reader, &cell); column++)
            counts[column][form_of(cell, sample.classes)] += weight;
    }
    shape->forms = memory_zeroed(shape->width, sizeof *shape->forms);
    for (size_t column = 0; column < shape->width; column++)
        shape->forms[column] = commonest_form(counts[column]);
    free(counts);
}

/* From the middle on, where titles are least likely. */
static void find_typical_row(Shape *shape)
{
    enum { FEW = 5 };
    size_t size = sample_size(shape->sample);
    for (size_t i = 0, seen = 0; i < size && seen < FEW; i++) {
        size_t index = (size / 2 + i) % size;
        if (index == 0 && seen)
            break;
        const char *row = sample_text(shape->sample, index);
        if (!is_numeral(cell_at(row, shape->separator, 0)))
            continue;
        seen++;
        size_t width = cell_count(row, shape->separator);
        if (width > shape->typical_width) {
            shape->typical = row;
            shape->typical_width = width;
        }
    }
}

Shape shape_find(RowSample sample, char separator)
{
    Shape shape = {sample, separator, .width = shape_commonest_width(sample, separator, true)};
    shape.has_values = shape.width > 0;
    if (!shape.has_values)
        shape.width = shape_commonest_width(sample, separator, false);
    find_forms(&shape);
    find_typical_row(&shape);
    return shape;
}

void shape_free(Shape *shape)
{
    free(shape->forms);
}
