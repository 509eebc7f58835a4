/* A page that draws nothing, and reckons how many lines of text it would take. So text and HTML
   leave out the same things. */
#ifndef SRC_REPORT_CONTENT_LENGTH_H
#define SRC_REPORT_CONTENT_LENGTH_H

#include "src/report/page/page.h"

typedef struct {
    Page page;
    size_t lines; /* rather too many than too few */
} LengthPage;

LengthPage length_page(void);

#endif
