#include "lang/base/bounds.h"
#include "lang/text/display.h"
#include "src/report/text/drawing.h"

#include <string.h>

enum {
    GAP = 2,
    GROUP_GAP = 3,
    WIDEST_NAMES = 30,   /* in a table of several panels; a longer name gets a line of its own */
    WIDEST_HEADING = 44, /* with the names and a gap, this still fits a line */
};

static const char BEFORE_HALF_WIDTH[] = " +/- ";

/* Numbers line up on their decimal points, and so do their half-widths' first digits. */
typedef struct {
    char *heading, *group; /* safe, and short enough */
    size_t whole, fraction, half_width;
    size_t width;
    size_t end; /* where it ends in its panel */
} Measured;

typedef struct {
    Lines *lines;
    const ReportTable *table;
    Measured *columns;
} Drawer;

static size_t whole_part(const char *number)
{
    return number[0] ? 1 + strspn(number + 1, "0123456789") : 0;
}

static size_t numbers_width(const Measured *column)
{
    return column->whole + column->fraction + column->half_width;
}

static void measure_cell(Measured *column, const TableCell *cell, bool holds_words)
{
    if (holds_words) {
        column->width = greatest_size(column->width, display_width(cell->text));
        return;
    }
    size_t whole = whole_part(cell->text);
    column->whole = greatest_size(column->whole, whole);
    column->fraction = greatest_size(column->fraction, strlen(cell->text) - whole);
    if (cell->half_width)
        column->half_width =
            greatest_size(column->half_width, strlen(BEFORE_HALF_WIDTH) + strlen(cell->half_width));
}

static Measured measure_column(const ReportTable *table, size_t index)
{
    const TableColumn *column = &table->columns.items[index];
    Measured measured = {.heading = page_shortened(column->heading, WIDEST_HEADING),
                         .group =
                             page_shortened(column->group ? column->group : "", WIDEST_HEADING)};
    for (size_t row = 0; row < table_row_count(table); row++)
        measure_cell(&measured, table_cell(table, row, index), column->holds_words);
    /* Numbers of wildly different sizes give up lining up, rather than overrun the line. */
    if (numbers_width(&measured) > WIDEST_HEADING)
        measured.fraction = WIDEST_HEADING - measured.whole - measured.half_width;
    measured.width = greatest_size(greatest_size(measured.width, numbers_width(&measured)),
                                   display_width(measured.heading));
    return measured;
}

/* Places columns after `x` as one group, wide enough for its heading; returns where it ends. */
static size_t place_group(const Drawer *drawer, size_t first, size_t end, size_t x)
{
    Measured *columns = drawer->columns;
    bool apart = *columns[first].group || *columns[first - 1].group;
    size_t width = 0, wanted = display_width(columns[first].group);
    for (size_t column = first; column < end; column++)
        width += columns[column].width + (column > first ? GAP : 0);
    x += (apart ? GROUP_GAP : GAP) + (wanted > width ? wanted - width : 0);
    for (size_t column = first; column < end; column++)
        x = columns[column].end = x + columns[column].width + (column > first ? GAP : 0);
    return x;
}

/* Places as many whole groups as fit, or else a part of one; returns the first column left over. */
static size_t place_panel(const Drawer *drawer, size_t first, size_t room)
{
    size_t x = drawer->columns[0].end = drawer->columns[0].width, column = first;
    while (column < drawer->table->columns.count) {
        size_t end = table_group_end(drawer->table, column);
        while (column == first && end > first + 1 && place_group(drawer, column, end, x) > room)
            end--;
        x = place_group(drawer, column, end, x);
        if (x > room && column > first)
            break;
        column = end;
    }
    return column;
}

static Drawer start_drawer(Lines *lines, const ReportTable *table)
{
    Drawer drawer = {lines, table, memory_zeroed(table->columns.count, sizeof(Measured))};
    for (size_t column = 0; column < table->columns.count; column++)
        drawer.columns[column] = measure_column(table, column);
    return drawer;
}

static void end_drawer(const Drawer *drawer)
{
    for (size_t column = 0; column < drawer->table->columns.count; column++) {
        free(drawer->columns[column].heading);
        free(drawer->columns[column].group);
    }
    free(drawer->columns);
}

static size_t full_width(const Drawer *drawer)
{
    return drawer->columns[place_panel(drawer, 1, SIZE_MAX) - 1].end;
}

static void draw_groups(const Drawer *drawer, size_t first, size_t end)
{
    Lines *lines = drawer->lines;
    for (size_t column = first, next; column < end; column = next) {
        next = table_group_end(drawer->table, column);
        next = next < end ? next : end;
        const char *group = drawer->columns[column].group;
        if (!*group)
            continue;
        size_t left = drawer->columns[column == first ? 0 : column - 1].end + GROUP_GAP;
        size_t right = drawer->columns[next - 1].end, spare = right - left - display_width(group);
        char rule = spare >= 4 ? '-' : ' ';
        lines_fill(lines, ' ', left);
        lines_fill(lines, rule, left + spare / 2 - 1);
        lines_fill(lines, ' ', left + spare / 2);
        lines_add(lines, group);
        lines_fill(lines, ' ', lines->column + (spare > 0));
        lines_fill(lines, rule, right);
    }
    lines_end(lines);
}

static void draw_words(Lines *lines, const Measured *column, const char *text)
{
    char *safe = display_safe(text);
    lines_fill(lines, ' ', column->end - column->width);
    lines_add(lines, safe);
    free(safe);
}

static void draw_number(Lines *lines, const Measured *column, const TableCell *cell)
{
    size_t point = column->end - numbers_width(column) + column->whole;
    size_t fraction = strlen(cell->text) - whole_part(cell->text);
    lines_add_right(lines, cell->text,
                    point + (fraction < column->fraction ? fraction : column->fraction));
    if (cell->half_width) {
        lines_fill(lines, ' ', point + column->fraction);
        lines_add(lines, BEFORE_HALF_WIDTH);
        lines_add(lines, cell->half_width);
    }
}

static void draw_row(const Drawer *drawer, size_t row, size_t first, size_t end)
{
    const char *name = table_cell(drawer->table, row, 0)->text;
    if (display_width(name) > drawer->columns[0].width)
        lines_wrap(drawer->lines, name);
    else
        draw_words(drawer->lines, &drawer->columns[0], name);
    for (size_t column = first; column < end; column++) {
        const TableCell *cell = table_cell(drawer->table, row, column);
        if (drawer->table->columns.items[column].holds_words)
            draw_words(drawer->lines, &drawer->columns[column], cell->text);
        else
            draw_number(drawer->lines, &drawer->columns[column], cell);
    }
    lines_end(drawer->lines);
}

static void draw_panel(const Drawer *drawer, size_t first, size_t end)
{
    if (table_has_groups(drawer->table, first, end))
        draw_groups(drawer, first, end);
    lines_add(drawer->lines, drawer->columns[0].heading);
    bool has_headings = *drawer->columns[0].heading;
    for (size_t index = first; index < end; index++) {
        const Measured *column = &drawer->columns[index];
        if (!*column->heading)
            continue;
        has_headings = true;
        if (drawer->table->columns.items[index].holds_words)
            draw_words(drawer->lines, column, column->heading);
        else
            lines_add_right(drawer->lines, column->heading, column->end);
    }
    if (has_headings)
        lines_end(drawer->lines);
    for (size_t row = 0; row < table_row_count(drawer->table); row++)
        draw_row(drawer, row, first, end);
}

/* The widest name that need not have a line of its own. */
static size_t narrowed_names(const Drawer *drawer)
{
    size_t width = display_width(drawer->columns[0].heading);
    for (size_t row = 0; row < table_row_count(drawer->table); row++) {
        size_t name = display_width(table_cell(drawer->table, row, 0)->text);
        if (name <= WIDEST_NAMES)
            width = greatest_size(width, name);
    }
    return width;
}

void text_draw_table(Lines *lines, const ReportTable *table)
{
    Drawer drawer = start_drawer(lines, table);
    if (full_width(&drawer) > LINE_WIDTH)
        drawer.columns[0].width = narrowed_names(&drawer);
    for (size_t first = 1, end; first < table->columns.count; first = end) {
        end = place_panel(&drawer, first, LINE_WIDTH);
        if (first > 1)
            lines_end(lines);
        draw_panel(&drawer, first, end);
    }
    end_drawer(&drawer);
}

size_t text_table_width(const ReportTable *table)
{
    Drawer drawer = start_drawer(NULL, table);
    size_t width = full_width(&drawer);
    end_drawer(&drawer);
    return width;
}
