/* What cells hold, as the numbers that a model works with. */
#ifndef SRC_FILES_DATA_CONVERSION_H
#define SRC_FILES_DATA_CONVERSION_H

#include "src/files/data/cell_value.h"
#include "src/files/data/faults.h"

typedef struct {
    FaultKind fault;
    DataKind kind;
    double value;
} Conversion;

/* These take cells that hold values. */
Conversion conversion_of_cell(const CellValue *cell, ColumnUse use, const DataClock *clock);
Conversion conversion_of_difference(const CellValue *first, const CellValue *second,
                                    const DataClock *clock);
Conversion conversion_of_sum(const CellValue *date, const CellValue *time, const DataClock *clock);

#endif
