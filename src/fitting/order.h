/* Whether values depend on their place in the order. It goes by ranks, so outliers do not tell. */
#ifndef SRC_FITTING_ORDER_H
#define SRC_FITTING_ORDER_H

#include "src/fitting/evidence.h"

typedef struct {
    bool is_sorted, drifts, is_correlated;
    double drift;       /* the correlation of a value with its place */
    double correlation; /* of a value with the one before, apart from the drift */
} OrderFindings;

/* Each finding is made of some 3 in 1,000 samples of independent values. */
OrderFindings order_findings(FitData data, const Evidence *evidence);

#endif
