/* The results of an experiment, written out for people and for programs. */
#ifndef SRC_REPORT_REPORT_H
#define SRC_REPORT_REPORT_H

#include "src/experiment/results.h"
#include "src/report/json/writer.h"
#include "src/report/page/page.h"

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

/* What stands ahead of an experiment's results, or in their place. Embed it at the start of a
   struct to give it state. */
typedef struct ReportPreface ReportPreface;
struct ReportPreface {
    const char *title; /* only if there are no results */
    /* For text and HTML: what follows the title. */
    void (*compose)(const ReportPreface *preface, Page *page);
    /* Members of the outermost object, after `format`. */
    void (*put_members)(const ReportPreface *preface, JsonWriter *json);
    /* The whole file. Where there are results it may be NULL, which leaves CSV to them. */
    void (*put_csv)(const ReportPreface *preface, FILE *out);
};

/* It has a preface, results or both. */
typedef struct {
    const ReportPreface *preface;
    const Results *results;
    bool is_full; /* text and HTML give every scenario, however many there are */
} Report;

/* The members `n`, `mean`, `sd` and `half_width`. */
void report_put_summary(JsonWriter *json, const Summary *summary);

/* Flushes `out`, and returns false, with errno set, if anything could not be written. */
bool report_put(FILE *out, const Report *report, ReportFormat format);
/* The same for results alone. */
bool report_write(FILE *out, const Results *results, ReportFormat format);
/* The same for the network, in the language of Graphviz. */
bool report_write_dot(FILE *out, const Model *model);

#endif
