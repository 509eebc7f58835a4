/* The optimiser's decision, as the opening of its winner's report. */
#ifndef SRC_REPORT_OPTIMUM_PREFACE_H
#define SRC_REPORT_OPTIMUM_PREFACE_H

#include "src/experiment/running/units.h"
#include "src/optimising/optimum.h"
#include "src/report/report.h"

typedef struct {
    ReportPreface preface;
    const Optimum *optimum;
    const UnitSetup *files;
} OptimumPreface;

/* The optimum must have a winner. Both are borrowed. */
OptimumPreface optimum_preface(const Optimum *optimum, const UnitSetup *files);

#endif
