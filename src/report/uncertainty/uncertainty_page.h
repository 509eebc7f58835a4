/* The error of the data, for people. */
#ifndef SRC_REPORT_UNCERTAINTY_UNCERTAINTY_PAGE_H
#define SRC_REPORT_UNCERTAINTY_UNCERTAINTY_PAGE_H

#include "src/experiment/uncertainty/uncertainty.h"
#include "src/report/page/page.h"

void uncertainty_page_compose(Page *page, const Results *results, const Uncertainty *uncertainty,
                              bool is_full);

#endif
