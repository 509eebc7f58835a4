/* The scalars and cells that an experiment sets. Named scenarios need not set the same ones. */
#ifndef SRC_REPORT_PARAMETERS_H
#define SRC_REPORT_PARAMETERS_H

#include "src/experiment/results.h"

typedef VECTOR(const char *) ParameterNames;

/* Each name once, as first met. */
ParameterNames parameters_of_results(const Results *results);
/* NaN if the scenario leaves it as the model has it. */
double parameters_value(const Scenario *scenario, const char *name);

#endif
