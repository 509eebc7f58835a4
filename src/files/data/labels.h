/* The different texts of a column, numbered as they first appear. Case and blanks do not count. */
#ifndef SRC_FILES_DATA_LABELS_H
#define SRC_FILES_DATA_LABELS_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "src/files/data/cell_text.h"

#include <stdint.h>

/* A zeroed one is empty. */
typedef struct {
    VECTOR(const char *) texts; /* as first written */
    VECTOR(const char *) folded;
    uint32_t *slots; /* a hash table of numbers from 1 */
    size_t slot_count;
} Labels;

/* The texts go into the arena. */
size_t labels_number(Labels *labels, CellText cell, Arena *arena);
void labels_free(Labels *labels);

#endif
