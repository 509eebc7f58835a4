/* What a report is made of. */
#ifndef SRC_REPORT_DOCUMENT_H
#define SRC_REPORT_DOCUMENT_H

#include "src/experiment/results.h"
#include "src/report/json/writer.h"
#include "src/report/page/page.h"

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

#endif
