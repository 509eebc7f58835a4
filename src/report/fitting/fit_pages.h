/* Fits and rates of arrival, for people. */
#ifndef SRC_REPORT_FITTING_FIT_PAGES_H
#define SRC_REPORT_FITTING_FIT_PAGES_H

#include "src/fitting/columns/fits.h"
#include "src/report/page/page.h"

/* Unless it is full, only the first few have a table and plots. */
void fit_page_of_samples(Page *page, const ColumnFits *fits, bool is_full);
void fit_page_of_arrivals(Page *page, const ColumnFits *fits);

/* These are the arena's. `500 values in minutes, from 0.2 to 13, with mean 4.43 and sd 2.31.` */
const char *fit_page_description(Arena *arena, const ColumnSample *sample, ClockUnit unit);
const char *fit_page_arrivals_description(Arena *arena, const ColumnArrivals *arrivals,
                                          ClockUnit unit);
const char *fit_page_p_value(Arena *arena, double p_value);

#endif
