/* A table of a report, whatever the format. Its first column names the rows. */
#ifndef SRC_REPORT_PAGE_TABLE_H
#define SRC_REPORT_PAGE_TABLE_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"

#include <stdbool.h>

typedef struct {
    const char *group; /* a heading over it and its neighbours with the same one, or NULL */
    const char *heading;
    bool holds_words; /* not numbers */
} TableColumn;

typedef struct {
    const char *text;
    const char *half_width; /* or NULL */
} TableCell;

/* A zeroed table is empty. The arena is for its texts. */
typedef struct {
    VECTOR(TableColumn) columns;
    VECTOR(TableCell) cells; /* row by row */
    Arena arena;
} ReportTable;

void table_add_column(ReportTable *table, TableColumn column);
void table_add_cell(ReportTable *table, TableCell cell);

void table_add_text(ReportTable *table, const char *format, ...) PRINTF_LIKE(2, 3);
/* A mean with its half-width, which may be NaN. Each is followed by `unit`, such as `%`. */
void table_add_estimate(ReportTable *table, double mean, double half_width, const char *unit);
/* A row that stands for those left out. */
void table_add_gap(ReportTable *table);
void table_free(ReportTable *table);

size_t table_row_count(const ReportTable *table);
const TableCell *table_cell(const ReportTable *table, size_t row, size_t column);
/* The first column after those that share this one's group. */
size_t table_group_end(const ReportTable *table, size_t column);
bool table_has_groups(const ReportTable *table, size_t first_column, size_t end_column);

#endif
