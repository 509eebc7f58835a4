#include "ui/ises/views/debugger/sheet.h"
#include "ui/ises/screen/draw_text.h"

#include <string.h>

enum { GAP = 2, WIDEST_COLUMN = 32 };

void sheet_free(Sheet *sheet)
{
    VECTOR_FREE(&sheet->rows);
    arena_free(&sheet->arena);
    *sheet = (Sheet){0};
}

static SheetRow split(Sheet *sheet, const char *cells)
{
    SheetRow row = {0};
    char *rest = arena_format(&sheet->arena, "%s", cells);
    for (int i = 0; rest && i < SHEET_COLUMNS; i++) {
        row.cells[i] = rest;
        rest = i + 1 < SHEET_COLUMNS ? strchr(rest, '\t') : NULL;
        if (!rest)
            break;
        *rest++ = '\0';
        sheet->widths[i] = clamp(text_width(row.cells[i]), sheet->widths[i], WIDEST_COLUMN);
    }
    return row;
}

void sheet_head(Sheet *sheet, const char *cells)
{
    sheet->header = split(sheet, cells);
    sheet->header.style = STYLE_FAINT;
}

void sheet_add(Sheet *sheet, Item item, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *cells = memory_vformat(format, arguments);
    va_end(arguments);
    SheetRow row = split(sheet, cells);
    free(cells);
    row.item = item;
    row.style = style;
    VECTOR_PUSH(&sheet->rows, row);
}

bool sheet_lists(Sheet *sheet, size_t index, size_t count)
{
    if (index < count && index == MOST_SHEET_ROWS)
        sheet_add(sheet, (Item){0}, STYLE_FAINT, "and %zu more", count - index);
    return index < count && index < MOST_SHEET_ROWS;
}

void sheet_draw_row(const Sheet *sheet, const SheetRow *row, Surface line, bool is_selected)
{
    Style style = is_selected ? STYLE_SELECTED : row->style;
    if (is_selected)
        draw_fill(line, (Rect){0, 0, line.width, 1}, style, ' ');
    for (int i = 0, x = 1; i < SHEET_COLUMNS && row->cells[i]; x += sheet->widths[i++] + GAP) {
        bool is_last = i + 1 == SHEET_COLUMNS || !row->cells[i + 1];
        draw_fitted(line, (Rect){x, 0, is_last ? line.width - x - 1 : sheet->widths[i], 1},
                    ALIGN_LEFT, style, row->cells[i]);
    }
}
