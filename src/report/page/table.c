#include "src/report/page/table.h"

#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

void table_add_column(ReportTable *table, TableColumn column)
{
    VECTOR_PUSH(&table->columns, column);
}

void table_add_cell(ReportTable *table, TableCell cell)
{
    VECTOR_PUSH(&table->cells, cell);
}

void table_add_text(ReportTable *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    table_add_cell(table, (TableCell){.text = arena_format(&table->arena, "%s", text)});
    free(text);
}

void table_add_estimate(ReportTable *table, double mean, double half_width, const char *unit)
{
    EstimateDigits digits = digits_of_estimate(mean, half_width);
    TableCell cell = {
        .text = arena_format(&table->arena, "%s%s", digits.mean.text, isnan(mean) ? "" : unit)};
    if (*digits.half_width.text)
        cell.half_width = arena_format(&table->arena, "%s%s", digits.half_width.text, unit);
    table_add_cell(table, cell);
}

void table_add_gap(ReportTable *table)
{
    for (size_t column = 0; column < table->columns.count; column++)
        table_add_cell(table, (TableCell){.text = column ? "" : "..."});
}

void table_free(ReportTable *table)
{
    VECTOR_FREE(&table->columns);
    VECTOR_FREE(&table->cells);
    arena_free(&table->arena);
}

size_t table_row_count(const ReportTable *table)
{
    return table->cells.count / table->columns.count;
}

const TableCell *table_cell(const ReportTable *table, size_t row, size_t column)
{
    return &table->cells.items[row * table->columns.count + column];
}

size_t table_group_end(const ReportTable *table, size_t column)
{
    const TableColumn *columns = table->columns.items;
    const char *group = columns[column].group;
    size_t end = column + 1;
    while (group && end < table->columns.count && columns[end].group &&
           strcmp(group, columns[end].group) == 0)
        end++;
    return end;
}

bool table_has_groups(const ReportTable *table, size_t first_column, size_t end_column)
{
    for (size_t column = first_column; column < end_column; column++)
        if (table->columns.items[column].group)
            return true;
    return false;
}
