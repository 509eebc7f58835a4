/* Answering, with no run, the questions that a design's initial values settle. */
#ifndef SRC_OPTIMISING_EXACT_H
#define SRC_OPTIMISING_EXACT_H

#include "src/optimising/formulation.h"

typedef struct ExactAnswers ExactAnswers;

/* It adds scenarios to the formulation's plan, so no run of that may be under way when it is used.
 */
ExactAnswers *exact_new(const Formulation *formulation);
void exact_free(ExactAnswers *exact);

/* One for each question, until the next call. NaN where it takes a run, or the values do not suit
   the model. */
const double *exact_answers(ExactAnswers *exact, const double *values);

/* The plan's scenario for those values, which is added; or NO_INDEX. */
int32_t exact_add_scenario(const Formulation *formulation, const double *values, char **problem);

#endif
