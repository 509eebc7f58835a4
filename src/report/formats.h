/* The writer of each format. A failure to write is left in the stream's error flag. */
#ifndef SRC_REPORT_FORMATS_H
#define SRC_REPORT_FORMATS_H

#include "src/report/document.h"

void report_write_text(FILE *out, const Report *report);
void report_write_json(FILE *out, const Report *report);
void report_write_csv(FILE *out, const Report *report);
void report_write_html(FILE *out, const Report *report);
void report_draw_dot(FILE *out, const Model *model);

#endif
