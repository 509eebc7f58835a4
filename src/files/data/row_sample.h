/* The rows from which a table's form is judged: the first, and others spread as far as the last. */
#ifndef SRC_FILES_DATA_ROW_SAMPLE_H
#define SRC_FILES_DATA_ROW_SAMPLE_H

#include "src/files/data/cell_value.h"
#include "src/files/data/rows.h"

enum { SAMPLED_AT_TOP = 100, MOST_SAMPLED = 400 };

typedef struct {
    const Rows *rows;
    ClassNames classes;
} RowSample;

static inline size_t sample_size(RowSample sample)
{
    return rows_count(sample.rows) < MOST_SAMPLED ? rows_count(sample.rows) : MOST_SAMPLED;
}

static inline size_t sample_row(RowSample sample, size_t i)
{
    size_t count = rows_count(sample.rows);
    if (i < SAMPLED_AT_TOP || count <= MOST_SAMPLED)
        return i;
    uint64_t steps = (uint64_t)(i - SAMPLED_AT_TOP) * (count - 1 - SAMPLED_AT_TOP);
    return SAMPLED_AT_TOP + (size_t)(steps / (MOST_SAMPLED - 1 - SAMPLED_AT_TOP));
}

static inline const char *sample_text(RowSample sample, size_t i)
{
    return rows_text(sample.rows, sample_row(sample, i));
}

static inline bool sample_is_value(RowSample sample, CellText cell)
{
    return is_value_form(form_of(cell, sample.classes));
}

#endif
