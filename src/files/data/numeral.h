/* Numbers as they are written in any country: 1234.5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5. */
#ifndef SRC_FILES_DATA_NUMERAL_H
#define SRC_FILES_DATA_NUMERAL_H

#include "src/files/data/cells.h"

/* What a number shows of the way that its writer uses points and commas. */
typedef enum {
    SHOWS_DECIMAL_POINT = 1,
    SHOWS_DECIMAL_COMMA = 2,
    SHOWS_POINT_IN_THOUSANDS = 4,
    SHOWS_COMMA_IN_THOUSANDS = 8,
} Showing;

typedef struct {
    bool is_number;
    char decimal_mark;  /* under which to read it, unless it is in doubt */
    char doubtful_mark; /* the `.` of 1.234 or the `,` of 1,234; otherwise 0 */
    unsigned shows;     /* Showing bits */
} Numeral;

Numeral numeral_examine(CellText cell);
/* Of a number that can be read with that decimal mark. Infinite if it is too large. */
double numeral_value(CellText cell, char decimal_mark);

static inline bool is_numeral(CellText cell)
{
    return numeral_examine(cell).is_number;
}

static inline char other_mark(char mark)
{
    return mark == '.' ? ',' : '.';
}

#endif
