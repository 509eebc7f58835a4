/* The report of `--fit`. */
#ifndef SRC_REPORT_FITTING_FIT_REPORT_H
#define SRC_REPORT_FITTING_FIT_REPORT_H

#include "src/fitting/columns/fits.h"
#include "src/report/report.h"

typedef struct {
    ReportPreface preface;
    const ColumnFits *fits;
    bool is_full;        /* text and HTML give every sample's table and plots */
    bool hides_warnings; /* from the text, since they are on the screen already */
} FitReport;

/* The title is the arena's. */
FitReport fit_report_of(const ColumnFits *fits, Arena *arena);

#endif
