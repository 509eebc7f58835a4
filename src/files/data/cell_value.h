/* What one cell holds. It is of a form as a whole, or else it is words. */
#ifndef SRC_FILES_DATA_CELL_VALUE_H
#define SRC_FILES_DATA_CELL_VALUE_H

#include "src/files/data/cell_text.h"
#include "src/files/data/writing.h"

enum { MINUTE_SECONDS = 60, HOUR_SECONDS = 3600, DAY_SECONDS = 86400, WEEK_SECONDS = 604800 };

typedef enum {
    FORM_WORDS,
    FORM_MISSING,
    FORM_NUMBER, /* a share or money too */
    FORM_TRUTH,
    FORM_CLASS,
    FORM_LENGTH,       /* 5 min */
    FORM_CLOCK,        /* 08:15:30, a length or a time of day */
    FORM_SHORT_CLOCK,  /* 8:15, which as a length could be two things */
    FORM_TIME_OF_DAY,  /* 8:15 PM */
    FORM_TIME_OF_WEEK, /* Tue 08:15 */
    FORM_DATE,
} CellForm;

typedef struct {
    CellForm form;
    unsigned shows; /* Showing bits */
    /* Times are in seconds: since midnight, Monday's midnight, or 1970 by the cell's own clock. */
    double number;
    double fraction; /* of a date's second, which `number` is too large to hold well */
    int offset;      /* from UTC, in seconds */
    bool has_offset;
} CellValue;

/* The names of classes, folded. */
typedef struct {
    const DataWord *items;
    size_t count;
} ClassNames;

CellValue cell_value(CellText cell, Writing writing, ClassNames classes);

static inline bool is_value_form(CellForm form)
{
    return form != FORM_WORDS && form != FORM_MISSING;
}

static inline CellForm form_of(CellText cell, ClassNames classes)
{
    return cell_value(cell, (Writing){0}, classes).form;
}

#endif
