/* How a column's numbers and dates were written, where one cell alone may not tell. */
#ifndef SRC_FILES_DATA_WRITING_H
#define SRC_FILES_DATA_WRITING_H

#include "lang/model/data_request.h"

/* What a cell shows of its writer's habits, or leaves in doubt. */
typedef enum {
    SHOWS_DECIMAL_POINT = 1,
    SHOWS_DECIMAL_COMMA = 2,
    SHOWS_POINT_IN_THOUSANDS = 4,
    SHOWS_COMMA_IN_THOUSANDS = 8,
    SHOWS_MARKS = 15,
    SHOWS_DAY_FIRST = 16,
    SHOWS_MONTH_FIRST = 32,
    SHOWS_DOUBTFUL_POINT = 64,  /* 1.234 */
    SHOWS_DOUBTFUL_COMMA = 128, /* 1,234 */
    SHOWS_DOUBTFUL_DATE = 256,  /* 03/02/2026 */
} Showing;

typedef enum { MARK_IN_DOUBT, MARK_OF_DECIMALS, MARK_OF_THOUSANDS } MarkUse;

/* How doubtful cells are read. A zeroed one settles nothing. */
typedef struct {
    MarkUse point, comma;
    DateOrder dates;
} Writing;

#endif
