/* What a row near the top of a table could be, judged by the rows below. */
#ifndef SRC_FILES_DATA_ROW_KINDS_H
#define SRC_FILES_DATA_ROW_KINDS_H

#include "src/files/data/shape.h"

typedef enum {
    ROW_OF_COMMENT,    /* `# 2 columns`, or a rule of dashes */
    ROW_OF_WORDS,      /* `time,size` */
    ROW_IN_DOUBT,      /* `Week,12`: a title if a header follows, and otherwise data */
    ROW_LIKE_A_TITLE,  /* `24 hour log`: the same, but then it cannot be trusted */
    ROW_LIKE_A_HEADER, /* `hour,5` over numbers: the same */
    ROW_OF_DATA,
} RowKind;

RowKind row_kind(const Shape *shape, const char *row);

/* Whether the first row that is read as data could as well be a title or a header. */
bool row_may_be_no_data(const Shape *shape, size_t row, bool is_under_header);

/* `min`, `kg`, or anything in brackets. */
bool row_cell_is_unit(CellText cell);
/* Whether a row of words gives its columns' units: `min,(kg)`. */
bool row_gives_units(const Shape *shape, const char *row);
/* Whether one has a word for no value, such as `TBD`, or a text that the rows below have too. */
bool row_is_like_data(const Shape *shape, size_t row);

#endif
