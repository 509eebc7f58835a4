/* How a model writes what was found. The texts are the arena's. */
#ifndef SRC_FITTING_COLUMNS_SPELLING_H
#define SRC_FITTING_COLUMNS_SPELLING_H

#include "src/fitting/columns/reading.h"

/* Sets the sample's `sample` and `files`, which draw from the same rows. `by` is the column of its
   group, and `unit` the number to give the file if it needs one. */
void spelling_of_sample(ColumnReading *reading, ColumnSample *sample, DataColumn column,
                        ColumnName by, bool skips_missing, size_t unit);
/* `$CLOCK: MINUTES:` */
const char *spelling_of_clock(Arena *arena, ClockUnit unit);
/* When it starts: `08:00`, `Tue 08:00` or `480`. */
ClockText spelling_of_period(const ColumnArrivals *arrivals, ClockUnit unit, size_t period);
const char *spelling_of_schedule(Arena *arena, const ColumnArrivals *arrivals, ClockUnit unit);

#endif
