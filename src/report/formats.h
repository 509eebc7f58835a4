/* The writer of each format. A failure to write is left in the stream's error flag. */
#ifndef SRC_REPORT_FORMATS_H
#define SRC_REPORT_FORMATS_H

#include "src/report/report.h"

void write_text_report(FILE *out, const Results *results);
void write_json_report(FILE *out, const Results *results);
void write_csv_report(FILE *out, const Results *results);
void write_html_report(FILE *out, const Results *results);
void write_dot_network(FILE *out, const Model *model);

#endif
