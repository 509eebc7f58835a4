/* Fits and rates of arrival, for programs. */
#ifndef SRC_REPORT_FITTING_FIT_RECORDS_H
#define SRC_REPORT_FITTING_FIT_RECORDS_H

#include "src/fitting/columns/fits.h"
#include "src/report/json/writer.h"

void fit_records_put_json(JsonWriter *json, const ColumnFits *fits);
void fit_records_put_csv(FILE *out, const ColumnFits *fits);

#endif
