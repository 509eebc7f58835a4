/* The language's random functions. */
#ifndef SRC_ENGINE_VALUES_DRAWS_H
#define SRC_ENGINE_VALUES_DRAWS_H

#include "src/engine/state/setup.h"

double draw_sample(Run *run, const Instruction *instruction);
/* Fails if the parameters are bad. */
void draw_check(Run *run, const Instruction *instruction, const double *parameters);

#endif
