/* One row of data at a time: its cells, and what would make them, sound as each may be, the wrong
   ones. */
#ifndef SRC_FILES_DATA_ROW_READER_H
#define SRC_FILES_DATA_ROW_READER_H

#include "src/files/data/faults.h"
#include "src/files/data/selection.h"

typedef struct {
    const Selection *selection;
    bool reads_pairs;      /* one value is wanted, of rows that may be like `1,5` */
    bool minds_suffixes;   /* one value is wanted, under one heading, among blanks */
    CellText usual_suffix; /* what follows it in a typical row */
    size_t suffixed_row;   /* the first whose number is followed by words, or SIZE_MAX */
    size_t spaced_row;     /* the first like `1 200` that is taken for one number, or SIZE_MAX */
    size_t row;
    const char *text;
    VECTOR(CellText) cells;
} RowReader;

RowReader row_reader_new(const Selection *selection);
void row_reader_free(RowReader *reader);

void row_reader_take(RowReader *reader, size_t row);
/* Whether the first `reach` cells are in their columns. */
DataFault row_reader_check_shape(RowReader *reader, size_t reach);
/* Whether it is a row of data at all. */
DataFault row_reader_check_role(const RowReader *reader);

/* Empty where the row is too short. */
static inline CellText row_reader_cell(const RowReader *reader, size_t place)
{
    return place < reader->cells.count ? reader->cells.items[place]
                                       : (CellText){reader->text, reader->text};
}

#endif
