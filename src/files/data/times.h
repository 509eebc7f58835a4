/* Lengths of time, and times of day. */
#ifndef SRC_FILES_DATA_TIMES_H
#define SRC_FILES_DATA_TIMES_H

#include "src/files/data/cell_value.h"
#include "src/files/data/scan.h"

/* FORM_WORDS if the cell is neither. */
CellValue times_read(CellText cell, Writing writing);

/* 8:15, 08:15:30.6 or 8 PM, up to 24:00, with the whole seconds in `number`. After a date it may be
 * 08.15.30. */
bool times_scan_of_day(Scan *scan, bool follows_date, CellValue *time);

/* Of a word such as `min`; 0 if it is no unit of time. */
double times_unit_seconds(CellText word);

#endif
