/* What a report for people says. */
#ifndef SRC_REPORT_CONTENT_CONTENT_H
#define SRC_REPORT_CONTENT_CONTENT_H

#include "src/report/document.h"

void content_compose(Page *page, const Report *report);

/* The project's title, or else the model's file, or else the preface's. */
const char *content_title(const Report *report);

/* What every report adds to the notes on the data, or NULL. */
const char *content_data_caveat(const Results *results);

#endif
