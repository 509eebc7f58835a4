/* Dates, with or without a time of day, as programs and people write them. */
#ifndef SRC_FILES_DATA_DATES_H
#define SRC_FILES_DATA_DATES_H

#include "src/files/data/cell_value.h"

/* FORM_DATE, FORM_TIME_OF_WEEK or FORM_WORDS. `order` is only for a date that leaves it in doubt.
 */
CellValue dates_read(CellText cell, DateOrder order);

#endif
