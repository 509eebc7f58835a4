/* The rates of arrival in a file's column of moments. */
#ifndef SRC_FITTING_COLUMNS_RATES_H
#define SRC_FITTING_COLUMNS_RATES_H

#include "src/fitting/columns/reading.h"

bool rates_fit(ColumnReading *reading);

#endif
