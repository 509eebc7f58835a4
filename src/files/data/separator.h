/* What parts a table's cells, as far as its rows show. */
#ifndef SRC_FILES_DATA_SEPARATOR_H
#define SRC_FILES_DATA_SEPARATOR_H

#include "src/files/data/row_sample.h"

/* Those that cannot be part of a number come first. */
#define SEPARATOR_CHARACTERS "\t;|,"

char separator_find(RowSample sample);

#endif
