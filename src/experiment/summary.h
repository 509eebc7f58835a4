/* Estimates and their Student t intervals. */
#ifndef SRC_EXPERIMENT_SUMMARY_H
#define SRC_EXPERIMENT_SUMMARY_H

#include "src/experiment/results.h"

/* Fills in every scenario's summaries from its observations. */
void results_summarize(Results *results);

#endif
