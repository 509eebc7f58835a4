/* What most rows of a table look like, by which its titles and header stand out. */
#ifndef SRC_FILES_DATA_SHAPE_H
#define SRC_FILES_DATA_SHAPE_H

#include "src/files/data/cells.h"
#include "src/files/data/row_sample.h"

typedef struct {
    RowSample sample;
    char separator;
    size_t width;    /* the commonest number of cells */
    CellForm *forms; /* of each column, the commonest; FORM_MISSING only if all are */
    bool has_values;
    const char *typical; /* the widest of a few rows that start with a number, or NULL */
    size_t typical_width;
} Shape;

Shape shape_find(RowSample sample, char separator);
void shape_free(Shape *shape);

/* Of all the sampled rows, or of those that hold a value; 0 if there are none. */
size_t shape_commonest_width(RowSample sample, char separator, bool needs_value);

/* Of numbers and times: a truth or a class may as well be a heading. */
size_t shape_count_values(RowSample sample, const char *row, char separator);

static inline CellForm shape_form(const Shape *shape, size_t column)
{
    return column < shape->width ? shape->forms[column] : FORM_MISSING;
}

#endif
