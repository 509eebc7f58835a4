/* What `--uncertainty` says ahead of the ordinary report. */
#ifndef SRC_REPORT_UNCERTAINTY_UNCERTAINTY_REPORT_H
#define SRC_REPORT_UNCERTAINTY_UNCERTAINTY_REPORT_H

#include "src/experiment/uncertainty/uncertainty.h"
#include "src/report/report.h"

typedef struct {
    ReportPreface preface;
    const Results *results;
    const Uncertainty *uncertainty;
    bool is_full; /* text and HTML leave out no scenario */
} UncertaintyReport;

UncertaintyReport uncertainty_report_of(const Results *results, const Uncertainty *uncertainty,
                                        bool is_full);

#endif
