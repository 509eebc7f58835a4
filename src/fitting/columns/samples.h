/* The distributions of a file's columns, each whole or by groups. */
#ifndef SRC_FITTING_COLUMNS_SAMPLES_H
#define SRC_FITTING_COLUMNS_SAMPLES_H

#include "src/fitting/columns/reading.h"

bool samples_fit(ColumnReading *reading);

/* Whether it is taken when no column is named. */
bool samples_include(const SurveyedColumn *column);
/* What to paste, which the caller frees: the best fit, or SAMPLE. NULL if neither will do. */
char *sample_recommended(const ColumnSample *sample);

#endif
