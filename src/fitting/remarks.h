/* What should be said in words about some values and their fits. */
#ifndef SRC_FITTING_REMARKS_H
#define SRC_FITTING_REMARKS_H

#include "src/fitting/fit.h"

/* Sentences, which the list owns. */
typedef VECTOR(char *) Remarks;

Remarks remarks_on(FitData data, const Evidence *evidence, const FitRanking *ranking);
void remarks_add(Remarks *remarks, const char *format, ...) PRINTF_LIKE(2, 3);
void remarks_free(Remarks *remarks);

#endif
