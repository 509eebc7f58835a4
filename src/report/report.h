/* The results of an experiment, written out for people and for programs. */
#ifndef SRC_REPORT_REPORT_H
#define SRC_REPORT_REPORT_H

#include "src/report/document.h"

#include <stdio.h>

typedef enum { REPORT_TEXT, REPORT_JSON, REPORT_CSV, REPORT_HTML, REPORT_FORMATS } ReportFormat;

typedef struct {
    const char *name; /* as --format takes it */
    bool needs_plots; /* it shows the series of $PLOT */
} ReportFormatInfo;

extern const ReportFormatInfo REPORT_FORMAT_INFO[REPORT_FORMATS];

/* In either letter case. False if there is no such format. */
bool report_format_named(const char *name, ReportFormat *format);
/* By the ending of a file's name; text where that says nothing. */
ReportFormat report_format_of_path(const char *path);

/* The members `n`, `mean`, `sd` and `half_width`. */
void report_put_summary(JsonWriter *json, const Summary *summary);

/* Flushes `out`, and returns false, with errno set, if anything could not be written. */
bool report_put(FILE *out, const Report *report, ReportFormat format);

/* The same for the network, in the language of Graphviz. */
bool report_write_dot(FILE *out, const Model *model);

#endif
