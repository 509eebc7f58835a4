/* The language's random functions. */
#ifndef SRC_ENGINE_VALUES_DRAWS_H
#define SRC_ENGINE_VALUES_DRAWS_H

#include "lang/base/hints.h"
#include "src/engine/state/setup.h"

double draw_sample(Run *run, const Instruction *instruction);
/* For parameters that are bad. */
_Noreturn void draw_refuse(Run *run, const Instruction *instruction, const double *parameters)
    __attribute__((cold));

ALWAYS_INLINE double draw_discrete(const Table *table, double u)
{
    /* A bisection with no branch that depends on `u`, which could not be predicted. */
    int32_t low = 0;
    for (int32_t count = table->count; count > 1; count -= count / 2)
        low += (u >= table->y[low + count / 2 - 1]) * (count / 2);
    return table->x[low];
}

#endif
