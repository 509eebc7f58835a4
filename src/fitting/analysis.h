/* All that is worked out about one sample of values. It does not borrow from them. */
#ifndef SRC_FITTING_ANALYSIS_H
#define SRC_FITTING_ANALYSIS_H

#include "src/fitting/outline.h"
#include "src/fitting/remarks.h"

typedef struct {
    size_t count, censored_count;
    double mean, sd, least, greatest; /* as recorded, with the censored; the sd of one value is 0 */
    double step;                      /* to which they seem to be rounded, or 0 */
    bool are_whole;
    FitRanking ranking;
    Remarks remarks;
    Outline outline;
} Analysis;

/* It needs a value. False if it was stopped, which leaves nothing to free. */
bool analysis_make(FitData data, const FitProgress *progress, Analysis *analysis);
void analysis_free(Analysis *analysis);
/* NULL where drawing the values themselves is better, or nothing will do. */
const Fit *analysis_choice(const Analysis *analysis);

#endif
