/* The text of one cell. */
#ifndef SRC_FILES_DATA_CELL_TEXT_H
#define SRC_FILES_DATA_CELL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Without its quotes and the blanks around it. */
typedef struct {
    const char *start, *end;
} CellText;

static inline size_t cell_length(CellText cell)
{
    return (size_t)(cell.end - cell.start);
}

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* The bytes of the blank that terminated `text` starts with, or 0. */
size_t cell_blank_size(const char *text);
CellText cell_trimmed(const char *start, const char *end);

/* On one line, and with its doubled quotes undone. The caller frees these three. */
char *cell_copy(CellText cell);
/* As names are compared, so that case and blanks do not count. */
char *cell_fold(CellText cell);
/* In single quotes, and cut short if it is long. */
char *cell_quote(CellText cell);

/* Whether it folds to that text. */
bool cell_says(CellText cell, const char *folded);
/* The same for any of `words`, which end with NULL. */
bool cell_is_among(CellText cell, const char *const *words);

bool cell_has_letter(CellText cell);
bool cell_is_whole_number(CellText cell);
/* `12%`, `$5`, `08:30` or `1O`. */
bool cell_starts_like_a_number(CellText cell);
/* Empty, or `NA` or its like. */
bool cell_is_missing(CellText cell);

#endif
