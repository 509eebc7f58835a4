/* Numbers as they are written in any country: 1234.5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5. */
#ifndef SRC_FILES_DATA_NUMERAL_H
#define SRC_FILES_DATA_NUMERAL_H

#include "src/files/data/cell_text.h"
#include "src/files/data/writing.h"

typedef struct {
    bool is_number;
    double value;   /* infinite if it is too large; a mark in doubt is taken for a decimal one */
    unsigned shows; /* Showing bits */
} Numeral;

Numeral numeral_read(CellText cell, Writing writing);

static inline bool is_numeral(CellText cell)
{
    return numeral_read(cell, (Writing){0}).is_number;
}

#endif
