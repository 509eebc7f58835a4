/* A table of text whose rows stand for things in a run. It outlives the state that it shows. */
#ifndef UI_ISES_VIEWS_DEBUGGER_SHEET_H
#define UI_ISES_VIEWS_DEBUGGER_SHEET_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "ui/ises/screen/surface.h"

typedef enum {
    ITEM_NONE,
    ITEM_NODE,
    ITEM_TRANSACTION,
    ITEM_RESOURCE,
    ITEM_NUMBER,
    ITEM_SWITCH,
    ITEM_ARRAY,
    ITEM_WATCH,
    ITEM_STOP,
} ItemKind;

typedef struct {
    ItemKind kind;
    int32_t index; /* of a number or a switch, its cell */
    uint64_t transaction;
} Item;

enum { SHEET_COLUMNS = 6, MOST_SHEET_ROWS = 5000 };

/* A row with only its first cell spans the sheet. */
typedef struct {
    Item item;
    Style style;
    const char *cells[SHEET_COLUMNS];
} SheetRow;

/* A zeroed sheet is empty. */
typedef struct {
    SheetRow header;
    VECTOR(SheetRow) rows;
    int widths[SHEET_COLUMNS];
    Arena arena; /* for the cells */
} Sheet;

void sheet_free(Sheet *sheet);
/* The cells are separated by tabs. */
void sheet_head(Sheet *sheet, const char *cells);
void sheet_add(Sheet *sheet, Item item, Style style, const char *format, ...) PRINTF_LIKE(4, 5);
/* Whether to list number `index` of `count`, from 0. If not, a row says how many are left out. */
bool sheet_lists(Sheet *sheet, size_t index, size_t count);

void sheet_draw_row(const Sheet *sheet, const SheetRow *row, Surface line, bool is_selected);

#endif
